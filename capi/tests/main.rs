//! Loads the built library at run time and drives it, as an engine's plugin does.
#![allow(unsafe_code, reason = "it calls C functions")]

use std::env::consts::DLL_EXTENSION;
use std::ffi::c_void;
use std::path::PathBuf;
use std::process::Command;
use std::ptr;

use libloading::Library;

type Object = *mut c_void;

#[repr(C)]
struct Text(*const u8, u64);

/// A `bhv_action` from a header that ends after `start`.
#[repr(C)]
struct Action {
    size: u32,
    delivery: u32,
    start: extern "C" fn(*mut c_void, *const Call) -> u32,
}

/// The first fields of a `bhv_call`.
#[repr(C)]
struct Call {
    runtime: Object,
    agent: u64,
}

thread_local! {
    static CALLERS: std::cell::RefCell<Vec<u64>> = const { std::cell::RefCell::new(Vec::new()) };
}

extern "C" fn wave(_: *mut c_void, call: *const Call) -> u32 {
    // SAFETY: a call lasts until its callback returns.
    CALLERS.with_borrow_mut(|callers| callers.push(unsafe { (*call).agent }));
    1
}

fn text(text: &'static str) -> Text {
    Text(text.as_ptr(), text.len() as u64)
}

/// Calls an exported function, whose signature follows from the arguments, and expects `BHV_OK`.
macro_rules! call {
    ($library:ident.$name:ident($($argument:expr => $type:ty),*)) => {{
        let function = $library.get::<unsafe extern "C" fn($($type),*) -> u32>(stringify!($name)).unwrap();
        assert_eq!(function($($argument),*), 0, stringify!($name));
    }};
}

/// Cargo does not build a C library for the sake of its tests.
fn built_library() -> PathBuf {
    let build = ["build", "--package=behavior-capi", "--message-format=json-render-diagnostics"];
    let output = Command::new(env!("CARGO")).args(build).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<serde_json::Value>();
    let ours = messages.flatten().filter(|message| message["target"]["name"] == "behavior").last().unwrap();
    let files = ours["filenames"].as_array().unwrap().iter().filter_map(|file| file.as_str());
    files.map(PathBuf::from).find(|file| file.extension().is_some_and(|it| it == DLL_EXTENSION)).unwrap()
}

/// Ticks one agent twice, and gives its handle.
unsafe fn play(library: &Library) -> u64 {
    let source = "behavior Greet { wave }";
    let action = Action { size: size_of::<Action>() as u32, delivery: 0, start: wave };
    let [mut loader, mut program, mut runtime] = [ptr::null_mut(); 3];
    let mut agent = 0;
    // SAFETY: each call has the header's signature, and keeps to its rules.
    unsafe {
        call!(library.bhv_loader_create(ptr::null_mut() => Object, &mut loader => *mut Object));
        call!(library.bhv_loader_add_source(
            loader => Object, text("greet.sb") => Text, source.as_ptr() => *const u8, source.len() as u64 => u64
        ));
        call!(library.bhv_loader_compile(loader => Object, &mut program => *mut Object));
        call!(library.bhv_runtime_create(program => Object, ptr::null_mut() => Object, &mut runtime => *mut Object));
        call!(library.bhv_loader_destroy(loader => Object));
        call!(library.bhv_program_destroy(program => Object));
        call!(library.bhv_runtime_bind_catch_all(runtime => Object, &action => *const Action));
        call!(library.bhv_agent_spawn(
            runtime => Object, text("Greet") => Text, ptr::null_mut() => Object, &mut agent => *mut u64
        ));
        call!(library.bhv_runtime_tick(runtime => Object, 0.1 => f64));
        call!(library.bhv_runtime_tick(runtime => Object, 0.1 => f64));
        call!(library.bhv_runtime_destroy(runtime => Object));
    }
    agent
}

#[test]
fn the_library_can_be_loaded_used_and_closed_again_and_again() {
    let path = built_library();
    for _ in 0..10 {
        // SAFETY: loading runs no code of ours, and `play` destroys all that it makes.
        let agent = unsafe { play(&Library::new(&path).unwrap()) };
        assert_eq!(CALLERS.take(), [agent, agent]);
    }
}
