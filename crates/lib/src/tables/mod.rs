//! The paper's objects as tables for people, spreadsheets and LaTeX, written as they are computed. For
//! this workspace's front ends; not a stable API.

mod cell;
pub mod lucas;
pub mod matrix;
pub mod simplex;

use std::io::{self, BufWriter, Write};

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

/// Writes each of `numbers` on a line.
pub fn write_numbers(numbers: &[u64], out: &mut dyn Write) -> io::Result<()> {
    let mut out = crate::listing::buffered(out);
    numbers.iter().try_for_each(|n| writeln!(out, "{n}"))?;
    out.flush()
}
