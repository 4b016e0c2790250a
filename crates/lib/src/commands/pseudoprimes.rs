//! The composites of a range that pass a classical test.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::{ControlFlow, RangeInclusive};
use std::time::Duration;

use pascal_classical::{Base, Found, Kind, Search};
use pascal_kernel::{Backend, Method, Span};
use pascal_report::pseudoprimes::{self as format, Pseudoprime};
use pascal_report::{Cell, Document};
use pascal_scheduler::{Growth, JobError, Observer, Progress};

use crate::choice::named;
use crate::error::ensure;
use crate::run::long::{self, Gauge, Parts, Plan};
use crate::run::{Context, range};
use crate::{Error, Result, Resumable, Task};

/// How long a pseudoprime may wait to be streamed once all below it are known.
const STREAM_EVERY: Duration = Duration::from_millis(250);

/// The names of the tests.
pub fn tests() -> impl Iterator<Item = &'static str> {
    Kind::all(Base::TWO).map(Kind::name)
}

/// The question of [`pseudoprimes`].
#[derive(Debug, Clone)]
pub struct Pseudoprimes {
    test: String,
    base: Option<u64>,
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
    Task::new(Pseudoprimes { test: test.to_owned(), base: None, range, parts: Parts::default() })
}

impl Resumable for Pseudoprimes {
    fn parts(&mut self) -> &mut Parts {
        &mut self.parts
    }
}

impl Task<'_, Pseudoprimes> {
    /// The base of `fermat`, `euler-jacobi` or `strong`. The default is 2.
    pub fn base(mut self, base: u64) -> Self {
        self.question.base = Some(base);
        self
    }

    /// Searches the range.
    ///
    /// # Errors
    /// If the test or its base is not valid, the range is reversed, the checkpoint cannot be used, or
    /// the task is cancelled.
    pub fn run(self) -> Result<Document<format::Pseudoprimes>> {
        let (question, mut context) = self.start()?;
        let (kind, backend) = (question.kind()?, context.backend);
        let plan = Planned { kind, backend, witnesses: RefCell::default() };
        long::run(&plan, range::checked(&question.range)?, &question.parts, &mut context)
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
        let kind = question.kind()?;
        let span = range::span_of(range::checked(&question.range)?);
        context.fit_threads(&|threads| search_bytes(span.as_slice(), threads))?;
        let threads = context.threads;
        let search = Search::new(kind, span.as_slice(), context.backend);
        let gauge = Gauge::new(&mut context, span.as_slice(), Growth::Flat);
        let mut stream = Stream { gauge, take, taken: 0 };
        let state = pascal_scheduler::run_observed(&search, span.as_slice(), threads, &mut stream)?;
        stream.pass_on(&state)?;
        if state.pending.is_empty() { Ok(()) } else { Err(Error::cancelled()) }
    }
}

impl Pseudoprimes {
    fn kind(&self) -> Result<Kind> {
        let kinds = Kind::all(self.base.map_or(Ok(Base::TWO), Base::new)?);
        let kind = named("test", &self.test, kinds.map(|kind| (kind, kind.name())))?;
        ensure!(
            self.base.is_none() || kind.base().is_some(),
            "the {} test takes no base: --base is for fermat, euler-jacobi and strong",
            kind.name()
        );
        Ok(kind)
    }
}

/// About the most memory that a search takes. Each thread's tables grow with √N, up to a bound.
fn search_bytes(pending: &[Span], threads: usize) -> u64 {
    let root = pending.last().map_or(0, |span| span.last().isqrt());
    (64 * root).min((4 << 20) + 2 * root).min(50 << 20) * threads as u64
}

struct Planned {
    kind: Kind,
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
        Search::new(self.kind, pending, self.backend)
    }

    fn body(&self, found: &Found) -> format::Pseudoprimes {
        let mut body = format::Pseudoprimes::default();
        self.kind.name().clone_into(&mut body.test);
        body.base = self.kind.base().map(Base::get);
        Method::Factor.name().clone_into(&mut body.method);
        body.search = (self.kind == Kind::Catalan).then(|| "digits".to_owned());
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
