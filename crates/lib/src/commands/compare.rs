//! The classical primality tests and ours, side by side.

use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pascal_classical::{
    Comparison, Cost, Group, PrimalityTest, Score, Timed, Verdicts, cost_at_size,
};
use pascal_kernel::Control;
use pascal_report::Range;
use pascal_report::compare::{self as format, Kind, Timing, Timings};
use pascal_scheduler::Growth;

use super::primality_tests::{Asked, test_named, written};
use crate::run::long::Gauge;
use crate::run::{Context, range};
use crate::{Document, Error, ErrorKind, Result, Task};

/// The sizes that [`by_size`] times, in bits: closer together where the costly tests still run.
pub const SIZES: &[u32] = &[10, 16, 20, 24, 32, 40, 48, 56, 64];

/// A user's function that takes longer than this for a number is not timed at the next size.
const MAX_USER_NANOS: f64 = 2e7;

/// The names of the tests.
pub fn tests() -> impl Iterator<Item = &'static str> {
    PrimalityTest::compared().map(PrimalityTest::name)
}

/// The question of [`compare`] and [`by_size`].
#[derive(Debug, Clone)]
pub struct Compare {
    range: Option<RangeInclusive<u64>>,
    /// `None` for all of the table.
    names: Option<Vec<String>>,
    /// The caller's own tests, each with the number of named tests that stand before it.
    functions: Vec<(usize, PrimalityTest)>,
    asked: Asked,
}

/// Runs primality tests on every number of `range`: which are wrong, where, and at what cost.
///
/// ```
/// let report = pascal_tiling::compare(2..=1000).tests(["fermat"]).run()?;
/// assert_eq!(report.results.tests[0].examples, [341, 561, 645]);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn compare<'a>(range: RangeInclusive<u64>) -> Task<'a, Compare> {
    Compare::task(Some(range))
}

/// Times primality tests on single numbers of each of [`SIZES`].
pub fn by_size<'a>() -> Task<'a, Compare> {
    Compare::task(None)
}

impl Task<'_, Compare> {
    /// Runs only these of [`tests`], in this order. With none, which is the default, all run.
    pub fn tests(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        self.question.names = Some(names).filter(|names| !names.is_empty());
        self
    }

    /// Runs your own `is_prime` too, after the other tests, and calls it `name` in the report.
    ///
    /// It is asked about some numbers many times, and from several threads. By size, it is not timed
    /// beyond the first size at which a number takes it over 20 ms. To hunt for its faults, use `audit`.
    ///
    /// ```
    /// let stops_early = |n: u64| (2..).take_while(|d| d * d < n).all(|d| n % d != 0);
    /// let task = pascal_tiling::compare(2..=100).tests(["bpsw"]).function("mine", stops_early);
    /// assert_eq!(task.run()?.results.tests[1].examples, [4, 9, 25, 49]);
    /// # Ok::<(), pascal_tiling::Error>(())
    /// ```
    pub fn function(
        mut self,
        name: impl Into<String>,
        is_prime: impl Fn(u64) -> bool + Send + Sync + 'static,
    ) -> Self {
        let name = name.into();
        let shown = name.clone();
        let verdicts: Box<Verdicts> = Box::new(move |numbers, take| {
            numbers.iter().try_for_each(|&n| {
                let verdict = catch_unwind(AssertUnwindSafe(|| is_prime(n)));
                take(n, verdict.map_err(|_| format!("the test {shown:?} panicked on {n}"))?);
                Ok(())
            })
        });
        self.question.functions.push((usize::MAX, PrimalityTest::of_user(name, verdicts)));
        self
    }

    /// Runs just these, in this order: tests of the table by their names, and functions.
    #[doc(hidden)]
    pub fn exactly(mut self, tests: Vec<(String, Option<Box<Verdicts>>)>) -> Self {
        let mut names = Vec::new();
        for (name, function) in tests {
            match function {
                Some(verdicts) => {
                    let test = PrimalityTest::of_user(name, verdicts);
                    self.question.functions.push((names.len(), test));
                }
                None => names.push(name),
            }
        }
        self.question.names = Some(names);
        self
    }

    /// Has each test that takes a base pass a number only if it passes to all of these. The default is 2.
    pub fn bases(mut self, bases: impl IntoIterator<Item = u64>) -> Self {
        self.question.asked.bases = bases.into_iter().collect();
        self
    }

    /// Has `lucas`, `strong-lucas` and `frobenius` use x² − `p`x + `q` in place of their usual parameters.
    pub fn quadratic(mut self, p: i64, q: i64) -> Self {
        self.question.asked.quadratic = Some((p, q));
        self
    }

    /// Runs the tests.
    ///
    /// # Errors
    /// If a name is unknown, a parameter is not valid or fits none of the tests, the range is reversed,
    /// or the task is cancelled. A function that panics, or by size an exact test that errs, gives an
    /// [`ErrorKind::Fault`].
    pub fn run(self) -> Result<Document<format::Compare, Timings>> {
        let (question, mut context) = self.start()?;
        let tests = question.tests()?;
        let parameters = question.asked.checked(&tests)?;
        let tests: Vec<_> = tests.iter().map(|test| test.with(&parameters)).collect();
        let range = question.range.as_ref().map(range::checked).transpose()?;

        let (mut body, mut run) = (format::Compare::default(), Timings::default());
        PrimalityTest::reference().name().clone_into(&mut body.reference);
        (body.bases, body.p, body.q) = written(&parameters);
        if let Some(range) = range {
            (body.results.tests, run.timings) = over_range(&tests, range, &mut context)?;
        } else {
            run.timings = over_sizes(&tests, &mut context)?;
            body.results.timed = tests.iter().map(description).collect();
        }
        let mut report = Document::new(body, context.run().with(run));
        report.range = range;
        Ok(report)
    }
}

impl Compare {
    fn task<'a>(range: Option<RangeInclusive<u64>>) -> Task<'a, Self> {
        Task::new(Self { range, names: None, functions: Vec::new(), asked: Asked::default() })
    }

    /// The tests in their order, each with a name of its own.
    fn tests(&self) -> Result<Vec<PrimalityTest>> {
        let look_up = |name: &String| test_named(name, PrimalityTest::compared());
        let ours: Vec<_> = match &self.names {
            Some(names) => names.iter().map(look_up).collect::<Result<_>>()?,
            None => PrimalityTest::compared().collect(),
        };
        let mut placed: Vec<_> =
            self.functions.iter().map(|(place, test)| (*place, test)).collect();
        placed.extend(ours.into_iter().enumerate());
        placed.sort_by_key(|&(place, _)| place);

        let mut tests: Vec<PrimalityTest> = Vec::new();
        for (_, test) in placed {
            let is_used = |name: &str| tests.iter().any(|other| other.name() == name);
            if test.group() == Group::User {
                let again = (2..=u32::MAX).map(|count| format!("{} ({count})", test.name()));
                let mut choices = std::iter::once(test.name().to_owned()).chain(again);
                let name =
                    choices.find(|name| !is_used(name) && PrimalityTest::named(name).is_none());
                tests.extend(name.map(|name| test.renamed(name)));
            } else if !is_used(test.name()) {
                tests.push(test.clone());
            }
        }
        Ok(tests)
    }
}

fn over_range(
    tests: &[PrimalityTest],
    range: Range,
    context: &mut Context,
) -> Result<(Vec<format::Score>, Vec<Timing>)> {
    let reach = tests.iter().map(|test| test.reach().limit).max().unwrap_or(0);
    let span = range::span_of(Range { to: range.to.min(reach), ..range });
    let (job, threads) = (Comparison::of(tests.to_vec(), span, context.backend), context.threads);
    let mut gauge = Gauge::new(context, span.as_slice(), Growth::Flat);
    let state = pascal_scheduler::run_observed(&job, span.as_slice(), threads, &mut gauge)?;
    if !state.pending.is_empty() {
        return Err(Error::cancelled());
    }

    let (mut entries, mut whole, mut by_bits) = (Vec::new(), Vec::new(), Vec::new());
    for (index, test) in tests.iter().enumerate() {
        let score = state.tally.get(index);
        whole.push(timing(test, None, score.cost));
        by_bits
            .extend(score.cost_by_bits.iter().map(|(&bits, &cost)| timing(test, Some(bits), cost)));
        entries.push(entry(test, range, score));
    }
    Ok((entries, [whole, by_bits].concat()))
}

/// On one thread, so that no test shares the processor with another.
fn over_sizes(tests: &[PrimalityTest], context: &mut Context) -> Result<Vec<Timing>> {
    context.threads = 1;
    let backend = context.backend;
    let fault = |cause: &dyn std::fmt::Display| Error::new(ErrorKind::Fault, cause);
    context.controlled_here("tests", |control: &Control| {
        control.plan(tests.len() as u64);
        let mut timings = Vec::new();
        for test in tests {
            for &bits in SIZES.iter().filter(|&&bits| bits <= test.reach().max_bits) {
                let (cost, wrong) =
                    cost_at_size(test, bits, backend, control).map_err(|cause| fault(&cause))?;
                if let Some(n) = wrong.filter(|_| test.is_exact()) {
                    return Err(fault(&format_args!("{} is wrong about {n}", test.name())));
                }
                timings.push(timing(test, Some(bits), cost));
                let is_slow = |timed: Timed| timed.mean_nanos() > Some(MAX_USER_NANOS);
                if test.group() == Group::User && (is_slow(cost.primes) || is_slow(cost.composites))
                {
                    break;
                }
            }
            control.advance(1)?;
        }
        Ok(timings)
    })
}

fn description(test: &PrimalityTest) -> format::Timed {
    let mut about = format::Timed::default();
    test.name().clone_into(&mut about.name);
    about.exact = test.is_exact();
    about.kind = match test.group() {
        Group::Probable => Kind::Probable,
        Group::Exact => Kind::Exact,
        Group::Pascal => Kind::Pascal,
        Group::Library => Kind::Library,
        Group::User => Kind::User,
    };
    test.definition().clone_into(&mut about.definition);
    about.over_range = test.is_sieve();
    about
}

fn describe(entry: &mut format::Score, test: &PrimalityTest) {
    let format::Timed { kind, definition, over_range, .. } = description(test);
    (entry.kind, entry.definition, entry.over_range) =
        (Some(kind), Some(definition), Some(over_range));
}

/// Gives a comparison of an earlier release the descriptions of its tests, which its page needs.
/// Any other document stays as it is.
#[cfg(feature = "pages")]
pub(super) fn with_descriptions(json: pascal_report::Json) -> Result<pascal_report::Json> {
    let Ok(mut report) = json.document::<format::Compare, Timings>() else { return Ok(json) };
    let results = &mut report.body.results;
    for entry in results.tests.iter_mut().filter(|entry| entry.kind.is_none()) {
        if let Some(test) = PrimalityTest::named(&entry.name) {
            describe(entry, test);
        }
    }
    if results.tests.is_empty() && results.timed.is_empty() {
        let by_test = report.run.timings.timings.chunk_by(|a, b| a.name == b.name);
        let tests = by_test.filter_map(|timings| PrimalityTest::named(&timings[0].name));
        results.timed.extend(tests.map(description));
    }
    crate::Source::from(&report).open().map(|(_, json)| json)
}

fn entry(test: &PrimalityTest, range: Range, score: Score) -> format::Score {
    let mut entry = format::Score::default();
    test.name().clone_into(&mut entry.name);
    entry.exact = test.is_exact();
    describe(&mut entry, test);
    entry.limit = Some(test.reach().limit).filter(|&limit| limit < range.to);
    entry.tested = score.tested();
    entry.false_primes = score.false_primes;
    entry.false_composites = score.false_composites;
    entry.examples = score.examples;
    entry
}

fn timing(test: &PrimalityTest, bits: Option<u32>, cost: Cost) -> Timing {
    let rounded = |value: f64| (value * 100.0).round() / 100.0;
    let mut timing = Timing::default();
    test.name().clone_into(&mut timing.name);
    timing.bits = bits;
    timing.prime_ns = cost.primes.mean_nanos().map(rounded);
    timing.composite_ns = cost.composites.mean_nanos().map(rounded);
    timing.prime_spread = cost.primes.spread().map(rounded);
    timing.composite_spread = cost.composites.spread().map(rounded);
    timing
}
