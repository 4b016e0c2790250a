//! The `pascal-tiling` command: decide primality from Pascal's triangle.
//!
//! ```sh
//! pascal-tiling sweep --to 1e6
//! ```
//!
//! `pascal-tiling --help` lists the commands. The libraries beneath it start at `pascal-kernel`.

mod args;
mod atomic;
mod checkpoint;
mod cli;
mod commands;
mod context;
mod interrupt;
mod long_run;
mod output;
mod progress;
mod status;

use std::process::ExitCode;

use crate::context::Context;
use crate::status::Status;

fn main() -> ExitCode {
    status::exit_code(cli::parse().and_then(|cli| {
        let Some(cli) = cli else { return Ok(Status::Done) };
        let context = Context::new(cli.threads, cli.verbose)?;
        // Left alone, rayon starts one thread for each core, and only if it is used.
        if cli.threads.is_some() && cli.command.uses_rayon() {
            context.start_rayon()?;
        }
        interrupt::install()?;
        let status = cli.command.run(&context)?;
        context.finish(status)
    }))
}
