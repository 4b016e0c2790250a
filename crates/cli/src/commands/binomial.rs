//! `binomial`: C(n,k) mod m.

use std::io::Write;

use anyhow::Result;
use pascal_tiling::Task;

use crate::args::number;
use crate::context::Context;
use crate::output::ReportArgs;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  pascal-tiling binomial 1e18 5e17 --mod 2^60")]
pub(crate) struct Args {
    /// The upper index
    #[arg(value_name = "n", value_parser = number)]
    n: u64,

    /// The lower index; above n, the result is 0
    #[arg(value_name = "k", value_parser = number)]
    k: u64,

    /// The modulus, at least 1
    #[arg(long = "mod", value_name = "m", value_parser = number)]
    modulus: u64,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let &Args { n, k, modulus, ref report } = args;
    report.check()?;
    let document = context.attend(Task::binomial(n, k, modulus), "").run()?;
    report.emit(&document, |out| writeln!(out, "{}", document.results.residue))?;
    Ok(Status::Done)
}
