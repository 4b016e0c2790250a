//! The flags of the commands that print tables: formats and colours.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{ColorChoice, ValueEnum};
use pascal_tiling::tables;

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
enum Format {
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
    /// `None` is JSON.
    pub(crate) fn table_format(&self) -> Option<tables::Format> {
        match self.format() {
            Format::Text => Some(tables::Format::Text),
            Format::Csv => Some(tables::Format::Csv),
            Format::Latex => Some(tables::Format::Latex),
            Format::Json => None,
        }
    }

    fn format(&self) -> Format {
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
