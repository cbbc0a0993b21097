//! Reads a scenario from YAML or JSON.

use std::rc::Rc;

use behavior_compiler::yaml::{Entry, Node};
use behavior_runtime::scope::EntityChange;
use behavior_runtime::{Map, Message, Status, Text, TimeOfDay, Value};

use super::{AgentSetup, Change, Clock, Function, Reply, Scenario, Setting};
use crate::data::{DataFile, Fields, Form};
use crate::trace::status_name;

const SCENARIO_KEYS: &[&str] = &[
    "ticks",
    "dt",
    "seed",
    "locale",
    "clock",
    "world",
    "entities",
    "agents",
    "functions",
    "actions",
    "timeline",
    "watch",
];
const CHANGE_KEYS: &[&str] = &["tick", "agent", "set", "event", "clock", "world", "entities", "reload"];

impl Scenario {
    /// The scenario that `node` of `file` describes; the empty one if there is no node.
    pub fn from_node(form: &mut Form, node: Option<&Node>, file: &Rc<DataFile>) -> Self {
        let Some(node) = node else { return Self::default() };
        let fields = form.fields(node, "a scenario", SCENARIO_KEYS);
        let mut timeline = form.each(fields.get("timeline"), change);
        timeline.sort_by_key(|change| change.tick);
        let functions = form.entries(fields.get("functions"));
        Self {
            file: Some(file.clone()),
            ticks: fields.get("ticks").and_then(|ticks| whole_number(form, ticks, 0)),
            dt: fields.get("dt").and_then(|dt| amount(form, dt, "a number of seconds, zero or more")),
            seed: fields.get("seed").and_then(|node| seed(form, node)).unwrap_or_default(),
            locale: form.optional_text(fields, "locale"),
            strings: Rc::default(),
            setting: setting(form, fields, |components| EntityChange::Set(components.unwrap_or_default())),
            agents: fields.get("agents").map(|agents| form.each(Some(agents), agent)),
            functions: functions.iter().map(|entry| Rc::new(Function::compile(form, entry))).collect(),
            actions: form.entries(fields.get("actions")).iter().map(|entry| replies(form, entry)).collect(),
            timeline,
            watch: form.each(fields.get("watch"), Form::text),
            plugin: None,
        }
    }
}

fn whole_number(form: &mut Form, node: &Node, least: u64) -> Option<u64> {
    let convert = |value: &Value| u64::try_from(value.as_int()?).ok().filter(|number| *number >= least);
    form.value(node, &format!("a whole number, {least} or more"), convert)
}

fn amount(form: &mut Form, node: &Node, wanted: &str) -> Option<f64> {
    form.value(node, wanted, |value| value.as_number().filter(|number| number.is_finite() && *number >= 0.0))
}

/// Any 64 bits, signed or not.
fn seed(form: &mut Form, node: &Node) -> Option<u64> {
    let unsigned = node.as_str().and_then(|digits| digits.parse().ok());
    unsigned.or_else(|| form.value(node, "a whole number", Value::as_int).map(i64::cast_unsigned))
}

/// `meaning` says what becomes of an entity that is given these components, or null.
fn setting(form: &mut Form, fields: Fields, meaning: fn(Option<Map>) -> EntityChange) -> Setting {
    let entities = form.entries(fields.get("entities")).iter().map(|Entry { key, value }| {
        (key.text().clone(), meaning((!value.is_null()).then(|| form.map(Some(value)))))
    });
    Setting {
        entities: entities.collect(),
        span: Some(fields.span()),
        clock: fields.get("clock").map(|node| clock(form, node)),
        world: form.map(fields.get("world")),
    }
}

fn clock(form: &mut Form, node: &Node) -> Clock {
    let fields = form.fields(node, "a clock", &["time", "day", "day_of_month", "month", "season", "rate"]);
    let time =
        |value: &Value| TimeOfDay::parse(value.as_text()?).filter(|time| *time < TimeOfDay::END_OF_DAY);
    let day = |value: &Value| u8::try_from(value.as_int()?).ok().filter(|day| (1..=31).contains(day));
    Clock {
        time: fields.get("time").and_then(|node| form.value(node, "a time from `00:00` to `23:59:59`", time)),
        day: form.optional_text(fields, "day"),
        day_of_month: fields.get("day_of_month").and_then(|node| form.value(node, "a day from 1 to 31", day)),
        month: form.optional_text(fields, "month"),
        season: form.optional_text(fields, "season"),
        rate: fields.get("rate").and_then(|rate| amount(form, rate, "a rate, zero or more")),
    }
}

fn agent(form: &mut Form, node: &Node) -> Option<AgentSetup> {
    let fields = form.fields(node, "an agent", &["id", "spawn", "flow", "arcs", "set"]);
    let spawn = form.required_text(fields, "spawn");
    let id = form.optional_text(fields, "id");
    let flow = form.optional_text(fields, "flow");
    let arcs = form.each(fields.get("arcs"), Form::text);
    let set = form.map(fields.get("set"));
    let spawn = spawn?;
    Some(AgentSetup {
        span: Some(node.span),
        id: id.unwrap_or_else(|| spawn.clone()),
        spawn,
        flow,
        arcs,
        set,
    })
}

fn replies(form: &mut Form, entry: &Entry) -> (Text, Vec<Reply>) {
    let replies = entry.value.as_list().unwrap_or(std::slice::from_ref(&entry.value));
    (entry.key.text().clone(), replies.iter().filter_map(|node| reply(form, node)).collect())
}

fn reply(form: &mut Form, node: &Node) -> Option<Reply> {
    let statuses = [Status::Success, Status::Failure, Status::Running].map(|it| (status_name(it), it));
    if node.as_map().is_none() {
        return form.choice(node, &statuses).map(Reply::from);
    }
    let fields = form.fields(node, "a reply", &["status", "result", "error"]);
    let implied = if fields.get("error").is_some() { Status::Failure } else { Status::Success };
    let status = fields.get("status").map_or(Some(implied), |status| form.choice(status, &statuses))?;
    let result = fields.get(if status == Status::Failure { "error" } else { "result" });
    Some(Reply { status, result: result.map(Node::to_value).unwrap_or_default() })
}

fn change(form: &mut Form, node: &Node) -> Option<Change> {
    let fields = form.fields(node, "a change", CHANGE_KEYS);
    let tick = form.required(fields, "tick").and_then(|tick| whole_number(form, tick, 1));
    let change = Change {
        tick: tick.unwrap_or_default(),
        agent: form.optional_text(fields, "agent"),
        setting: setting(form, fields, |components| {
            components.map_or(EntityChange::Remove, EntityChange::Merge)
        }),
        set: form.map(fields.get("set")),
        event: fields.get("event").and_then(|node| event(form, node)),
        reload: form.optional_text(fields, "reload"),
    };
    tick.and(Some(change))
}

fn event(form: &mut Form, node: &Node) -> Option<Message> {
    let no_data = || Map::default().into();
    if let Some(name) = node.as_str() {
        return Some(Message { name: name.into(), data: no_data() });
    }
    let fields = form.fields(node, "an event", &["name", "data"]);
    let data = fields.get("data").map_or_else(no_data, Node::to_value);
    Some(Message { name: form.required_text(fields, "name")?, data })
}
