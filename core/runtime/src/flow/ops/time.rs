//! The functions on time.

use super::operators::{float, number};
use super::{expected, parse_duration, text};
use crate::{Fault, Runtime, Time, TimeOfDay, Value};

/// The seconds in a number, or in text that spells a number or a duration.
pub(super) fn duration(value: &Value) -> Result<Value, Fault> {
    let spelled = || parse_duration(value.as_text()?.trim());
    number(value).ok().or_else(spelled).ok_or_else(|| expected("a number or a duration", value))
}

/// What the game clock shows at `moment`, a value of `now()`, with `%H`, `%M` and `%S` filled in.
pub(super) fn date(moment: &Value, layout: Option<&Value>, runtime: &Runtime) -> Result<Value, Fault> {
    let time = match moment {
        Value::Null => return Ok(Value::Null),
        Value::Time(time) => *time,
        Value::Text(word) if *word == "now" => shown_at(runtime.now(), runtime),
        _ => shown_at(Time::from_seconds(float(moment)?), runtime),
    };
    let layout = layout.map_or("%H:%M:%S".into(), text::of);
    let (mut shown, mut characters) = (String::new(), layout.chars());
    while let Some(character) = characters.next() {
        match if character == '%' { characters.next() } else { None } {
            Some('H') => shown += &format!("{:02}", time.hour()),
            Some('M') => shown += &format!("{:02}", time.minute()),
            Some('S') => shown += &format!("{:02}", time.second()),
            other => shown.extend([character].into_iter().chain(other.filter(|other| *other != '%'))),
        }
    }
    Ok(shown.into())
}

fn shown_at(moment: Time, runtime: &Runtime) -> TimeOfDay {
    let calendar = runtime.calendar();
    let seconds = calendar.time.seconds() + (moment - runtime.now()).seconds() * calendar.rate;
    // Times compare to a microsecond.
    TimeOfDay((libm::floor(seconds + 1e-6) as i64).rem_euclid(TimeOfDay::END_OF_DAY.0.into()) as u32)
}
