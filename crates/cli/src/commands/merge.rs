//! `merge`: one report from shards, or from reports of adjacent ranges.

use std::path::PathBuf;

use anyhow::{Result, bail};
use pascal_tiling::Report;

use super::{census, pseudoprimes, sweep};
use crate::args::documents;
use crate::context::Context;
use crate::output::ReportArgs;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling merge shard-*.json --out whole.json
  pascal-tiling merge to-1e12.json 1e12-to-2e12.json --json")]
pub(crate) struct Args {
    /// Reports or finished checkpoints of sweep, census or pseudoprimes, in any order; - reads stdin
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, _context: &Context) -> Result<Status> {
    args.report.check_with_page()?;
    emit(&args.files, &args.report)
}

/// Merges the files, and writes the result as its own command would have.
pub(super) fn emit(files: &[PathBuf], report: &ReportArgs) -> Result<Status> {
    match pascal_tiling::merge(documents(files)?)? {
        Report::Sweep(document) => sweep::emit(report, &document),
        Report::Census(document) => census::emit(report, &document),
        Report::Pseudoprimes(document) => pseudoprimes::emit(report, &document),
        _ => bail!("this kind of report has no summary"),
    }
}
