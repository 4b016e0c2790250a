//! Verdicts on numbers: one, many, or a range.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadwriteArray1};
use pascal_tiling::list::{List, Only};
use pascal_tiling::plumbing::{check_room, push, with_room};
use pascal_tiling::test::Tester;
use pascal_tiling::{BigUint, Record, Result, Task, Witness};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::errors::exception;
use crate::running::{Host, Options, run};
use crate::values::list;

/// About the bytes of a Python integer of some words, and of its place in a list.
const INTEGER_BYTES: u64 = 64;

/// A record's `verdict`, `method` and `clear_to`. Among many records there are only a few of these.
type Outcome = (&'static str, &'static str, Option<u64>);

/// The columns n, i, j and residue, of which the last three are 0 where there is no witness; each
/// record's place among the outcomes; and those.
type Converted<'py, C> = (Vec<C>, Bound<'py, PyArray1<u8>>, Vec<Outcome>);
type Arrays<'py> = Converted<'py, Bound<'py, PyArray1<u64>>>;
type Lists<'py> = Converted<'py, Bound<'py, PyList>>;

/// Records, kept by column.
struct Columns<N> {
    numbers: [Vec<N>; 4],
    places: Vec<u8>,
    outcomes: Vec<Outcome>,
}

impl<N: Default> Columns<N> {
    fn with_room(len: u64) -> Result<Self> {
        // Each alone might fit.
        check_room(len.saturating_mul(4 * size_of::<N>() as u64 + 1))?;
        let numbers = [with_room(len)?, with_room(len)?, with_room(len)?, with_room(len)?];
        Ok(Self { numbers, places: with_room(len)?, outcomes: Vec::new() })
    }

    fn of(records: Vec<Record<N>>) -> Result<Self> {
        let mut columns = Self::with_room(records.len() as u64)?;
        records.into_iter().try_for_each(|record| columns.push(record))?;
        Ok(columns)
    }

    fn push(&mut self, record: Record<N>) -> Result<()> {
        let outcome = (record.verdict.name(), record.method, record.clear_to);
        let place = self.outcomes.iter().position(|known| *known == outcome).unwrap_or_else(|| {
            self.outcomes.push(outcome);
            self.outcomes.len() - 1
        });
        push(&mut self.places, place.try_into().expect("there are few verdicts and methods"))?;
        let cell = record.witness.map(|Witness { i, j, residue }| [i, j, residue]);
        let [i, j, residue] = cell.unwrap_or_default();
        let mut pairs = self.numbers.iter_mut().zip([record.n, i, j, residue]);
        pairs.try_for_each(|(column, value)| push(column, value))
    }

    fn into_lists<'py>(self, py: Python<'py>) -> PyResult<Lists<'py>>
    where
        N: IntoPyObject<'py>,
    {
        let lists = self.numbers.into_iter().map(|column| list(py, column, INTEGER_BYTES));
        Ok((lists.collect::<PyResult<_>>()?, self.places.into_pyarray(py), self.outcomes))
    }
}

impl Columns<u64> {
    fn into_arrays(self, py: Python) -> Arrays {
        let arrays = self.numbers.map(|column| column.into_pyarray(py));
        (arrays.into(), self.places.into_pyarray(py), self.outcomes)
    }
}

/// The verdict, the witness and the method.
type Decision = (&'static str, Option<(u64, u64, u64)>, &'static str);

/// It takes microseconds, so it keeps the lock.
#[pyfunction]
pub(crate) fn test_one(n: u64) -> PyResult<Decision> {
    let record = pascal_tiling::test(n).map_err(exception)?;
    let witness = record.witness.map(|cell| (cell.i, cell.j, cell.residue));
    Ok((record.verdict.name(), witness, record.method))
}

fn tester<'a>(host: &'a Host, method: &str, depth: u64) -> Result<Tester<'a>> {
    host.attend(pascal_tiling::tester().method(method.parse()?).depth(depth)).build()
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 passes it so")]
pub(crate) fn test_array<'py>(
    py: Python<'py>,
    numbers: PyReadonlyArray1<u64>,
    method: &str,
    depth: u64,
    options: Options,
) -> PyResult<Arrays<'py>> {
    let numbers = numbers.as_slice()?;
    let columns = run(py, options, |host| {
        let mut columns = Columns::with_room(numbers.len() as u64)?;
        tester(host, method, depth)?.stream(numbers, |record| columns.push(record))?;
        Ok(columns)
    })?;
    Ok(columns.into_arrays(py))
}

#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 passes it so")]
pub(crate) fn test_large<'py>(
    py: Python<'py>,
    numbers: Vec<BigUint>,
    method: &str,
    depth: u64,
    options: Options,
) -> PyResult<Lists<'py>> {
    run(py, options, |host| Columns::of(tester(host, method, depth)?.test_any(&numbers)?))?
        .into_lists(py)
}

#[pyfunction]
pub(crate) fn factors(py: Python, n: u128) -> Vec<u128> {
    py.detach(|| pascal_tiling::factors(n))
}

/// The factors that are found, and the number and the outcome of any cofactor.
type Factored = (Vec<u128>, Option<(BigUint, Outcome)>);

#[pyfunction]
pub(crate) fn factors_large(
    py: Python,
    n: BigUint,
    depth: u64,
    options: Options,
) -> PyResult<Factored> {
    let found = run(py, options, |host| {
        let task = host.attend(pascal_tiling::tester().depth(depth).factors(true));
        Ok(task.build()?.evidence(&[n])?.remove(0))
    })?;
    let cofactor = found.cofactor.map(|it| (it.n, (it.verdict.name(), it.method, it.clear_to)));
    Ok((found.factors.unwrap_or_default(), cofactor))
}

/// As JSON.
#[pyfunction]
pub(crate) fn certificate(py: Python, n: u128) -> Option<String> {
    py.detach(|| pascal_tiling::certificate(n)).map(|proof| proof.to_string())
}

fn restricted<'a, N>(task: Task<'a, List<N>>, only: Option<&str>) -> Result<Task<'a, List<N>>> {
    Ok(match only {
        Some(name) => task.only(name.parse()?),
        None => task,
    })
}

#[pyfunction]
pub(crate) fn list_records<'py>(
    py: Python<'py>,
    start: u64,
    end: u64,
    only: Option<&str>,
    options: Options,
) -> PyResult<Arrays<'py>> {
    let columns = run(py, options, |host| {
        let task = restricted(pascal_tiling::list(start..=end), only)?;
        let mut columns = Columns::with_room(task.ample_len()?)?;
        host.attend(task).stream(|record| columns.push(record))?;
        Ok(columns)
    })?;
    Ok(columns.into_arrays(py))
}

#[pyfunction]
pub(crate) fn list_wide<'py>(
    py: Python<'py>,
    start: u128,
    end: u128,
    only: Option<&str>,
    options: Options,
) -> PyResult<Lists<'py>> {
    let columns = run(py, options, |host| {
        Columns::of(host.attend(restricted(pascal_tiling::list_wide(start..=end), only)?).run()?)
    })?;
    columns.into_lists(py)
}

/// A length that holds the primes of the range.
#[pyfunction]
pub(crate) fn ample_len(start: u64, end: u64) -> PyResult<u64> {
    pascal_tiling::list(start..=end).only(Only::Primes).ample_len().map_err(exception)
}

/// NumPy makes the array, since it asks for large pages, which are filled much sooner.
#[pyfunction]
pub(crate) fn fill_primes(
    py: Python,
    start: u64,
    end: u64,
    mut out: PyReadwriteArray1<u64>,
    options: Options,
) -> PyResult<usize> {
    let out = out.as_slice_mut()?;
    run(py, options, |host| host.attend(pascal_tiling::list(start..=end)).fill_primes(out))
}

#[pyfunction]
pub(crate) fn fill_rows(
    py: Python,
    start: u64,
    end: u64,
    mut out: PyReadwriteArray1<i64>,
    options: Options,
) -> PyResult<()> {
    let out = out.as_slice_mut()?;
    run(py, options, |host| host.attend(pascal_tiling::list(start..=end)).fill_rows(out))
}
