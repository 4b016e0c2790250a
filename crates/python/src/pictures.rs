//! Pictures, as the bytes of a file.

use std::num::NonZeroUsize;

use pascal_tiling::draw::{Colouring, Terminal};
use pyo3::prelude::*;

use crate::running::{Options, run};
use crate::values::Bytes;

/// What to draw: `_pictures.Subject`.
#[derive(FromPyObject)]
#[expect(clippy::struct_excessive_bools, reason = "each is an option")]
pub(crate) struct Subject {
    kind: String,
    numbers: Vec<u64>,
    residues: bool,
    breaks: bool,
    annotate: bool,
    steps: bool,
    in_order: bool,
    slices: Option<Vec<u64>>,
    axis: u64,
    z: String,
    scale: Option<u64>,
    rows: Option<NonZeroUsize>,
}

/// `form` is `png`, `svg` or `txt`.
#[pyfunction]
pub(crate) fn draw(py: Python, subject: Subject, form: &str, options: Options) -> PyResult<Bytes> {
    run(py, options, |host| {
        let colouring = match (subject.residues, subject.breaks) {
            (true, _) => Colouring::Residues,
            (_, true) => Colouring::Breaks,
            _ => Colouring::Zeros,
        };
        let task = pascal_tiling::draw(&subject.kind, subject.numbers);
        let mut task = task.colouring(colouring).annotate(subject.annotate);
        if let Some(scale) = subject.scale {
            task = task.scale(scale);
        }
        if let Some(rows) = subject.rows {
            task = task.rows(rows);
        }
        let task = host.attend(match subject.slices {
            Some(levels) => task.slices(&levels, subject.axis, subject.z.parse()?),
            None if subject.steps => task.steps(),
            None if subject.in_order => task.in_order(),
            None => task,
        });
        Bytes::written(|out| match form {
            "png" => task.write_png(out),
            "svg" => task.write_svg(out),
            _ => task.write_text(out, Terminal::PLAIN),
        })
    })
}
