//! `sweep`: a verdict on every number of a range, checked against an oracle.

mod summary;

use anyhow::Result;
use pascal_tiling::plumbing::catch_up;
use pascal_tiling::sweep::{ALL_ROWS, Check, Method, Oracle, Sweep};
use pascal_tiling::{Document, Note, Task, documents};

use crate::args::{RangeArgs, choice, number};
use crate::context::Context;
use crate::long_run::LongRunArgs;
use crate::output::{ReportArgs, note};
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling sweep --to 1e6
  pascal-tiling sweep --from 1e18 --dist 1e9 --oracle resieve --out window.json
  pascal-tiling sweep --from \"2^63\" --dist 1e4 --method factor
  pascal-tiling sweep --to 1e13 --oracle resieve --checkpoint sweep.checkpoint")]
pub(crate) struct Args {
    #[command(flatten)]
    range: RangeArgs,

    /// How each N is decided
    #[arg(long, default_value = "sieve", value_parser = choice::<Method>())]
    method: Method,

    /// How many of the verdicts are checked against another program, the oracle
    #[arg(long, value_name = "MODE", default_value = "all", value_parser = choice::<Check>())]
    check: Check,

    /// The oracle. For a long range or large numbers, resieve is far quicker
    #[arg(long, default_value = "primal", value_parser = choice::<Oracle>())]
    oracle: Oracle,

    /// Chooses which numbers --check sample looks at
    #[arg(long, value_name = "S", default_value = "0", value_parser = number)]
    seed: u64,

    /// Give each row (least prime factor) below R a count of its own. Otherwise rows are counted only
    /// in groups, from one power of two to the next. `all` counts every row, and adds their mean and
    /// quantiles
    #[arg(long, value_name = "R|all", default_value = "256", value_parser = exact_rows)]
    exact_rows: u64,

    #[command(flatten)]
    report: ReportArgs,

    #[command(flatten)]
    long_run: LongRunArgs,
}

fn exact_rows(text: &str) -> Result<u64> {
    if text.eq_ignore_ascii_case("all") { Ok(ALL_ROWS) } else { Ok(number(text)?) }
}

impl Args {
    fn task<'a>(&self) -> Result<Task<'a, Sweep>> {
        let task = pascal_tiling::sweep(self.range.resolve()?);
        let task = task.method(self.method).check(self.check).oracle(self.oracle);
        Ok(task.seed(self.seed).exact_rows(self.exact_rows))
    }

    /// Gives the warning that the last of `count` shards would, on one thread, when it starts.
    pub(crate) fn warn_of_last_shard(&self, count: u64, context: &Context) -> Result<()> {
        let last = self.task()?.shard(count - 1, count).backend(context.backend);
        if let Some(Note::CatchUp { first, seconds, .. }) = last.threads(1).catch_up()? {
            note(format_args!("note: {}", catch_up("on one CPU, the last shard", first, seconds)));
        }
        Ok(())
    }
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let document = args.long_run.run(args.task()?, Task::<Sweep>::run, &args.report, context)?;
    emit(&args.report, &document)
}

/// Writes a finished sweep, whether it was just run or merged.
pub(crate) fn emit(
    report: &ReportArgs,
    document: &Document<documents::sweep::Sweep>,
) -> Result<Status> {
    report.emit(document, |out| summary::write(out, document))?;
    Ok(if document.check.passed() { Status::Done } else { Status::Disagreement })
}
