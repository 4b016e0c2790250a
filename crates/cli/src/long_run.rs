//! A job over a range, with progress, shards, checkpoints and a clean stop.

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use anyhow::{Context as _, Result, ensure};
use pascal_kernel::Span;
use pascal_report::{Checkpoint, Document, Mergeable, Range, Shard};
use pascal_scheduler::{Job, JobError, Observer, Progress};

use crate::args::{number, range_of, span_of};
use crate::atomic;
use crate::checkpoint::CheckpointFile;
use crate::context::Context;
use crate::interrupt::{self, Interrupted, Watch};
use crate::output::{ReportArgs, note};
use crate::progress::Meter;

const DEFAULT_SAVE_EVERY: Duration = Duration::from_secs(5);

/// How long a stop waits for the blocks under way. A worker that is still in one then loses what it has
/// not handed in: at most half an interval between saves.
const GRACE: Duration = Duration::from_secs(2);

/// `--checkpoint`, `--checkpoint-every` and `--shard`.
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

fn seconds(text: &str) -> Result<Duration> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).context("expected a positive number of seconds")
}

fn shard(text: &str) -> Result<(u64, u64)> {
    let (index, count) = text.split_once('/').context("expected K/COUNT, such as 0/8")?;
    let (index, count) = (number(index)?, number(count)?);
    ensure!(index < count, "shards are counted from 0, so K must be below COUNT");
    Ok((index, count))
}

/// Runs a job over `range`, or the shard of it that `args` names, and returns the finished document.
///
/// `job_for` makes the job, given the numbers that are left to do; its growth must not depend on them.
/// `body_of` turns a tally of any set of numbers, even none, into a report of those numbers.
pub(crate) fn run<J: Job, B: Mergeable>(
    context: &Context,
    args: &LongRunArgs,
    report: &ReportArgs,
    range: Range,
    job_for: impl Fn(&[Span]) -> J,
    body_of: impl Fn(&J::Tally) -> B,
) -> Result<Document<B>> {
    report.check()?;
    if let (Some(out), Some(checkpoint)) = (&report.out, &args.checkpoint) {
        let same = atomic::resolve(out).ok() == atomic::resolve(checkpoint).ok();
        ensure!(!same, "--out and --checkpoint name the same file");
    }
    let growth = job_for(&[]).growth();
    let mut whole = span_of(range);
    let mut start = Document::new(body_of(&J::Tally::default()), context.run());
    start.range = Some(range);
    start.run.seconds = 0.0;
    if let Some((index, count)) = args.shard {
        whole = whole.and_then(|whole| growth.shard(whole, index, count));
        start.shard = Some(Shard { index, count, part: whole.map(range_of) });
    }

    let total = whole.map_or(0, Span::count);
    let mut pending = Vec::from_iter(whole);
    let file = args.checkpoint.as_deref().map(CheckpointFile::lock).transpose()?;
    let watch = Watch::start();
    if let Some(file) = &file {
        if let Some(saved) = file.load(&start)? {
            pending = saved.pending.into_iter().filter_map(span_of).collect();
            start = saved.document;
            note(format_args!("resuming from {}: {}", file.path.display(), done(&pending, total)));
        }
        // Now, so that a file that cannot be written costs no work.
        file.save(&Checkpoint::new(
            start.clone(),
            pending.iter().copied().map(range_of).collect(),
        ))?;
    }

    let advice = if file.is_some() {
        "--shard can spread it over machines."
    } else {
        "See --checkpoint and --shard."
    };
    let mut supervisor = Supervisor {
        context,
        start,
        body_of,
        meter: Meter::new(pending.iter().map(|&span| growth.cost(span)).sum(), "numbers", advice),
        file,
        chosen_interval: args.checkpoint_every,
        last_save_took: Duration::ZERO,
        watch,
        stopping_since: None,
    };
    let job = job_for(&pending);
    let progress =
        pascal_scheduler::run_observed(&job, &pending, context.threads, &mut supervisor)?;
    let reached = supervisor.state(&progress)?;
    let saved = supervisor.file.as_ref().map_or(Ok(()), |file| file.save(&reached));
    if progress.pending.is_empty() {
        // The result is whole, so it is written before the failure is reported.
        saved.unwrap_or_else(|error| context.fail_at_exit(error));
        return Ok(reached.document);
    }
    saved?;
    Err(Interrupted(format!("{}; {}", done(&progress.pending, total), supervisor.way_on())).into())
}

fn done(pending: &[Span], total: u64) -> String {
    let done = total - pending.iter().map(|span| span.count()).sum::<u64>();
    let percent = if total == 0 { 100.0 } else { 100.0 * done as f64 / total as f64 };
    format!("{done} of {total} numbers done ({percent:.1}%)")
}

/// Watches the scheduler on behalf of the user.
struct Supervisor<'a, B, F> {
    context: &'a Context,
    /// The report of what was done before this process began.
    start: Document<B>,
    body_of: F,
    meter: Meter,
    file: Option<CheckpointFile>,
    chosen_interval: Option<Duration>,
    last_save_took: Duration,
    watch: Watch,
    stopping_since: Option<Instant>,
}

impl<B: Mergeable, F> Supervisor<'_, B, F> {
    /// The state of the whole run.
    fn state<T>(&self, progress: &Progress<T>) -> Result<Checkpoint<B>>
    where
        F: Fn(&T) -> B,
    {
        let mut document = self.start.clone();
        document.body.absorb((self.body_of)(&progress.tally))?;
        document.run = self.context.run();
        document.run.seconds += self.start.run.seconds;
        Ok(Checkpoint::new(document, progress.pending.iter().copied().map(range_of).collect()))
    }

    fn way_on(&self) -> String {
        match &self.file {
            Some(file) => format!("the same command resumes from {}", file.path.display()),
            None => "no report was written (--checkpoint makes a run resumable)".into(),
        }
    }
}

impl<T, B: Mergeable, F: Fn(&T) -> B> Observer<T> for Supervisor<'_, B, F> {
    fn tick(&mut self, numbers: u64, cost: f64) -> ControlFlow<()> {
        self.meter.update(numbers, cost);
        if !self.watch.requested() {
            return ControlFlow::Continue(());
        }
        if self.stopping_since.get_or_insert_with(Instant::now).elapsed() > GRACE {
            self.meter.clear();
            note(format_args!("{}", Interrupted(self.way_on())));
            interrupt::exit();
        }
        ControlFlow::Break(())
    }

    fn save_every(&self) -> Option<Duration> {
        let default = DEFAULT_SAVE_EVERY.max(self.last_save_took * 100);
        self.file.as_ref().map(|_| self.chosen_interval.unwrap_or(default))
    }

    fn save(&mut self, progress: &Progress<T>) -> Result<(), JobError> {
        let Some(file) = &self.file else { return Ok(()) };
        let began = Instant::now();
        let saved = self.state(progress).and_then(|state| file.save(&state));
        self.last_save_took = began.elapsed();
        saved.map_err(|error| format!("{error:#}").into())
    }
}
