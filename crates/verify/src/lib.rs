//! Checks a saved report. It works the results out again by another method, and names each field that
//! differs.
//!
//! | Report | Method |
//! |---|---|
//! | `sweep` | `recount`, by Legendre's recurrence; or `resieve`, the second sieve, for a short range or very large numbers |
//! | `pseudoprimes` | `plain-test`: the test as it is defined, on each listed N, and on the multiples of each prime that could be missing from the list |
//! | `census` | `plain-rule`: every cell by additions, without a factor of N or the mirror symmetry |
//! | `lucas` | `reduced-ratio`: each term from the one before; or `closed-forms`, if that takes long |
//!
//! None of these shares code with the engine that made the report.
//!
//! This crate serves the others of its workspace, and is not a stable API.
#![doc(hidden)]
#![forbid(unsafe_code)]
#![expect(
    clippy::cast_possible_truncation,
    reason = "each index is into a table that was allocated"
)]

mod census;
mod differences;
mod factor;
mod lucas;
mod modular;
mod pseudoprimes;
mod sweep;
mod threads;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pascal_kernel::{Control, Span, Stopped};
use pascal_report::census::Census;
use pascal_report::consistency::Contradiction;
use pascal_report::lucas::Saved as Lucas;
use pascal_report::merge::{self, MergeError};
use pascal_report::pseudoprimes::Pseudoprimes;
use pascal_report::sweep::Sweep;
use pascal_report::verify::{File, Sample, Status};
use pascal_report::{Body, Json, Range};

use crate::differences::Differences;

/// The greatest [`Options::effort`].
pub const MAX_EFFORT: u64 = 1_000_000;

/// How to verify.
#[derive(Debug, Clone, Copy)]
pub struct Options {
    /// Chooses the sample of a long census or search.
    pub seed: u64,
    /// Take no sample, however long the whole takes.
    pub whole: bool,
    /// The work that a sample may take, as a multiple of the default: from 1 to [`MAX_EFFORT`].
    pub effort: u64,
}

impl Options {
    fn sample(self, checked: u64, of: u64) -> Sample {
        let mut sample = Sample::new(self.seed, checked, of);
        sample.effort = Some(self.effort);
        sample
    }
}

/// Why a file is neither confirmed nor refuted.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// It cannot be read as a finished report.
    #[error(transparent)]
    Unusable(#[from] MergeError),
    /// The file with this name is a document of this other command.
    #[error(
        "{0} is a {1:?} document; only those of sweep, census, pseudoprimes and lucas can be verified"
    )]
    OtherKind(String, String),
    /// It lists the pseudoprimes of this test.
    #[error("there is no plain form of the {0} test to verify with")]
    NoPlainTest(String),
    /// It is a census of this N.
    #[error("{0} is too large for a census, whose limit is {limit}", limit = census::MAX_N)]
    CensusTooLarge(u64),
    /// The recount could not have this many bytes.
    #[error("out of memory: the recount needs {} MB", .0 / 1_000_000)]
    Memory(u64),
    /// The second sieve failed, or was stopped.
    #[error(transparent)]
    SecondSieve(#[from] pascal_resieve::Error),
    /// The caller stopped it.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// Confirms or refutes each of `subjects`. Progress is counted in the numbers that they report on.
///
/// # Errors
/// If the work fails, or is stopped.
pub fn verify(
    subjects: Vec<Subject>,
    options: Options,
    control: &Control,
) -> Result<Vec<File>, Error> {
    control.plan(subjects.iter().map(Subject::count).fold(0, u64::saturating_add));
    let verify = |subject: Subject| {
        // Each method counts its work in steps of its own, which are scaled to numbers here.
        let (count, reported) = (subject.count(), AtomicU64::new(0));
        let reach =
            |done: u64| control.advance(done.saturating_sub(reported.fetch_max(done, Relaxed)));
        let watch = |done: u64, total: u64| {
            reach(
                (u128::from(done.min(total)) * u128::from(count) / u128::from(total.max(1))) as u64,
            )
        };
        let file = subject.verify(options, &Control::new(&watch).on_threads(control.threads()))?;
        reach(count)?;
        Ok(file)
    };
    subjects.into_iter().map(verify).collect()
}

/// A report that has been read, and is ready to be verified.
pub struct Subject {
    name: String,
    command: &'static str,
    numbers: Option<Range>,
    contradictions: Vec<Contradiction>,
    body: Box<dyn Derivable>,
}

impl Subject {
    /// The report, shard or finished checkpoint in `json`, which is called `name`.
    ///
    /// # Errors
    /// If it is of another kind, is unfinished, or lacks a field.
    pub fn read(name: String, json: &Json) -> Result<Self, Error> {
        match merge::command(json).as_str() {
            Sweep::COMMAND => Self::read_as::<Sweep>(name, json),
            Census::COMMAND => Self::read_as::<Census>(name, json),
            Pseudoprimes::COMMAND => Self::read_as::<Pseudoprimes>(name, json),
            Lucas::COMMAND => Self::read_as::<Lucas>(name, json),
            other => Err(Error::OtherKind(name, other.into())),
        }
    }

    fn read_as<B: Body + Derivable + 'static>(name: String, json: &Json) -> Result<Self, Error> {
        let document = merge::finished::<B>(&name, json)?;
        let numbers = document.body.numbers_without_range().or(document.numbers());
        let contradictions = document.contradictions();
        let body = Box::new(document.body);
        Ok(Self { name, command: B::COMMAND, numbers, contradictions, body })
    }

    /// About the most bytes that verifying it takes on `threads` threads.
    #[doc(hidden)]
    pub fn memory(&self, threads: usize) -> u64 {
        let span = self.span().filter(|_| self.contradictions.is_empty());
        span.map_or(0, |span| self.body.memory(span, threads))
    }

    /// How many numbers it reports on.
    fn count(&self) -> u64 {
        self.span().map_or(0, Span::count)
    }

    fn span(&self) -> Option<Span> {
        self.numbers.and_then(|range| Span::new(range.from, range.to))
    }

    fn verify(self, options: Options, control: &Control) -> Result<File, Error> {
        let span = self.span();
        let in_results = self.contradictions.iter().all(|one| one.field.starts_with("results."));
        let finding = if self.contradictions.is_empty()
            || (in_results && self.body.is_quick_to_derive(span))
        {
            self.body.derive(span, options, control)?
        } else {
            Finding {
                method: "consistency",
                omits: vec!["results"],
                note: "The document contradicts itself, so nothing was derived again.".into(),
                differences: self.contradictions.into_iter().collect(),
                ..Finding::default()
            }
        };

        let strings = |names: Vec<&str>| names.into_iter().map(String::from).collect();
        let Differences { listed, unlisted } = finding.differences;
        let mut file = File::default();
        file.file = self.name;
        file.command = self.command.into();
        file.numbers = self.numbers;
        file.status = if listed.is_empty() { Status::Confirmed } else { Status::Refuted };
        file.shown = finding.shown.filter(|_| listed.is_empty());
        file.method = finding.method.into();
        file.covers = strings(finding.covers);
        file.omits = strings(finding.omits);
        file.sample = finding.sample;
        file.note = finding.note;
        file.differences = listed;
        file.unlisted_differences = unlisted;
        Ok(file)
    }
}

/// A report that can be derived again.
trait Derivable: Send {
    /// About the most bytes that deriving it takes, if that can be more than a few million.
    fn memory(&self, _numbers: Span, _threads: usize) -> u64 {
        0
    }

    /// Derives the results for `numbers` again, and compares.
    fn derive(
        &self,
        numbers: Option<Span>,
        options: Options,
        control: &Control,
    ) -> Result<Finding, Error>;

    /// Whether to derive even results that contradict themselves. That shows which of two fields
    /// is the wrong one, but is not worth a wait.
    fn is_quick_to_derive(&self, _numbers: Option<Span>) -> bool {
        false
    }

    /// The numbers that it reports on, if its command takes no range.
    fn numbers_without_range(&self) -> Option<Range> {
        None
    }
}

/// What a method covered and found. The fields are those of [`File`].
#[derive(Default)]
struct Finding {
    shown: Option<String>,
    method: &'static str,
    covers: Vec<&'static str>,
    omits: Vec<&'static str>,
    sample: Option<Sample>,
    note: String,
    differences: Differences,
}
