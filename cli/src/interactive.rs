//! `run --interactive`: a person at the terminal reads the lines and answers `choice` and `qte`.

use std::collections::HashSet;
use std::io;

use behavior_runtime::{CallKind, Status, Text, Value};

use crate::load::{LoadFlags, Loaded};
use crate::output::{BAD, BOLD, DIM, Output};
use crate::report::{Failure, Outcome};
use crate::scenario::{Player, Reply, Scenario};
use crate::trace::timeline::describe_call;
use crate::trace::{Call, Kind};

const QUESTIONS: [&str; 2] = ["choice", "qte"];
/// The arguments that hold a spoken line, in order of preference, and those that say who speaks.
const LINE_KEYS: [&str; 3] = ["text", "line", "message"];
const SPEAKER_KEYS: [&str; 3] = ["speaker", "character", "actor"];
/// The actions whose bare value is a spoken line.
const SPEECH_ACTIONS: [&str; 4] = ["speak", "say", "narrate", "dialogue"];
/// A behavior that neither ends nor asks anything for this many ticks is taken to be over.
const PATIENCE: u64 = 600;

/// Plays until every agent has ended once and the timeline is through, or the input ends.
pub fn play(loaded: Loaded, mut scenario: Scenario, load: &LoadFlags, out: &mut Output) -> Outcome {
    let ends_by_itself = scenario.ticks.replace(scenario.ticks.unwrap_or(u64::MAX)).is_some();
    scenario.actions.extend(QUESTIONS.map(|name| (name.into(), vec![Status::Running.into()])));
    let mut player = Player::new(loaded.program, &scenario, load)?;
    let mut busy: HashSet<_> = player.agents().iter().cloned().collect();
    let (mut last_question, mut failed) = (0, false);
    'ticks: while !out.is_closed()
        && let Some(tick) = player.next_tick()?
    {
        for event in tick.events {
            let agent = event.agent.clone().unwrap_or_default();
            failed |= event.kind.is_error();
            if out.is_json() {
                out.json(&event)
            } else {
                show(&agent, &event.kind, &loaded.prefix, out)
            }
            match event.kind {
                Kind::Call(call) if is_question(&call) && call.first => {
                    let Some(reply) = ask(&call, out) else { break 'ticks };
                    player.answer_next(agent, call.name, reply);
                    last_question = tick.number;
                }
                Kind::Done { .. } => drop(busy.remove(&agent)),
                _ => {}
            }
        }
        let awaits_answer = last_question == tick.number;
        let is_over = busy.is_empty() || tick.number - last_question >= PATIENCE;
        if is_over && !(ends_by_itself || awaits_answer || player.has_changes_to_come()) {
            break;
        }
    }
    if failed { Err(Failure::SHOWN) } else { Ok(()) }
}

fn is_question(call: &Call) -> bool {
    call.kind == CallKind::Awaited && QUESTIONS.contains(&call.name.as_str())
}

fn show(agent: &Text, kind: &Kind, prefix: &str, out: &mut Output) {
    match kind {
        Kind::Call(call) if call.first && !is_question(call) => match spoken_line(call) {
            Some(line) => {
                let speaker =
                    argument(call, &SPEAKER_KEYS).map_or_else(|| agent.to_string(), Value::to_string);
                out.line(format_args!("{BOLD}{speaker}:{BOLD:#} {line}"));
            }
            None => out.line(format_args!("{DIM}[{}]{DIM:#}", describe_call(call))),
        },
        Kind::Log { message, .. } => out.line(format_args!("{DIM}[{message}]{DIM:#}")),
        Kind::Error { message, origin } => {
            let place = origin.as_ref().map(|origin| format!(" ({prefix}{origin})")).unwrap_or_default();
            out.line(format_args!("{BAD}error{BAD:#}: {message}{place}"));
        }
        _ => {}
    }
}

fn spoken_line(call: &Call) -> Option<&Value> {
    let bare = call.args.field("value").filter(|_| SPEECH_ACTIONS.contains(&call.name.as_str()));
    argument(call, &LINE_KEYS).or(bare)
}

fn argument<'a>(call: &'a Call, keys: &[&str]) -> Option<&'a Value> {
    keys.iter().find_map(|key| call.args.field(key))
}

/// The person's answer, or none if they quit.
fn ask(call: &Call, out: &mut Output) -> Option<Reply> {
    let (heading, options) = match call.args.field("options").and_then(Value::as_list) {
        Some(labels) if call.name == "choice" => {
            let options = labels.iter().zip(0..).map(|(label, index)| (label.to_string(), Value::Int(index)));
            (argument(call, &["prompt", "text"]).map(Value::to_string), options.collect())
        }
        _ => {
            let options = vec![("Succeed".to_owned(), true.into()), ("Fail".to_owned(), false.into())];
            (Some(describe_call(&Call { reply: Status::Success, ..call.clone() })), options)
        }
    };
    out.prompt(format_args!("\n{}", heading.map(|heading| heading + "\n").unwrap_or_default()));
    for (number, (label, _)) in (1..).zip(&options) {
        out.prompt(format_args!("  {BOLD}{number}{BOLD:#}  {label}\n"));
    }
    Some(Reply { status: Status::Success, result: pick(&options, out)?.clone() })
}

fn pick<'a>(options: &'a [(String, Value)], out: &mut Output) -> Option<&'a Value> {
    loop {
        out.prompt("> ");
        let mut typed = String::new();
        io::stdin().read_line(&mut typed).ok().filter(|length| *length > 0)?;
        let typed = typed.trim().to_lowercase();
        let by_number = typed.parse::<usize>().ok().and_then(|number| options.get(number.checked_sub(1)?));
        match by_number.or_else(|| options.iter().find(|(label, _)| label.to_lowercase() == typed)) {
            Some((_, result)) => return Some(result),
            None if typed == "q" || typed == "quit" => return None,
            None => out.prompt(format_args!("Type a number from 1 to {}, or q to quit.\n", options.len())),
        }
    }
}
