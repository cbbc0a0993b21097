//! Results as Markdown tables, which also read well in a terminal, and as JSON.

use serde::Serialize;

use super::measure::{Results, Row, Sample};
use super::workloads::{Figure, Target};

/// A line for each version.
pub fn json_lines(results: &Results) -> impl Iterator<Item = serde_json::Value> {
    #[derive(Serialize)]
    struct Line {
        workload: &'static str,
        version: &'static str,
        agents: u32,
        #[serde(flatten)]
        least: Sample,
    }
    let (workload, agents) = (results.workload.name, results.count);
    let line = move |row: &Row| Line { workload, version: row.version.name, agents, least: row.least };
    results.rows.iter().map(move |row| serde_json::json!(line(row)))
}

/// A heading, and a row for each version.
pub fn table(results: &Results) -> String {
    let (counted, timed) = results.workload.units;
    let per_item = format!("ns per {timed}");
    let header = ["Version", &per_item, "Ratio", "Mean frame, µs", "99th percentile, µs", "Bytes per agent"];
    let rows = results.rows.iter().map(|Row { version, least }| {
        [
            format!("`{}`", version.name),
            rounded(least.ns_per_agent_tick),
            rounded(least.ns_per_agent_tick / results.rows[0].least.ns_per_agent_tick),
            rounded(least.mean_frame_ns / 1e3),
            rounded(least.p99_frame_ns / 1e3),
            least.bytes_per_agent.map(rounded).unwrap_or_default(),
        ]
    });
    format!(
        "### {}, {} {counted}\n\n{}",
        results.workload.name,
        grouped(results.count.into()),
        grid(header, 1, rows)
    )
}

/// The targets that this run can judge.
pub fn targets(all: &[Results]) -> String {
    let rows = all
        .iter()
        .flat_map(|results| results.workload.targets.iter().filter_map(|it| judge(it, results, all)));
    format!(
        "### Targets\n\n{}",
        grid(["Workload", "Version", "Figure", "At most", "Measured", "Verdict"], 3, rows)
    )
}

fn judge(target: &Target, results: &Results, all: &[Results]) -> Option<[String; 6]> {
    let ours = results.of(target.version)?;
    let times = |other: &Sample| ours.ns_per_agent_tick / other.ns_per_agent_tick;
    let (figure, measured) = match target.figure {
        Figure::TimesVersion(other) => (format!("times `{other}`"), times(results.of(other)?)),
        Figure::TimesWorkload(other) => {
            let theirs = all.iter().find(|results| results.workload.name == other)?;
            (format!("times itself in `{other}`"), times(theirs.of(target.version)?))
        }
        Figure::BytesPerAgent => ("bytes per agent".into(), ours.bytes_per_agent?),
        Figure::GarbagePerFrame => ("bytes of garbage per frame".into(), ours.garbage_per_frame?),
    };
    let verdict = if measured <= target.at_most { "met" } else { "missed" };
    let (workload, version) = (format!("`{}`", results.workload.name), format!("`{}`", target.version));
    Some([workload, version, figure, target.at_most.to_string(), rounded(measured), verdict.into()])
}

/// A table whose first `text_columns` are set to the left, and the rest to the right.
fn grid<const N: usize>(
    header: [&str; N],
    text_columns: usize,
    rows: impl Iterator<Item = [String; N]>,
) -> String {
    let mut rows: Vec<_> = [header.map(String::from)].into_iter().chain(rows).collect();
    let widths: [usize; N] =
        std::array::from_fn(|at| rows.iter().map(|row| row[at].chars().count()).fold(0, usize::max));
    let rule = |at: usize| "-".repeat(widths[at] - 1) + if at < text_columns { "-" } else { ":" };
    rows.insert(1, std::array::from_fn(rule));
    let cell = |(at, text): (usize, &String)| match (at < text_columns, widths[at]) {
        (true, width) => format!("| {text:<width$} "),
        (false, width) => format!("| {text:>width$} "),
    };
    rows.iter().map(|row| row.iter().enumerate().map(cell).collect::<String>() + "|\n").collect()
}

/// With about three digits that count.
pub fn rounded(number: f64) -> String {
    match number {
        ..10.0 => format!("{number:.2}"),
        10.0..100.0 => format!("{number:.1}"),
        _ => grouped(number.round() as u64),
    }
}

/// With commas between thousands.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::commands::bench::measure::tests::guard;

    #[test]
    fn targets_are_judged_only_where_both_sides_ran() {
        let figures = [
            ("callbacks-plain", 20.0, 1),
            ("lone", 30.0, 1),
            ("crowd-callbacks", 10.0, 1),
            ("crowd-bulk", 2.0, 1),
        ];
        let expected = "### Targets\n\n\
            | Workload | Version           | Figure                  | At most | Measured | Verdict |\n\
            | -------- | ----------------- | ----------------------- | ------: | -------: | ------: |\n\
            | `guard`  | `lone`            | times `callbacks-plain` |     1.4 |     1.50 |  missed |\n\
            | `guard`  | `crowd-callbacks` | times `callbacks-plain` |     0.6 |     0.50 |     met |\n";
        assert_eq!(targets(&[guard(&figures)]), expected);
    }

    #[test]
    fn json_names_the_row_and_keeps_the_whole_checksum() {
        let line = json_lines(&guard(&[("lone", 2.5, u64::MAX)])).next().unwrap().to_string();
        let start = r#"{"workload":"guard","version":"lone","agents":10000,"ns_per_agent_tick":2.5,"#;
        assert!(line.starts_with(start) && line.ends_with(r#""checksum":18446744073709551615}"#), "{line}");
    }
}
