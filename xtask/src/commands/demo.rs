//! `cargo xtask demo`

use anyhow::Result;

use crate::library::{self, Build};
use crate::process::{Run, command};
use crate::tools::{self, Tool};

pub fn run() -> Result<()> {
    tools::require(&[Tool { program: "cc", package: "build-essential" }])?;
    let folder = library::build(Build::Debug)?;
    let game = folder.join("village");
    let mut cc = command("cc");
    cc.args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-Iinclude", "examples/village/game.c", "-o"])
        .arg(&game);
    cc.arg("-L").arg(&folder).arg(format!("-Wl,-rpath,{}", folder.display())).arg("-lbehavior").run()?;
    command(game).arg("examples/village").run()
}
