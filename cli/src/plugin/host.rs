//! The functions that a plugin calls, and what they have been told.

use std::cell::RefCell;
use std::ffi::c_void;

use behavior_runtime::value::TextMap;
use behavior_runtime::{Limits, Status, Text, Ticket, Value};

use super::abi::*;
use super::values::{Copier, status_of};

/// An input or a function, with its user pointer.
pub type Callback = (bhv_call_fn, *mut c_void);

/// What a plugin has bound.
#[derive(Default)]
pub struct Bindings {
    pub actions: TextMap<bhv_action>,
    pub inputs: TextMap<Callback>,
    pub functions: TextMap<Callback>,
    pub frames: Vec<(bhv_frame_fn, *mut c_void)>,
}

/// A `bhv_plugin_host`.
pub struct Host {
    limits: Limits,
    /// None once the plugin is open.
    pub bindings: RefCell<Option<Bindings>>,
    /// What the callback in progress has given.
    pub result: RefCell<Value>,
    /// Endings for the next tick.
    pub completions: RefCell<Vec<(Ticket, Status, Value)>>,
    /// Why calls were refused, which the plugin's author needs to hear even if the plugin does not look.
    pub refusals: RefCell<Vec<String>>,
}

/// A host and its functions. They are never freed, since the plugin is never unloaded.
pub fn api(limits: Limits) -> &'static bhv_plugin_api {
    let host = Box::leak(Box::new(Host {
        limits,
        bindings: RefCell::new(Some(Bindings::default())),
        result: RefCell::default(),
        completions: RefCell::default(),
        refusals: RefCell::default(),
    }));
    let size = size_of::<bhv_plugin_api>() as u32;
    Box::leak(Box::new(bhv_plugin_api {
        size,
        host,
        bind_action,
        bind_input,
        bind_function,
        on_frame,
        set_result,
        complete,
    }))
}

impl Host {
    fn serve(&self, function: &str, work: impl FnOnce() -> Result<(), String>) -> bhv_status {
        let Err(cause) = work() else { return BHV_OK };
        self.refusals.borrow_mut().push(format!("`{function}`: {cause}"));
        BHV_ERROR_INVALID
    }

    fn bind(&self, function: &str, work: impl FnOnce(&mut Bindings) -> Result<(), String>) -> bhv_status {
        self.serve(function, || {
            work(self.bindings.borrow_mut().as_mut().ok_or("it works only within `bhv_plugin_open`")?)
        })
    }

    unsafe fn insert<T>(
        &self,
        table: &mut TextMap<T>,
        name: bhv_string,
        binding: Result<T, &str>,
    ) -> Result<(), String> {
        let name: Text = Copier::new(&self.limits).text(name)?;
        match binding {
            Err(fault) => Err(format!("`{name}` {fault}")),
            Ok(_) if table.contains_key(&name) => Err(format!("`{name}` is bound twice")),
            Ok(binding) => {
                table.insert(name, binding);
                Ok(())
            }
        }
    }

    unsafe fn copy(&self, value: Option<&bhv_value>) -> Result<Value, String> {
        value.map_or(Ok(Value::Null), |value| Copier::new(&self.limits).value(value, 0))
    }
}

unsafe extern "C" fn bind_action(host: &Host, name: bhv_string, action: *const bhv_action) -> bhv_status {
    host.bind("bind_action", |bindings| host.insert(&mut bindings.actions, name, read_action(action)))
}

unsafe fn read_action(action: *const bhv_action) -> Result<bhv_action, &'static str> {
    if action.is_null() || ((*action).size as usize) < size_of::<bhv_action>() {
        return Err("needs a bhv_action with its `size` set");
    }
    Some(*action).filter(|it| it.delivery == 0 && it.start.is_some()).ok_or("needs callbacks, with a `start`")
}

unsafe extern "C" fn bind_input(
    host: &Host,
    name: bhv_string,
    input: Option<bhv_call_fn>,
    user: *mut c_void,
) -> bhv_status {
    host.bind("bind_input", |bindings| host.insert(&mut bindings.inputs, name, with_user(input, user)))
}

unsafe extern "C" fn bind_function(
    host: &Host,
    name: bhv_string,
    function: Option<bhv_call_fn>,
    user: *mut c_void,
) -> bhv_status {
    host.bind("bind_function", |bindings| {
        host.insert(&mut bindings.functions, name, with_user(function, user))
    })
}

extern "C" fn on_frame(host: &Host, frame: Option<bhv_frame_fn>, user: *mut c_void) -> bhv_status {
    host.bind("on_frame", |bindings| {
        bindings.frames.push(with_user(frame, user).map_err(|fault| format!("it {fault}"))?);
        Ok(())
    })
}

fn with_user<F>(callback: Option<F>, user: *mut c_void) -> Result<(F, *mut c_void), &'static str> {
    Ok((callback.ok_or("needs a callback")?, user))
}

unsafe extern "C" fn set_result(host: &Host, value: Option<&bhv_value>) -> bhv_status {
    host.serve("set_result", || host.copy(value).map(|value| *host.result.borrow_mut() = value))
}

unsafe extern "C" fn complete(
    host: &Host,
    ticket: u64,
    outcome: bhv_outcome,
    result: Option<&bhv_value>,
) -> bhv_status {
    host.serve("complete", || {
        let status = status_of(outcome).filter(|status| *status != Status::Running);
        let status = status.ok_or("the outcome must be BHV_SUCCESS or BHV_FAILURE")?;
        host.completions.borrow_mut().push((Ticket(ticket), status, host.copy(result)?));
        Ok(())
    })
}
