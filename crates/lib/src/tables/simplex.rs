//! A simplex, with a line for each cell.

use std::io::Write;

use super::cell::{Highlight, Number, begin_tabular};
use super::{Format, Out};
use crate::listing::buffered;
use crate::simplex::Simplex;
use crate::{Result, Task};

/// The most rows in one LaTeX `tabular`, which cannot go on to the next page.
const LATEX_ROWS: usize = 40;

/// Writes the simplex of `task`. A cell's colour says if it is 0 mod N.
pub fn write(
    task: Task<Simplex>,
    format: Format,
    coloured: bool,
    out: &mut dyn Write,
) -> Result<()> {
    let (question, out) = (&task.question, &mut buffered(out));
    let job = Job { n: question.n, dim: question.engine()?.dim(), format, coloured };
    if question.exact {
        job.write(&mut task.exact_cells()?, out)?;
    } else {
        job.write(&mut task.cells()?, out)?;
    }
    Ok(out.flush()?)
}

struct Job {
    n: u64,
    dim: usize,
    format: Format,
    coloured: bool,
}

/// Each k with its value.
type Cells<'a, V> = &'a mut dyn Iterator<Item = Result<(Vec<u32>, V)>>;

impl Job {
    fn write<V: Number>(&self, cells: Cells<V>, out: &mut Out) -> Result<()> {
        let coloured = self.coloured;
        let highlight = |value: &V| coloured.then(|| Highlight::of(value.is_multiple_of(self.n)));
        match self.format {
            Format::Csv => self.csv(cells, out),
            Format::Latex => self.latex(cells, highlight, out),
            Format::Text => self.text(cells, highlight, out),
        }
    }

    fn text<V: Number>(
        &self,
        cells: Cells<V>,
        highlight: impl Fn(&V) -> Option<Highlight>,
        out: &mut Out,
    ) -> Result<()> {
        let dim = self.dim;
        let width = format!("k{dim}").len().max((self.n - 1).to_string().len());
        (1..=dim).try_for_each(|l| write!(out, "{:>width$} ", format!("k{l}")))?;
        writeln!(out, "value")?;
        for cell in cells {
            let (k, value) = cell?;
            for part in k {
                part.write_text(out, width, None)?;
                out.write_all(b" ")?;
            }
            // Every residue fits. An exact value that does not is last, and pushes nothing along.
            value.write_text(out, "value".len(), highlight(&value))?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn csv<V: Number>(&self, cells: Cells<V>, out: &mut Out) -> Result<()> {
        (1..=self.dim).try_for_each(|l| write!(out, "k{l},"))?;
        writeln!(out, "value")?;
        for cell in cells {
            let (k, value) = cell?;
            for part in k {
                part.write(out)?;
                out.write_all(b",")?;
            }
            value.write(out)?;
            writeln!(out)?;
        }
        Ok(())
    }

    fn latex<V: Number>(
        &self,
        cells: Cells<V>,
        highlight: impl Fn(&V) -> Option<Highlight>,
        out: &mut Out,
    ) -> Result<()> {
        let dim = self.dim;
        for (row, cell) in cells.enumerate() {
            if row.is_multiple_of(LATEX_ROWS) {
                if row > 0 {
                    // The parts stand side by side, and fill lines and pages as words do.
                    writeln!(out, "\\end{{tabular}}\\hfil")?;
                }
                let arguments = format!("[t]{{{}|r}}", "r".repeat(dim));
                begin_tabular(out, &arguments, self.coloured && row == 0)?;
                (1..=dim).try_for_each(|l| write!(out, "$k_{{{l}}}$ & "))?;
                writeln!(out, r"value \\ \hline")?;
            }
            let (k, value) = cell?;
            write!(out, "${}$", k[0])?;
            k[1..].iter().try_for_each(|part| part.write_latex(out, None))?;
            value.write_latex(out, highlight(&value))?;
            writeln!(out, r" \\")?;
        }
        Ok(writeln!(out, r"\end{{tabular}}")?)
    }
}
