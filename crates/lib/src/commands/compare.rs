//! The classical primality tests and ours, side by side.

use std::ops::RangeInclusive;

use pascal_classical::{Comparison, Contestant, Cost, Score};
use pascal_report::Range;
use pascal_report::compare::{self as format, Timing, Timings};
use pascal_scheduler::Growth;

use crate::choice::named;
use crate::run::long::Gauge;
use crate::run::{Context, range};
use crate::{Document, Error, ErrorKind, Progress, Result, Task};

/// The sizes that [`by_size`] times, in bits: closer together where the costly tests still run.
pub const SIZES: &[u32] = &[10, 16, 20, 24, 32, 40, 48, 56, 64];

type Report = Document<format::Compare, Timings>;

/// The names of the tests.
pub fn tests() -> impl Iterator<Item = &'static str> {
    Contestant::all().map(Contestant::name)
}

/// The question of [`compare`] and [`by_size`].
#[derive(Debug, Clone)]
pub struct Compare {
    range: Option<RangeInclusive<u64>>,
    tests: Vec<String>,
}

/// Runs primality tests on every number of `range`: which are wrong, where, and at what cost.
///
/// ```
/// let report = pascal_tiling::compare(2..=1000).tests(["fermat"]).run()?;
/// assert_eq!(report.results.tests[0].examples, [341, 561, 645]);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn compare<'a>(range: RangeInclusive<u64>) -> Task<'a, Compare> {
    Task::new(Compare { range: Some(range), tests: Vec::new() })
}

/// Times primality tests on single numbers of each of [`SIZES`].
pub fn by_size<'a>() -> Task<'a, Compare> {
    Task::new(Compare { range: None, tests: Vec::new() })
}

impl Task<'_, Compare> {
    /// Runs only these of [`tests`], in this order. With none, which is the default, all run.
    pub fn tests(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.question.tests = names.into_iter().map(Into::into).collect();
        self
    }

    /// Runs the tests.
    ///
    /// # Errors
    /// If a name is unknown, the range is reversed, or the task is cancelled. By size, a test that errs
    /// gives an [`ErrorKind::Fault`].
    pub fn run(self) -> Result<Document<format::Compare, Timings>> {
        let (Compare { range, tests }, mut context) = self.start()?;
        let mut contestants =
            if tests.is_empty() { Contestant::all().collect() } else { Vec::new() };
        for name in &tests {
            let one = named("test", name, Contestant::all().map(|one| (one, one.name())))?;
            if !contestants.contains(&one) {
                contestants.push(one);
            }
        }
        match range {
            Some(range) => over_range(&contestants, range::checked(&range)?, &mut context),
            None => over_sizes(&contestants, &mut context),
        }
    }
}

fn over_range(contestants: &[Contestant], range: Range, context: &mut Context) -> Result<Report> {
    let reach = contestants.iter().map(|one| one.limit()).max().unwrap_or(0);
    let span = range::span_of(Range { to: range.to.min(reach), ..range });
    let (job, threads) = (Comparison::new(contestants, context.backend), context.threads);
    let mut gauge = Gauge::new(context, span.as_slice(), Growth::Flat);
    let state = pascal_scheduler::run_observed(&job, span.as_slice(), threads, &mut gauge)?;
    if !state.pending.is_empty() {
        return Err(Error::cancelled());
    }

    let (mut tests, mut whole, mut by_bits) = (Vec::new(), Vec::new(), Vec::new());
    for (index, &one) in contestants.iter().enumerate() {
        let score = state.tally.get(index);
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
fn over_sizes(contestants: &[Contestant], context: &mut Context) -> Result<Report> {
    context.threads = 1;
    let sizes = |one: Contestant| SIZES.iter().filter(move |&&bits| bits <= one.max_bits());
    let cells: Vec<_> =
        contestants.iter().flat_map(|&one| sizes(one).map(move |&bits| (one, bits))).collect();
    let mut timings = Vec::new();
    for (done, &(one, bits)) in (1..).zip(&cells) {
        let cost = pascal_classical::cost(one, bits, context.backend);
        timings.push(timing(
            one,
            Some(bits),
            cost.map_err(|wrong| Error::new(ErrorKind::Fault, wrong))?,
        ));
        Error::if_stopped(context.tick(Progress::even(done, cells.len() as u64, "timings")))?;
    }
    Ok(report(Vec::new(), timings, context))
}

fn report(tests: Vec<format::Score>, timings: Vec<Timing>, context: &Context) -> Report {
    let (mut body, mut run) = (format::Compare::default(), Timings::default());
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
