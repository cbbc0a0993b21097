//! Running a workload's versions in turn, each round in a fresh process.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use super::build::Builder;
use super::workloads::{Version, Workload};
use crate::process::command;

/// The line that a benchmark program prints.
#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub struct Sample {
    /// Or for each plan, or file.
    pub ns_per_agent_tick: f64,
    pub mean_frame_ns: f64,
    pub p99_frame_ns: f64,
    pub checksum: u64,
    /// A hash of the commands in their order, from the versions that must keep one order.
    #[serde(skip_serializing)]
    pub order: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bytes_per_agent: Option<f64>,
    /// In bytes, from the versions that have a garbage collector.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub garbage_per_frame: Option<f64>,
}

/// What to run of one workload.
pub struct Plan {
    pub workload: &'static Workload,
    pub versions: Vec<&'static Version>,
    pub count: u32,
    pub rounds: u32,
    pub weighs: bool,
}

/// The programs that have a plan's versions.
pub struct Programs {
    native: PathBuf,
    csharp: Option<PathBuf>,
}

impl Programs {
    pub fn build(plan: &Plan, builder: &Builder) -> Result<Self> {
        let needs_csharp = plan.versions.iter().any(|version| version.is_csharp);
        let csharp = needs_csharp.then(|| builder.csharp_program(plan.workload.name)).transpose()?;
        Ok(Self { native: (plan.workload.build)(builder)?, csharp })
    }

    fn command(&self, version: &Version) -> Command {
        let Some(assembly) = self.csharp.as_ref().filter(|_| version.is_csharp) else {
            return command(&self.native);
        };
        let mut mono = command("mono");
        mono.arg(assembly);
        mono
    }
}

/// A version's least figures.
pub struct Row {
    pub version: &'static Version,
    pub least: Sample,
}

/// What came of one workload.
pub struct Results {
    pub workload: &'static Workload,
    pub count: u32,
    pub rows: Vec<Row>,
    /// Why the versions that have no row failed.
    pub failures: Vec<String>,
}

impl Plan {
    /// Interleaves the versions, so that a slow spell of the machine falls on all alike.
    pub fn measure(&self, programs: &Programs) -> Results {
        eprintln!("$ {} VERSION {}", programs.native.display(), self.count);
        let mut least: Vec<_> = self.versions.iter().map(|it| self.first_round(programs, it)).collect();
        for _ in 1..self.rounds {
            for (version, least) in self.versions.iter().zip(&mut least) {
                if let Ok(so_far) = *least {
                    *least = sample(&mut self.round(programs, version)).and_then(|next| lesser(so_far, next));
                }
            }
        }
        let Self { workload, count, .. } = *self;
        let mut results = Results { workload, count, rows: Vec::new(), failures: Vec::new() };
        for (&version, least) in self.versions.iter().zip(least) {
            match least {
                Ok(least) => results.rows.push(Row { version, least }),
                Err(error) => results.failures.push(format!("{} {}: {error:#}", workload.name, version.name)),
            }
        }
        results
    }

    fn first_round(&self, programs: &Programs, version: &Version) -> Result<Sample> {
        let mut timed = sample(&mut self.round(programs, version))?;
        if self.weighs && version.is_weighed {
            timed.bytes_per_agent =
                sample(self.round(programs, version).env("BENCH_WEIGH", "1"))?.bytes_per_agent;
        }
        Ok(timed)
    }

    fn round(&self, programs: &Programs, version: &Version) -> Command {
        let mut round = programs.command(version);
        round.arg(version.name).arg(self.count.to_string());
        round
    }
}

fn sample(round: &mut Command) -> Result<Sample> {
    let output = round.output().context("cannot start it")?;
    ensure!(
        output.status.success(),
        "{} ({})",
        String::from_utf8_lossy(&output.stderr).trim(),
        output.status
    );
    serde_json::from_slice(&output.stdout).context("cannot read what it printed")
}

fn lesser(so_far: Sample, next: Sample) -> Result<Sample> {
    ensure!(
        (so_far.checksum, so_far.order) == (next.checksum, next.order),
        "two rounds did different things"
    );
    Ok(Sample {
        ns_per_agent_tick: so_far.ns_per_agent_tick.min(next.ns_per_agent_tick),
        mean_frame_ns: so_far.mean_frame_ns.min(next.mean_frame_ns),
        p99_frame_ns: so_far.p99_frame_ns.min(next.p99_frame_ns),
        ..so_far
    })
}

impl Results {
    /// The figures of `version`, if it ran.
    pub fn of(&self, version: &str) -> Option<&Sample> {
        self.rows.iter().find(|row| row.version.name == version).map(|row| &row.least)
    }

    /// The versions that failed, made garbage, or did something else than the first.
    pub fn faults(&self) -> Vec<String> {
        let checksums = self.disagreements("checksum", |sample| Some(sample.checksum));
        let orders = self.disagreements("order of commands", |sample| sample.order);
        [self.failures.clone(), checksums, orders, self.litter()].concat()
    }

    fn litter(&self) -> Vec<String> {
        let fault = |Row { version, least }: &Row| {
            let bytes = least.garbage_per_frame.filter(|bytes| *bytes > 0.0)?;
            Some(format!(
                "{} {}: it makes {bytes} bytes of garbage per frame",
                self.workload.name, version.name
            ))
        };
        self.rows.iter().filter_map(fault).collect()
    }

    fn disagreements(&self, what: &str, hash: fn(&Sample) -> Option<u64>) -> Vec<String> {
        let mut hashes = self.rows.iter().filter_map(|row| Some((row.version.name, hash(&row.least)?)));
        let Some((first, expected)) = hashes.next() else { return Vec::new() };
        let workload = self.workload.name;
        let differing = hashes.filter(|(_, hash)| *hash != expected);
        differing
            .map(|(name, hash)| {
                format!("{workload} {name}: its {what} is {hash}, but that of {first} is {expected}")
            })
            .collect()
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::commands::bench::workloads::WORKLOADS;

    /// Results of `guard`, from each version's name, time and checksum.
    pub fn guard(figures: &[(&str, f64, u64)]) -> Results {
        let workload = &WORKLOADS[0];
        let row = |&(name, ns_per_agent_tick, checksum): &(&str, f64, u64)| Row {
            version: workload.versions.iter().find(|version| version.name == name).unwrap(),
            least: Sample { ns_per_agent_tick, checksum, ..Sample::default() },
        };
        Results {
            workload,
            count: workload.count,
            rows: figures.iter().map(row).collect(),
            failures: Vec::new(),
        }
    }

    #[test]
    fn a_version_that_does_something_else_is_a_fault() {
        let results = guard(&[("callbacks-plain", 1.0, 7), ("lone", 1.0, 8), ("crowd-bulk", 1.0, 7)]);
        assert_eq!(results.faults(), ["guard lone: its checksum is 8, but that of callbacks-plain is 7"]);
    }

    #[test]
    fn garbage_is_a_fault() {
        let mut results = guard(&[("csharp-bulk", 1.0, 7), ("csharp-lone", 1.0, 7)]);
        results.rows[0].least.garbage_per_frame = Some(0.0);
        results.rows[1].least.garbage_per_frame = Some(0.5);
        assert_eq!(results.faults(), ["guard csharp-lone: it makes 0.5 bytes of garbage per frame"]);
    }

    #[test]
    fn rounds_must_agree_and_keep_each_least_figure() {
        let first = Sample { mean_frame_ns: 2.0, p99_frame_ns: 9.0, ..Sample::default() };
        let least = lesser(first, Sample { mean_frame_ns: 3.0, p99_frame_ns: 4.0, ..first }).unwrap();
        assert_eq!((least.mean_frame_ns, least.p99_frame_ns), (2.0, 4.0));
        assert!(lesser(first, Sample { checksum: 1, ..first }).is_err());
    }
}
