//! `compare`: the classical tests and ours, side by side.

mod table;

use std::ops::ControlFlow;

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use pascal_classical::{Comparison, Contestant, Cost, CostError, Score, Scores};
use pascal_report::compare::{self as format, Compare, Timing, Timings};
use pascal_report::{Document, Range};
use pascal_scheduler::Observer;

use crate::args::{RangeArgs, span_of};
use crate::context::Context;
use crate::output::{ReportArgs, note};
use crate::progress::Meter;
use crate::status::Status;

/// The sizes that `--sizes` times, in bits: closer together where the costly tests still run.
const SIZES: [u32; 9] = [10, 16, 20, 24, 32, 40, 48, 56, 64];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling compare --to 1e6
  pascal-tiling compare --from 1e18 --dist 1e5 --tests strong,miller-rabin,factor
  pascal-tiling compare --sizes")]
pub(crate) struct Args {
    #[command(flatten)]
    range: RangeArgs,

    /// Instead of a range: time each test on single numbers of 10 to 64 bits
    #[arg(long, conflicts_with_all = ["from", "to", "dist"])]
    sizes: bool,

    /// The tests to run, with commas between them [default: all]
    #[arg(long, value_name = "NAMES", value_delimiter = ',', value_parser = PossibleValuesParser::new(Contestant::all().map(Contestant::name)))]
    tests: Vec<String>,

    #[command(flatten)]
    report: ReportArgs,
}

type Report = Document<Compare, Timings>;

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let place = |one: &Contestant| args.tests.iter().position(|name| name == one.name());
    let is_chosen = |one: &Contestant| args.tests.is_empty() || place(one).is_some();
    let mut contestants: Vec<Contestant> = Contestant::all().filter(is_chosen).collect();
    contestants.sort_by_key(place);
    args.report.check()?;

    if args.sizes {
        return match by_size(&contestants, context) {
            Ok(report) => {
                args.report.emit(&report, |out| table::write_sizes(out, &SIZES, &report))?;
                Ok(Status::Done)
            }
            Err(error @ CostError::Wrong { .. }) => {
                note(format_args!("{error}"));
                Ok(Status::Disagreement)
            }
            Err(error) => Err(error.into()),
        };
    }
    let (from, to) = args.range.resolve()?.into_inner();
    let range = Range { from, to };
    let report = over_range(&contestants, range, context)?;
    args.report.emit(&report, |out| table::write_range(out, range, &report))?;
    Ok(status(&report.body))
}

/// A probable-prime test is expected to pass some composites. Any other error is a fault.
fn status(body: &Compare) -> Status {
    let is_faulty =
        |test: &format::Score| test.false_composites > 0 || (test.exact && test.false_primes > 0);
    if body.results.tests.iter().any(is_faulty) { Status::Disagreement } else { Status::Done }
}

struct Bar(Meter);

impl Observer<Scores> for Bar {
    fn tick(&mut self, numbers: u64, cost: f64) -> ControlFlow<()> {
        self.0.update(numbers, cost);
        ControlFlow::Continue(())
    }
}

fn over_range(contestants: &[Contestant], range: Range, context: &Context) -> Result<Report> {
    let reach = contestants.iter().map(|one| one.limit()).max().unwrap_or(0);
    let span = span_of(Range { to: range.to.min(reach), ..range });
    let total = span.map_or(0.0, |span| span.count() as f64);
    let mut bar = Bar(Meter::new(total, "numbers", "`pseudoprimes` finds the errors far sooner."));
    let job = Comparison::new(contestants, context.backend);
    let scores =
        pascal_scheduler::run_observed(&job, span.as_slice(), context.threads, &mut bar)?.tally;

    let (mut tests, mut whole, mut by_bits) = (Vec::new(), Vec::new(), Vec::new());
    for (index, &one) in contestants.iter().enumerate() {
        let score = scores.get(index);
        whole.push(timing(one, None, score.cost));
        by_bits
            .extend(score.cost_by_bits.iter().map(|(&bits, &cost)| timing(one, Some(bits), cost)));
        tests.push(entry(one, range, score));
    }
    let mut report = report(tests, [whole, by_bits].concat(), context);
    report.range = Some(range);
    Ok(report)
}

/// On one thread, so that no test shares the processor with another.
fn by_size(contestants: &[Contestant], context: &Context) -> Result<Report, CostError> {
    let sizes = |one: Contestant| SIZES.into_iter().filter(move |&bits| bits <= one.max_bits());
    let cells: Vec<_> =
        contestants.iter().flat_map(|&one| sizes(one).map(move |bits| (one, bits))).collect();
    let mut meter = Meter::new(cells.len() as f64, "timings", "");
    let mut timings = Vec::new();
    for (done, (one, bits)) in (1..).zip(cells) {
        timings.push(timing(one, Some(bits), pascal_classical::cost(one, bits, context.backend)?));
        meter.update(done, done as f64);
    }
    let mut report = report(Vec::new(), timings, context);
    report.run.threads = 1;
    Ok(report)
}

fn report(tests: Vec<format::Score>, timings: Vec<Timing>, context: &Context) -> Report {
    let (mut body, mut run) = (Compare::default(), Timings::default());
    Comparison::REFERENCE.name().clone_into(&mut body.reference);
    body.results.tests = tests;
    run.timings = timings;
    Document::new(body, context.run().with(run))
}

fn entry(contestant: Contestant, range: Range, score: Score) -> format::Score {
    let mut entry = format::Score::default();
    contestant.name().clone_into(&mut entry.name);
    entry.exact = contestant.is_exact();
    entry.limit = Some(contestant.limit()).filter(|&limit| limit < range.to);
    entry.tested = score.tested();
    entry.false_primes = score.false_primes;
    entry.false_composites = score.false_composites;
    entry.examples = score.examples;
    entry
}

fn timing(contestant: Contestant, bits: Option<u32>, cost: Cost) -> Timing {
    let rounded = |nanos: f64| (nanos * 100.0).round() / 100.0;
    let mut timing = Timing::default();
    contestant.name().clone_into(&mut timing.name);
    timing.bits = bits;
    timing.prime_ns = cost.primes.mean_nanos().map(rounded);
    timing.composite_ns = cost.composites.mean_nanos().map(rounded);
    timing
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
