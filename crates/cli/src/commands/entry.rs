//! `entry`: one cell of a matrix, for any N.

use std::io::Write;

use anyhow::{Context as _, Result};
use pascal_tiling::{Kind, Task};

use crate::args::large_number;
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

    /// The side of the matrix, and the modulus: up to 2^128-1
    #[arg(value_parser = wide_number)]
    n: u128,

    /// The row, from 0
    #[arg(value_parser = wide_number)]
    i: u128,

    /// The column, from 0; the matrix is symmetric
    #[arg(value_parser = wide_number)]
    j: u128,

    #[command(flatten)]
    report: ReportArgs,
}

fn wide_number(text: &str) -> Result<u128> {
    large_number(text)?.try_into().ok().context("it is above 2^128-1, the limit for entry")
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let &Args { kind, n, i, j, ref report } = args;
    report.check()?;
    let document = context.attend(Task::entry_wide(kind, n, i, j), "").run()?;
    report.emit(&document, |out| writeln!(out, "{}", document.results.residue))?;
    Ok(Status::Done)
}
