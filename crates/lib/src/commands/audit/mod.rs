//! An audit of your own primality test: a Rust function, or a program in any language.
//!
//! [`audit()`] takes a function and [`program()`] a program. [`cases()`] gives the same numbers to a test
//! suite of your own.

mod cases;
mod function;
mod program;

use std::ops::RangeInclusive;
use std::time::Duration;

use pascal_audit::{Number, Outcome, Questions, WIDTHS, default_count};
use pascal_report::Range;
use pascal_report::audit::{self as format, Answer, Failure, Family, Timings};
use pascal_report::matrix::Integer;

pub use self::cases::{Case, List, cases};
pub use self::function::{Argument, Function, audit};
#[doc(hidden)]
pub use self::function::{Foreign, foreign};
pub use self::program::{DEFAULT_TIMEOUT, Program, program};
use crate::error::ensure;
use crate::run::{Context, range};
use crate::{Document, Error, ErrorKind, Result, Task, Verdict};

/// The width of the numbers, unless another is chosen or a function's argument has another.
pub const DEFAULT_BITS: u32 = 64;
/// After how many crashes and stalls an audit still goes on, unless another limit is chosen.
pub const DEFAULT_RESTARTS: u64 = 10;
/// Each restart adds a failure to the report, which must stay small.
const MOST_RESTARTS: u64 = 10_000;

/// What an audit gives.
pub type Report = Document<format::Audit, Timings>;

/// The question of [`audit()`], [`program()`] or [`cases()`]. `S` is what gets the numbers.
#[derive(Debug, Clone)]
pub struct Audit<S> {
    subject: S,
    options: Options,
}

#[derive(Debug, Clone)]
struct Options {
    /// The width that the subject has by default, and the most that it can take.
    widths: (u32, u32),
    bits: Option<u32>,
    seed: Option<u64>,
    count: Option<u64>,
    range: Option<RangeInclusive<u64>>,
    restarts: u64,
}

/// A function or a program, as opposed to a list of the cases.
pub trait Subject: sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

fn task<'a, S>(subject: S, default_bits: u32, most_bits: u32) -> Task<'a, Audit<S>> {
    let (widths, (bits, seed, count, range)) = ((default_bits, most_bits), Default::default());
    let options = Options { widths, bits, seed, count, range, restarts: DEFAULT_RESTARTS };
    Task::new(Audit { subject, options })
}

impl<S> Task<'_, Audit<S>> {
    /// Keeps every N below 2^`bits`, for a width from 8 to 1024. The default is the width of a
    /// function's argument, and otherwise 64.
    pub fn bits(mut self, bits: u32) -> Self {
        self.question.options.bits = Some(bits);
        self
    }

    /// Makes the cases from this seed. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.question.options.seed = Some(seed);
        self
    }

    /// Takes only the first `count` cases, which are the most telling. The default is 1.5 million, or
    /// 2 million above 64 bits.
    pub fn count(mut self, count: u64) -> Self {
        self.question.options.count = Some(count);
        self
    }

    /// All three at once, where `None` is the default. For this workspace's front ends; not a stable API.
    #[doc(hidden)]
    pub fn choose(mut self, bits: Option<u32>, seed: Option<u64>, count: Option<u64>) -> Self {
        self.question.options = Options { bits, seed, count, ..self.question.options };
        self
    }
}

impl<S: Subject> Task<'_, Audit<S>> {
    /// Asks every N of `range`, and nothing else. It cannot be combined with a width, seed or count.
    pub fn range(mut self, range: RangeInclusive<u64>) -> Self {
        self.question.options.range = Some(range);
        self
    }

    /// Goes on after up to `restarts` crashes and stalls, and stops at the next. The default is 10.
    pub fn restarts(mut self, restarts: u64) -> Self {
        self.question.options.restarts = restarts;
        self
    }
}

impl Options {
    /// The width, the seed and the count of the cases.
    fn cases(&self) -> Result<(u32, u64, u64)> {
        let (bits, (least, most)) = (self.bits.unwrap_or(self.widths.0), WIDTHS.into_inner());
        ensure!(
            WIDTHS.contains(&bits),
            "the width must be from {least} to {most} bits, not {bits}"
        );
        self.check_fit(bits)?;
        ensure!(self.count != Some(0), "the count must be at least 1");
        Ok((bits, self.seed.unwrap_or(0), self.count.unwrap_or_else(|| default_count(bits))))
    }

    fn check_fit(&self, bits: u32) -> Result<()> {
        let most = self.widths.1;
        ensure!(
            bits <= most,
            "the function's argument holds {most} bits, and these numbers need {bits}"
        );
        Ok(())
    }

    /// Makes the questions, lets `ask` put them to the test, and writes the report.
    fn run(
        &self,
        mut context: Context,
        timeout: Option<Duration>,
        ask: impl FnOnce(&mut Context, Questions) -> Result<Outcome>,
    ) -> Result<Report> {
        ensure!(self.restarts <= MOST_RESTARTS, "the limit on restarts is at most {MOST_RESTARTS}");
        ensure!(timeout != Some(Duration::ZERO), "the timeout must be more than 0 seconds");
        let (range, cases, questions) = if let Some(asked) = &self.range {
            let is_alone = (self.bits, self.seed, self.count) == (None, None, None);
            ensure!(is_alone, "every N of a range is asked, so it takes no bits, seed or count");
            let range @ Range { from, to } = range::checked(asked)?;
            ensure!(to - from < u64::MAX, "a range can have at most 2^64-1 numbers");
            self.check_fit(u64::BITS - to.leading_zeros())?;
            (Some(range), None, Questions::range(from..=to, context.backend))
        } else {
            let cases @ (bits, seed, count) = self.cases()?;
            (None, Some(cases), Questions::cases(bits, seed, count))
        };
        let (count, method) = (questions.count(), questions.method());
        let Outcome { counts, failures, cpu_time, timed, .. } = ask(&mut context, questions)?;

        let family = |it: &pascal_audit::Count| {
            Family::new(it.family.name(), it.family.about(), it.tested, it.wrong)
        };
        let failures = failures.into_iter().map(failure).collect();
        let mut body =
            format::Audit::new(count, method, counts.iter().map(family).collect(), failures);
        (body.bits, body.seed) = cases.map(|(bits, seed, _)| (bits, seed)).unzip();
        (body.timeout, body.restarts) =
            (timeout.as_ref().map(Duration::as_secs_f64), self.restarts);
        let mut timings = Timings::default();
        timings.cpu_ns =
            (timed > 0).then(|| (10.0 * cpu_time.as_nanos() as f64 / timed as f64).round() / 10.0);
        let mut report = Document::new(body, context.run().with(timings));
        report.range = range;
        Ok(report)
    }
}

fn verdict(n: &Number, is_prime: bool) -> Verdict {
    match n.bits() {
        ..=1 => Verdict::Neither,
        _ if is_prime => Verdict::Prime,
        _ => Verdict::Composite,
    }
}

fn failure(found: pascal_audit::Failure) -> Failure {
    let answered = match found.answer {
        pascal_audit::Answer::Prime => Answer::Prime,
        pascal_audit::Answer::Composite => Answer::Composite,
        pascal_audit::Answer::Crash => Answer::Crash,
        pascal_audit::Answer::Timeout => Answer::Timeout,
        pascal_audit::Answer::Unreadable => Answer::Unreadable,
    };
    let factors = found.factors.iter().map(|factor| Integer::Large(factor.to_string())).collect();
    let (n, verdict) = (Integer::Large(found.n.to_string()), verdict(&found.n, found.is_prime));
    let mut failure = Failure::new(n, factors, verdict, answered);
    (failure.family, failure.cause) = (found.family.name().into(), found.cause);
    if let Some(mishap) = found.mishap {
        (failure.detail, failure.stderr) = (Some(mishap.detail), mishap.stderr);
        failure.after = mishap.after;
    }
    failure
}

fn error(error: pascal_audit::Error) -> Error {
    match &error {
        pascal_audit::Error::Start { cause, .. } => Error::new(ErrorKind::Io(cause.kind()), error),
        pascal_audit::Error::Stopped(_) => Error::cancelled(),
    }
}
