//! `lucas`: the terms of the Lucas diagonal, their counts and their sum, and the verdict.

use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use pascal_tiling::documents::lucas::Totals;
use pascal_tiling::lucas::Terms;
use pascal_tiling::tables;

use crate::args::{choice, number};
use crate::context::Context;
use crate::output::{ReportArgs, Sink};
use crate::status::Status;
use crate::table_args::ColourArgs;

/// Above this N, text lists only the marked terms unless more are asked for.
const MAX_LISTED_IN_FULL: u64 = 2000;

const EXAMPLES: &str = "\
The marked terms are those that the paper singles out for each prime factor of N.
Only the nonzero terms are computed, so N may be as large as 2^64-1 if it has few of them.
It is refused if it needs over 10^9 steps or 2 GiB, or if over 10^9 terms would be listed.

Examples:
  pascal-tiling lucas 705
  pascal-tiling lucas 11 --exact
  pascal-tiling lucas \"999983*1000003\" --terms none
  pascal-tiling lucas 1e7 --terms nonzero --out lucas.json";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// The number whose diagonal i + j = N-2 of S is wanted
    #[arg(value_parser = number)]
    n: u64,

    /// Which terms to list [default: all, except that the text for an N above 2000 lists only the marked ones]
    #[arg(long, value_name = "WHICH", value_parser = choice::<Terms>())]
    terms: Option<Terms>,

    /// Also give each term's A, B and S as integers
    #[arg(long)]
    exact: bool,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    colour: ColourArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    args.report.check()?;
    let task = |terms| pascal_tiling::lucas(args.n).terms(terms).exact(args.exact);
    let write_json = |path: Option<&Path>| -> Result<_> {
        let mut out = Sink::open(path)?;
        let task = context.attend_beside(&out, task(args.terms.unwrap_or(Terms::All)), "");
        let totals = task.write_json(&mut out)?;
        out.finish().map(|()| totals)
    };
    let saved = args.report.file().map(|file| write_json(Some(file))).transpose()?;
    if args.report.prints_json() {
        return write_json(None).map(|_| Status::Done);
    }
    let mut out = Sink::open(None)?;
    let totals = if let Some(totals) = saved {
        totals
    } else {
        let by_size = if args.n > MAX_LISTED_IN_FULL { Terms::Marked } else { Terms::All };
        let terms = args.terms.unwrap_or(by_size);
        // The marked terms are too few to get in a bar's way.
        let task = if matches!(terms, Terms::Marked | Terms::None) {
            context.attend(task(terms), "")
        } else {
            context.attend_beside(&out, task(terms), "")
        };
        tables::lucas::write(task, args.colour.wanted(true), &mut out)?
    };
    conclude(args.n, &totals, &mut out)?;
    out.finish()?;
    Ok(Status::Done)
}

fn conclude(n: u64, totals: &Totals, out: &mut Sink) -> io::Result<()> {
    let &Totals { count, nonzero, distinct, sum, verdict, .. } = totals;
    writeln!(out, "Terms that are not 0 mod {n}: {nonzero} of {count}.")?;
    if let Some(distinct) = distinct {
        writeln!(out, "Different residues among them: {distinct}.")?;
    }
    writeln!(out, "Their sum is L({n}) − 1 ≡ {sum} (mod {n}).")?;
    let verdict = match verdict {
        "fibonacci-pseudoprime" => "a Fibonacci pseudoprime: composite, but its terms cancel",
        plain => plain,
    };
    writeln!(out, "{n} is {verdict}.")
}
