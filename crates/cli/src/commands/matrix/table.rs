//! What the commands that print tables share: formats, colours and numbers.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anstyle::{AnsiColor, Style};
use anyhow::Result;
use clap::{ColorChoice, ValueEnum};
use pascal_tiling::BigInt;

use crate::extension::Form;
use crate::output::{Sink, note_mismatch};

const OTHER_FORMS: &[(Form, &str)] = &[
    (Form::Text, "--format text writes text"),
    (Form::Csv, "--format csv writes CSV"),
    (Form::Json, "--format json writes JSON"),
    (Form::Latex, "--format latex writes LaTeX"),
    (Form::Png, "`draw` makes pictures"),
    (Form::Svg, "`draw` makes pictures"),
];

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Csv,
    Json,
    #[value(alias = "tex")]
    Latex,
}

#[derive(clap::Args)]
pub(crate) struct TableArgs {
    /// How to write it [default: by the extension of --out, or else text]
    #[arg(long)]
    format: Option<Format>,

    /// Short for --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Write to FILE instead of stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,

    #[command(flatten)]
    colour: ColourArgs,
}

#[derive(clap::Args)]
pub(crate) struct ColourArgs {
    /// When to use colour; auto is for text on a terminal
    #[arg(long = "color", alias = "colour", value_name = "WHEN", default_value = "auto")]
    when: ColorChoice,
}

impl ColourArgs {
    /// Whether to colour output, which is or is not text for stdout.
    pub(crate) fn wanted(&self, text_on_stdout: bool) -> bool {
        // Making the stream also turns escape codes on in a Windows console.
        let detected = anstream::AutoStream::auto(io::stdout()).current_choice();
        match self.when {
            ColorChoice::Auto => text_on_stdout && detected == anstream::ColorChoice::AlwaysAnsi,
            when => when == ColorChoice::Always,
        }
    }
}

/// The value of `F` that the extension of `path` spells.
pub(crate) fn by_extension<F: ValueEnum>(path: &Path) -> Option<F> {
    F::from_str(path.extension()?.to_str()?, true).ok()
}

impl TableArgs {
    pub(crate) fn format(&self) -> Format {
        let given = self.format.or(self.json.then_some(Format::Json));
        given.or_else(|| by_extension(self.out.as_deref()?)).unwrap_or(Format::Text)
    }

    pub(crate) fn open(&self) -> Result<Sink> {
        let sink = Sink::open(self.out.as_deref())?;
        let form = match self.format() {
            Format::Text => Form::Text,
            Format::Csv => Form::Csv,
            Format::Json => Form::Json,
            Format::Latex => Form::Latex,
        };
        note_mismatch(self.out.as_deref(), form, OTHER_FORMS);
        Ok(sink)
    }

    pub(crate) fn coloured(&self) -> bool {
        self.colour.wanted(self.out.is_none() && self.format() == Format::Text)
    }
}

/// What a cell's colour says. The colours are those of the paper's tables.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Highlight {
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
    pub(crate) fn of(zero: bool) -> Self {
        if zero { Self::Zero } else { Self::NonZero }
    }

    pub(crate) fn style(self) -> Style {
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
pub(crate) trait Number: Clone + Default + Ord {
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

/// Opens a LaTeX `tabular` with these `columns`.
pub(crate) fn begin_tabular(out: &mut impl Write, columns: &str, coloured: bool) -> io::Result<()> {
    if coloured {
        writeln!(out, r"% Needs \usepackage[table]{{xcolor}}")?;
    }
    writeln!(out, r"\begin{{tabular}}{{{columns}}}")
}
