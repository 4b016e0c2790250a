//! `pascal_tiling._native`: the library's calls for Python. It converts, and computes nothing.
//!
//! The package's Python files, in python/, have the defaults, the docstrings and the result classes. They
//! check each argument's type and size before it comes here. `_native.pyi` there declares this module.

#![cfg(feature = "extension")]

mod audit;
mod documents;
mod errors;
mod files;
mod paper;
mod pictures;
mod primality_tests;
mod records;
mod running;
mod values;

use std::ffi::OsString;

use pyo3::prelude::*;

/// Runs the command line `words`, and returns its exit code. `program` starts it again.
#[pyfunction]
fn command(py: Python, program: Vec<OsString>, words: Vec<OsString>) -> u8 {
    py.detach(|| pascal_tiling_command::run(Some(program), words))
}

// No test has run on a free-threaded Python, so such an interpreter is asked to turn its lock on.
#[pymodule(gil_used = true)]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use super::{
        audit::{audit_cases, audit_function, audit_program},
        command,
        documents::{census, claims, lucas, sweep},
        files::{load, merge, page, prediction, read_numbers, save, schema, verify},
        paper::{binomial, entry, exact_matrix, exact_simplex, matrix, simplex},
        pictures::draw,
        primality_tests::{compare, listing, pseudoprimes},
        records::{
            ample_len, certificate, factors, factors_large, fill_primes, fill_rows, list_records,
            list_wide, test_array, test_large, test_one,
        },
        values::{check_room, parse},
    };

    #[pymodule_init]
    fn constants(module: &Bound<PyModule>) -> PyResult<()> {
        module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
        module.add("DEFAULT_DEPTH", pascal_tiling::test::DEFAULT_DEPTH)?;
        module.add("MAX_BITS", pascal_tiling::test::MAX_BITS)?;
        module.add("DEFAULT_BOUND", pascal_tiling::claims::DEFAULT_BOUND)?;
        module.add("DEFAULT_TIMEOUT", pascal_tiling::audit::DEFAULT_TIMEOUT.as_secs_f64())?;
        module.add("DEFAULT_RESTARTS", pascal_tiling::audit::DEFAULT_RESTARTS)?;
        module.add("ALL_ROWS", pascal_tiling::sweep::ALL_ROWS)?;
        module
            .add("PSEUDOPRIME_TESTS", pascal_tiling::pseudoprimes::tests().collect::<Vec<_>>())?;
        module.add("COMPARED_TESTS", pascal_tiling::compare::tests().collect::<Vec<_>>())
    }
}
