//! A schedule as bars across the day.

use behavior_runtime::TimeOfDay;
use behavior_runtime::program::{Block, DayRule, Schedule};

use crate::html::Escaped;

/// A row for each block, by precedence: where bars overlap, the upper one is in force.
pub fn draw(schedule: &Schedule) -> String {
    let hours: String = (0..24).step_by(3).map(|hour| format!("<span>{hour:02}:00</span>")).collect();
    let rows: String = schedule.blocks.iter().map(row).collect();
    format!("<h2>Day</h2><div class=\"day\"><div></div><div class=\"hours\">{hours}</div>{rows}</div>")
}

fn row(block: &Block) -> String {
    let bar = |start: TimeOfDay, end: TimeOfDay| {
        let percent = |time: TimeOfDay| f64::from(time.0) * 100.0 / f64::from(TimeOfDay::END_OF_DAY.0);
        format!("<i style=\"left:{:.2}%;right:{:.2}%\"></i>", percent(start), 100.0 - percent(end))
    };
    let Block { name, start, end, .. } = block;
    let bars = if start < end {
        bar(*start, *end)
    } else {
        bar(TimeOfDay(0), *end) + &bar(*start, TimeOfDay::END_OF_DAY)
    };
    let days = block.days.iter().map(|rules| Vec::from_iter(rules.iter().map(describe)).join(" or "));
    let days = Escaped(Vec::from_iter(days).join(", "));
    format!(
        "<div>{} <span class=\"dim\">{days}</span></div><div class=\"bars\" title=\"{start}–{end}\">{bars}</div>",
        Escaped(name)
    )
}

fn describe(rule: &DayRule) -> String {
    match rule {
        DayRule::Day(name) | DayRule::Month(name) | DayRule::Season(name) => name.to_string(),
        DayRule::NthDay(number, day) => format!("{day} #{number} of the month"),
        DayRule::Dates((month, day), (last_month, last_day)) => {
            format!("{month:02}-{day:02} to {last_month:02}-{last_day:02}")
        }
    }
}
