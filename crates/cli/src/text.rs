//! What the summaries for people share: tables, and the lines about the shard and the run.

use std::fmt::{self, Display};
use std::io::{self, Write};

use pascal_tiling::documents::{Run, Shard};
use pascal_tiling::plumbing::count;

/// Columns of text, each as wide as its widest cell. It displays as lines, the heading first.
pub(crate) struct Table {
    /// For each column, `<` to set it to the left or `>` to the right.
    sides: String,
    widths: Vec<usize>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(sides: &str, heading: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut table =
            Self { sides: sides.into(), widths: vec![0; sides.len()], rows: Vec::new() };
        table.row(heading.into_iter().map(Into::into));
        table
    }

    pub(crate) fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        let cells = Vec::from_iter(cells);
        for (width, cell) in self.widths.iter_mut().zip(&cells) {
            *width = cell.chars().count().max(*width);
        }
        self.rows.push(cells);
    }

    /// `cells` in the columns as they are now, for a row that is written as it comes.
    pub(crate) fn line(&self, cells: &[impl Display]) -> String {
        let columns = self.sides.chars().zip(&self.widths);
        let padded = cells.iter().zip(columns).map(|(cell, (side, &width))| match side {
            '<' => format!("{cell:<width$}"),
            _ => format!("{cell:>width$}"),
        });
        padded.collect::<Vec<_>>().join("  ").trim_end().to_owned()
    }
}

impl Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rows.iter().try_for_each(|row| writeln!(f, "{}", self.line(row)))
    }
}

pub(crate) fn write_shard(out: &mut impl Write, shard: Option<Shard>) -> io::Result<()> {
    let Some(Shard { index, count, part }) = shard else { return Ok(()) };
    let part = part.map_or("no numbers".into(), |part| part.to_string());
    writeln!(out, "Shard {index}/{count}: {part}")
}

pub(crate) fn write_run(out: &mut impl Write, run: &Run) -> io::Result<()> {
    let threads = count(run.threads, "thread");
    // A merged document's strings come from a file, and must not steer the terminal.
    writeln!(out, "\n{:.3} s, {threads}, {}", run.seconds, run.simd.escape_debug())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_column_is_as_wide_as_its_widest_cell_in_characters() {
        let mut table = Table::new("<><", ["test", "time", ""]);
        table.row(["trial", "1.0 µs", "slow"].map(String::from));
        assert_eq!(table.to_string(), "test     time\ntrial  1.0 µs  slow\n");
    }
}
