//! The tasks for working on this project, such as running the benchmarks, building the explorer and
//! remaking the saved results. `cargo xtask --help` lists them.

mod bench;
mod dashboard;
mod explorer;
mod gate;
mod install_check;
mod licences;
mod race;
mod record;
mod results;
mod say;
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
    Sweep {
        /// The arguments of `pascal-tiling sweep`
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        passed_on: Vec<std::ffi::OsString>,
    },
    /// Time the product beside its peers, and check that their answers agree
    Bench(bench::Args),
    /// Make a static site from results/bench.json and its git history
    Dashboard(dashboard::Args),
    /// Build the explorer: static files that show the matrices in a browser
    Explorer(explorer::Args),
    /// Print the licence notices that must go with a compiled package
    Licences(licences::Args),
    /// Race the working tree against another commit, and fail on a slowdown that repeats
    Race(race::Args),
    /// Add a benchmark run to a history branch
    Record(record::Args),
    /// Remake the reference results in results/
    Results(results::Args),
    /// Show that an installed binary runs every command outside the checkout, at full speed
    InstallCheck(install_check::Args),
    #[command(hide = true)]
    Stopwatch(bench::stopwatch::Args),
}

fn main() -> ExitCode {
    let outcome = match Task::parse() {
        Task::Sweep { passed_on } => sweep::run(&passed_on),
        Task::Bench(args) => bench::run(&args),
        Task::Dashboard(args) => dashboard::run(&args),
        Task::Explorer(args) => explorer::run(&args),
        Task::Licences(args) => licences::run(&args),
        Task::Race(args) => race::run(&args),
        Task::Record(args) => record::run(&args),
        Task::Results(args) => results::run(&args),
        Task::InstallCheck(args) => install_check::run(&args),
        Task::Stopwatch(args) => bench::stopwatch::run(&args),
    };
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::from(2)
    })
}
