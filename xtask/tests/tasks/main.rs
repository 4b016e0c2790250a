//! The tasks, run as a user runs them.

mod dashboard;
#[cfg(unix)]
mod explorer;
#[cfg(unix)]
mod with_stand_ins;

use std::process::{Command, Output};

fn xtask() -> Command {
    Command::new(env!("CARGO_BIN_EXE_xtask"))
}

/// Runs `command`, checks its exit code, and returns its stdout and then its stderr.
fn expect(code: i32, command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let printed = String::from_utf8([stdout, stderr].concat()).unwrap();
    assert_eq!(status.code(), Some(code), "{command:?}: {printed}");
    printed
}
