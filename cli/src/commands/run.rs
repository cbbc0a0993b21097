//! `behavior run`

use std::path::PathBuf;

use behavior_compiler::{Sources, yaml};
use behavior_runtime::program::NeedKind;
use behavior_runtime::{Limits, Program, Text, Value};
use clap::Args;

use crate::files::write_atomically;
use crate::interactive;
use crate::load::LoadFlags;
use crate::output::{DIM, Output, counted};
use crate::plugin::Plugin;
use crate::report::{Failure, Outcome};
use crate::scenario::{AgentSetup, Change, Player, Scenario};
use crate::trace::timeline::{TimeColumn, Timeline};

/// The ticks, and the seconds of each, that show a project with no scenario.
const TEN_SECONDS: (u64, f64) = (100, 0.1);
const ONE_DAY: (u64, f64) = (96, 900.0);

/// Run a project with a scenario in place of the game, and show what happens
#[derive(Args)]
pub struct Run {
    /// A source file, a folder or a bundle
    path: PathBuf,
    /// The scenario [default: everyone, for ten seconds or a day of schedules; all actions succeed]
    #[arg(long, value_name = "FILE")]
    scenario: Option<PathBuf>,
    /// Play in the terminal: read the lines and make the choices
    #[arg(short, long)]
    interactive: bool,
    /// A translated table from `behavior strings`, for the locale of the run
    #[arg(long, value_name = "FILE")]
    strings: Option<PathBuf>,
    /// Also show events that only say that something goes on or repeats
    #[arg(long)]
    every_event: bool,
    /// Save, drop and restore the runtime after every tick, which must change nothing
    #[arg(long, conflicts_with = "interactive")]
    checkpoint: bool,
    /// Write a recording of the run, for `behavior replay`
    #[arg(long, value_name = "FILE", conflicts_with_all = ["interactive", "checkpoint"])]
    record: Option<PathBuf>,
    /// A shared library with the game's own actions, inputs and functions
    #[arg(long, value_name = "LIBRARY", conflicts_with = "checkpoint")]
    plugin: Option<PathBuf>,
    #[command(flatten)]
    overrides: Overrides,
    #[command(flatten)]
    load: LoadFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Changes to the scenario")]
pub(super) struct Overrides {
    /// Spawn this in place of the scenario's agents; may be repeated
    #[arg(long, value_name = "NAME")]
    spawn: Vec<String>,
    /// The ABML flow that the agents start in
    #[arg(long, value_name = "NAME")]
    flow: Option<String>,
    /// Set a variable of every agent to a YAML value; may be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = assignment)]
    set: Vec<(Text, Value)>,
    /// How many ticks to run
    #[arg(long, value_name = "N")]
    ticks: Option<u64>,
    /// Seconds a tick
    #[arg(long, value_name = "SECONDS")]
    dt: Option<f64>,
    /// The seed of all random draws
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// The locale of dialogue
    #[arg(long)]
    locale: Option<String>,
}

impl Run {
    pub fn run(self, out: &mut Output) -> Outcome {
        let limits = self.load.limits();
        let written = self.scenario.as_ref().map(|path| Scenario::read(path, &limits, out)).transpose();
        let (loaded, written) = Failure::both(self.load.load(&self.path), written)?;
        loaded.warnings.iter().for_each(|warning| out.note(warning));

        let mut scenario =
            written.or_else(|| (!self.interactive).then(|| tour_of(&loaded.program))).unwrap_or_default();
        scenario.plugin = self.plugin.as_ref().map(|path| Plugin::open(path, limits)).transpose()?;
        self.overrides.apply(&mut scenario, &loaded.program);
        if let Some(path) = &self.strings {
            scenario.strings = crate::strings::read(path, &loaded.program.lines(), &self.load, out)?.into();
        }
        if self.interactive {
            return interactive::play(loaded, scenario, &self.load, out);
        }
        let uses_clock = scenario.setting.clock.is_some() || !loaded.program.schedules.is_empty();
        let mut player = Player::new(loaded.program, &scenario, &self.load)?;
        player.checkpoints = self.checkpoint;
        if self.record.is_some() {
            player.start_recording()?;
        }
        let time_column = if uses_clock { TimeColumn::Clock } else { TimeColumn::Elapsed };
        let timeline = (!out.is_json())
            .then(|| Timeline::begin(player.agents(), time_column, loaded.prefix, self.every_event, out));
        let errors = play(&mut player, timeline, out)?;
        if let Some(path) = &self.record {
            write_atomically(path, player.recording()?)?;
        }
        if !out.is_json() {
            self.conclude(&player, errors, out);
        }
        if errors == 0 { Ok(()) } else { Err(Failure::SHOWN) }
    }

    fn conclude(&self, player: &Player, errors: usize, out: &mut Output) {
        let ticks = counted(player.runtime().tick_number() as usize, "tick");
        out.line(format_args!(
            "\nRan {} for {ticks}: {}",
            counted(player.agents().len(), "agent"),
            counted(errors, "error")
        ));
        if player.has_changes_to_come() {
            out.line(format_args!(
                "{DIM}The timeline goes on past the last tick; raise `ticks` to see the rest.{DIM:#}"
            ));
        }
        if self.scenario.is_none() {
            let which = if self.plugin.is_some() { " that the plugin lacks" } else { "" };
            out.line(format_args!("{DIM}With no --scenario, every action{which} succeeded at once.{DIM:#}"));
            let inputs = player.runtime().unbound().filter(|need| need.kind == NeedKind::Input);
            let unset: Vec<_> = inputs.map(|need| need.name.as_str()).collect();
            if !unset.is_empty() {
                out.line(format_args!(
                    "{DIM}Try --set NAME=VALUE on the unset inputs: {}{DIM:#}",
                    unset.join(", ")
                ));
            }
        }
    }
}

/// The scenario for when none is given.
pub(super) fn tour_of(program: &Program) -> Scenario {
    let (ticks, dt) = if program.schedules.is_empty() { TEN_SECONDS } else { ONE_DAY };
    let mut scenario = Scenario::default();
    (scenario.ticks, scenario.dt) = (Some(ticks), Some(dt));
    scenario
}

/// Plays to the end, onto `timeline` or else as JSON, and counts the errors.
fn play(player: &mut Player, mut timeline: Option<Timeline>, out: &mut Output) -> Outcome<usize> {
    let mut errors = 0;
    while !out.is_closed()
        && let Some(tick) = player.next_tick()?
    {
        errors += tick.events.iter().filter(|event| event.kind.is_error()).count();
        match &mut timeline {
            Some(timeline) => timeline.show(&tick, out),
            None => tick.events.iter().for_each(|event| out.json(event)),
        }
    }
    if let Some(timeline) = timeline {
        timeline.end(out);
    }
    Ok(errors)
}

impl Overrides {
    pub(super) fn apply(&self, scenario: &mut Scenario, program: &Program) {
        scenario.ticks = self.ticks.or(scenario.ticks);
        scenario.dt = self.dt.or(scenario.dt);
        scenario.seed = self.seed.unwrap_or(scenario.seed);
        scenario.locale = self.locale.as_deref().map(Text::from).or(scenario.locale.take());
        if !self.spawn.is_empty() {
            scenario.agents =
                Some(self.spawn.iter().map(|name| AgentSetup::named(name.as_str().into())).collect());
        }
        if let Some(flow) = &self.flow {
            let agents = scenario.agents.get_or_insert_with(|| AgentSetup::offered_by(program));
            agents.iter_mut().for_each(|agent| agent.flow = Some(flow.as_str().into()));
        }
        if !self.set.is_empty() {
            scenario.timeline.insert(0, Change::at_start(self.set.iter().cloned().collect()));
        }
    }
}

fn assignment(text: &str) -> Result<(Text, Value), String> {
    let (name, value) = text.split_once('=').ok_or("write it as NAME=VALUE")?;
    let mut sources = Sources::default();
    let id = sources.add("value", value.as_bytes());
    let node = yaml::parse(&sources[id], &Limits::default()).map_err(|error| error.full_message())?;
    Ok((name.trim().into(), node.to_value()))
}
