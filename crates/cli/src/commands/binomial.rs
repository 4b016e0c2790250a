//! `binomial`: C(n,k) mod m.

use std::io::Write;

use anyhow::{Context as _, Result};
use pascal_tiling::{BigUint, Task};

use crate::args::large_number;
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

    /// The modulus, from 1 to 2^128-1
    #[arg(long = "mod", value_name = "m", value_parser = modulus)]
    modulus: u128,

    #[command(flatten)]
    report: ReportArgs,
}

fn modulus(text: &str) -> Result<u128> {
    large_number(text)?.try_into().ok().context("the modulus is above the limit of 2^128-1")
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let Args { n, k, modulus, report } = args;
    report.check()?;
    let task = Task::binomial_wide(n.clone(), k.clone(), *modulus);
    let document = context.attend(task, "").run()?;
    report.emit(&document, |out| writeln!(out, "{}", document.results.residue))?;
    Ok(Status::Done)
}
