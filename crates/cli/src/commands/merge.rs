//! `merge`: one report from shards, or from reports of adjacent ranges.

use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, bail};
use pascal_report::merge::{self, Covering, Merger};
use pascal_report::{Document, Json};

use super::{census, pseudoprimes, sweep};
use crate::context::Context;
use crate::output::ReportArgs;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling merge shard-*.json --out whole.json
  pascal-tiling merge to-1e12.json 1e12-to-2e12.json --json")]
pub(crate) struct Args {
    /// Reports or finished checkpoints of sweep, census or pseudoprimes, in any order
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, _context: &Context) -> Result<Status> {
    args.report.check()?;
    let [first, others @ ..] = &args.files[..] else { bail!("there is nothing to merge") };
    emit(first, others, &args.report)
}

/// Merges the files, and writes the result as its own command would have.
pub(super) fn emit(first: &Path, others: &[PathBuf], report: &ReportArgs) -> Result<Status> {
    let json = open(first)?;
    match merge::command(&json).as_str() {
        "sweep" => sweep::emit(report, &join(first, json, others)?),
        "census" => census::emit(report, &join(first, json, others)?),
        "pseudoprimes" => pseudoprimes::emit(report, &join(first, json, others)?),
        other => bail!(
            "{} is a {other:?} document; only those of sweep, census and pseudoprimes merge",
            first.display()
        ),
    }
}

/// `json` is the text of `first`, which may be a pipe and so cannot be read again.
fn join<B: Covering>(first: &Path, json: Json, others: &[PathBuf]) -> Result<Document<B>> {
    let mut merger = Merger::default();
    merger.add(&first.display().to_string(), &json)?;
    drop(json);
    for path in others {
        merger.add(&path.display().to_string(), &open(path)?)?;
    }
    Ok(merger.finish()?)
}

fn open(path: &Path) -> Result<Json> {
    Json::open(path).with_context(|| format!("cannot read {}", path.display()))
}
