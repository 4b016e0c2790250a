//! One matrix as text, CSV or LaTeX.

use std::io::Write;

use pascal_report::lucas::Mark;

use super::cell::{Highlight, Number, begin_tabular};
use super::{Format, Out};
use crate::listing::buffered;
use crate::matrix::Matrix;
use crate::{Kind, Result, Task};

/// The width of the text in LaTeX's `article` less a paragraph's indent, in tenths of a point.
const LATEX_PAGE: usize = 3300;
/// Ways to set a table, from LaTeX's own to the smallest: the type, and the widths of a digit and of the
/// gap on each side of a column, in tenths of a point.
const LATEX_SIZES: [(&str, usize, usize); 5] =
    [("", 50, 60), ("", 50, 40), ("", 50, 25), (r"\scriptsize", 40, 15), (r"\tiny", 34, 7)];

/// A row, unless the work has been stopped.
type Row<V> = Result<Vec<V>>;

/// How a matrix is set.
#[derive(Debug, Clone, Copy)]
pub struct Look {
    /// Its form.
    pub format: Format,
    /// Whether a cell's colour says if it is 0 mod N.
    pub coloured: bool,
    /// Whether colours also pick out the Lucas diagonal, its marks and the first failing diagonal.
    pub marks: bool,
    /// Whether it is one of several, and so needs its name.
    pub titled: bool,
}

/// Writes the matrix of `task`.
pub fn write(task: Task<Matrix>, look: Look, out: &mut dyn Write) -> Result<()> {
    let (question, out) = (task.question.clone(), &mut buffered(out));
    let Matrix { kind, n, exact, .. } = question;
    let job = Job { look, kind, n: question.engine()?.n(), exact };
    if exact {
        let widths = || column_widths(Task::new(question).exact_rows()?);
        job.write(task.exact_rows()?, widths, out)?;
    } else {
        let widths = || Ok(vec![(n - 1).to_string().len(); job.n as usize]);
        job.write(task.rows()?, widths, out)?;
    }
    Ok(out.flush()?)
}

struct Job {
    look: Look,
    kind: Kind,
    n: u32,
    exact: bool,
}

impl Job {
    /// Writes `rows`. CSV does not ask for the `widths` of the columns.
    fn write<V: Number>(
        &self,
        rows: impl Iterator<Item = Row<V>>,
        widths: impl FnOnce() -> Result<Vec<usize>>,
        out: &mut Out,
    ) -> Result<()> {
        let n = self.n.into();
        let marks = self.look.marks.then(|| crate::lucas(n).marks()).transpose()?;
        let palette = self.look.coloured.then_some(Palette { kind: self.kind, n, marks });
        match self.look.format {
            Format::Text => self.text(rows, &widths()?, palette.as_ref(), out),
            Format::Csv => csv(rows, out),
            Format::Latex => self.latex(rows, &widths()?, palette.as_ref(), out),
        }
    }

    fn text<V: Number>(
        &self,
        rows: impl Iterator<Item = Row<V>>,
        widths: &[usize],
        palette: Option<&Palette>,
        out: &mut Out,
    ) -> Result<()> {
        if self.look.titled {
            writeln!(out, "{}{}", self.kind, self.modulus(" mod "))?;
        }
        for (i, row) in (0..).zip(rows) {
            for ((j, value), width) in (0..).zip(row?).zip(widths) {
                let highlight = palette.map(|palette| palette.highlight(i, j, &value));
                value.write_text(out, width + usize::from(j > 0), highlight)?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    fn latex<V: Number>(
        &self,
        rows: impl Iterator<Item = Row<V>>,
        widths: &[usize],
        palette: Option<&Palette>,
        out: &mut Out,
    ) -> Result<()> {
        let is_shrunk = self.shrink_to_page(widths, out)?;
        begin_tabular(out, &format!("{{r|{}}}", "r".repeat(self.n as usize)), palette.is_some())?;
        write!(out, "${}^{{{}}}{}$", self.kind, self.n, self.modulus(r" \bmod "))?;
        (0..self.n).try_for_each(|j| j.write_latex(out, None))?;
        writeln!(out, r" \\ \hline")?;
        for (i, row) in (0..).zip(rows) {
            write!(out, "${i}$")?;
            for (j, value) in (0..).zip(row?) {
                value.write_latex(out, palette.map(|palette| palette.highlight(i, j, &value)))?;
            }
            writeln!(out, r" \\")?;
        }
        writeln!(out, r"\end{{tabular}}")?;
        if is_shrunk {
            writeln!(out, r"\endgroup")?;
        }
        if self.look.titled {
            writeln!(out, r"\bigskip")?;
        }
        Ok(())
    }

    /// If the table would be wider than a page, opens a group that sets it smaller, and returns true.
    fn shrink_to_page(&self, widths: &[usize], out: &mut Out) -> Result<bool> {
        let corner = 4 + self.modulus(" mod ").len();
        // A minus sign is wider than the digit that it is counted as.
        let sign = usize::from(self.exact && matches!(self.kind, Kind::W | Kind::X | Kind::Y));
        let columns = widths.iter().enumerate().map(|(j, &it)| j.to_string().len().max(it + sign));
        let digits = corner + columns.sum::<usize>();
        let fits = |&(_, digit, gap): &(&str, usize, usize)| {
            digits * digit + 2 * (widths.len() + 1) * gap <= LATEX_PAGE
        };
        let [usual, smaller @ ..] = &LATEX_SIZES;
        if fits(usual) {
            return Ok(false);
        }
        let fitting = smaller.iter().find(|size| fits(size));
        if fitting.is_none() {
            writeln!(
                out,
                r"% This is wider than a page. \resizebox, from graphicx, can shrink it."
            )?;
        }
        let &(size, _, gap) = fitting.unwrap_or(&smaller[smaller.len() - 1]);
        writeln!(
            out,
            r"\begingroup{size}\setlength{{\tabcolsep}}{{{}.{}pt}}%",
            gap / 10,
            gap % 10
        )?;
        Ok(true)
    }

    /// `word` and N, unless the values are exact.
    fn modulus(&self, word: &str) -> String {
        if self.exact { String::new() } else { format!("{word}{}", self.n) }
    }
}

fn csv<V: Number>(rows: impl Iterator<Item = Row<V>>, out: &mut Out) -> Result<()> {
    for row in rows {
        let row = row?;
        for (j, value) in row.iter().enumerate() {
            value.write(out)?;
            out.write_all(if j + 1 < row.len() { b"," } else { b"\n" })?;
        }
    }
    Ok(())
}

fn column_widths<V: Number>(rows: impl Iterator<Item = Row<V>>) -> Result<Vec<usize>> {
    // Comparing big integers is far cheaper than writing them in decimal.
    let mut extremes: Vec<[V; 2]> = Vec::new();
    for row in rows {
        let row = row?;
        extremes.resize_with(row.len(), Default::default);
        for (value, [least, greatest]) in row.into_iter().zip(&mut extremes) {
            if value < *least {
                *least = value;
            } else if value > *greatest {
                *greatest = value;
            }
        }
    }
    let width = |[a, b]: [V; 2]| a.with_digits(str::len).max(b.with_digits(str::len));
    Ok(extremes.into_iter().map(width).collect())
}

struct Palette {
    kind: Kind,
    n: u64,
    /// With `--marks`, those of the Lucas diagonal.
    marks: Option<Vec<Mark>>,
}

impl Palette {
    fn highlight(&self, i: u64, j: u64, value: &impl Number) -> Highlight {
        let plain = Highlight::of(value.is_multiple_of(self.n));
        let Some(marks) = &self.marks else { return plain };
        let (i, j) = (i.max(j), i.min(j));
        let odd_least_factor = marks.iter().map(|mark| mark.q).min().filter(|&q| q > 2);
        match self.kind {
            Kind::S if marks.iter().any(|mark| (mark.i, mark.j) == (i, j)) => Highlight::Mark,
            Kind::A | Kind::B | Kind::S if i + j + 2 == self.n => Highlight::LucasDiagonal,
            Kind::S if odd_least_factor == Some(i - j) => Highlight::WitnessDiagonal,
            _ => plain,
        }
    }
}
