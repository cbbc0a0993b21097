//! The workloads, their versions and their targets. To add one, add a folder to `bench/` and an entry here.

use std::path::PathBuf;

use anyhow::Result;

use super::build::Builder;

/// One job, done in several ways that must all give the same checksum.
pub struct Workload {
    pub name: &'static str,
    /// What `count` counts, and what a time is for one of.
    pub units: (&'static str, &'static str),
    pub count: u32,
    /// The count for `--quick`.
    pub quick_count: u32,
    /// Builds a program that follows `bench/harness/measure.h`.
    pub build: fn(&Builder) -> Result<PathBuf>,
    /// Times are also shown as multiples of the first one's.
    pub versions: &'static [Version],
    pub targets: &'static [Target],
}

/// One way of doing a workload.
pub struct Version {
    pub name: &'static str,
    pub side: Side,
    /// Whether a further, untimed round measures the library's memory.
    pub is_weighed: bool,
    /// Whether it is in the C# program of the workload's folder, which runs on Mono.
    pub is_csharp: bool,
}

/// Whose a version is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Ours,
    HandWritten,
    Rival,
}

/// A bound on one version.
pub struct Target {
    pub version: &'static str,
    pub figure: Figure,
    pub at_most: f64,
}

/// What a target bounds.
pub enum Figure {
    /// Its time as a multiple of this version's, in the same workload.
    TimesVersion(&'static str),
    /// Its time as a multiple of its own in this workload.
    TimesWorkload(&'static str),
    BytesPerAgent,
    GarbagePerFrame,
}

impl Workload {
    /// Its name and those of its versions.
    pub fn summary(&self) -> String {
        let names: Vec<_> = self.versions.iter().map(|version| version.name).collect();
        format!("  {}: {}", self.name, names.join(", "))
    }
}

const fn ours(name: &'static str) -> Version {
    Version { name, side: Side::Ours, is_weighed: false, is_csharp: false }
}

const fn weighed(name: &'static str) -> Version {
    Version { is_weighed: true, ..ours(name) }
}

const fn csharp(name: &'static str) -> Version {
    Version { is_csharp: true, ..ours(name) }
}

const fn by_hand(name: &'static str) -> Version {
    Version { side: Side::HandWritten, ..ours(name) }
}

const fn rival(name: &'static str) -> Version {
    Version { side: Side::Rival, ..ours(name) }
}

const fn within(version: &'static str, at_most: f64, of: &'static str) -> Target {
    Target { version, figure: Figure::TimesVersion(of), at_most }
}

const AGENTS: (&str, &str) = ("agents", "agent-tick");

const DEEP: Workload = Workload {
    name: "deep",
    units: AGENTS,
    count: 10_000,
    quick_count: 150,
    build: |builder| builder.c_program("deep"),
    versions: &[
        by_hand("callbacks-plain"),
        by_hand("bulk-plain"),
        rival("luajit-callbacks"),
        rival("luajit-bulk"),
        weighed("lone"),
        weighed("crowd-callbacks"),
        weighed("crowd-bulk"),
    ],
    targets: &[
        within("lone", 3.0, "callbacks-plain"),
        within("crowd-callbacks", 1.0, "callbacks-plain"),
        within("crowd-bulk", 1.0, "bulk-plain"),
    ],
};

const LOAD: Workload = Workload {
    name: "load",
    units: ("files", "file"),
    count: 10_000,
    quick_count: 120,
    build: |builder| builder.c_program("load"),
    versions: &[ours("sources"), ours("bundle"), rival("luajit")],
    targets: &[
        linear("sources", "load-small"),
        linear("bundle", "load-small"),
        within("bundle", 0.1, "sources"),
    ],
};

/// Linear, but for the caches: a quadratic part would show as up to ten times.
const fn linear(version: &'static str, smaller: &'static str) -> Target {
    Target { version, figure: Figure::TimesWorkload(smaller), at_most: 1.5 }
}

const SAVES: Workload = Workload {
    name: "saves",
    units: ("agents", "agent"),
    count: 100_000,
    quick_count: 500,
    build: |builder| builder.c_program("saves"),
    versions: &[
        ours("save"),
        ours("restore"),
        ours("reload"),
        ours("crowd-save"),
        ours("crowd-restore"),
        ours("crowd-reload"),
    ],
    targets: &[
        linear("save", "saves-small"),
        linear("restore", "saves-small"),
        linear("reload", "saves-small"),
        linear("crowd-save", "saves-small"),
        linear("crowd-restore", "saves-small"),
        linear("crowd-reload", "saves-small"),
    ],
};

const SCOPE_FILTER: Workload = Workload {
    name: "scope-filter",
    units: ("entities", "entity"),
    count: 10_000,
    quick_count: 200,
    build: |builder| builder.rust_program("behavior-bench-scope"),
    versions: &[by_hand("filter-by-hand"), rival("filter-datalogic"), ours("filter")],
    targets: &[within("filter", 4.0, "filter-by-hand"), within("filter", 0.5, "filter-datalogic")],
};

const SCOPE_LOCATED: Workload = Workload {
    name: "scope-located",
    units: ("entities", "query"),
    quick_count: 1_000,
    versions: &[ours("located")],
    targets: &[],
    ..SCOPE_FILTER
};

pub const WORKLOADS: &[Workload] = &[
    Workload {
        name: "guard",
        units: AGENTS,
        count: 10_000,
        quick_count: 300,
        build: |builder| builder.c_program("guard"),
        versions: &[
            by_hand("callbacks-plain"),
            by_hand("callbacks-eager"),
            by_hand("callbacks-batched"),
            by_hand("bulk-plain"),
            by_hand("bulk-batched"),
            rival("luajit-callbacks"),
            rival("luajit-bulk"),
            weighed("lone"),
            weighed("crowd-callbacks"),
            weighed("crowd-bulk"),
            csharp("csharp-lone"),
            csharp("csharp-bulk"),
        ],
        targets: &[
            within("lone", 1.4, "callbacks-plain"),
            within("crowd-callbacks", 0.6, "callbacks-plain"),
            within("crowd-bulk", 2.0, "bulk-batched"),
            Target { version: "crowd-callbacks", figure: Figure::BytesPerAgent, at_most: 64.0 },
            Target { version: "csharp-lone", figure: Figure::GarbagePerFrame, at_most: 0.0 },
            Target { version: "csharp-bulk", figure: Figure::GarbagePerFrame, at_most: 0.0 },
        ],
    },
    Workload {
        name: "guard-million",
        units: AGENTS,
        count: 1_000_000,
        // Smaller crowds stay on one thread.
        quick_count: 36_000,
        build: |builder| builder.c_program("guard"),
        versions: &[by_hand("bulk-batched"), ours("crowd-bulk"), ours("crowd-bulk-2-threads")],
        targets: &[
            within("crowd-bulk", 2.0, "bulk-batched"),
            within("crowd-bulk-2-threads", 1.0 / 1.6, "crowd-bulk"),
        ],
    },
    DEEP,
    Workload { name: "options", build: |builder| builder.c_program("options"), ..DEEP },
    Workload {
        name: "flows",
        build: |builder| builder.c_program("flows"),
        versions: &[
            by_hand("callbacks-plain"),
            by_hand("bulk-plain"),
            rival("luajit-callbacks"),
            rival("luajit-bulk"),
            rival("luajit-jit-off"),
            weighed("lone"),
            weighed("crowd-callbacks"),
            weighed("crowd-bulk"),
        ],
        targets: &[
            within("lone", 0.5, "luajit-jit-off"),
            within("crowd-callbacks", 1.0, "luajit-callbacks"),
            within("crowd-bulk", 1.0, "luajit-bulk"),
        ],
        ..DEEP
    },
    Workload {
        name: "sleepers",
        units: AGENTS,
        count: 100_000,
        quick_count: 2_000,
        build: |builder| builder.c_program("sleepers"),
        versions: &[
            by_hand("callbacks-plain"),
            rival("luajit-callbacks"),
            ours("lone-busy-only"),
            weighed("lone"),
            weighed("crowd-callbacks"),
        ],
        targets: &[within("lone", 3.0, "lone-busy-only")],
    },
    Workload {
        name: "plan",
        units: ("agents", "plan"),
        count: 50,
        quick_count: 3,
        build: |builder| builder.c_program("plan"),
        versions: &[by_hand("c-plain"), rival("luajit"), rival("goap-crate"), ours("lone")],
        targets: &[within("lone", 1.0, "goap-crate")],
    },
    Workload { name: "load-small", count: 1_000, quick_count: 12, targets: &[], ..LOAD },
    LOAD,
    Workload { name: "saves-small", count: 10_000, quick_count: 100, targets: &[], ..SAVES },
    SAVES,
    SCOPE_FILTER,
    Workload { name: "scope-filter-large", count: 100_000, ..SCOPE_FILTER },
    SCOPE_LOCATED,
    Workload {
        name: "scope-located-large",
        count: 100_000,
        targets: &[Target {
            version: "located",
            figure: Figure::TimesWorkload("scope-located"),
            at_most: 1.25,
        }],
        ..SCOPE_LOCATED
    },
];

#[cfg(test)]
mod tests {
    use super::*;

    /// A target with a misspelt name would silently be left out of the report.
    #[test]
    fn targets_name_versions_that_exist() {
        let has = |workload: &str, version: &str| {
            let mut versions = WORKLOADS.iter().filter(|it| it.name == workload).flat_map(|it| it.versions);
            versions.any(|it| it.name == version)
        };
        for workload in WORKLOADS {
            for Target { version, figure, .. } in workload.targets {
                let other_exists = match figure {
                    Figure::TimesVersion(other) => has(workload.name, other),
                    Figure::TimesWorkload(other) => has(other, version),
                    Figure::GarbagePerFrame => {
                        workload.versions.iter().any(|it| it.name == *version && it.is_csharp)
                    }
                    Figure::BytesPerAgent => {
                        workload.versions.iter().any(|it| it.name == *version && it.is_weighed)
                    }
                };
                assert!(has(workload.name, version) && other_exists, "{} {version}", workload.name);
            }
        }
    }
}
