//! `census`: a count of every counterexample cell, for one N or a range.

mod summary;

use std::ops::ControlFlow;

use anyhow::{Context as _, Result};
use pascal_census::{Census, Counts, MAX_GRID};
use pascal_report::census::{self as format, Lines, Number};
use pascal_report::{Cell, Document, Range};

use crate::args::{RangeArgs, number};
use crate::context::Context;
use crate::long_run::{self, LongRunArgs};
use crate::output::ReportArgs;
use crate::progress::Meter;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling census 705
  pascal-tiling census 200001 --grid 64 --lines --out 200001.json
  pascal-tiling census --to 1e4 --checkpoint census.checkpoint")]
pub(crate) struct Args {
    /// One number, shared among all the threads; or else give a range
    #[arg(
        value_parser = number,
        required_unless_present_any = ["from", "to", "dist"],
        conflicts_with_all = ["from", "to", "dist", "checkpoint", "shard"]
    )]
    n: Option<u64>,

    #[command(flatten)]
    range: RangeArgs,

    /// Count the counterexamples by position, in a grid of G by G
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
    let census = Census::new(args.grid, context.backend)?;
    let document = if let Some(n) = args.n {
        args.report.check()?;
        let counts = one_number(&census, n, args.lines)?;
        let mut document = Document::new(body(args.grid, &counts), context.run());
        document.range = Some(Range { from: n, to: n });
        document
    } else {
        let range = args.range.resolve()?;
        Census::check(range.to.max(2))?;
        let body = |counts: &Counts| body(args.grid, counts);
        long_run::run(context, &args.long_run, &args.report, range, |_| census, body)?
    };
    emit(&args.report, &document)
}

/// Writes a finished census, whether it was just run or merged.
pub(crate) fn emit(report: &ReportArgs, document: &Document<format::Census>) -> Result<Status> {
    report.emit(document, |out| summary::write(out, document))?;
    Ok(Status::Done)
}

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "a count of cells")]
fn one_number(census: &Census, n: u64, lines: bool) -> Result<Counts> {
    let cells = n as f64 * n as f64 / 2.0;
    let mut meter = Meter::new(1.0, "cells", "More threads would shorten it.");
    Ok(census.watched(n, lines, |share| {
        meter.update((share * cells) as u64, share);
        ControlFlow::Continue(())
    })?)
}

fn body(side: usize, counts: &Counts) -> format::Census {
    let mut body = format::Census::empty(side);
    let results = &mut body.results;
    results.extend(counts.numbers.iter().map(|count| Number {
        n: count.n,
        cells: count.cells,
        nonzero: count.nonzero,
        first: count.first.map(|cell| Cell { i: cell.i, j: cell.j, residue: cell.residue }),
    }));
    for (row, counts) in results.grid.iter_mut().zip(counts.grid.rows()) {
        row.copy_from_slice(counts);
    }
    results.lines = counts.lines.clone().map(|lines| Lines {
        rows: lines.rows,
        columns: lines.columns,
        diagonals: lines.diagonals,
    });
    body
}
