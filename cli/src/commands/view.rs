//! `behavior view`

use std::path::PathBuf;

use behavior_compiler::scope;
use behavior_report::viewer::{Deed, Ending, Viewer};
use behavior_runtime::record::{Recording, Replay, ReplayOptions};
use behavior_runtime::{CallKind, Runtime, Status};
use clap::Args;

use super::run::{Overrides, tour_of};
use crate::files::{title_of, write_atomically};
use crate::load::LoadFlags;
use crate::output::Output;
use crate::report::{Failure, Outcome};
use crate::scenario::{Player, Scenario};
use crate::trace::{Kind, Tick};

/// Write a run or a recording as one HTML page, to see who did what and why
#[derive(Args)]
pub struct View {
    /// A source file, a folder or a bundle
    #[arg(required_unless_present = "recording")]
    path: Option<PathBuf>,
    /// The scenario [default: as for `behavior run`]
    #[arg(long, value_name = "FILE")]
    scenario: Option<PathBuf>,
    /// Show this recording, in place of a run
    #[arg(long, value_name = "FILE", conflicts_with_all = ["path", "scenario", "Overrides"])]
    recording: Option<PathBuf>,
    /// The page to write
    #[arg(short, long, value_name = "FILE", default_value = "trace.html")]
    output: PathBuf,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    load: LoadFlags,
}

impl View {
    pub fn run(self, out: &mut Output) -> Outcome {
        let (mut viewer, path) =
            (Viewer::default(), self.recording.clone().or(self.path.clone()).unwrap_or_default());
        if self.recording.is_some() {
            let bytes = self.load.read_whole(&path)?;
            self.replay(&bytes, &mut viewer).map_err(|error| {
                Failure::about(&path, format!("cannot replay `{}`: {error}", path.display()))
            })?;
        } else {
            let written = self.scenario.as_ref().map(|path| Scenario::read(path, &self.load.limits(), out));
            let (loaded, written) = Failure::both(self.load.load(&path), written.transpose())?;
            let mut scenario = written.unwrap_or_else(|| tour_of(&loaded.program));
            self.overrides.apply(&mut scenario, &loaded.program);
            let mut player = Player::new(loaded.program, &scenario, &self.load)?;
            player.inspect()?;
            while let Some(tick) = player.next_tick()? {
                add_tick(&mut viewer, player.runtime(), tick);
            }
        }
        write_atomically(&self.output, viewer.page(&title_of(&path)))?;
        out.note(format_args!("Wrote {}", self.output.display()));
        Ok(())
    }

    fn replay(&self, bytes: &[u8], viewer: &mut Viewer) -> Result<(), behavior_runtime::Error> {
        let options = ReplayOptions { program: None, query_compiler: Some(scope::compile_query) };
        let mut replay = Replay::new(&Recording::read(bytes, &self.load.limits())?, &options)?;
        replay.set_inspecting(true)?;
        while let Some(tick) = replay.next_tick()? {
            add_tick(viewer, replay.runtime(), tick.into());
        }
        Ok(())
    }
}

fn add_tick(viewer: &mut Viewer, runtime: &Runtime, tick: Tick) {
    let deeds = tick.events.into_iter().filter_map(|event| Some((event.agent?, deed(event.kind)?)));
    viewer.add_tick(runtime, (tick.number, tick.elapsed, tick.time_of_day), deeds);
}

fn deed(kind: Kind) -> Option<Deed> {
    let event =
        |name: &str, detail: String, ending| Deed { name: name.into(), detail, continues: false, ending };
    Some(match kind {
        Kind::Call(call) => {
            let ending = match (call.kind, call.reply) {
                (CallKind::Continuous, _) | (CallKind::Awaited, Status::Running) => Ending::Running,
                (_, Status::Failure) => Ending::Failure,
                _ => Ending::Success,
            };
            let detail = Vec::from_iter(call.args.iter().map(|(name, value)| format!("{name}: {value}")));
            Deed { name: call.name, detail: detail.join(", "), continues: !call.first, ending }
        }
        Kind::Cancel { name } => {
            Deed { name, detail: String::new(), continues: true, ending: Ending::Cancelled }
        }
        Kind::Log { message, .. } => event("log", message.to_string(), Ending::Success),
        Kind::Signal { name, .. } => event("emit", name.to_string(), Ending::Success),
        Kind::Publish { topic, .. } => event("publish", topic.to_string(), Ending::Success),
        Kind::Plan { goal, .. } => event("plan", goal.to_string(), Ending::Success),
        Kind::StepFailed { flow, message } => event(&flow, message.to_string(), Ending::Error),
        Kind::Error { message, .. } => event("error", message, Ending::Error),
        Kind::State { .. }
        | Kind::Block { .. }
        | Kind::Active { .. }
        | Kind::Done { .. }
        | Kind::Watch { .. } => return None,
    })
}
