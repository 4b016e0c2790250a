//! `binomial`: C(n,k) mod m.

use std::io::Write;
use std::sync::{Mutex, PoisonError};

use anyhow::Result;
use pascal_paper::Solver;
use pascal_report::Document;
use pascal_report::matrix::{Binomial, Residue};

use crate::args::number;
use crate::context::Context;
use crate::output::ReportArgs;
use crate::progress::Meter;
use crate::status::Status;

/// How `binomial` and `entry` name their method.
pub(super) const METHOD: &str = "granville";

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
    let residue = solve(context, |solver| solver.binomial(n, k, modulus))?;
    let body = Binomial { n, k, modulus, method: METHOD.into(), results: Residue { residue } };
    report.emit(&Document::new(body, context.run()), |out| writeln!(out, "{residue}"))?;
    Ok(Status::Done)
}

/// Puts `question` to a solver that shows a bar for each long product.
pub(super) fn solve<T>(context: &Context, question: impl FnOnce(Solver) -> T) -> T {
    let current = Mutex::new(None);
    let progress = |done: u64, total: u64| {
        let mut current = current.lock().unwrap_or_else(PoisonError::into_inner);
        current.take_if(|(_, shown_total)| *shown_total != total);
        let fresh = || (Meter::new(total as f64, "factors", ""), total);
        current.get_or_insert_with(fresh).0.update(done, done as f64);
    };
    question(Solver::new(context.backend).with_progress(&progress))
}
