//! The Lucas diagonal for people.

use std::io::Write;

use anstyle::{AnsiColor, Style};
use pascal_report::lucas::{Mark, Term, Totals};

use super::Out;
use super::cell::Highlight;
use crate::listing::buffered;
use crate::lucas::{Lucas, Terms};
use crate::{BigInt, Result, Task};

/// Writes the terms that `task` lists, and gives the totals of all.
pub fn write(task: Task<Lucas>, coloured: bool, out: &mut dyn Write) -> Result<Totals> {
    let (Lucas { n, terms, exact }, out) = (task.question.clone(), &mut buffered(out));
    let (marks, sums) = (task.marks()?, exact.then(|| task.exact_sums()).transpose()?);
    let totals = Listing { n, terms, marks, sums, coloured }.write(task, out)?;
    out.flush()?;
    Ok(totals)
}

/// The list of terms. It may be too long to hold, so its widths are worked out from N.
struct Listing {
    n: u64,
    terms: Terms,
    marks: Vec<Mark>,
    /// With `--exact`, those of A, B and S.
    sums: Option<[BigInt; 3]>,
    coloured: bool,
}

impl Listing {
    fn write(&self, task: Task<Lucas>, out: &mut Out) -> Result<Totals> {
        let width = self.n.to_string().len().max("gcd".len());
        let last = width.max("residue".len());
        let wide = self.sums.as_ref().map_or(0, |[.., s]| s.to_string().len());

        // A list with no terms gets no header.
        let mut header =
            Some(format!("{:>width$} {:>width$} {:>width$} {:>last$}", "i", "j", "gcd", "residue"));
        let totals = task.stream(|term| {
            if let Some(header) = header.take() {
                let names = ["A", "B", "S"].iter().filter(|_| self.sums.is_some());
                let names: Vec<_> = names.map(|name| format!(" {name:>wide$}")).collect();
                writeln!(out, "{header}{}", names.concat())?;
            }
            let Term { j, gcd, residue, .. } = term;
            let i = self.n - 2 - j;
            let style = if self.coloured { self.style(&term) } else { Style::new() };
            write!(out, "{style}{i:width$} {j:width$} {gcd:width$} {residue:last$}{style:#}")?;
            for value in term.exact.iter().flatten() {
                write!(out, " {value:>wide$}")?;
            }
            for mark in self.marks_at(j) {
                let prime = if mark.primed { "′" } else { "" };
                write!(out, "  (i{prime}_{q}, j{prime}_{q})", q = mark.q)?;
            }
            Ok(writeln!(out)?)
        })?;
        if header.is_none() {
            writeln!(out)?;
        }
        if let Some([a, b, s]) = &self.sums {
            let n = self.n;
            writeln!(out, "A adds up to F({}) = {a}.", n - 1)?;
            writeln!(out, "B adds up to F({}) − 1 = {b}.", n + 1)?;
            writeln!(out, "S adds up to L({n}) − 1 = {s}.")?;
        }
        if self.terms == Terms::Marked && header.is_none() {
            writeln!(
                out,
                "These are the marked terms; --terms nonzero and --terms all list more."
            )?;
        }
        Ok(totals)
    }

    fn marks_at(&self, j: u64) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(move |mark| mark.j == j)
    }

    fn style(&self, term: &Term) -> Style {
        if self.marks_at(term.j).next().is_some() {
            Highlight::Mark.style()
        } else if term.residue == 0 && term.gcd > 1 {
            // As in the paper's table: 0, although the gcd does not force it.
            AnsiColor::Blue.on_default()
        } else {
            Highlight::of(term.residue == 0).style()
        }
    }
}
