//! Saved reports, derived again by another method.

use pascal_report::Document;
use pascal_report::verify as format;
use pascal_verify::{Options, Subject};

use crate::error::ensure;
use crate::{Error, ErrorKind, Progress, Result, Source, Task};

/// The question of [`verify`].
#[derive(Debug)]
pub struct Verify<'a> {
    sources: Vec<Source<'a>>,
    seed: u64,
    whole: bool,
}

/// Derives sweeps, censuses, lists of pseudoprimes and Lucas diagonals again, by methods that share no
/// code with those that made them. A report, a shard or a finished checkpoint is confirmed or refuted.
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
    Task::new(Verify { sources, seed: 0, whole: false })
}

impl Task<'_, Verify<'_>> {
    /// Chooses the sample of a long census or list of pseudoprimes. The default is 0.
    pub fn seed(mut self, seed: u64) -> Self {
        self.question.seed = seed;
        self
    }

    /// Takes no sample, however long the whole takes. A sweep is always derived whole.
    pub fn whole(mut self, whole: bool) -> Self {
        self.question.whole = whole;
        self
    }

    /// Verifies each document. One that is refuted is a result, not an error.
    ///
    /// # Errors
    /// If there is no document, if one cannot be read, is unfinished or is of another kind, or if the
    /// task is cancelled.
    pub fn run(self) -> Result<Document<format::Verify>> {
        let (Verify { sources, seed, whole }, mut context) = self.start()?;
        ensure!(!sources.is_empty(), "there is nothing to verify");
        // All are read first, so that a bad one costs no work.
        let read = |source: Source| {
            let (name, json) = source.open()?;
            Ok(Subject::read(name, &json)?)
        };
        let subjects = sources.into_iter().map(read).collect::<Result<Vec<_>>>()?;

        let options = Options { threads: context.threads, seed, whole };
        let total = subjects.iter().map(Subject::count).fold(0, u64::saturating_add);
        let (mut body, mut before) = (format::Verify::default(), 0_u64);
        for subject in subjects {
            let count = subject.count();
            body.results.files.push(subject.verify(options, &mut |share| {
                #[expect(
                    clippy::cast_possible_truncation,
                    clippy::cast_sign_loss,
                    reason = "a count"
                )]
                let done = before.saturating_add(count.min((share * count as f64) as u64));
                context.tick(Progress::even(done, total, "numbers"))
            })?);
            before = before.saturating_add(count);
        }
        Ok(Document::new(body, context.run()))
    }
}

impl From<pascal_verify::Error> for Error {
    fn from(error: pascal_verify::Error) -> Self {
        use pascal_verify::Error::{Memory, Pool, Scheduler, Stopped};
        match error {
            Stopped => Self::cancelled(),
            Scheduler(cause) => cause.into(),
            Memory(_) => Self::new(ErrorKind::Memory, error),
            Pool(_) => Self::new(ErrorKind::Io(std::io::ErrorKind::Other), error),
            _ => Self::input(error),
        }
    }
}
