//! `matrix`: whole matrices, streamed row by row.

use std::io::Write;

use anyhow::{Result, ensure};
use pascal_tiling::Kind;
use pascal_tiling::tables::Format;
use pascal_tiling::tables::matrix::{self, Look};

use crate::args::number;
use crate::context::Context;
use crate::output::note;
use crate::status::Status;
use crate::table_args::TableArgs;

const EXAMPLES: &str = "\
Examples:
  pascal-tiling matrix X 9
  pascal-tiling matrix S 101 --square --out s.csv
  pascal-tiling matrix all 7 --both --marks";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[expect(clippy::struct_excessive_bools, reason = "each is a flag")]
pub(crate) struct Args {
    /// A (Pascal's triangle), B (its mirror image), S (A + B), W (A - B), or X or Y (A - B and A + B,
    /// with alternating signs on B). For text and LaTeX, you may give several with commas between, or
    /// `all`
    #[arg(value_name = "KIND", value_parser = kinds)]
    kinds: Kinds,

    /// The side of the matrix, and the modulus
    #[arg(value_parser = number)]
    n: u64,

    /// Print integers instead of residues mod N
    #[arg(long)]
    exact: bool,

    /// Print the integers, and then the residues (text and LaTeX)
    #[arg(long, conflicts_with = "exact")]
    both: bool,

    /// Print the symmetric square instead of the triangle
    #[arg(long)]
    square: bool,

    /// Colour the Lucas diagonal. In S, also colour the cells that `lucas` marks, and the first
    /// diagonal that breaks the checkerboard
    #[arg(long)]
    marks: bool,

    #[command(flatten)]
    table: TableArgs,
}

#[derive(Clone)]
struct Kinds(Vec<Kind>);

fn kinds(text: &str) -> Result<Kinds> {
    if text.eq_ignore_ascii_case("all") {
        return Ok(Kinds(Kind::ALL.into()));
    }
    Ok(Kinds(text.split(',').map(str::parse).collect::<Result<_, _>>()?))
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let exactness: &[bool] = if args.both { &[true, false] } else { &[args.exact] };
    let titled = exactness.len() * args.kinds.0.len() > 1;
    ensure!(
        !titled || matches!(args.table.table_format(), Some(Format::Text | Format::Latex)),
        "CSV and JSON hold one matrix: name one kind, without --both"
    );
    if args.marks && !args.table.coloured() {
        note(format_args!(
            "note: --marks shows only in colour: give --color always, for text or LaTeX"
        ));
    }
    let mut out = args.table.open()?;
    let tables = exactness.iter().flat_map(|&exact| args.kinds.0.iter().map(move |&k| (k, exact)));
    for (index, (kind, exact)) in tables.enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        let task = pascal_tiling::matrix(kind, args.n).square(args.square).exact(exact);
        let task = context.attend_beside(&out, task, "");
        let (coloured, marks) = (args.table.coloured(), args.marks);
        match args.table.table_format() {
            Some(format) => matrix::write(task, Look { format, coloured, marks, titled }, &mut out),
            None => task.write_json(&mut out),
        }?;
    }
    out.finish()?;
    Ok(Status::Done)
}
