//! Comparing primality tests, Python's own functions among them, and listing their pseudoprimes.

use std::sync::{Arc, Mutex};

use pascal_audit::Reply;
use pascal_tiling::plumbing::Verdicts;
use pascal_tiling::pseudoprimes::Listing;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::audit::reply;
use crate::errors::exception;
use crate::running::{Options, Parts, run};
use crate::values::Bytes;

/// The bases, and P and Q.
type Parameters = (Vec<u64>, Option<(i64, i64)>);
/// The first exception that one of the caller's functions has raised.
type Raised = Arc<Mutex<Option<PyErr>>>;

#[pyfunction]
pub(crate) fn pseudoprimes(
    py: Python,
    test: &str,
    ends: (u64, u64),
    parameters: Parameters,
    factors: bool,
    parts: Parts,
    options: Options,
) -> PyResult<Bytes> {
    let (bases, quadratic) = parameters;
    run(py, options, |host| {
        let mut task = pascal_tiling::pseudoprimes(test, ends.0..=ends.1).bases(bases);
        if let Some((p, q)) = quadratic {
            task = task.quadratic(p, q);
        }
        Bytes::json(&host.attend(parts.of(task.factors(factors))).run()?)
    })
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 makes the vector")]
pub(crate) fn listing(numbers: Vec<u64>, format: &str, factors: bool) -> PyResult<String> {
    let listing = format.parse().and_then(|format| Listing::new(format, factors));
    let mut text = Vec::new();
    listing.map_err(exception)?.write(&numbers, &mut text)?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

/// With no `ends` of a range, it times the tests by size. Each of `tests` is a name, and perhaps a
/// function that goes by it.
#[pyfunction]
pub(crate) fn compare(
    py: Python,
    ends: Option<(u64, u64)>,
    tests: Vec<(String, Option<Py<PyAny>>)>,
    parameters: Parameters,
    options: Options,
) -> PyResult<Bytes> {
    let ((bases, quadratic), raised) = (parameters, Raised::default());
    let with_verdicts = |(name, function): (String, Option<Py<PyAny>>)| {
        (name.clone(), function.map(|function| verdicts(name, function, Arc::clone(&raised))))
    };
    let tests = tests.into_iter().map(with_verdicts).collect();
    let outcome = run(py, options, |host| {
        let over = |(start, end)| pascal_tiling::compare(start..=end);
        let mut task = ends.map_or_else(pascal_tiling::compare::by_size, over).bases(bases);
        if let Some((p, q)) = quadratic {
            task = task.quadratic(p, q);
        }
        Bytes::json(&host.attend(task.exactly(tests)).run()?)
    });
    raised.lock().ok().and_then(|mut raised| raised.take()).map_or(outcome, Err)
}

/// Takes the interpreter's lock once for many numbers, so that the time is the function's own.
fn verdicts(name: String, function: Py<PyAny>, raised: Raised) -> Box<Verdicts> {
    Box::new(move |numbers, take| {
        let ask = |py: Python, n: u64| {
            let verdict = function.bind(py).call1((n,)).and_then(|answer| match reply(&answer)? {
                Reply::Verdict(verdict) => Ok(verdict),
                Reply::Mishap(mishap) => Err(PyValueError::new_err(mishap.detail)),
            });
            verdict.map_err(|error| {
                // Python 3.10 has no notes.
                let note = format!("while the test {name} was asked about {n}");
                error.value(py).call_method1("add_note", (&note,)).ok();
                if let Ok(mut raised) = raised.lock() {
                    raised.get_or_insert(error);
                }
                note
            })
        };
        let asked = Python::try_attach(|py| {
            numbers.iter().try_for_each(|&n| ask(py, n).map(|verdict| take(n, verdict)))
        });
        Ok(asked.ok_or("the interpreter has ended")??)
    })
}
