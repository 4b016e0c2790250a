//! What `cargo xtask` starts: it runs `sweep`, and builds the other tasks only when one is asked for.

mod sweep;
#[expect(dead_code, reason = "the other tasks use the rest")]
mod workspace;

use std::env;
use std::ffi::OsString;
use std::process::ExitCode;

use anyhow::{Context, Result};

fn main() -> ExitCode {
    let arguments: Vec<OsString> = env::args_os().skip(1).collect();
    let outcome = match arguments.split_first() {
        Some((task, passed_on)) if task == "sweep" => sweep::run(passed_on),
        _ => hand_over(&arguments),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}

fn hand_over(arguments: &[OsString]) -> Result<ExitCode> {
    let mut tasks = workspace::cargo(&env::current_dir()?);
    tasks.args(["run", "--release", "--package", "xtask", "--"]).args(arguments);
    // In this process's place, so that a signal to it reaches the task.
    #[cfg(unix)]
    let status =
        Err::<std::process::ExitStatus, _>(std::os::unix::process::CommandExt::exec(&mut tasks));
    #[cfg(not(unix))]
    let status = tasks.status();
    let code = status.context("cannot run cargo")?.code();
    Ok(code.and_then(|code| u8::try_from(code).ok()).unwrap_or(2).into())
}
