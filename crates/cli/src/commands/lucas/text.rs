//! The Lucas diagonal for people.

use std::array;
use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use num_bigint::BigInt;
use pascal_paper::lucas::{Summary, Term, Verdict};

use super::{Job, Listed};
use crate::commands::matrix::table::Highlight;
use crate::output::Sink;

impl Job {
    /// Writes the terms that are `listed`, and gives the totals of all.
    pub(super) fn list(
        &self,
        listed: Listed,
        coloured: bool,
        out: &mut Sink,
    ) -> io::Result<Summary> {
        let width = self.n.to_string().len().max("gcd".len());
        let sums: Option<[BigInt; 3]> = self
            .exact
            .as_ref()
            .map(|terms| array::from_fn(|column| terms.iter().map(|values| &values[column]).sum()));
        let wide = sums.as_ref().map_or(0, |[.., s]| s.to_string().len());

        // A list with no terms gets no header.
        let mut header = Some(format!("{:>width$} {:>width$} {:>width$} residue", "i", "j", "gcd"));
        let summary = self.each_term(listed, listed == Listed::Marked, |term| {
            if let Some(header) = header.take() {
                let names = ["A", "B", "S"].iter().filter(|_| sums.is_some());
                let names: Vec<_> = names.map(|name| format!(" {name:>wide$}")).collect();
                writeln!(out, "{header}{}", names.concat())?;
            }
            let Term { i, j, gcd, residue, .. } = term;
            let style = if coloured { self.style(term) } else { Style::new() };
            write!(out, "{style}{i:width$} {j:width$} {gcd:width$} {residue:7}{style:#}")?;
            for value in self.exact_at(term).into_iter().flatten() {
                write!(out, " {value:wide$}")?;
            }
            for mark in self.marks_at(term) {
                let prime = if mark.primed { "′" } else { "" };
                write!(out, "  (i{prime}_{q}, j{prime}_{q})", q = mark.q)?;
            }
            writeln!(out)
        })?;
        if header.is_none() {
            writeln!(out)?;
        }
        if let Some([a, b, s]) = sums {
            let n = self.n;
            writeln!(out, "A adds up to F({}) = {a}.", n - 1)?;
            writeln!(out, "B adds up to F({}) − 1 = {b}.", n + 1)?;
            writeln!(out, "S adds up to L({n}) − 1 = {s}.")?;
        }
        if listed == Listed::Marked && header.is_none() {
            writeln!(out, "These are the marked terms; --terms all lists every one.")?;
        }
        Ok(summary)
    }

    fn style(&self, term: Term) -> Style {
        if self.marks_at(term).next().is_some() {
            Highlight::Mark.style()
        } else if term.residue == 0 && term.gcd > 1 {
            // As in the paper's table: 0, although the gcd does not force it.
            AnsiColor::Blue.on_default()
        } else {
            Highlight::of(term.residue == 0).style()
        }
    }

    pub(super) fn conclude(&self, summary: Summary, out: &mut Sink) -> io::Result<()> {
        let (n, Summary { terms, nonzero, sum, .. }) = (self.n, summary);
        writeln!(out, "Terms that are not 0 mod {n}: {nonzero} of {terms}.")?;
        writeln!(out, "Their sum is L({n}) − 1 ≡ {sum} (mod {n}).")?;
        let verdict = match summary.verdict() {
            Verdict::Prime => "prime",
            Verdict::Composite => "composite",
            Verdict::FibonacciPseudoprime => {
                "a Fibonacci pseudoprime: composite, but its terms cancel"
            }
        };
        writeln!(out, "{n} is {verdict}.")
    }
}
