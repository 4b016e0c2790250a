//! `draw`: pictures as PNG, SVG or terminal text.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context as _, Result};
use pascal_tiling::Task;
use pascal_tiling::draw::{Colouring, Draw, Terminal};

use super::simplex::Decomposition;
use crate::args::number;
use crate::context::Context;
use crate::extension::Form;
use crate::output::{Sink, note_mismatch};
use crate::status::Status;
use crate::table_args::{ColourArgs, by_extension};

const OTHER_FORMS: &[(Form, &str)] = &[
    (Form::Png, "--format png writes PNG"),
    (Form::Svg, "--format svg writes SVG"),
    (Form::Text, "--format text writes text"),
    (Form::Csv, "`matrix` writes CSV"),
    (Form::Json, "`matrix` writes JSON"),
    (Form::Latex, "`matrix` writes LaTeX"),
];

const EXAMPLES: &str = "\
Examples:
  pascal-tiling draw S 13 15
  pascal-tiling draw S 1e4 --out s.png
  pascal-tiling draw S 23 29 25 35 --breaks --out tiling.svg
  pascal-tiling draw S 35 --breaks --annotate --out slide.svg
  pascal-tiling draw S 5 --steps
  pascal-tiling draw U 9 --slices --residues --out u.png";

#[derive(clap::Args)]
#[command(
    after_help = EXAMPLES,
    mut_arg("axis", |arg| arg.requires("slices")),
    mut_arg("z", |arg| arg.requires("slices"))
)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct Args {
    /// A, B, S, W, X or Y. With --slices: C, T, X, Y, U, V, Usum or Vsum
    kind: String,

    /// One N, or several to set side by side with the primes on the left
    #[arg(value_name = "N", value_parser = number, required = true)]
    numbers: Vec<u64>,

    /// Write to FILE.png, FILE.svg or FILE.txt instead of the terminal
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,

    /// How to write it [default: by the extension of --out, or else text]
    #[arg(long)]
    format: Option<Format>,

    /// The width of a cell in pixels [default: what makes each matrix a few hundred pixels wide]
    #[arg(long, value_name = "P", value_parser = number)]
    scale: Option<u64>,

    /// Colour each cell by its residue
    #[arg(long)]
    residues: bool,

    /// Mark the cells that differ from the pattern of a prime
    #[arg(long, conflicts_with = "residues")]
    breaks: bool,

    /// Make a figure that stands alone: add a title, numbered axes, a mark on the witness, a legend and a caption
    #[arg(long)]
    annotate: bool,

    /// Show the construction of S from Pascal's triangle, step by step
    #[arg(long)]
    steps: bool,

    /// Show the slices k3 = 0, 1, ... of the simplex in three dimensions
    #[arg(long, conflicts_with = "steps")]
    slices: bool,

    /// With --slices: only these values of k3
    #[arg(long, value_name = "K3,...", value_parser = number, value_delimiter = ',', requires = "slices")]
    at: Vec<u64>,

    #[command(flatten)]
    decomposition: Decomposition,

    /// Keep several N in the order given, and do not put the primes first
    #[arg(long)]
    in_order: bool,

    /// Set the panels of a PNG or an SVG in R rows
    #[arg(long, value_name = "R", value_parser = rows)]
    rows: Option<NonZeroUsize>,

    #[command(flatten)]
    colour: ColourArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Png,
    Svg,
    #[value(alias = "txt")]
    Text,
}

fn rows(text: &str) -> Result<NonZeroUsize> {
    NonZeroUsize::new(usize::try_from(number(text)?)?).context("there must be at least one row")
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let format = match (args.format, &args.out) {
        (Some(format), _) => format,
        (None, None) => Format::Text,
        (None, Some(path)) => by_extension(path).with_context(|| {
            format!("{} does not end in .png, .svg or .txt: give --format", path.display())
        })?,
    };
    let mut out = Sink::open(args.out.as_deref())?;
    let task = context.attend(task(args), "");
    let (written, form) = match format {
        Format::Png => (task.write_png(&mut out), Form::Png),
        Format::Svg => (task.write_svg(&mut out), Form::Svg),
        Format::Text => (task.write_text(&mut out, terminal(args)), Form::Text),
    };
    written?;
    note_mismatch(args.out.as_deref(), form, OTHER_FORMS);
    out.finish()?;
    Ok(Status::Done)
}

fn task<'a>(args: &Args) -> Task<'a, Draw> {
    let colouring = match (args.residues, args.breaks) {
        (true, _) => Colouring::Residues,
        (_, true) => Colouring::Breaks,
        _ => Colouring::Zeros,
    };
    let task = pascal_tiling::draw(&args.kind, args.numbers.as_slice());
    let mut task = task.colouring(colouring).annotate(args.annotate);
    if let Some(scale) = args.scale {
        task = task.scale(scale);
    }
    if let Some(rows) = args.rows {
        task = task.rows(rows);
    }
    if args.slices {
        task.slices(&args.at, args.decomposition.axis, args.decomposition.z)
    } else if args.steps {
        task.steps()
    } else if args.in_order {
        task.in_order()
    } else {
        task
    }
}

fn terminal(args: &Args) -> Terminal {
    let mut terminal =
        if args.out.is_none() { Terminal::as_wide_as_stdout() } else { Terminal::PLAIN };
    terminal.colour = args.colour.wanted(args.out.is_none());
    terminal
}
