//! Audits of a Python callable or of a program, and their cases.

use std::ffi::OsString;
use std::sync::atomic::{AtomicU64, Ordering::SeqCst};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use pascal_audit::{Answer, Mishap, Number, Reply};
use pascal_kernel::Stopped;
use pascal_tiling::Task;
use pascal_tiling::audit::{Audit, Subject};
use pyo3::exceptions::{PyException, PySystemExit};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyList, PyString};

use crate::running::{Host, Options, run};
use crate::values::{Bytes, list};

/// About what a case takes as Python's objects.
const CASE_BYTES: u64 = 400;
/// A compiled callable never lets other threads in by itself, so that is done after this many calls.
const CALLS_AT_ONCE: u64 = 1 << 14;
const TICK: Duration = Duration::from_millis(10);

/// Which numbers to ask about, from a dict.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Numbers {
    bits: Option<u32>,
    seed: Option<u64>,
    count: Option<u64>,
    range: Option<(u64, u64)>,
}

impl Numbers {
    fn cases_of<'a, S>(&self, task: Task<'a, Audit<S>>) -> Task<'a, Audit<S>> {
        task.choose(self.bits, self.seed, self.count)
    }

    fn of<'a, S: Subject>(&self, task: Task<'a, Audit<S>>) -> Task<'a, Audit<S>> {
        match (self.cases_of(task), self.range) {
            (task, Some((start, end))) => task.range(start..=end),
            (task, None) => task,
        }
    }
}

/// How to interrupt a call that takes too long: `_audit._Alarm`.
#[derive(FromPyObject)]
pub(crate) struct Alarm {
    timeout: Duration,
    /// Raises an exception in the thread that makes the calls. It keeps the interpreter's lock.
    ring: Py<PyAny>,
    /// Takes that back, if it has not been raised yet.
    silence: Py<PyAny>,
}

/// The calls, as the thread that watches their time sees them. Both counts change only under the
/// interpreter's lock.
#[derive(Default)]
struct Calls {
    /// The starts and the ends so far, so it is odd during a call.
    steps: AtomicU64,
    /// The value of `steps` at which the alarm last rang.
    rang_at: AtomicU64,
}

impl Calls {
    /// Rings for each call that takes too long, until `finished` is disconnected.
    fn watch(&self, alarm: &Alarm, finished: &mpsc::Receiver<()>) {
        let (mut seen, mut since) = (0, Instant::now());
        while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            let steps = self.steps.load(SeqCst);
            if steps != seen {
                (seen, since) = (steps, Instant::now());
            } else if steps % 2 == 1 && since.elapsed() > alarm.timeout {
                Python::try_attach(|py| {
                    if self.steps.load(SeqCst) == seen && alarm.ring.call0(py).is_ok() {
                        self.rang_at.store(seen, SeqCst);
                    }
                });
            }
        }
    }

    /// An exception is a crash, unless it is one such as `KeyboardInterrupt`, which ends the audit.
    fn ask(&self, test: &Bound<PyAny>, n: &Number, alarm: Option<&Alarm>) -> PyResult<Reply> {
        let (py, step) = (test.py(), self.steps.fetch_add(1, SeqCst) + 1);
        let outcome = match n {
            Number::Word(n) => test.call1((n,)),
            Number::Wide(_) => test.call1((n.to_big(),)),
        };
        let outcome = outcome.and_then(|answer| reply(&answer));
        self.steps.fetch_add(1, SeqCst);
        if let Some(alarm) = alarm.filter(|_| self.rang_at.load(SeqCst) == step) {
            alarm.silence.call0(py)?;
            return Ok(Mishap::timeout(alarm.timeout).into());
        }
        if step / 2 % CALLS_AT_ONCE == 0 {
            py.detach(|| ());
        }
        outcome.or_else(|error| {
            // A panic in a module that is written in Rust is no `Exception`.
            let is_panic = error.get_type(py).name()? == "PanicException";
            let is_exit = error.is_instance_of::<PySystemExit>(py);
            if !error.is_instance_of::<PyException>(py) && !is_panic && !is_exit {
                return Err(error);
            }
            let mishap = Mishap::new(Answer::Crash, &format!("the test raised {error}"));
            Ok(Mishap { costs_restart: false, ..mishap }.into())
        })
    }
}

/// Text is read as a program's line is, and anything else as `if` would.
pub(crate) fn reply(answer: &Bound<PyAny>) -> PyResult<Reply> {
    if let Ok(verdict) = answer.cast::<PyBool>() {
        Ok(verdict.is_true().into())
    } else if let Ok(text) = answer.cast::<PyString>() {
        Ok(Reply::read(text.to_string_lossy().as_bytes()))
    } else if let Ok(text) = answer.cast::<PyBytes>() {
        Ok(Reply::read(text.as_bytes()))
    } else {
        answer.is_truthy().map(Reply::from)
    }
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 gives its arguments by value")]
pub(crate) fn audit_function(
    py: Python,
    test: Py<PyAny>,
    numbers: Numbers,
    alarm: Option<Alarm>,
    restarts: u64,
    options: Options,
) -> PyResult<Bytes> {
    let (calls, alarm) = (&Calls::default(), alarm.as_ref());
    // The lock is held throughout, since to take it for each call would wait for every other thread.
    let audit = |py: Python, host: &Host| {
        let task = host.attend(numbers.of(pascal_tiling::audit::foreign()).restarts(restarts));
        task.run(alarm.map(|alarm| alarm.timeout), &mut |n| {
            calls.ask(test.bind(py), n, alarm).map_err(|error| {
                host.raise(error);
                Stopped
            })
        })
    };
    run(py, options, |host| {
        std::thread::scope(|scope| {
            let (_running, finished) = mpsc::channel();
            if let Some(alarm) = alarm {
                let watch = move || calls.watch(alarm, &finished);
                std::thread::Builder::new().spawn_scoped(scope, watch)?;
            }
            Bytes::json(&Python::attach(|py| audit(py, host))?)
        })
    })
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 gives its arguments by value")]
pub(crate) fn audit_program(
    py: Python,
    words: Vec<OsString>,
    numbers: Numbers,
    timeout: Duration,
    restarts: u64,
    jobs: usize,
    options: Options,
) -> PyResult<Bytes> {
    run(py, options, |host| {
        let task = numbers.of(pascal_tiling::audit::program(words)).restarts(restarts);
        Bytes::json(&host.attend(task.timeout(timeout).jobs(jobs)).run()?)
    })
}

/// Each case is a tuple of N, its verdict and its family.
#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 gives its arguments by value")]
pub(crate) fn audit_cases(
    py: Python,
    numbers: Numbers,
    options: Options,
) -> PyResult<Bound<PyList>> {
    let task = |host: &Host| host.attend(numbers.cases_of(pascal_tiling::audit::cases())).run();
    let cases = run(py, options, task)?.into_iter();
    list(py, cases.map(|case| (case.n, case.verdict.name(), case.family)).collect(), CASE_BYTES)
}
