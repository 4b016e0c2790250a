//! One cell of a table: its digits and its colour.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use num_bigint::BigInt;

/// What a cell's colour says. The colours are those of the paper's tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Highlight {
    Zero,
    NonZero,
    /// i + j = N − 2.
    LucasDiagonal,
    /// i − j is the least prime factor.
    WitnessDiagonal,
    /// One of the cells that the paper singles out on the Lucas diagonal.
    Mark,
}

impl Highlight {
    pub(super) fn of(zero: bool) -> Self {
        if zero { Self::Zero } else { Self::NonZero }
    }

    pub(super) fn style(self) -> Style {
        match self {
            Self::Zero => AnsiColor::Green.on_default(),
            Self::NonZero => AnsiColor::Yellow.on_default(),
            Self::LucasDiagonal => AnsiColor::Red.on_default().bold(),
            Self::WitnessDiagonal => AnsiColor::Blue.on_default().bold(),
            Self::Mark => AnsiColor::Yellow.on_default().bold().invert(),
        }
    }

    fn rgb(self) -> &'static str {
        match self {
            Self::Zero => "200,240,205",
            Self::NonZero => "255,245,205",
            Self::LucasDiagonal => "255,170,150",
            Self::WitnessDiagonal => "150,200,255",
            Self::Mark => "255,220,80",
        }
    }
}

/// A residue or an exact value.
pub(super) trait Number: Clone + Default + Ord {
    fn with_digits<T>(&self, use_them: impl FnOnce(&str) -> T) -> T;
    fn is_multiple_of(&self, n: u64) -> bool;

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        self.with_digits(|digits| out.write_all(digits.as_bytes()))
    }

    /// As text, at the right of `width` columns.
    fn write_text(
        &self,
        out: &mut impl Write,
        width: usize,
        highlight: Option<Highlight>,
    ) -> io::Result<()> {
        self.with_digits(|digits| {
            (digits.len()..width).try_for_each(|_| out.write_all(b" "))?;
            match highlight.map(Highlight::style) {
                Some(style) => write!(out, "{style}{digits}{style:#}"),
                None => out.write_all(digits.as_bytes()),
            }
        })
    }

    /// As the next cell of a row of a LaTeX `tabular`.
    fn write_latex(&self, out: &mut impl Write, highlight: Option<Highlight>) -> io::Result<()> {
        out.write_all(b" & ")?;
        if let Some(highlight) = highlight {
            write!(out, r"\cellcolor[RGB]{{{}}}", highlight.rgb())?;
        }
        self.with_digits(|digits| write!(out, "${digits}$"))
    }
}

impl Number for u32 {
    fn with_digits<T>(&self, use_them: impl FnOnce(&str) -> T) -> T {
        use_them(itoa::Buffer::new().format(*self))
    }

    fn is_multiple_of(&self, n: u64) -> bool {
        u64::from(*self).is_multiple_of(n)
    }
}

impl Number for BigInt {
    fn with_digits<T>(&self, use_them: impl FnOnce(&str) -> T) -> T {
        use_them(&self.to_string())
    }

    fn is_multiple_of(&self, n: u64) -> bool {
        self % n == Self::ZERO
    }
}

/// Opens a LaTeX `tabular` with these `arguments`, such as `{r|rr}`.
pub(super) fn begin_tabular(
    out: &mut impl Write,
    arguments: &str,
    coloured: bool,
) -> io::Result<()> {
    if coloured {
        writeln!(out, r"% Needs \usepackage[table]{{xcolor}}")?;
    }
    writeln!(out, r"\begin{{tabular}}{arguments}")
}
