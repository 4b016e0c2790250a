//! A verdict on every number of a range, checked against an oracle.

use std::ops::RangeInclusive;

use pascal_kernel::Span;
use pascal_report::sweep::{
    self as format, Deepest, Difference, Disagreement, OctaveCount, RowCount,
};
use pascal_report::{Document, Mergeable, Range};
use pascal_scheduler::Growth;
use pascal_sweep::{Engine, OneByOne, Outcome, RowSieve};

use super::test::power_bytes;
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

/// A shorter wait for primal's stream needs no explanation.
const LONG_WAIT_SECONDS: f64 = 10.0;

choice! {
    /// How each N is decided.
    Method, "method" {
        /// The sieve of Eratosthenes, which is usually the fastest.
        Sieve = "sieve",
        /// Factor each N, which is the fastest for a very short range of large numbers.
        Factor = "factor",
        /// Column 0 from (1+x)^(N-1) mod N, without dividing N.
        Power = "power",
        /// Every cell, by additions alone.
        Triangle = "triangle",
    }
}

choice! {
    /// Which verdicts are compared with the oracle's.
    Check, "check" {
        /// Every one.
        All = "all",
        /// 128 numbers in every 131072; or with resieve, one number in every 2310.
        Sample = "sample",
        /// None.
        None = "none",
    }
}

choice! {
    /// What the sweep is compared with.
    Oracle, "oracle" {
        /// The primal crate: the verdicts, and the count of primes.
        Primal = "primal",
        /// A second sieve, which is fast anywhere: the verdicts, and every statistic.
        Resieve = "resieve",
    }
}

/// The question of [`sweep`].
#[derive(Debug, Clone)]
pub struct Sweep {
    range: RangeInclusive<u64>,
    method: Method,
    check: Check,
    oracle: Oracle,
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
    let (method, check, oracle) = (Method::Sieve, Check::All, Oracle::Primal);
    Task::new(Sweep {
        range,
        method,
        check,
        oracle,
        seed: 0,
        exact_rows: 256,
        parts: Parts::default(),
    })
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

    /// Compares these verdicts with the oracle's. The default is all.
    pub fn check(mut self, check: Check) -> Self {
        self.question.check = check;
        self
    }

    /// Checks against this oracle. The default is primal.
    pub fn oracle(mut self, oracle: Oracle) -> Self {
        self.question.oracle = oracle;
        self
    }

    /// Chooses the numbers of [`Check::Sample`]. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.question.seed = seed;
        self
    }

    /// Counts the witness rows below `rows` one by one, or [`ALL_ROWS`]. The default is 256.
    pub fn exact_rows(mut self, rows: u64) -> Self {
        self.question.exact_rows = rows;
        self
    }

    /// Runs the sweep. A disagreement with the oracle is no error: ask the report's `check.passed()`.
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
            Method::Factor => pascal_kernel::Method::Factor,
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
        let job = plan.sweep(span.as_slice(), context.threads);
        Ok(catch_up(&job, span.as_slice()).filter(|_| question.method == Method::Sieve))
    }
}

impl Sweep {
    fn run(
        &self,
        engine: impl Engine + Copy,
        range: Range,
        context: &mut Context,
    ) -> Result<Document<format::Sweep>> {
        let plan = Planned { question: self, engine };
        let mut document = long::run(&plan, range, &self.parts, context)?;
        Mergeable::complete(&mut document);
        Ok(document)
    }
}

/// A sweep with its engine chosen.
struct Planned<'a, E> {
    question: &'a Sweep,
    engine: E,
}

impl<E: Engine + Copy> Planned<'_, E> {
    fn sweep(&self, pending: &[Span], threads: usize) -> pascal_sweep::SweepJob<E> {
        let Sweep { check, oracle, seed, exact_rows, ref range, .. } = *self.question;
        let check = match check {
            Check::All => pascal_sweep::Check::All,
            Check::Sample => pascal_sweep::Check::Sample { seed, first: *range.start() },
            Check::None => pascal_sweep::Check::None,
        };
        let oracle = match oracle {
            Oracle::Primal => pascal_sweep::Oracle::Primal,
            Oracle::Resieve => pascal_sweep::Oracle::Resieve { exact_rows },
        };
        pascal_sweep::SweepJob::with_oracle(self.engine, check, oracle, pending, threads)
    }
}

/// A note, if `job` would show no progress for long.
fn catch_up(job: &pascal_sweep::SweepJob<impl Engine>, pending: &[Span]) -> Option<Note> {
    let first = pending.first()?.first();
    let seconds = job.wait_for(first);
    (seconds >= LONG_WAIT_SECONDS).then_some(Note::CatchUp { first, seconds })
}

/// Whether a check that takes `seconds` against primal is so much slower than the second sieve that the
/// user should be told. The longer the wait, the smaller the gain that is worth having.
fn is_worth_changing(seconds: f64, resieve_seconds: f64) -> bool {
    (seconds > 2.0 && seconds > 3.0 * resieve_seconds) || seconds > resieve_seconds.max(60.0)
}

impl<E: Engine + Copy> Plan for Planned<'_, E> {
    type Job = pascal_sweep::SweepJob<E>;
    type Body = format::Sweep;

    fn growth(&self) -> Growth {
        self.engine.growth()
    }

    fn memory(&self, pending: &[Span], threads: usize) -> u64 {
        match (self.question.method, pending.last()) {
            (Method::Sieve, _) => self.sweep(pending, threads).bytes(self.question.exact_rows),
            (Method::Power, Some(span)) => {
                power_bytes(span.last()) * span.count().min(threads as u64)
            }
            _ => 0,
        }
    }

    fn job(&self, pending: &[Span], context: &mut Context) -> Self::Job {
        let (job, question) = (self.sweep(pending, context.threads), self.question);
        if let Some(note) = catch_up(&job, pending) {
            context.note(note);
        }
        job.trace();
        let [seconds, resieve_seconds] = job.seconds();
        if (question.method, question.oracle) == (Method::Sieve, Oracle::Primal)
            && is_worth_changing(seconds, resieve_seconds)
        {
            context.note(Note::LongCheck { seconds, resieve_seconds });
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
    // With no check there is no oracle to choose, so all such shards merge.
    let oracle = if question.check == Check::None { Oracle::Primal } else { question.oracle };
    oracle.name().clone_into(&mut check.oracle);
    question.check.name().clone_into(&mut check.mode);
    check.covers = Some(check.can_cover().iter().map(|&what| what.to_owned()).collect());
    check.seed = (question.check == Check::Sample).then_some(question.seed);
    check.checked = outcome.checked;
    check.disagreements = outcome.disagreements;
    let verdict = |prime| if prime { "prime" } else { "composite" }.to_owned();
    check.examples.extend(outcome.examples.iter().map(|example| Disagreement {
        n: example.n,
        verdict: verdict(example.engine_says_prime),
        oracle: verdict(!example.engine_says_prime),
    }));
    check.differences.extend(outcome.differences.iter().map(|difference| Difference {
        range: range::range_of(difference.span),
        field: difference.field.clone(),
        reported: difference.engine,
        found: difference.oracle,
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
        let (range, field) = (Range { from: 7, to: 10 }, "primes".into());
        assert_eq!(report.check.differences, [Difference { range, field, reported: 2, found: 1 }]);
    }
}
