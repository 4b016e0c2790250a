//! A question, and how to work on it.

use std::fmt;

use super::context::{Context, Settings};
use super::long::Parts;
use crate::{Backend, Note, Progress, Result};

/// A question `Q` that is ready to run. Set its options, then call `run`.
///
/// The options that stand first here are for every question, and change no result. Callbacks are
/// called on the thread that runs the task, and never after it has returned.
#[must_use = "a task does nothing until it is run"]
pub struct Task<'a, Q> {
    pub(crate) question: Q,
    settings: Settings<'a>,
}

impl<'a, Q> Task<'a, Q> {
    pub(crate) fn new(question: Q) -> Self {
        Self { question, settings: Settings::default() }
    }

    /// Uses this many threads, from 1 to [`MAX_THREADS`](crate::MAX_THREADS). The default is one for
    /// each core. One means the calling thread; more are started for this task alone. A task that
    /// would not fit in memory uses fewer, and says so with a [`Note`].
    pub fn threads(mut self, threads: usize) -> Self {
        self.settings.threads = Some(threads);
        self
    }

    /// Uses this vector instruction set. The default is the one that the environment variable
    /// `PASCAL_TILING_SIMD` names, or else the fastest.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.settings.backend = Some(backend);
        self
    }

    /// Calls `show` up to some twenty times a second. A quick task may never call it.
    pub fn progress(mut self, show: impl FnMut(Progress) + Send + 'a) -> Self {
        self.settings.callbacks.progress = Some(Box::new(show));
        self
    }

    /// Calls `tell` with each [`Note`].
    pub fn notes(mut self, tell: impl FnMut(Note) + Send + 'a) -> Self {
        self.settings.callbacks.notes = Some(Box::new(tell));
        self
    }

    /// Asks `is_cancelled` as often as there is progress to show. Once it says yes, the task finishes
    /// the steps under way, saves its checkpoint and fails with
    /// [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    pub fn cancel_if(mut self, is_cancelled: impl FnMut() -> bool + Send + 'a) -> Self {
        self.settings.callbacks.cancel = Some(Box::new(is_cancelled));
        self
    }

    /// Checks the settings, and starts the clock.
    pub(crate) fn start(self) -> Result<(Q, Context<'a>)> {
        Ok((self.question, Context::new(self.settings)?))
    }
}

/// A question about a range, which can be answered in parts: a sweep, a census or a search for
/// pseudoprimes.
pub trait Resumable {
    #[doc(hidden)]
    fn parts(&mut self) -> &mut Parts;
}

impl<Q: Resumable> Task<'_, Q> {
    /// Does only part `index`, from 0, of `count` parts of about equal cost.
    /// [`merge`](crate::merge) joins their reports.
    pub fn shard(mut self, index: u64, count: u64) -> Self {
        self.question.parts().shard = Some((index, count));
        self
    }

    /// Saves progress to `path`, and resumes from it if it exists.
    #[cfg(feature = "files")]
    pub fn checkpoint(mut self, path: impl Into<std::path::PathBuf>) -> Self {
        self.question.parts().checkpoint = Some(path.into());
        self
    }

    /// Saves the checkpoint this often. The default is every 5 seconds, or less often if saving would
    /// take over 1% of the time.
    #[cfg(feature = "files")]
    pub fn checkpoint_every(mut self, interval: std::time::Duration) -> Self {
        self.question.parts().checkpoint_every = Some(interval);
        self
    }
}

impl<Q: fmt::Debug> fmt::Debug for Task<'_, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Task").field("question", &self.question).finish_non_exhaustive()
    }
}
