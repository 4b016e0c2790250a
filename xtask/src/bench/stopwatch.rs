//! Times one program from a fresh process.
//!
//! Linux starts a child's peak memory at its parent's. The task that compares the answers grows to
//! more than some peers need, so it has this small process start them.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use wait4::Wait4;

use crate::workspace;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Where to write the cost, since stdout and stderr are the program's
    record: PathBuf,
    program: OsString,
    #[arg(last = true)]
    arguments: Vec<OsString>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Cost {
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
}

/// A command that runs `timed`'s program and arguments, and writes their [`Cost`] to `record`.
pub(super) fn around(timed: &Command, record: &Path) -> Result<Command> {
    let mut stopwatch = Command::new(std::env::current_exe()?);
    stopwatch
        .arg("stopwatch")
        .arg(record)
        .arg(timed.get_program())
        .arg("--")
        .args(timed.get_args());
    Ok(stopwatch)
}

pub(crate) fn run(Args { record, program, arguments }: &Args) -> Result<ExitCode> {
    let start = Instant::now();
    let child = Command::new(program).args(arguments).spawn();
    let usage = child.with_context(|| format!("cannot start {}", program.display()))?.wait4()?;
    let cost = Cost { seconds: start.elapsed().as_secs_f64(), peak_bytes: usage.rusage.maxrss };
    ensure!(usage.status.success(), "it ended with {}", usage.status);
    workspace::write(record, &serde_json::to_string(&cost)?)?;
    Ok(ExitCode::SUCCESS)
}
