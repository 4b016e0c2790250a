//! `entry`: one cell of a matrix, for any N.

use std::io::Write;

use anyhow::Result;
use pascal_tiling::{Kind, Task};

use crate::args::number;
use crate::context::Context;
use crate::output::ReportArgs;
use crate::status::Status;

#[derive(clap::Args)]
#[command(
    after_help = "Example, which confirms the witness of 91:\n  pascal-tiling entry X 91 7 0"
)]
pub(crate) struct Args {
    /// A, B, S, W, X or Y
    kind: Kind,

    /// The side of the matrix, and the modulus
    #[arg(value_parser = number)]
    n: u64,

    /// The row, from 0
    #[arg(value_parser = number)]
    i: u64,

    /// The column, from 0; the matrix is symmetric
    #[arg(value_parser = number)]
    j: u64,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let &Args { kind, n, i, j, ref report } = args;
    report.check()?;
    let document = context.attend(Task::entry(kind, n, i, j), "").run()?;
    report.emit(&document, |out| writeln!(out, "{}", document.results.residue))?;
    Ok(Status::Done)
}
