//! Numbers, lists and bytes on their way to Python, where they need memory a second time.

use pascal_tiling::BigUint;
use pascal_tiling::plumbing::{self, Buffer, Pretty};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};
use serde::Serialize;

use crate::errors::exception;

/// A long conversion lets other threads and Ctrl-C in after this many items.
const ITEMS_AT_ONCE: usize = 1 << 14;

/// The value of an expression such as `10^12+39`.
#[pyfunction]
pub(crate) fn parse(text: &str) -> PyResult<BigUint> {
    pascal_tiling::input::parse_large(text).map_err(exception)
}

/// Raises `MemoryError` unless so many more bytes can be had.
#[pyfunction]
pub(crate) fn check_room(bytes: u128) -> PyResult<()> {
    plumbing::check_room(bytes.try_into().unwrap_or(u64::MAX)).map_err(exception)
}

/// Bytes that become a `bytes`.
pub(crate) struct Bytes(pub(crate) Buffer);

impl Bytes {
    /// The JSON that the command prints for `document`.
    pub(crate) fn json(document: &impl Serialize) -> pascal_tiling::Result<Self> {
        Self::written(|out| Ok(document.write_pretty(out)?))
    }

    pub(crate) fn written<T>(
        write: impl FnOnce(&mut Buffer) -> pascal_tiling::Result<T>,
    ) -> pascal_tiling::Result<Self> {
        let mut buffer = Buffer::default();
        write(&mut buffer)?;
        Ok(Self(buffer))
    }
}

impl<'py> IntoPyObject<'py> for Bytes {
    type Target = PyBytes;
    type Output = Bound<'py, PyBytes>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let Buffer(bytes) = self.0;
        check_room(bytes.len() as u128)?;
        // Unlike `PyBytes::new`, this does not panic if memory runs out.
        PyBytes::new_with(py, bytes.len(), |copy| {
            copy.copy_from_slice(&bytes);
            Ok(())
        })
    }
}

/// A list of `items`, each of which takes about `bytes_each` as an object.
pub(crate) fn list<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: Vec<T>,
    bytes_each: u64,
) -> PyResult<Bound<'py, PyList>> {
    check_room(items.len() as u128 * u128::from(bytes_each))?;
    let list = PyList::empty(py);
    for (count, item) in (1..).zip(items) {
        list.append(item)?;
        if count % ITEMS_AT_ONCE == 0 {
            py.detach(|| ());
            py.check_signals()?;
        }
    }
    Ok(list)
}
