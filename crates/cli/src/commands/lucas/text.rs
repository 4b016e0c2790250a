//! The Lucas diagonal for people.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use anyhow::Result;
use pascal_tiling::documents::lucas::{Mark, Term, Totals};
use pascal_tiling::lucas::{Lucas, Terms};
use pascal_tiling::{BigInt, Task};

use crate::commands::matrix::table::Highlight;
use crate::output::Sink;

/// The list of terms. It may be too long to hold, so its widths are worked out from N.
pub(super) struct Listing {
    pub(super) n: u64,
    pub(super) terms: Terms,
    pub(super) marks: Vec<Mark>,
    /// With `--exact`, those of A, B and S.
    pub(super) sums: Option<[BigInt; 3]>,
    pub(super) coloured: bool,
}

impl Listing {
    /// Writes the terms that `task` lists, and gives the totals of all.
    pub(super) fn write(&self, task: Task<Lucas>, out: &mut Sink) -> Result<Totals> {
        let width = self.n.to_string().len().max("gcd".len());
        let wide = self.sums.as_ref().map_or(0, |[.., s]| s.to_string().len());

        // A list with no terms gets no header.
        let mut header = Some(format!("{:>width$} {:>width$} {:>width$} residue", "i", "j", "gcd"));
        let totals = task.stream(|term| {
            if let Some(header) = header.take() {
                let names = ["A", "B", "S"].iter().filter(|_| self.sums.is_some());
                let names: Vec<_> = names.map(|name| format!(" {name:>wide$}")).collect();
                writeln!(out, "{header}{}", names.concat())?;
            }
            let Term { j, gcd, residue, .. } = term;
            let i = self.n - 2 - j;
            let style = if self.coloured { self.style(&term) } else { Style::new() };
            write!(out, "{style}{i:width$} {j:width$} {gcd:width$} {residue:7}{style:#}")?;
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
            writeln!(out, "These are the marked terms; --terms all lists every one.")?;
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

pub(super) fn conclude(n: u64, totals: &Totals, out: &mut Sink) -> io::Result<()> {
    let &Totals { count, nonzero, sum, verdict, .. } = totals;
    writeln!(out, "Terms that are not 0 mod {n}: {nonzero} of {count}.")?;
    writeln!(out, "Their sum is L({n}) − 1 ≡ {sum} (mod {n}).")?;
    let verdict = match verdict {
        "fibonacci-pseudoprime" => "a Fibonacci pseudoprime: composite, but its terms cancel",
        plain => plain,
    };
    writeln!(out, "{n} is {verdict}.")
}
