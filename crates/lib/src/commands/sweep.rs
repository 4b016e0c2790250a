//! A verdict on every number of a range, checked against primal.

use std::ops::RangeInclusive;

use pascal_kernel::Span;
use pascal_report::sweep::{self as format, Deepest, Disagreement, OctaveCount, RowCount};
use pascal_report::{Document, Range};
use pascal_scheduler::Growth;
use pascal_sweep::{Engine, OneByOne, Outcome, RowSieve};

use crate::choice::choice;
use crate::error::ensure;
use crate::run::long::{self, Parts, Plan};
use crate::run::{Context, range};
use crate::{Note, Result, Resumable, Task};

/// For `exact_rows`: count every row one by one, which adds their mean and quantiles.
pub const ALL_ROWS: u64 = u64::MAX;

/// A report may list rows beyond this only for a range no longer than this. Either way it lists under
/// six million, and so stays small enough to be read back.
const MAX_EXACT_ROWS: u64 = 100_000_000;

/// What primal's stream takes for each number, within a factor of two on a current processor.
const STREAM_SECONDS_PER_NUMBER: f64 = 0.5e-9;

/// A shorter wait for the stream needs no explanation.
const NOTED_SECONDS: f64 = 10.0;

choice! {
    /// How each N is decided.
    Method, "method" {
        /// Each row strikes its multiples: the fastest.
        Sieve = "sieve",
        /// Column 0 from (1+x)^(N-1) mod N, without dividing N.
        Power = "power",
        /// Every cell, by additions alone.
        Triangle = "triangle",
    }
}

choice! {
    /// Which verdicts are compared with primal's.
    Check, "check" {
        /// Every one.
        All = "all",
        /// One block of 128 numbers in every 1024 blocks.
        Sample = "sample",
        /// None.
        None = "none",
    }
}

/// The question of [`sweep`].
#[derive(Debug, Clone)]
pub struct Sweep {
    range: RangeInclusive<u64>,
    method: Method,
    check: Check,
    seed: u64,
    exact_rows: u64,
    parts: Parts,
}

/// Decides every number of `range`, and checks each verdict against primal. 0 and 1 are left out.
///
/// ```
/// use pascal_tiling::sweep::Check;
///
/// let report = pascal_tiling::sweep(2..=10_000_000).check(Check::Sample).run()?;
/// assert_eq!((report.results.primes, report.check.disagreements), (664_579, 0));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn sweep<'a>(range: RangeInclusive<u64>) -> Task<'a, Sweep> {
    let (method, check) = (Method::Sieve, Check::All);
    Task::new(Sweep { range, method, check, seed: 0, exact_rows: 256, parts: Parts::default() })
}

impl Resumable for Sweep {
    fn parts(&mut self) -> &mut Parts {
        &mut self.parts
    }
}

impl Task<'_, Sweep> {
    /// Decides each N by this method. The default is the sieve.
    pub fn method(mut self, method: Method) -> Self {
        self.question.method = method;
        self
    }

    /// Compares these verdicts with primal's. The default is all.
    pub fn check(mut self, check: Check) -> Self {
        self.question.check = check;
        self
    }

    /// Chooses the blocks of [`Check::Sample`]. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.question.seed = seed;
        self
    }

    /// Counts the witness rows below `rows` one by one, or [`ALL_ROWS`]. The default is 256.
    pub fn exact_rows(mut self, rows: u64) -> Self {
        self.question.exact_rows = rows;
        self
    }

    /// Runs the sweep. A disagreement with primal is no error: the report's `check` counts them.
    ///
    /// # Errors
    /// If the range is reversed or past the method's limit, the checkpoint cannot be used, or the task
    /// is cancelled.
    pub fn run(self) -> Result<Document<format::Sweep>> {
        let (question, mut context) = self.start()?;
        let (range, rows) = (range::checked(&question.range)?, question.exact_rows);
        ensure!(
            rows.min(range.to.isqrt()).min(range.to - range.from) <= MAX_EXACT_ROWS,
            "--exact-rows would list too many rows: the limit is 1e8, unless the range ends by 1e16 or \
             is at most 1e8 long"
        );
        let method = match question.method {
            Method::Sieve => {
                return question.run(RowSieve::new(context.backend, rows), range, &mut context);
            }
            Method::Power => pascal_kernel::Method::Power,
            Method::Triangle => pascal_kernel::Method::Triangle,
        };
        let limit = method.limit();
        ensure!(
            range.to <= limit,
            "the {method} method is limited to N up to {limit}: use --method sieve"
        );
        question.run(OneByOne::new(method, context.backend, rows), range, &mut context)
    }

    /// The [`Note::CatchUp`] that running would begin with, if any.
    ///
    /// # Errors
    /// If the range or the shard is not valid.
    #[doc(hidden)]
    pub fn catch_up(self) -> Result<Option<Note>> {
        let (question, context) = self.start()?;
        let engine = RowSieve::new(context.backend, question.exact_rows);
        let span = question.parts.span(range::checked(&question.range)?, engine.growth())?;
        let plan = Planned { question: &question, engine };
        let (_, note) = plan.job_and_note(span.as_slice(), context.threads);
        Ok(note.filter(|_| question.method == Method::Sieve))
    }
}

impl Sweep {
    fn run(
        &self,
        engine: impl Engine + Copy,
        range: Range,
        context: &mut Context,
    ) -> Result<Document<format::Sweep>> {
        long::run(&Planned { question: self, engine }, range, &self.parts, context)
    }
}

/// A sweep with its engine chosen.
struct Planned<'a, E> {
    question: &'a Sweep,
    engine: E,
}

impl<E: Engine + Copy> Planned<'_, E> {
    /// The job, and a note if it would show no progress for long.
    fn job_and_note(
        &self,
        pending: &[Span],
        threads: usize,
    ) -> (pascal_sweep::Sweep<E>, Option<Note>) {
        let Sweep { check, seed, ref range, .. } = *self.question;
        let check = match check {
            Check::All => pascal_sweep::Check::All,
            Check::Sample => pascal_sweep::Check::Sample { seed, first: *range.start() },
            Check::None => pascal_sweep::Check::None,
        };
        let job = pascal_sweep::Sweep::new(self.engine, check, pending, threads);
        let first = pending.first().map_or(0, |span| span.first());
        let seconds = first as f64 * STREAM_SECONDS_PER_NUMBER;
        let is_long = job.streams() && seconds >= NOTED_SECONDS;
        (job, is_long.then_some(Note::CatchUp { first, seconds }))
    }
}

impl<E: Engine + Copy> Plan for Planned<'_, E> {
    type Job = pascal_sweep::Sweep<E>;
    type Body = format::Sweep;

    fn growth(&self) -> Growth {
        self.engine.growth()
    }

    fn job(&self, pending: &[Span], context: &mut Context) -> Self::Job {
        let (job, note) = self.job_and_note(pending, context.threads);
        if let Some(note) = note {
            context.note(note);
        }
        job
    }

    fn body(&self, outcome: &Outcome) -> format::Sweep {
        body(self.question, self.engine.name(), outcome)
    }
}

/// The mean and quantiles are left to `absorb`, which every body passes through.
fn body(question: &Sweep, method: &str, outcome: &Outcome) -> format::Sweep {
    let mut body = format::Sweep::default();
    method.clone_into(&mut body.method);
    body.exact_rows = Some(question.exact_rows).filter(|&rows| rows != ALL_ROWS);

    let (results, found) = (&mut body.results, &outcome.witnesses);
    results.tested = outcome.tested;
    results.primes = found.primes();
    results.composites = found.composites();
    results.by_row =
        found.by_row().into_iter().map(|(row, count)| RowCount { row, count }).collect();
    let octave = |(from, count)| OctaveCount { from, to: 2 * from - 1, count };
    results.by_octave = found.by_octave().into_iter().map(octave).collect();
    results.deepest =
        found.deepest().map(|(n, cell)| Deepest { n, i: cell.i, j: cell.j, residue: cell.residue });

    let check = &mut body.check;
    check.oracle = "primal".into();
    question.check.name().clone_into(&mut check.mode);
    check.seed = (question.check == Check::Sample).then_some(question.seed);
    check.checked = outcome.checked;
    check.disagreements = outcome.disagreements;
    let verdict = |prime| if prime { "prime" } else { "composite" }.to_owned();
    check.examples.extend(outcome.examples.iter().map(|example| Disagreement {
        n: example.n,
        verdict: verdict(example.engine_says_prime),
        oracle: verdict(!example.engine_says_prime),
    }));
    body
}

#[cfg(test)]
mod tests {
    use pascal_scheduler::{Block, JobError};
    use pascal_sieve::Witnesses;

    use super::*;

    /// Knows no row but 2.
    #[derive(Clone, Copy)]
    struct OddIsPrime;

    impl Engine for OddIsPrime {
        type State = ();

        fn name(&self) -> &'static str {
            "odd"
        }

        fn block_len(&self, _first: u64) -> u64 {
            4
        }

        fn decide(
            &self,
            (): &mut (),
            block: Block,
            _: &[Span],
            found: &mut Witnesses,
        ) -> Result<(), JobError> {
            assert!(block.span.numbers().all(|n| found.record(n, (n % 2 == 0).then_some(2), 256)));
            Ok(())
        }

        fn primes(&self, (): &(), span: Span) -> impl Iterator<Item = u64> {
            span.numbers().filter(|n| n % 2 == 1)
        }
    }

    #[test]
    fn a_wrong_engine_is_reported() {
        let (question, mut context) = sweep(3..=14).start().unwrap();
        let report = question.run(OddIsPrime, Range { from: 3, to: 14 }, &mut context).unwrap();
        let nine = Disagreement { n: 9, verdict: "prime".into(), oracle: "composite".into() };
        assert_eq!((report.check.disagreements, &report.check.examples[..]), (1, &[nine][..]));
    }

    /// The engine and the format cannot share the number, as neither depends on the other.
    #[test]
    fn the_engine_keeps_as_many_disagreements_as_a_report_lists() {
        let span = Span::new(3, 1000).unwrap();
        let job = pascal_sweep::Sweep::new(OddIsPrime, pascal_sweep::Check::All, &[span], 1);
        let outcome = pascal_scheduler::run(&job, span, 1).unwrap();
        assert_eq!(outcome.examples.len(), format::MAX_EXAMPLES);
    }
}
