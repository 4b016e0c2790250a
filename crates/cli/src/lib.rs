//! The `pascal-tiling` command as a function, for the binary and for the Python package's copy of it.
//!
//! Not a stable API: programs should use `pascal-tiling-lib`.

mod args;
mod cli;
mod commands;
mod context;
mod doubts;
mod extension;
mod interrupt;
mod long_run;
mod output;
mod progress;
mod status;
mod table_args;
mod text;
#[cfg(any(windows, test))]
mod wildcards;

use std::ffi::OsString;
use std::io::Write;

use crate::context::Context;
use crate::status::Status;

/// Runs the command line `words`, whose first is the program's name, and returns the exit code. It takes
/// over the process's signals, and may end the process.
///
/// `program` is the words that start this command again, if the process's own executable does not.
#[doc(hidden)]
#[expect(clippy::needless_pass_by_value, reason = "both callers are done with the words")]
pub fn run(program: Option<Vec<OsString>>, words: Vec<OsString>) -> u8 {
    let code = status::exit_code(cli::parse(&words).and_then(|cli| {
        let Some(cli) = cli else { return Ok(Status::Done) };
        let context = Context::new(cli.threads, cli.verbose, program)?;
        interrupt::install()?;
        let status = cli.command.run(&context, cli::definition)?;
        context.finish(status)
    }));
    // Only a process that Rust has started does this at its end.
    std::io::stdout().flush().ok();
    code
}
