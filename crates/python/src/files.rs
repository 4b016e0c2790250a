//! Saved documents, and files of numbers.

use std::fs::File;
use std::io;
use std::path::PathBuf;

use pascal_tiling::input::{Columns, Entry, NumberReader, ReadError, ReadOptions, Thousands};
use pascal_tiling::plumbing::save_bytes;
use pascal_tiling::{Report, Source};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyList;

use crate::errors::{exception, in_python_words};
use crate::running::{Options, check_signals, run};
use crate::values::{Bytes, check_room};

/// A document, by its name and its JSON, or by its path.
#[derive(FromPyObject)]
pub(crate) enum Saved {
    Text(String, PyBackedBytes),
    File(PathBuf),
}

impl Saved {
    fn source(&self) -> Source<'_> {
        match self {
            Self::Text(name, json) => Source::reader(name, &json[..]),
            Self::File(path) => path.into(),
        }
    }
}

#[pyfunction]
pub(crate) fn load(py: Python, saved: Saved) -> PyResult<Bytes> {
    py.detach(move || Bytes::json(&pascal_tiling::load(saved.source())?)).map_err(exception)
}

#[pyfunction]
pub(crate) fn merge(py: Python, parts: Vec<Saved>) -> PyResult<Bytes> {
    let mut raised = Ok(());
    let merged = py.detach(|| {
        // There may be thousands of shards, so Ctrl-C is looked for before each.
        let goes_on = |_: &&Saved| {
            raised = check_signals();
            raised.is_ok()
        };
        Bytes::json(&pascal_tiling::merge(parts.iter().take_while(goes_on).map(Saved::source))?)
    });
    drop(parts);
    raised.and(merged.map_err(exception))
}

#[pyfunction]
pub(crate) fn verify(
    py: Python,
    reports: Vec<Saved>,
    seed: u64,
    effort: u64,
    whole: bool,
    options: Options,
) -> PyResult<Bytes> {
    run(py, options, move |host| {
        let task = pascal_tiling::verify(reports.iter().map(Saved::source));
        Bytes::json(&host.attend(task.seed(seed).effort(effort).whole(whole)).run()?)
    })
}

#[pyfunction]
pub(crate) fn page(py: Python, reports: Vec<Saved>) -> PyResult<String> {
    py.detach(move || pascal_tiling::report_all(reports.iter().map(Saved::source)))
        .map_err(exception)
}

/// What theory predicts of a sweep, whether or not its document says.
#[pyfunction]
pub(crate) fn prediction(py: Python, sweep: Saved) -> PyResult<Bytes> {
    py.detach(move || match pascal_tiling::load(sweep.source()).map_err(exception)? {
        Report::Sweep(sweep) => Bytes::json(&sweep.prediction()).map_err(exception),
        _ => Err(PyValueError::new_err("only a sweep has a prediction")),
    })
}

#[pyfunction]
pub(crate) fn schema(command: &str) -> PyResult<Bytes> {
    pascal_tiling::schema(command).and_then(|schema| Bytes::json(&schema)).map_err(exception)
}

/// The file appears whole or not at all.
#[pyfunction]
pub(crate) fn save(py: Python, content: &[u8], path: PathBuf) -> PyResult<()> {
    py.detach(move || save_bytes(content, &path)).map_err(exception)
}

/// A column of a table: its name, or its place from 1.
#[derive(FromPyObject)]
pub(crate) enum Column {
    Named(String),
    Numbered(usize),
}

/// The numbers of a file, and the reader's notes on it.
#[pyfunction]
#[expect(clippy::needless_pass_by_value, reason = "PyO3 passes it so")]
pub(crate) fn read_numbers<'py>(
    py: Python<'py>,
    path: PathBuf,
    column: Option<Column>,
    all_columns: bool,
    thousands: Option<&str>,
) -> PyResult<(Bound<'py, PyList>, Vec<String>)> {
    /// The free memory is looked at after this many numbers, which take under 1 KiB each.
    const NUMBERS_AT_ONCE: usize = 1 << 16;

    let name = path.display();
    let unreadable =
        |cause: io::Error| io::Error::new(cause.kind(), format!("cannot read {name}: {cause}"));
    let refused = |cause: String| PyValueError::new_err(format!("{name}: {cause}"));
    let file = py.detach(|| File::open(&path)).map_err(unreadable)?;
    let (numbers, mut notes) = (PyList::empty(py), Vec::new());
    for batch in NumberReader::new(file, read_options(column, all_columns, thousands)?) {
        let batch = batch.map_err(|error| match error {
            ReadError::Io(cause) => unreadable(cause).into(),
            other => refused(in_python_words(&other)),
        });
        for entry in batch? {
            match entry {
                Entry::Number(n) => numbers.append(n)?,
                Entry::Large(n) => numbers.append(*n)?,
                Entry::Problem(problem) => return Err(refused(in_python_words(&problem))),
                Entry::Note(note) => notes.push(format!("{name}: {}", in_python_words(&note))),
                _ => {}
            }
            if (numbers.len() + 1).is_multiple_of(NUMBERS_AT_ONCE) {
                check_room(NUMBERS_AT_ONCE as u128 * 1024)?;
            }
        }
        // The reader cannot leave this thread, so the lock is released between its batches.
        py.detach(|| ());
        py.check_signals()?;
    }
    Ok((numbers, notes))
}

fn read_options(
    column: Option<Column>,
    all_columns: bool,
    thousands: Option<&str>,
) -> PyResult<ReadOptions> {
    let mut options = ReadOptions::default();
    options.large = true;
    options.columns = match column {
        Some(Column::Named(name)) => Columns::Named(name),
        Some(Column::Numbered(place)) => Columns::Numbered(place),
        None if all_columns => Columns::All,
        None => Columns::Detect,
    };
    options.thousands = match thousands {
        None => Thousands::Detect,
        Some("comma") => Thousands::Comma,
        Some("point") => Thousands::Point,
        Some("space") => Thousands::Space,
        Some("none") => Thousands::None,
        Some(other) => {
            let message = format!("unknown mark {other:?}: use one of comma, point, space, none");
            return Err(PyValueError::new_err(message));
        }
    };
    Ok(options)
}
