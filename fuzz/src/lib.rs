//! What the fuzz targets share: a project in all four languages, and a short run of whatever loads.

use std::sync::{Arc, LazyLock};

use behavior_compiler::{Options, Sources, compile};
use behavior_runtime::{ActionBinding, Config, Format, Limits, Program, Runtime, SpawnOptions, Status};

macro_rules! fixture_sources {
    ($($name:literal),*) => { &[$(($name, include_bytes!(concat!("../../tests/fixtures/sources/", $name)))),*] };
}

/// The sources from which the fixtures of the save formats were made.
const FORT: &[(&str, &[u8])] = fixture_sources![
    "fort.sb",
    "envoy.abml",
    "miller.abml",
    "parade.abml",
    "foes.scope",
    "hound/agents.xabsl",
    "hound/patrol.xabsl",
    "hound/senses.xabsl",
    "hound/track.xabsl",
    "hound/tricks.xabsl"
];

/// Small, so that a runaway ends soon and a slow input is a finding.
pub fn limits() -> Limits {
    Limits { steps: 5000, nodes: 5000, value_bytes: 1 << 16, memory_bytes: 1 << 22, ..Limits::default() }
}

/// The fort, compiled.
pub fn fort() -> Arc<Program> {
    static PROGRAM: LazyLock<Arc<Program>> = LazyLock::new(|| compiled(FORT).expect("the fort compiles"));
    PROGRAM.clone()
}

/// A runtime within [`limits`].
pub fn runtime(program: Arc<Program>) -> Runtime {
    Runtime::new(program, Config { limits: limits(), ..Config::default() })
}

/// Compiles the fort with `text` as its file `name`, and runs it if it has no errors.
pub fn try_source(name: &str, text: &[u8]) {
    let Some(program) = compiled(&[FORT, &[(name, text)]].concat()) else { return };
    Program::from_bundle(&program.to_bundle(), &limits()).expect("what compiles must load as a bundle");
    exercise(runtime(program));
}

/// `file` with a header that fits its body, so that a changed byte gets past the checksum.
pub fn resealed(format: Format, file: &[u8]) -> Vec<u8> {
    format.seal(file.get(format.seal(&[]).len()..).unwrap_or_default())
}

/// Spawns one of everything, lets it act, and saves and restores it on the way.
pub fn exercise(mut runtime: Runtime) {
    let answer = |call: &behavior_runtime::Call| {
        [Status::Success, Status::Running, Status::Success, Status::Failure][call.name.len() % 4]
    };
    runtime.bind_catch_all(Some(ActionBinding::on_start(answer))).expect("no callback is in progress");
    for spawnable in &runtime.program().spawnables {
        _ = runtime.spawn(&spawnable.name, &SpawnOptions::default());
    }
    for danger in [10, 90, 65, 20] {
        _ = runtime.set_world_variable("danger", danger);
        _ = runtime.tick(2.0);
        if danger == 90 {
            _ = runtime.restore(&runtime.save().expect("no callback is in progress"));
        }
    }
}

fn compiled(files: &[(&str, &[u8])]) -> Option<Arc<Program>> {
    let mut sources = Sources::default();
    for (name, text) in files {
        sources.add(name, text);
    }
    let compilation = compile(&mut sources, &Options { limits: limits(), index: true, ..Options::default() });
    for diagnostic in &compilation.diagnostics {
        assert!(
            sources[diagnostic.span.file].text().get(diagnostic.span.range()).is_some(),
            "{diagnostic:?}"
        );
        diagnostic.render(&sources, "", false);
    }
    compilation.program.map(Arc::new)
}
