//! Saved reports, derived again by another method.

use pascal_report::Document;
use pascal_report::verify as format;
use pascal_verify::{MAX_EFFORT, Options, Subject};

use crate::error::ensure;
use crate::{Error, ErrorKind, Result, Source, Task};

/// The question of [`verify`].
#[derive(Debug)]
pub struct Verify<'a> {
    sources: Vec<Source<'a>>,
    options: Options,
}

/// Derives sweeps, censuses, lists of pseudoprimes and Lucas diagonals again, by methods that share no
/// code with those that made them. It takes reports, shards and finished checkpoints.
///
/// A file is refuted if anything in it differs from what was derived, and is otherwise confirmed. A
/// long report is derived only in part. Its [`shown`](format::File::shown) then says how much was
/// checked, such as the share of a list of pseudoprimes that a second search found by itself.
///
/// ```
/// let mut report = pascal_tiling::sweep(2..=1000).run()?;
/// assert!(pascal_tiling::verify([&report]).run()?.results.all_confirmed());
///
/// report.body.results.primes += 1;
/// let outcome = pascal_tiling::verify([&report]).run()?;
/// let difference = &outcome.results.files[0].differences[0];
/// assert_eq!((difference.field.as_str(), &difference.found), ("results.primes", &168.into()));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn verify<'a>(
    sources: impl IntoIterator<Item = impl Into<Source<'a>>>,
) -> Task<'a, Verify<'a>> {
    let sources = sources.into_iter().map(Into::into).collect();
    Task::new(Verify { sources, options: Options { seed: 0, whole: false, effort: 1 } })
}

impl Task<'_, Verify<'_>> {
    /// Chooses the sample of a long census or list of pseudoprimes. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.question.options.seed = seed;
        self
    }

    /// Allows this many times the default work for a report that is too long to derive in full.
    /// The default is 1, and the limit is 1000000.
    ///
    /// With more effort, the search for missing pseudoprimes finds a greater share of a list, more
    /// of a census is counted again, and the terms of a longer Lucas diagonal are derived.
    pub fn effort(mut self, effort: u64) -> Self {
        self.question.options.effort = effort;
        self
    }

    /// Takes no sample, however long the whole takes. A sweep is always derived whole.
    pub fn whole(mut self, whole: bool) -> Self {
        self.question.options.whole = whole;
        self
    }

    /// Verifies each document. One that is refuted is a result, not an error.
    ///
    /// # Errors
    /// If there is no document, if one cannot be read, is unfinished or is of another kind, if the
    /// effort is out of range, or if the task is cancelled.
    pub fn run(self) -> Result<Document<format::Verify>> {
        let (Verify { sources, options }, mut context) = self.start()?;
        ensure!(!sources.is_empty(), "there is nothing to verify");
        let effort = options.effort;
        ensure!(
            (1..=MAX_EFFORT).contains(&effort),
            "the effort must be from 1 to {MAX_EFFORT}, not {effort}"
        );
        // All are read first, so that a bad one costs no work.
        let read = |source: Source| {
            let (name, json) = source.open()?;
            Ok(Subject::read(name, &json)?)
        };
        let subjects = sources.into_iter().map(read).collect::<Result<Vec<_>>>()?;
        context.fit_threads(&|threads| {
            subjects.iter().map(|subject| subject.memory(threads)).max().unwrap_or(0)
        })?;

        let mut body = format::Verify::default();
        body.results.files = context
            .controlled("numbers", |control| pascal_verify::verify(subjects, options, control))?;
        Ok(Document::new(body, context.run()))
    }
}

impl From<pascal_verify::Error> for Error {
    fn from(error: pascal_verify::Error) -> Self {
        use pascal_verify::Error::{Memory, Stopped};
        match error {
            Stopped(_) => Self::cancelled(),
            Memory(_) => Self::new(ErrorKind::Memory, error),
            _ => Self::input(error),
        }
    }
}
