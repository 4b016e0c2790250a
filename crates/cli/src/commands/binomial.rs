//! `binomial`: C(n,k) mod m.

use std::io::Write;

use anyhow::Result;
use pascal_tiling::{BigUint, Task};

use crate::args::{large_number, number};
use crate::context::Context;
use crate::output::ReportArgs;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  pascal-tiling binomial 1e18 5e17 --mod \"2^60\"")]
pub(crate) struct Args {
    /// The upper index, of up to 4096 bits
    #[arg(value_name = "n", value_parser = large_number)]
    n: BigUint,

    /// The lower index; above n, the result is 0
    #[arg(value_name = "k", value_parser = large_number)]
    k: BigUint,

    /// The modulus, from 1 to 2^64-1
    #[arg(long = "mod", value_name = "m", value_parser = number)]
    modulus: u64,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let Args { n, k, modulus, report } = args;
    report.check()?;
    let task = Task::binomial_any(n.clone(), k.clone(), *modulus);
    let document = context.attend(task, "").run()?;
    report.emit(&document, |out| writeln!(out, "{}", document.results.residue))?;
    Ok(Status::Done)
}
