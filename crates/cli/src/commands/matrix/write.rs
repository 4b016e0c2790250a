//! One matrix, in each of the formats.

use std::io::{self, Write};

use anyhow::Result;
use pascal_paper::Kind;
use pascal_paper::lucas::{Diagonal, Mark};
use pascal_report::matrix::{self, Stream};

use super::Args;
use super::table::{Format, Highlight, Number, begin_tabular, metered};
use crate::context::Context;
use crate::output::Sink;

pub(super) struct Job<'a> {
    pub(super) args: &'a Args,
    pub(super) context: &'a Context,
    pub(super) kind: Kind,
    pub(super) n: u32,
    pub(super) exact: bool,
    /// Whether it is one of several, and so needs its name.
    pub(super) titled: bool,
}

impl Job<'_> {
    /// Writes `rows`. Text reads `widest` first, for the widest value of each column.
    pub(super) fn write<V: Number>(
        &self,
        rows: impl Iterator<Item = Vec<V>>,
        widest: impl Iterator<Item = Vec<V>>,
        out: &mut Sink,
    ) -> Result<()> {
        let Args { n, square, marks, ref table, .. } = *self.args;
        let cells = if square { n * n } else { n * (n + 1) / 2 };
        let rows = metered(rows, table.out.is_some(), cells, Vec::len);
        let marks = if marks { Some(Diagonal::new(n)?.marks()) } else { None };
        let palette = table.coloured().then_some(Palette { kind: self.kind, n: self.n, marks });
        Ok(match table.format() {
            Format::Text => self.text(rows, &column_widths(widest), palette.as_ref(), out),
            Format::Csv => csv(rows, out),
            Format::Json => self.json(rows, out),
            Format::Latex => self.latex(rows, palette.as_ref(), out),
        }?)
    }

    fn text<V: Number>(
        &self,
        rows: impl Iterator<Item = Vec<V>>,
        widths: &[usize],
        palette: Option<&Palette>,
        out: &mut Sink,
    ) -> io::Result<()> {
        if self.titled {
            writeln!(out, "{}{}", self.kind, self.modulus(" mod "))?;
        }
        for (i, row) in (0..).zip(rows) {
            for ((j, value), width) in (0..).zip(row).zip(widths) {
                let highlight = palette.map(|palette| palette.highlight(i, j, &value));
                value.write_text(out, width + usize::from(j > 0), highlight)?;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    fn json<V: Number>(
        &self,
        rows: impl Iterator<Item = Vec<V>>,
        out: &mut Sink,
    ) -> io::Result<()> {
        let heading = matrix::Matrix {
            kind: self.kind.to_string(),
            n: self.args.n,
            exact: self.exact,
            square: self.args.square,
            method: "pascal-rule",
        };
        let mut stream = Stream::start(out, &heading)?;
        for row in rows {
            stream.push(&row.into_iter().map(V::into_json).collect())?;
        }
        stream.finish(&(), &self.context.run())
    }

    fn latex<V: Number>(
        &self,
        rows: impl Iterator<Item = Vec<V>>,
        palette: Option<&Palette>,
        out: &mut Sink,
    ) -> io::Result<()> {
        begin_tabular(out, &format!("r|{}", "r".repeat(self.n as usize)), palette.is_some())?;
        write!(out, "${}^{{{}}}{}$", self.kind, self.n, self.modulus(r" \bmod "))?;
        (0..self.n).try_for_each(|j| j.write_latex(out, None))?;
        writeln!(out, r" \\ \hline")?;
        for (i, row) in (0..).zip(rows) {
            write!(out, "${i}$")?;
            for (j, value) in (0..).zip(row) {
                value.write_latex(out, palette.map(|palette| palette.highlight(i, j, &value)))?;
            }
            writeln!(out, r" \\")?;
        }
        writeln!(out, r"\end{{tabular}}")
    }

    /// `word` and N, unless the values are exact.
    fn modulus(&self, word: &str) -> String {
        if self.exact { String::new() } else { format!("{word}{}", self.n) }
    }
}

fn csv<V: Number>(rows: impl Iterator<Item = Vec<V>>, out: &mut Sink) -> io::Result<()> {
    for row in rows {
        for (j, value) in row.iter().enumerate() {
            value.write(out)?;
            out.write_all(if j + 1 < row.len() { b"," } else { b"\n" })?;
        }
    }
    Ok(())
}

fn column_widths<V: Number>(rows: impl Iterator<Item = Vec<V>>) -> Vec<usize> {
    // Comparing big integers is far cheaper than writing them in decimal.
    let mut extremes: Vec<[V; 2]> = Vec::new();
    for row in rows {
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
    extremes.into_iter().map(width).collect()
}

struct Palette {
    kind: Kind,
    n: u32,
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
            Kind::A | Kind::B | Kind::S if i + j + 2 == u64::from(self.n) => {
                Highlight::LucasDiagonal
            }
            Kind::S if odd_least_factor == Some(i - j) => Highlight::WitnessDiagonal,
            _ => plain,
        }
    }
}
