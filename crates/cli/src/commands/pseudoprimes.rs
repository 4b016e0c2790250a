//! `pseudoprimes`: the composites of a range that pass a classical test.

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use pascal_tiling::pseudoprimes::{self, Pseudoprimes};
use pascal_tiling::tables::write_numbers;
use pascal_tiling::{Document, Task, documents};

use crate::args::{RangeArgs, number};
use crate::context::Context;
use crate::long_run::LongRunArgs;
use crate::output::{ReportArgs, Sink};
use crate::progress::aside;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling pseudoprimes --test fibonacci --to 1e8
  pascal-tiling pseudoprimes --test fermat --base 3 --to 1000 --json
  pascal-tiling pseudoprimes --test catalan --to 1e9
  pascal-tiling pseudoprimes --test strong --to 1e14 --checkpoint strong.checkpoint")]
pub(crate) struct Args {
    /// The test that the composites pass
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(pseudoprimes::tests()))]
    test: String,

    /// The base of fermat, euler-jacobi or strong [default: 2]
    #[arg(long, value_name = "a", value_parser = number)]
    base: Option<u64>,

    #[command(flatten)]
    range: RangeArgs,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    long_run: Option<LongRunArgs>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let mut task = pascal_tiling::pseudoprimes(&args.test, args.range.resolve()?);
    if let Some(base) = args.base {
        task = task.base(base);
    }
    if !args.report.json && args.report.out.is_none() && args.long_run.is_none() {
        // As they are found, so that a reader need not wait for the whole range.
        let mut out = Sink::open(None)?;
        let task = context.attend(task, "See --checkpoint and --shard.");
        task.stream(|found| Ok(aside(|| write_numbers(found, &mut out))?))?;
        return Ok(Status::Done);
    }
    let whole = LongRunArgs::default();
    let long_run = args.long_run.as_ref().unwrap_or(&whole);
    emit(&args.report, &long_run.run(task, Task::<Pseudoprimes>::run, &args.report, context)?)
}

/// Writes a finished search, whether it was just run or merged.
pub(crate) fn emit(
    report: &ReportArgs,
    document: &Document<documents::pseudoprimes::Pseudoprimes>,
) -> Result<Status> {
    let found = || document.results.pseudoprimes.iter().map(|one| one.n).collect::<Vec<_>>();
    report.emit(document, |out| write_numbers(&found(), out))?;
    Ok(Status::Done)
}
