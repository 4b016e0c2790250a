//! The library's errors as Python's exceptions.

use std::fmt::Display;
use std::io;

use pascal_tiling::{Error, ErrorKind};
use pyo3::PyErr;
use pyo3::exceptions::{PyKeyboardInterrupt, PyMemoryError, PyRuntimeError, PyValueError};

/// The library's advice names the command's flags. These are the same options in Python.
const SPELLINGS: &[(&str, &str)] = &[
    ("--check all --oracle resieve", "check='all' with oracle='resieve'"),
    ("--oracle resieve needs", "oracle='resieve' needs"),
    ("use --method sieve", "use method='sieve'"),
    ("use --method auto", "use method='auto'"),
    ("--exact-rows would", "exact_rows would"),
    ("--base is", "base is"),
    ("--steps ", "steps "),
    ("--slices ", "slices "),
    ("--all-columns", "all_columns=True"),
    ("--column ", "column="),
    ("--thousands ", "thousands="),
];

pub(crate) fn in_python_words(message: &impl Display) -> String {
    SPELLINGS.iter().fold(message.to_string(), |text, (flag, option)| text.replace(flag, option))
}

pub(crate) fn exception(error: impl Into<Error>) -> PyErr {
    let error = error.into();
    match error.kind() {
        ErrorKind::Input => PyValueError::new_err(in_python_words(&error)),
        ErrorKind::Memory => PyMemoryError::new_err(error.to_string()),
        // PyO3 chooses the subclass of `OSError`, or `MemoryError`.
        ErrorKind::Io(kind) => io::Error::new(kind, error.to_string()).into(),
        ErrorKind::Cancelled => PyKeyboardInterrupt::new_err(error.to_string()),
        _ => PyRuntimeError::new_err(error.to_string()),
    }
}
