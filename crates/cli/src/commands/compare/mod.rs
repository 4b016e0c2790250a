//! `compare`: the classical tests and ours, side by side.

mod table;

use anyhow::Result;
use pascal_tiling::documents::compare::{self as format, Compare};
use pascal_tiling::plumbing::PrimalityTest;
use pascal_tiling::{ErrorKind, compare};

use super::test_parameters::{ParameterArgs, one_of};
use crate::args::RangeArgs;
use crate::context::Context;
use crate::output::{ReportArgs, note};
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling compare --to 1e6
  pascal-tiling compare --from 1e18 --dist 1e5 --tests strong,miller-rabin,factor
  pascal-tiling compare --to 1e6 --tests strong,lucas --base 2 --base 3 --p 3 --q -1
  pascal-tiling compare --sizes")]
pub(crate) struct Args {
    #[command(flatten)]
    range: RangeArgs,

    /// Instead of a range: time each test on single numbers of 10 to 64 bits
    #[arg(long, conflicts_with_all = ["from", "to", "dist"])]
    sizes: bool,

    /// The tests to run, with commas between them [default: all]
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = one_of(PrimalityTest::compared()))]
    tests: Vec<String>,

    #[command(flatten)]
    parameters: ParameterArgs,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    args.report.check_with_page()?;
    let task = if args.sizes { compare::by_size() } else { compare(args.range.resolve()?) };
    let mut task = task.tests(&args.tests).bases(args.parameters.bases.iter().copied());
    if let Some((p, q)) = args.parameters.quadratic() {
        task = task.quadratic(p, q);
    }
    let report = match context.attend(task, "Try fewer --tests.").run() {
        Err(wrong) if args.sizes && wrong.kind() == ErrorKind::Fault => {
            note(format_args!("{wrong}"));
            return Ok(Status::Disagreement);
        }
        outcome => outcome?,
    };
    args.report.emit(&report, |out| match report.range {
        Some(range) => table::write_range(out, range, &report),
        None => table::write_sizes(out, compare::SIZES, &report),
    })?;
    Ok(status(&report.body))
}

/// A probable-prime test is expected to pass some composites. Any other error is a fault.
fn status(body: &Compare) -> Status {
    if body.results.tests.iter().any(format::Score::is_faulty) {
        Status::Disagreement
    } else {
        Status::Done
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_unexpected_error_is_a_disagreement() {
        for (exact, false_primes, false_composites, expected) in [
            (false, 1, 0, Status::Done),
            (true, 1, 0, Status::Disagreement),
            (false, 0, 1, Status::Disagreement),
        ] {
            let (mut body, mut test) = (Compare::default(), format::Score::default());
            (test.exact, test.false_primes, test.false_composites) =
                (exact, false_primes, false_composites);
            body.results.tests.push(test);
            assert_eq!(status(&body), expected);
        }
    }
}
