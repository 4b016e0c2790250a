//! `simplex`: the multinomial coefficients and their decompositions, streamed cell by cell.

use anyhow::Result;
use pascal_tiling::simplex::{Kind, Z};
use pascal_tiling::tables;

use crate::args::{choice, number};
use crate::context::Context;
use crate::status::Status;
use crate::table_args::TableArgs;

const EXAMPLES: &str = "\
Examples:
  pascal-tiling simplex X 5 --dim 3
  pascal-tiling simplex U 9 --dim 4 --axis 2 --exact --format csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// C (the multinomial coefficients), T, X, Y, U, V, Usum or Vsum
    kind: Kind,

    /// The modulus; the indices add up to at most N-1
    #[arg(value_parser = number)]
    n: u64,

    /// The number of indices
    #[arg(long, value_name = "M", value_parser = number)]
    dim: u64,

    #[command(flatten)]
    decomposition: Decomposition,

    /// Print integers instead of residues mod N
    #[arg(long)]
    exact: bool,

    #[command(flatten)]
    table: TableArgs,
}

// The choice of r and z.
#[derive(clap::Args)]
pub(super) struct Decomposition {
    /// The axis, counted from 1, along which the multinomial coefficients C are reflected to give T
    #[arg(long, value_name = "r", value_parser = number, default_value_t = 1)]
    pub(super) axis: u64,

    /// U is X where the number z is odd and Y where it is even, and V is the other way round. This
    /// chooses z
    #[arg(long, default_value = "total", value_parser = choice::<Z>())]
    pub(super) z: Z,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let &Args { kind, n, dim, decomposition: Decomposition { axis, z }, exact, ref table } = args;
    let mut out = table.open()?;
    let task = pascal_tiling::simplex(kind, n, dim).axis(axis).z(z).exact(exact);
    let task = context.attend_beside(&out, task, "");
    match table.table_format() {
        Some(format) => tables::simplex::write(task, format, table.coloured(), &mut out),
        None => task.write_json(&mut out),
    }?;
    out.finish()?;
    Ok(Status::Done)
}
