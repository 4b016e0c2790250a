//! The workspace's own tasks: `cargo xtask --help` lists them.

mod bench;
mod gate;
mod race;
mod record;
mod sweep;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

/// The tasks of the Pascal Tiling workspace.
///
/// Tasks that need pascal-tiling build it in release mode, unless `PASCAL_TILING_BINARY` names one.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Run `pascal-tiling sweep`, and keep its report as JSON and as a page
    #[command(disable_help_flag = true)]
    Sweep(sweep::Args),
    /// Time the product beside its peers, and check that their answers agree
    Bench(bench::Args),
    /// Race the working tree against another commit, and fail on a slowdown that repeats
    Race(race::Args),
    /// Add a benchmark run to a history branch
    Record(record::Args),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Sweep(args) => sweep::run(args),
        Task::Bench(args) => bench::run(&args),
        Task::Race(args) => race::run(&args),
        Task::Record(args) => record::run(&args),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}
