//! Ways to run the binary. A command line is split as a POSIX shell would split it.

use std::io::{BufRead, BufReader};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

/// The binary with these arguments, free of the settings of whoever runs the tests.
pub(crate) fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_pascal-tiling"));
    command
        .args(shlex::split(line).unwrap())
        .env_remove("RUST_LOG")
        .env_remove("PASCAL_TILING_SIMD");
    command
}

/// The stdout of a run that must succeed.
#[track_caller]
pub(crate) fn success(command: &mut Command) -> String {
    let Output { status, stdout, stderr } = command.output().unwrap();
    assert!(status.success(), "{command:?}: {status}: {}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

#[track_caller]
pub(crate) fn stdout(line: &str) -> String {
    success(&mut command(line))
}

/// The document that the command prints with `--json`.
#[track_caller]
pub(crate) fn json(line: &str) -> Value {
    serde_json::from_str(&success(command(line).arg("--json"))).unwrap()
}

/// Asserts exit code 2, no results, and a message that contains `cause`.
#[track_caller]
pub(crate) fn assert_refuses(command: &mut Command, cause: &str) {
    let Output { status, stdout, stderr } = command.output().unwrap();
    let message = String::from_utf8_lossy(&stderr);
    assert_eq!(status.code(), Some(2), "{command:?}: {message}");
    assert!(stdout.is_empty() && message.contains(cause), "{command:?}: {message}");
}

#[track_caller]
pub(crate) fn assert_refused(line: &str, cause: &str) {
    assert_refuses(&mut command(line), cause);
}

/// The first line that a run prints, on stdout or stderr, long before it would end.
pub(crate) fn first_line(line: &str) -> String {
    first_line_of(command(line))
}

pub(crate) fn first_line_of(mut command: Command) -> String {
    let (reader, writer) = std::io::pipe().unwrap();
    command.stdin(Stdio::null()).stdout(writer.try_clone().unwrap()).stderr(writer);
    let mut child = command.spawn().unwrap();
    drop(command);
    let first = BufReader::new(reader).lines().next();
    child.kill().unwrap();
    child.wait().unwrap();
    first.unwrap().unwrap()
}
