//! Running a task without the interpreter's lock, while Ctrl-C and the caller's progress callback work.

use std::path::PathBuf;
use std::sync::OnceLock;
use std::time::Duration;

use pascal_tiling::{ErrorKind, Note, Resumable, Task};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::errors::{exception, in_python_words};

/// The options of every task: `_running.Options`.
#[derive(FromPyObject)]
pub(crate) struct Options {
    threads: Option<usize>,
    /// Takes how many things are done, how many there are, and what they are.
    show: Option<Py<PyAny>>,
}

/// The options of a task that can be done in parts: `_running.Parts`.
#[derive(FromPyObject)]
pub(crate) struct Parts {
    shard: Option<(u64, u64)>,
    checkpoint: Option<PathBuf>,
    checkpoint_every: Option<Duration>,
}

impl Parts {
    pub(crate) fn of<Q: Resumable>(self, mut task: Task<Q>) -> Task<Q> {
        if let Some((index, count)) = self.shard {
            task = task.shard(index, count);
        }
        if let Some(path) = self.checkpoint {
            task = task.checkpoint(path);
        }
        if let Some(interval) = self.checkpoint_every {
            task = task.checkpoint_every(interval);
        }
        task
    }
}

/// Stands between a running task and the interpreter.
pub(crate) struct Host {
    options: Options,
    /// What a signal's handler or a callback has raised. It cancels the task.
    raised: OnceLock<PyErr>,
}

impl Host {
    /// Gives `task` its threads and callbacks.
    pub(crate) fn attend<'a, Q>(&'a self, task: Task<'a, Q>) -> Task<'a, Q> {
        let task = match self.options.threads {
            Some(threads) => task.threads(threads),
            None => task,
        };
        let show = |progress: pascal_tiling::Progress| {
            self.call(|py| {
                py.check_signals()?;
                let Some(show) = &self.options.show else { return Ok(()) };
                show.call1(py, (progress.done, progress.total, progress.unit)).map(drop)
            });
        };
        task.progress(show)
            .notes(|note| self.call(|py| log(py, &note)))
            .cancel_if(|| self.raised.get().is_some())
    }

    /// Makes `error` the outcome of the task, unless another came first.
    pub(crate) fn raise(&self, error: PyErr) {
        self.raised.set(error).ok();
    }

    fn call(&self, python: impl FnOnce(Python) -> PyResult<()>) {
        if self.raised.get().is_some() {
            return;
        }
        // A daemon thread may outlive the interpreter.
        let ended = || Err(PyKeyboardInterrupt::new_err("the interpreter has ended"));
        if let Err(error) = Python::try_attach(python).unwrap_or_else(ended) {
            self.raise(error);
        }
    }
}

/// For a thread that has released the lock.
#[expect(clippy::redundant_closure_for_method_calls, reason = "the method has one fixed lifetime")]
pub(crate) fn check_signals() -> PyResult<()> {
    Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()))
}

fn log(py: Python, note: &Note) -> PyResult<()> {
    let is_routine = matches!(note, Note::Resumed { .. } | Note::Factoring);
    let logger = py.import("logging")?.call_method1("getLogger", ("pascal_tiling",))?;
    logger.call_method1(if is_routine { "info" } else { "warning" }, (in_python_words(note),))?;
    Ok(())
}

/// Does `work` with the lock released. If Python raised meanwhile, that is the outcome.
pub(crate) fn run<T: Send>(
    py: Python,
    options: Options,
    work: impl FnOnce(&Host) -> pascal_tiling::Result<T> + Send,
) -> PyResult<T> {
    let host = Host { options, raised: OnceLock::new() };
    let outcome = py.detach(|| work(&host));
    let Some(raised) = host.raised.into_inner() else { return outcome.map_err(exception) };
    match outcome {
        // It says how far the task came. Python 3.10 has no notes.
        Err(stop) if stop.kind() == ErrorKind::Cancelled => {
            raised.value(py).call_method1("add_note", (stop.to_string(),)).ok();
        }
        // The checkpoint could not be saved, which must not go unsaid.
        Err(failure) => {
            let failure = exception(failure);
            failure.set_cause(py, Some(raised));
            return Err(failure);
        }
        Ok(_) => {}
    }
    Err(raised)
}
