//! `draw`: pictures as PNG, SVG or terminal text.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context as _, Result, bail, ensure};
use pascal_draw::{Colouring, Picture, Terminal};
use pascal_paper::Kind;
use pascal_paper::simplex::Simplex;

use super::matrix::table::{ColourArgs, by_extension};
use super::simplex::Decomposition;
use crate::args::number;
use crate::context::Context;
use crate::output::Sink;
use crate::progress::Meter;
use crate::status::Status;

const EXAMPLES: &str = "\
Examples:
  pascal-tiling draw S 13 15
  pascal-tiling draw S 1e4 --out s.png
  pascal-tiling draw S 23 29 25 35 --breaks --out tiling.svg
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

    /// Pixels to the side of a cell [default: for a few hundred pixels a panel]
    #[arg(long, value_name = "P", value_parser = number)]
    scale: Option<u64>,

    /// Colour each cell by its residue
    #[arg(long)]
    residues: bool,

    /// Mark the cells that differ from the pattern of a prime
    #[arg(long, conflicts_with = "residues")]
    breaks: bool,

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

    /// Keep several N in the order given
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

pub(crate) fn run(args: &Args, _context: &Context) -> Result<Status> {
    let format = match (args.format, &args.out) {
        (Some(format), _) => format,
        (None, None) => Format::Text,
        (None, Some(path)) => by_extension(path).with_context(|| {
            format!("{} does not end in .png, .svg or .txt: give --format", path.display())
        })?,
    };
    let mut picture = picture(args)?;
    if let Some(scale) = args.scale {
        picture = picture.with_scale(scale)?;
    }
    if let Some(rows) = args.rows {
        picture = picture.with_rows(rows);
    }
    let mut out = Sink::open(args.out.as_deref())?;
    match format {
        Format::Png => {
            let meter = RefCell::new(Meter::new(1.0, "lines", ""));
            let show = move |done, all| meter.borrow_mut().update(done, done as f64 / all as f64);
            picture.with_progress(show).write_png(&mut out)
        }
        Format::Svg => picture.write_svg(&mut out),
        Format::Text => picture.write_text(&mut out, terminal(args)),
    }
    .map_err(unwrap_io)?;
    out.finish()?;
    Ok(Status::Done)
}

/// A closed pipe is known by its `io::Error`, which a transparent error would hide.
fn unwrap_io(error: pascal_draw::Error) -> anyhow::Error {
    match error {
        pascal_draw::Error::Io(error) => error.into(),
        other => other.into(),
    }
}

fn picture(args: &Args) -> Result<Picture> {
    let colouring = match (args.residues, args.breaks) {
        (true, _) => Colouring::Residues,
        (_, true) => Colouring::Breaks,
        _ => Colouring::Zeros,
    };
    let only_n = |flag: &str| match args.numbers[..] {
        [n] => Ok(n),
        _ => bail!("{flag} takes one N, not {}", args.numbers.len()),
    };
    if args.slices {
        let Decomposition { axis, z } = args.decomposition;
        let simplex = Simplex::new(only_n("--slices")?, 3, axis)?;
        return Ok(Picture::slices(
            simplex,
            args.kind.parse()?,
            z.function(),
            &args.at,
            colouring,
        )?);
    }
    let kind = args.kind.parse()?;
    Ok(if args.steps {
        ensure!(kind == Kind::S, "--steps shows the construction of S, not of {kind}");
        Picture::construction(only_n("--steps")?, colouring)
    } else if args.in_order {
        Picture::matrices(kind, &args.numbers, colouring)
    } else {
        Picture::primes_beside_composites(kind, &args.numbers, colouring)
    }?)
}

fn terminal(args: &Args) -> Terminal {
    let mut terminal =
        if args.out.is_none() { Terminal::as_wide_as_stdout() } else { Terminal::PLAIN };
    terminal.colour = args.colour.wanted(args.out.is_none());
    terminal
}
