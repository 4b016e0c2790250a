//! The flags of a long run, and its clean stop on a signal.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};
use pascal_tiling::plumbing::atomic;
use pascal_tiling::{ErrorKind, Resumable, Task};

use crate::args::{number, seconds};
use crate::context::Context;
use crate::interrupt::{self, Interrupted};
use crate::output::ReportArgs;

// `--checkpoint`, `--checkpoint-every` and `--shard`.
#[derive(Debug, Default, clap::Args)]
pub(crate) struct LongRunArgs {
    /// Save progress to FILE, and resume from it if it exists
    #[arg(long, value_name = "FILE", help_heading = "Long runs")]
    checkpoint: Option<PathBuf>,

    /// How often to save [default: 5, or less often if saving would take over 1% of the time]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "checkpoint", help_heading = "Long runs")]
    checkpoint_every: Option<Duration>,

    /// Do only part K, counted from 0, of COUNT parts of about equal cost
    #[arg(long, value_name = "K/COUNT", value_parser = shard, help_heading = "Long runs")]
    shard: Option<(u64, u64)>,
}

fn shard(text: &str) -> Result<(u64, u64)> {
    let (index, count) = text.split_once('/').context("expected K/COUNT, such as 0/8")?;
    let (index, count) = (number(index)?, number(count)?);
    ensure!(index < count, "shards are counted from 0, so K must be below COUNT");
    Ok((index, count))
}

impl LongRunArgs {
    /// Gives `task` these options, and runs it by `run` until it ends or a signal stops it.
    pub(crate) fn run<'a, Q: Resumable, D>(
        &self,
        task: Task<'a, Q>,
        run: fn(Task<'a, Q>) -> pascal_tiling::Result<D>,
        report: &ReportArgs,
        context: &'a Context,
    ) -> Result<D> {
        report.check_with_page()?;
        self.run_beside(task, run, report.out.as_deref(), context)
    }

    /// The same, for a caller that has opened the file `out` itself.
    pub(crate) fn run_beside<'a, Q: Resumable, D>(
        &self,
        mut task: Task<'a, Q>,
        run: fn(Task<'a, Q>) -> pascal_tiling::Result<D>,
        out: Option<&Path>,
        context: &'a Context,
    ) -> Result<D> {
        let mut advice = "See --checkpoint and --shard.";
        let mut way_on = "no report was written (--checkpoint makes a run resumable)".to_owned();
        if let Some(checkpoint) = &self.checkpoint {
            let is_checkpoint = |out| atomic::resolve(out).ok() == atomic::resolve(checkpoint).ok();
            ensure!(!out.is_some_and(is_checkpoint), "--out and --checkpoint name the same file");
            task = task.checkpoint(checkpoint);
            advice = "--shard can spread it over machines.";
            way_on = format!("the same command resumes from {}", checkpoint.display());
        }
        if let Some(interval) = self.checkpoint_every {
            task = task.checkpoint_every(interval);
        }
        if let Some((index, count)) = self.shard {
            task = task.shard(index, count);
        }

        run(context.attend(task, advice).cancel_if(interrupt::listener())).map_err(|error| {
            match error.kind() {
                ErrorKind::Cancelled => Interrupted(format!("{error}; {way_on}")).into(),
                _ => error.into(),
            }
        })
    }
}
