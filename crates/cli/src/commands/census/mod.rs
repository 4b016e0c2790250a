//! `census`: a count of every counterexample cell, for one N or a range.

mod summary;

use anyhow::{Context as _, Result};
use pascal_tiling::census::{Census, MAX_GRID};
use pascal_tiling::{Document, Task, census, documents};

use crate::args::{RangeArgs, number};
use crate::context::Context;
use crate::long_run::LongRunArgs;
use crate::output::ReportArgs;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling census 705
  pascal-tiling census 200001 --grid 64 --lines --out 200001.json
  pascal-tiling census --to 1e4 --checkpoint census.checkpoint")]
pub(crate) struct Args {
    /// One number, whose cells are counted on all the threads. Give this or a range
    #[arg(
        value_parser = number,
        required_unless_present_any = ["from", "to", "dist"],
        conflicts_with_all = ["from", "to", "dist", "checkpoint", "shard"]
    )]
    n: Option<u64>,

    #[command(flatten)]
    range: RangeArgs,

    /// Also count the cells that are not 0 by their position, in a grid of G by G squares
    #[arg(long, value_name = "G", default_value = "32", value_parser = grid)]
    grid: usize,

    /// For one N, also count them in each row, column and diagonal
    #[arg(long, conflicts_with_all = ["from", "to", "dist"])]
    lines: bool,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    long_run: LongRunArgs,
}

fn grid(text: &str) -> Result<usize> {
    let side = usize::try_from(number(text)?).ok().filter(|side| (1..=MAX_GRID).contains(side));
    side.with_context(|| format!("the grid's side must be from 1 to {MAX_GRID}"))
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let document = if let Some(n) = args.n {
        args.report.check_with_page()?;
        let task = census(n).grid(args.grid).lines(args.lines);
        context.attend(task, "More threads would shorten it.").run()?
    } else {
        let task = census(args.range.resolve()?).grid(args.grid);
        args.long_run.run(task, Task::<Census>::run, &args.report, context)?
    };
    emit(&args.report, &document)
}

/// Writes a finished census, whether it was just run or merged.
pub(crate) fn emit(
    report: &ReportArgs,
    document: &Document<documents::census::Census>,
) -> Result<Status> {
    report.emit(document, |out| summary::write(out, document))?;
    Ok(Status::Done)
}
