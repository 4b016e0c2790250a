//! The `pascal-tiling` command: decide primality from Pascal's triangle.
//!
//! ```sh
//! pascal-tiling sweep --to 1e6
//! ```
//!
//! `pascal-tiling --help` lists the commands. It only parses, calls `pascal-tiling-lib` and prints.

mod args;
mod cli;
mod commands;
mod context;
mod extension;
mod interrupt;
mod long_run;
mod output;
mod progress;
mod spinner;
mod status;
mod table_args;
mod text;

use std::process::ExitCode;

use crate::context::Context;
use crate::status::Status;

fn main() -> ExitCode {
    status::exit_code(cli::parse().and_then(|cli| {
        let Some(cli) = cli else { return Ok(Status::Done) };
        let context = Context::new(cli.threads, cli.verbose)?;
        interrupt::install()?;
        let status = cli.command.run(&context, cli::definition)?;
        context.finish(status)
    }))
}
