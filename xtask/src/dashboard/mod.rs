//! `cargo xtask dashboard`: a static site from results/bench.json and that file's git history.

mod answer;
mod export;
mod heat_map;
mod history;
mod newest;
mod over_time;
mod page;
mod trend;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};

use crate::say::say;
use crate::{bench, workspace};

#[derive(clap::Args)]
#[command(after_help = "Example: cargo xtask dashboard --history bench-history --out site")]
pub(crate) struct Args {
    /// The site's folder [default: results/local/dashboard]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Read the runs on this branch too, as `cargo xtask record` keeps them
    #[arg(long, value_name = "BRANCH")]
    history: Option<String>,
    /// The repository [default: this one]
    #[arg(long, value_name = "DIR")]
    repository: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let repository = args.repository.clone().unwrap_or_else(workspace::root);
    let entries = history::read(&repository, args.history.as_deref())?;
    let newest = entries.last();
    let newest =
        newest.with_context(|| format!("there is no {}: run `cargo xtask bench`", bench::FILE))?;

    let site = args.out.clone().unwrap_or_else(|| workspace::local_results().join("dashboard"));
    let (index, exported) = (site.join("index.html"), site.join("github-action-benchmark.json"));
    workspace::write(&index, &page::page(&entries))?;
    workspace::write(&exported, &export::github_action_benchmark(&newest.run)?)?;
    say!("Dashboard: {}", workspace::shown(&index))?;
    say!("Export:    {}", workspace::shown(&exported))?;
    let explorer = site.join(page::EXPLORER);
    if !explorer.exists() {
        say!("It links to: cargo xtask explorer --out {}", workspace::shown(&explorer))?;
    }
    Ok(ExitCode::SUCCESS)
}
