//! `entry`: one cell of a matrix, for any N.

use std::io::Write;

use anyhow::Result;
use pascal_paper::Kind;
use pascal_report::Document;
use pascal_report::matrix::{Entry, Residue};

use super::binomial::{METHOD, solve};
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
    let residue = solve(context, |solver| solver.entry(kind, n, i, j))?;
    let results = Residue { residue };
    let body = Entry { kind: kind.to_string(), n, i, j, method: METHOD.into(), results };
    report.emit(&Document::new(body, context.run()), |out| writeln!(out, "{residue}"))?;
    Ok(Status::Done)
}
