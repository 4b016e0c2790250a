//! `pseudoprimes`: the composites of a range that pass a classical test.

use anyhow::Result;
use pascal_tiling::plumbing::PrimalityTest;
use pascal_tiling::pseudoprimes::{Format, Listing, Pseudoprimes};
use pascal_tiling::{Document, Task, documents};

use super::test_parameters::{ParameterArgs, one_of};
use crate::args::{RangeArgs, choice};
use crate::context::Context;
use crate::long_run::LongRunArgs;
use crate::output::{ReportArgs, Sink};
use crate::progress::aside;
use crate::status::Status;

type Report = Document<documents::pseudoprimes::Pseudoprimes>;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling pseudoprimes --test fibonacci --to 1e8
  pascal-tiling pseudoprimes --test fermat --base 3 --to 1000 --json
  pascal-tiling pseudoprimes --test strong --base 2 --base 3 --base 5 --to 1e10 --factors
  pascal-tiling pseudoprimes --test lucas --p 1 --q -1 --to 1e6 --format bfile
  pascal-tiling pseudoprimes --test catalan --to 1e9
  pascal-tiling pseudoprimes --test strong --to 1e14 --checkpoint strong.checkpoint")]
pub(crate) struct Args {
    /// The test that the composites pass
    #[arg(long, value_name = "NAME", value_parser = one_of(PrimalityTest::searched()))]
    test: String,

    #[command(flatten)]
    parameters: ParameterArgs,

    #[command(flatten)]
    range: RangeArgs,

    /// Give each number its prime factors
    #[arg(long)]
    factors: bool,

    /// The form of the list. With this flag, --out takes the list instead of the JSON [default: plain]
    #[arg(long, value_name = "FORMAT", value_parser = choice::<Format>(), conflicts_with = "json")]
    format: Option<Format>,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    long_run: Option<LongRunArgs>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let mut listing = Listing::new(args.format.unwrap_or(Format::Plain), args.factors)?;
    let mut task = pascal_tiling::pseudoprimes(&args.test, args.range.resolve()?)
        .bases(args.parameters.bases.iter().copied());
    if let Some((p, q)) = args.parameters.quadratic() {
        task = task.quadratic(p, q);
    }
    let run = Task::<Pseudoprimes>::run;
    if args.format.is_none() && (args.report.json || args.report.out.is_some()) {
        let whole = LongRunArgs::default();
        let long_run = args.long_run.as_ref().unwrap_or(&whole);
        let report = long_run.run(task.factors(args.factors), run, &args.report, context)?;
        return emit(&args.report, &report);
    }
    let mut out = Sink::open(args.report.file())?;
    if let Some(long_run) = &args.long_run {
        let report = long_run.run_beside(task, run, args.report.file(), context)?;
        listing.write(&numbers(&report), &mut out)?;
    } else {
        // As they are found, so that a reader need not wait for the whole range.
        let task = context.attend(task, "See --checkpoint and --shard.");
        task.stream(|found| Ok(aside(|| listing.write(found, &mut out))?))?;
        // An empty list still has its heading.
        listing.write(&[], &mut out)?;
    }
    out.finish()?;
    Ok(Status::Done)
}

/// Writes a finished search, whether it was just run or merged.
pub(crate) fn emit(report: &ReportArgs, document: &Report) -> Result<Status> {
    let mut listing = Listing::new(Format::Plain, !document.results.factors.is_empty())?;
    report.emit(document, |out| listing.write(&numbers(document), out))?;
    Ok(Status::Done)
}

fn numbers(report: &Report) -> Vec<u64> {
    report.results.pseudoprimes.iter().map(|one| one.n).collect()
}
