//! The tasks whose answer is a document. Each gives the JSON that the command would print.

use pascal_tiling::census::Numbers;
use pascal_tiling::plumbing::check_room;
use pyo3::prelude::*;

use crate::running::{Options, Parts, run};
use crate::values::Bytes;

/// About what a term of the Lucas diagonal takes, as text and then as Python's objects.
const TERM_BYTES: u64 = 500;

/// The options that are a sweep's own, from a dict.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct SweepOptions {
    method: String,
    check: String,
    oracle: String,
    seed: u64,
    exact_rows: u64,
}

#[pyfunction]
pub(crate) fn sweep(
    py: Python,
    start: u64,
    end: u64,
    how: SweepOptions,
    parts: Parts,
    options: Options,
) -> PyResult<Bytes> {
    let SweepOptions { method, check, oracle, seed, exact_rows } = how;
    run(py, options, |host| {
        let task = pascal_tiling::sweep(start..=end).method(method.parse()?).check(check.parse()?);
        let task = task.oracle(oracle.parse()?).seed(seed).exact_rows(exact_rows);
        Bytes::json(&host.attend(parts.of(task)).run()?)
    })
}

#[pyfunction]
pub(crate) fn census(
    py: Python,
    start: u64,
    end: Option<u64>,
    grid: usize,
    lines: bool,
    parts: Parts,
    options: Options,
) -> PyResult<Bytes> {
    let numbers = end.map_or(Numbers::One(start), |end| Numbers::Range(start..=end));
    run(py, options, |host| {
        let task = pascal_tiling::census(numbers).grid(grid).lines(lines);
        Bytes::json(&host.attend(parts.of(task)).run()?)
    })
}

#[pyfunction]
pub(crate) fn claims(py: Python, to: u64, options: Options) -> PyResult<Bytes> {
    run(py, options, |host| Bytes::json(&host.attend(pascal_tiling::claims().to(to)).run()?))
}

#[pyfunction]
pub(crate) fn lucas(
    py: Python,
    n: u64,
    terms: &str,
    exact: bool,
    options: Options,
) -> PyResult<Bytes> {
    run(py, options, |host| {
        let task = pascal_tiling::lucas(n).terms(terms.parse()?).exact(exact);
        check_room(task.most_terms()?.saturating_mul(TERM_BYTES))?;
        Bytes::written(|out| host.attend(task).write_json(out))
    })
}
