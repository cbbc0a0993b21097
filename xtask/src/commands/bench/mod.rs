//! `cargo xtask bench`: the workloads of `bench/`, as `docs/performance.md` describes them.

mod build;
mod chart;
mod measure;
mod publish;
mod report;
mod workloads;

use anyhow::{Result, bail, ensure};
use clap::builder::PossibleValuesParser;

use build::Builder;
use measure::{Plan, Programs, Results};
use workloads::{WORKLOADS, Workload};

/// What to measure, and how.
#[derive(clap::Args, Default)]
pub struct Args {
    /// The workloads to run; by default all
    #[arg(value_parser = PossibleValuesParser::new(WORKLOADS.iter().map(|workload| workload.name)))]
    workloads: Vec<String>,
    /// Run only these versions, such as lone,callbacks-plain
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    version: Vec<String>,
    /// Use this many agents, or files, in place of each workload's own count
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..))]
    agents: Option<u32>,
    /// Keep the least of this many rounds [default: 5]
    #[arg(long, value_name = "COUNT", value_parser = clap::value_parser!(u32).range(1..))]
    rounds: Option<u32>,
    /// Only check the checksums, at a small size and on a debug build
    #[arg(long, conflicts_with_all = ["rounds", "json"])]
    quick: bool,
    /// Print a line of JSON for each version, in place of the tables
    #[arg(long)]
    json: bool,
    /// Put the results in docs/performance.md and docs/performance.svg
    #[arg(long, conflicts_with_all = ["workloads", "version", "agents", "quick"])]
    write: bool,
}

/// Checks that all versions of all workloads do the same.
pub fn check() -> Result<()> {
    run(&Args { quick: true, ..Args::default() })
}

pub fn run(args: &Args) -> Result<()> {
    let plans = args.plans()?;
    let builder = Builder::new(!args.quick)?;
    let mut all = Vec::new();
    for plan in plans {
        let results = plan.measure(&Programs::build(&plan, &builder)?);
        args.show(&results);
        all.push(results);
    }
    if !args.json && !args.quick {
        println!("{}", report::targets(&all));
    }
    let faults: Vec<_> = all.iter().flat_map(Results::faults).collect();
    ensure!(faults.is_empty(), "{}", faults.join("\n"));
    if args.write {
        publish::write(&all, args.rounds())?;
    }
    Ok(())
}

impl Args {
    fn rounds(&self) -> u32 {
        self.rounds.unwrap_or(if self.quick { 1 } else { 5 })
    }

    fn plans(&self) -> Result<Vec<Plan>> {
        let chosen = WORKLOADS.iter().filter(|workload| is_chosen(&self.workloads, workload.name));
        let has = |name: &str| chosen.clone().flat_map(|it| it.versions).any(|version| version.name == name);
        if let Some(unknown) = self.version.iter().find(|name| !has(name)) {
            let known: Vec<_> = chosen.map(Workload::summary).collect();
            bail!("there is no version `{unknown}`; there are:\n{}", known.join("\n"));
        }
        Ok(chosen.map(|workload| self.plan(workload)).filter(|plan| !plan.versions.is_empty()).collect())
    }

    fn plan(&self, workload: &'static Workload) -> Plan {
        Plan {
            workload,
            versions: workload.versions.iter().filter(|it| is_chosen(&self.version, it.name)).collect(),
            count: self.agents.unwrap_or(if self.quick { workload.quick_count } else { workload.count }),
            rounds: self.rounds(),
            weighs: !self.quick,
        }
    }

    fn show(&self, results: &Results) {
        if self.json {
            report::json_lines(results).for_each(|line| println!("{line}"));
        } else if !self.quick {
            println!("{}", report::table(results));
        } else if results.faults().is_empty() {
            let names: Vec<_> = results.rows.iter().map(|row| row.version.name).collect();
            println!("bench {}: one checksum from {}", results.workload.name, names.join(", "));
        }
    }
}

/// Naming none chooses all.
fn is_chosen(names: &[String], name: &str) -> bool {
    names.is_empty() || names.iter().any(|chosen| chosen == name)
}
