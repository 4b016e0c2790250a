//! The paper's objects as tables for people, spreadsheets and LaTeX, written as they are computed. For
//! this workspace's front ends; not a stable API.

mod cell;
pub mod lucas;
pub mod matrix;
pub mod simplex;

use std::io::{BufWriter, Write};

/// The form of a table.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    /// Aligned columns.
    Text,
    /// Values with commas between.
    Csv,
    /// A `tabular`.
    Latex,
}

type Out<'a> = BufWriter<&'a mut dyn Write>;
