//! The composites of a range that pass a classical test.

mod listing;

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::{ControlFlow, RangeInclusive};
use std::time::Duration;

use pascal_classical::{Found, PrimalityTest, Search};
use pascal_kernel::{Backend, Control, Method, Span, Step};
use pascal_report::pseudoprimes::{self as format, Pseudoprime};
use pascal_report::{Cell, Document, Range};
use pascal_scheduler::{Growth, JobError, Observer, Progress};

pub use self::listing::{Format, Listing};
use super::primality_tests::{Asked, test_named, written};
use crate::error::ensure;
use crate::run::long::{self, Gauge, Parts, Plan};
use crate::run::{Context, range};
use crate::{Error, Result, Resumable, Task};

/// How long a pseudoprime may wait to be streamed once all below it are known.
const STREAM_EVERY: Duration = Duration::from_millis(250);
/// The most numbers that are searched for a test that a fixed share of them pass.
const MAX_DEGENERATE: u64 = 10_000_000;

/// The names of the tests.
pub fn tests() -> impl Iterator<Item = &'static str> {
    PrimalityTest::searched().map(PrimalityTest::name)
}

/// The question of [`pseudoprimes`].
#[derive(Debug, Clone)]
pub struct Pseudoprimes {
    test: String,
    asked: Asked,
    factors: bool,
    range: RangeInclusive<u64>,
    parts: Parts,
}

/// Finds the composites of `range` that pass `test`, which is one of [`tests`], and the witness of each.
///
/// ```
/// let report = pascal_tiling::pseudoprimes("fermat", 2..=100).base(3).run()?;
/// let only = report.results.pseudoprimes[0];
/// assert_eq!((report.results.count, only.n, only.witness.i), (1, 91, 7));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn pseudoprimes<'a>(test: &str, range: RangeInclusive<u64>) -> Task<'a, Pseudoprimes> {
    let (asked, parts) = Default::default();
    Task::new(Pseudoprimes { test: test.to_owned(), asked, factors: false, range, parts })
}

impl Resumable for Pseudoprimes {
    fn parts(&mut self) -> &mut Parts {
        &mut self.parts
    }
}

impl Task<'_, Pseudoprimes> {
    /// The base of `fermat`, `euler-jacobi` or `strong`. The default is 2.
    pub fn base(self, base: u64) -> Self {
        self.bases([base])
    }

    /// Several bases. A number is listed if it passes to every one.
    ///
    /// ```
    /// let task = pascal_tiling::pseudoprimes("strong", 2..=2_000_000).bases([2, 3]);
    /// assert_eq!(task.run()?.results.pseudoprimes[0].n, 1_373_653);
    /// # Ok::<(), pascal_tiling::Error>(())
    /// ```
    pub fn bases(mut self, bases: impl IntoIterator<Item = u64>) -> Self {
        self.question.asked.bases = bases.into_iter().collect();
        self
    }

    /// Has `lucas`, `strong-lucas` or `frobenius` use x² − `p`x + `q` in place of its usual parameters.
    /// Each is below 2^31 in size, and P² − 4Q must not be a square.
    pub fn quadratic(mut self, p: i64, q: i64) -> Self {
        self.question.asked.quadratic = Some((p, q));
        self
    }

    /// Gives each pseudoprime its prime factors, in `results.factors`.
    pub fn factors(mut self, factors: bool) -> Self {
        self.question.factors = factors;
        self
    }

    /// Searches the range.
    ///
    /// # Errors
    /// If the test or its parameters are not valid, the range is reversed, the checkpoint cannot be used, or
    /// the task is cancelled.
    pub fn run(self) -> Result<Document<format::Pseudoprimes>> {
        let (question, mut context) = self.start()?;
        let (test, range) = question.checked()?;
        let plan = Planned { test, backend: context.backend, witnesses: RefCell::default() };
        let mut report = long::run(&plan, range, &question.parts, &mut context)?;
        if question.factors {
            context.controlled_here("factorisations", |control| {
                add_factors(&mut report.body.results, control)
            })?;
        }
        Ok(report)
    }

    /// Gives the pseudoprimes to `take` in ascending batches, as they are found, and makes no report.
    /// With a shard or a checkpoint they come in one batch, at the end.
    ///
    /// # Errors
    /// As `run`, or the first error of `take`, which ends the search.
    pub fn stream(self, mut take: impl FnMut(&[u64]) -> Result<()>) -> Result<()> {
        self.stream_to(&mut take)
    }

    fn stream_to(self, take: Take) -> Result<()> {
        if self.question.parts != Parts::default() {
            let found = self.run()?.body.results.pseudoprimes;
            return take(&found.iter().map(|one| one.n).collect::<Vec<_>>());
        }
        let (question, mut context) = self.start()?;
        let (test, range) = question.checked()?;
        let span = range::span_of(range);
        context.fit_threads(&|threads| search_bytes(span.as_slice(), threads))?;
        let (search, threads) =
            (Search::of(&test, span.as_slice(), context.backend), context.threads);
        let gauge = Gauge::new(&mut context, span.as_slice(), Growth::Flat);
        let mut stream = Stream { gauge, take, taken: 0 };
        let state = pascal_scheduler::run_observed(&search, span.as_slice(), threads, &mut stream)?;
        stream.pass_on(&state)?;
        if state.pending.is_empty() { Ok(()) } else { Err(Error::cancelled()) }
    }
}

impl Pseudoprimes {
    fn checked(&self) -> Result<(PrimalityTest, Range)> {
        let test = test_named(&self.test, PrimalityTest::searched())?;
        let test = test.with(&self.asked.checked(std::slice::from_ref(test))?);
        let range = range::checked(&self.range)?;
        ensure!(
            !test.is_degenerate() || range.to - range.from <= MAX_DEGENERATE,
            "this P and Q are degenerate (P^2 is 0, Q, 2Q or 3Q), so a fixed share of all numbers \
             pass; the range may then hold at most 10^7 numbers"
        );
        Ok((test, range))
    }
}

/// About the most memory that a search takes. Each thread's tables grow with √N, up to a bound.
fn search_bytes(pending: &[Span], threads: usize) -> u64 {
    let root = pending.last().map_or(0, |span| span.last().isqrt());
    (64 * root).min((4 << 20) + 2 * root).min(50 << 20) * threads as u64
}

/// Gives each pseudoprime of `results` the factors that it lacks.
pub(crate) fn add_factors(results: &mut format::Results, control: &Control) -> Step {
    control.plan(results.count);
    for &Pseudoprime { n, .. } in &results.pseudoprimes {
        results.factors.entry(n).or_insert_with(|| listing::prime_factors(n));
        control.advance(1)?;
    }
    Ok(())
}

struct Planned {
    test: PrimalityTest,
    backend: Backend,
    /// Each save lists all that is found, and factoring it all again would make saves slow and rare.
    witnesses: RefCell<HashMap<u64, Cell>>,
}

impl Planned {
    fn witness(&self, n: u64) -> Cell {
        *self.witnesses.borrow_mut().entry(n).or_insert_with(|| {
            let verdict = Method::Factor.decide(n, self.backend).expect("`factor` takes any u64");
            let cell = verdict.witness().expect("a pseudoprime is composite");
            Cell { i: cell.i, j: cell.j, residue: cell.residue }
        })
    }
}

impl Plan for Planned {
    type Job = Search;
    type Body = format::Pseudoprimes;

    fn growth(&self) -> Growth {
        Growth::Flat
    }

    fn memory(&self, pending: &[Span], threads: usize) -> u64 {
        search_bytes(pending, threads)
    }

    fn job(&self, pending: &[Span], _context: &mut Context) -> Search {
        Search::of(&self.test, pending, self.backend)
    }

    fn body(&self, found: &Found) -> format::Pseudoprimes {
        let mut body = format::Pseudoprimes::default();
        self.test.name().clone_into(&mut body.test);
        (body.bases, body.p, body.q) = written(self.test.parameters());
        body.base = body.bases.first().copied();
        Method::Factor.name().clone_into(&mut body.method);
        body.search = self.test.search_name().map(str::to_owned);
        body.results.count = found.numbers().len() as u64;
        let with_witness = |&n| Pseudoprime { n, witness: self.witness(n) };
        body.results.pseudoprimes.extend(found.numbers().iter().map(with_witness));
        body
    }
}

type Take<'a> = &'a mut dyn FnMut(&[u64]) -> Result<()>;

struct Stream<'c, 'a, 't> {
    gauge: Gauge<'c, 'a>,
    take: Take<'t>,
    taken: usize,
}

impl Stream<'_, '_, '_> {
    /// Passes on the new pseudoprimes that lie below all that is still to be searched.
    fn pass_on(&mut self, state: &Progress<Found>) -> Result<()> {
        let new = &state.tally.numbers()[self.taken..];
        let settled =
            new.partition_point(|&n| state.pending.first().is_none_or(|next| n < next.first()));
        self.taken += settled;
        if settled == 0 { Ok(()) } else { (self.take)(&new[..settled]) }
    }
}

impl Observer<Found> for Stream<'_, '_, '_> {
    fn tick(&mut self, numbers: u64, cost: f64) -> ControlFlow<()> {
        self.gauge.show(numbers, cost)
    }

    fn save_every(&self) -> Option<Duration> {
        Some(STREAM_EVERY)
    }

    fn save(&mut self, state: &Progress<Found>) -> Result<(), JobError> {
        Ok(self.pass_on(state)?)
    }
}
