//! What every task is run with: threads, a back end, a clock and the caller's callbacks.

use std::num::NonZero;
use std::ops::ControlFlow;
use std::sync::LazyLock;
use std::time::Duration;
use std::{env, thread};

use pascal_report::Run;
use pascal_scheduler::Stopwatch;

use crate::error::ensure;
use crate::memory::threads_that_fit;
use crate::{Backend, Error, MAX_THREADS, Note, Progress, Result};

/// The time between two calls of a callback.
const TICK: Duration = Duration::from_millis(40);

/// What the caller has chosen.
#[derive(Default)]
pub(super) struct Settings<'a> {
    pub(super) threads: Option<usize>,
    pub(super) backend: Option<Backend>,
    pub(super) callbacks: Callbacks<'a>,
}

#[derive(Default)]
pub(super) struct Callbacks<'a> {
    pub(super) progress: Option<Box<dyn FnMut(Progress) + Send + 'a>>,
    pub(super) notes: Option<Box<dyn FnMut(Note) + Send + 'a>>,
    pub(super) cancel: Option<Box<dyn FnMut() -> bool + Send + 'a>>,
}

/// The settings of a task that is running.
pub(crate) struct Context<'a> {
    pub(crate) threads: usize,
    pub(crate) backend: Backend,
    callbacks: Callbacks<'a>,
    started: Stopwatch,
    ticked: Stopwatch,
    pub(super) is_cancelled: bool,
}

impl<'a> Context<'a> {
    pub(super) fn new(Settings { threads, backend, callbacks }: Settings<'a>) -> Result<Self> {
        let started = Stopwatch::start();
        let threads = threads.unwrap_or_else(default_threads);
        ensure!(
            (1..=MAX_THREADS).contains(&threads),
            "{}",
            pascal_scheduler::Error::Threads(threads)
        );
        let backend = backend.map_or_else(default_backend, Ok)?;
        Ok(Self { threads, backend, callbacks, started, ticked: started, is_cancelled: false })
    }

    /// Shows `progress` and asks whether to stop, if that is due. Once it has broken, it always does.
    pub(crate) fn tick(&mut self, progress: Progress) -> ControlFlow<()> {
        if self.ticked.has_passed(TICK) {
            self.ticked = Stopwatch::start();
            if let Some(show) = &mut self.callbacks.progress {
                show(progress);
            }
            self.is_cancelled =
                self.is_cancelled || self.callbacks.cancel.as_mut().is_some_and(|ask| ask());
        }
        if self.is_cancelled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Uses fewer threads, with a note, if the memory would not hold the work on all of them. `bytes`
    /// gives what the work takes on a number of threads. Fails if even one is too many.
    pub(crate) fn fit_threads(&mut self, bytes: &dyn Fn(usize) -> u64) -> Result<()> {
        let (asked, threads) = (self.threads, threads_that_fit(self.threads, bytes)?);
        if threads < asked {
            self.threads = threads;
            self.note(Note::FewerThreads { threads, asked, bytes: bytes(asked) });
        }
        Ok(())
    }

    pub(crate) fn note(&mut self, note: Note) {
        if let Some(tell) = &mut self.callbacks.notes {
            tell(note);
        }
    }

    /// The `run` of a document, timed from the start of the task until now.
    pub(crate) fn run(&self) -> Run {
        let micros = if cfg!(feature = "clock") { self.started.elapsed().as_micros() } else { 0 };
        Run::new(env!("CARGO_PKG_VERSION"), self.threads, self.backend.name(), micros as f64 / 1e6)
    }
}

/// One for each core.
pub fn default_threads() -> usize {
    thread::available_parallelism().map_or(1, NonZero::get).min(MAX_THREADS)
}

/// The back end that `PASCAL_TILING_SIMD` named when this was first asked, or else the fastest.
///
/// # Errors
/// If this processor has no back end of that name.
pub fn default_backend() -> Result<Backend> {
    const VARIABLE: &str = "PASCAL_TILING_SIMD";
    static CHOSEN: LazyLock<Result<Backend>> = LazyLock::new(|| {
        let Some(name) = env::var_os(VARIABLE).filter(|name| !name.is_empty()) else {
            return Ok(Backend::detect());
        };
        name.to_string_lossy().parse().map_err(|cause| Error::from(cause).within(VARIABLE))
    });
    CHOSEN.clone()
}
