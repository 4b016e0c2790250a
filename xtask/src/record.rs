//! `cargo xtask record`: adds a run to a branch that holds nothing but benchmark history.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};

use crate::bench::{self, format::Run};
use crate::say::say;
use crate::workspace::{self, git, output};

#[derive(clap::Args)]
#[command(after_help = "Example: cargo xtask record results/bench.json")]
pub(crate) struct Args {
    /// A run that `cargo xtask bench` wrote
    file: PathBuf,
    /// The local branch, which is created if need be
    #[arg(long, default_value = "bench-history")]
    branch: String,
    /// The repository [default: this one]
    #[arg(long, value_name = "DIR")]
    repository: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let repository = args.repository.clone().unwrap_or_else(workspace::root);
    record(&repository, &args.branch, &std::path::absolute(&args.file)?)?;
    say!("Added {} to the branch {}", args.file.display(), args.branch)?;
    Ok(ExitCode::SUCCESS)
}

/// Commits through an index of its own, so the working tree and the real index stay as they are.
fn record(repository: &Path, branch: &str, file: &Path) -> Result<()> {
    let run = Run::parse(&workspace::read(file)?).with_context(|| file.display().to_string())?;
    let scratch = tempfile::tempdir()?;
    let ask = |arguments: &[&str]| {
        output(git(repository).args(arguments).env("GIT_INDEX_FILE", scratch.path().join("index")))
    };
    let reference = format!("refs/heads/{branch}");
    let parent = ask(&["rev-parse", "--verify", "--quiet", &reference]).ok();
    if let Some(parent) = &parent {
        let files = ask(&["ls-tree", "-r", "--name-only", parent])?;
        ensure!(files == bench::FILE, "the branch {branch} holds more than benchmark history");
    }

    let blob = output(git(repository).args(["hash-object", "-w"]).arg(file))?;
    ask(&["update-index", "--add", "--cacheinfo", "100644", &blob, bench::FILE])?;
    let tree = ask(&["write-tree"])?;
    let message = format!("Record the benchmarks of {:.10}", run.commit.id);
    let mut commit = vec!["commit-tree", &tree, "-m", &message];
    commit.extend(parent.iter().flat_map(|parent| ["-p", parent]));
    ask(&["update-ref", &reference, &ask(&commit)?, parent.as_deref().unwrap_or_default()])?;
    Ok(())
}
