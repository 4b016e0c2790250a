//! Matrices, simplices and single residues. Arrays are flat, and Python gives them their shape.

use numpy::{IntoPyArray, PyArray1};
use pascal_tiling::plumbing::{check_room, push, with_room};
use pascal_tiling::simplex::Simplex;
use pascal_tiling::{BigUint, Result, Task};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::running::{Options, run};
use crate::values::list;

/// Signed, so that the difference of two arrays of residues does not wrap.
type Integers<'py> = Bound<'py, PyArray1<i64>>;

/// About the bytes of an exact value for this N. The largest have N bits or so.
fn exact_bytes(n: u64) -> u64 {
    64 + n / 8
}

#[pyfunction]
pub(crate) fn binomial(
    py: Python,
    n: BigUint,
    k: BigUint,
    modulus: u128,
    options: Options,
) -> PyResult<u128> {
    run(py, options, |host| {
        Ok(host.attend(Task::binomial_wide(n, k, modulus)).run()?.results.residue)
    })
}

#[pyfunction]
pub(crate) fn entry(
    py: Python,
    kind: &str,
    n: u128,
    i: u128,
    j: u128,
    options: Options,
) -> PyResult<u128> {
    run(py, options, |host| {
        Ok(host.attend(Task::entry_wide(kind.parse()?, n, i, j)).run()?.results.residue)
    })
}

#[pyfunction]
pub(crate) fn matrix<'py>(
    py: Python<'py>,
    kind: &str,
    n: u64,
    options: Options,
) -> PyResult<Integers<'py>> {
    let cells = run(py, options, |host| {
        let rows = host.attend(pascal_tiling::matrix(kind.parse()?, n).square(true)).rows()?;
        let mut cells = with_room(n * n)?;
        for row in rows {
            cells.extend(row?.into_iter().map(i64::from));
        }
        Ok(cells)
    })?;
    Ok(cells.into_pyarray(py))
}

#[pyfunction]
pub(crate) fn exact_matrix<'py>(
    py: Python<'py>,
    kind: &str,
    n: u64,
    options: Options,
) -> PyResult<Bound<'py, PyList>> {
    let cells = run(py, options, |host| {
        let task = pascal_tiling::matrix(kind.parse()?, n).square(true);
        let rows = host.attend(task).exact_rows()?;
        check_room(n * n * exact_bytes(n))?;
        let mut cells = with_room(n * n)?;
        for row in rows {
            cells.extend(row?);
        }
        Ok(cells)
    })?;
    list(py, cells, exact_bytes(n))
}

/// Which simplex is meant, from a dict.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Shape {
    kind: String,
    n: u64,
    dim: u64,
    axis: u64,
    z: String,
}

impl Shape {
    fn task<'a>(&self) -> Result<Task<'a, Simplex>> {
        let task = pascal_tiling::simplex(self.kind.parse()?, self.n, self.dim);
        Ok(task.axis(self.axis).z(self.z.parse()?))
    }

    /// The indices of one cell after another, and their values.
    fn gather<V>(
        &self,
        cells: impl Iterator<Item = Result<(Vec<u32>, V)>>,
        value_bytes: u64,
    ) -> Result<(Vec<i64>, Vec<V>)> {
        let count = self.task()?.cell_count()?;
        check_room(count * (8 * self.dim + value_bytes))?;
        let (mut indices, mut values) = (with_room(count * self.dim)?, with_room(count)?);
        for cell in cells {
            let (k, value) = cell?;
            indices.extend(k.into_iter().map(i64::from));
            push(&mut values, value)?;
        }
        Ok((indices, values))
    }
}

#[pyfunction]
pub(crate) fn simplex(
    py: Python,
    shape: Shape,
    options: Options,
) -> PyResult<(Integers, Integers)> {
    let (indices, values) = run(py, options, move |host| {
        let cells = host.attend(shape.task()?).cells()?;
        shape.gather(cells.map(|cell| cell.map(|(k, value)| (k, i64::from(value)))), 8)
    })?;
    Ok((indices.into_pyarray(py), values.into_pyarray(py)))
}

#[pyfunction]
pub(crate) fn exact_simplex(
    py: Python,
    shape: Shape,
    options: Options,
) -> PyResult<(Integers, Bound<PyList>)> {
    let value_bytes = exact_bytes(shape.n);
    let (indices, values) = run(py, options, move |host| {
        shape.gather(host.attend(shape.task()?).exact_cells()?, value_bytes)
    })?;
    Ok((indices.into_pyarray(py), list(py, values, value_bytes)?))
}
