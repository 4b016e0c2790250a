//! A job over a range, with progress, shards, checkpoints and a clean stop.

use std::ops::ControlFlow;
use std::time::Duration;

use pascal_kernel::Span;
use pascal_report::{Checkpoint, Document, Mergeable, Range, Shard};
use pascal_scheduler::{Growth, Job, JobError, Observer, Stopwatch};

use super::Context;
use super::event::numbers_done;
use super::range::{range_of, span_of};
use crate::error::ensure;
use crate::{Error, Note, Progress, Result};

/// What a command has to say to be run in parts.
pub(crate) trait Plan {
    type Job: Job;
    type Body: Mergeable;

    /// As the job's. It fixes where shards are cut.
    fn growth(&self) -> Growth;

    /// About the most bytes that the job takes on `threads` threads. It is asked before the work starts.
    fn memory(&self, _pending: &[Span], _threads: usize) -> u64 {
        0
    }

    /// The job that is best for the numbers that are left to do.
    fn job(&self, pending: &[Span], context: &mut Context) -> Self::Job;

    /// The report of the numbers in `tally`, which may be none.
    fn body(&self, tally: &Tally<Self>) -> Self::Body;
}

type Tally<P> = <<P as Plan>::Job as Job>::Tally;
type State<P> = pascal_scheduler::Progress<Tally<P>>;

/// Which part of its range a task does, and where it saves what it has done.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Parts {
    pub(super) shard: Option<(u64, u64)>,
    #[cfg(feature = "files")]
    pub(super) checkpoint: Option<std::path::PathBuf>,
    #[cfg(feature = "files")]
    pub(super) checkpoint_every: Option<Duration>,
}

impl Parts {
    /// The numbers to do: those of `range`, or of the shard of it.
    pub(crate) fn span(&self, range: Range, growth: Growth) -> Result<Option<Span>> {
        let Some((index, count)) = self.shard else { return Ok(span_of(range)) };
        ensure!(index < count, "there is no shard {index}/{count}: shards are counted from 0");
        Ok(span_of(range).and_then(|whole| growth.shard(whole, index, count)))
    }

    /// The checkpoint, if there is to be one. `state` becomes what it holds.
    #[cfg(feature = "files")]
    fn open<B: Mergeable>(
        &self,
        state: &mut Checkpoint<B>,
        context: &mut Context,
    ) -> Result<Option<Box<dyn Store<B>>>> {
        let Some(path) = &self.checkpoint else { return Ok(None) };
        let file = crate::files::CheckpointFile::lock(path, self.checkpoint_every)?;
        if let Some(saved) = file.load(&state.document)? {
            let total = count(&state.pending);
            context.note(Note::Resumed {
                path: path.clone(),
                done: total - count(&saved.pending),
                total,
            });
            *state = saved;
        }
        // Now, so that a file that cannot be written costs no work.
        file.save(state)?;
        Ok(Some(Box::new(file)))
    }
}

/// Where a run's state is kept.
pub(crate) trait Store<B> {
    /// The time from one save to the next, given how long the last one took.
    fn interval(&self, last_save: Duration) -> Duration;

    fn save(&self, state: &Checkpoint<B>) -> Result<()>;
}

/// Does `plan` for `range`, or for the shard of it that `parts` names, and gives the finished document.
pub(crate) fn run<P: Plan>(
    plan: &P,
    range: Range,
    parts: &Parts,
    context: &mut Context,
) -> Result<Document<P::Body>> {
    let part = parts.span(range, plan.growth())?.map(range_of);
    let mut empty = Document::new(plan.body(&Tally::<P>::default()), context.run());
    empty.range = Some(range);
    empty.shard = parts.shard.map(|(index, count)| Shard { index, count, part });
    empty.run.seconds = 0.0;
    let start = Checkpoint::new(empty, Vec::from_iter(part));
    let total = count(&start.pending);
    #[cfg(feature = "files")]
    let (store, start) = {
        let mut start = start;
        (parts.open(&mut start, context)?, start)
    };
    #[cfg(not(feature = "files"))]
    let store = None;

    let pending: Vec<Span> = start.pending.into_iter().filter_map(span_of).collect();
    context.fit_threads(&|threads| plan.memory(&pending, threads))?;
    let job = plan.job(&pending, context);
    debug_assert_eq!(job.growth(), plan.growth());
    let threads = context.threads;
    let gauge = Gauge::new(context, &pending, plan.growth());
    let mut supervisor =
        Supervisor { plan, start: start.document, gauge, store, last_save: Duration::ZERO };
    let state = pascal_scheduler::run_observed(&job, &pending, threads, &mut supervisor)?;

    let is_finished = state.pending.is_empty();
    // A long report takes seconds to make, which a stop with no checkpoint need not wait for.
    if is_finished || supervisor.store.is_some() {
        let reached = supervisor.checkpoint(&state)?;
        let saved = supervisor.store.as_ref().map_or(Ok(()), |store| store.save(&reached));
        if is_finished {
            saved.unwrap_or_else(|error| context.note(Note::NotSaved(error)));
            return Ok(reached.document);
        }
        saved?;
    }
    let left: u64 = state.pending.iter().map(|span| span.count()).sum();
    let done = numbers_done(total - left, total);
    Err(Error::new(crate::ErrorKind::Cancelled, format_args!("interrupted: {done}")))
}

fn count(ranges: &[Range]) -> u64 {
    ranges.iter().copied().filter_map(span_of).map(Span::count).sum()
}

/// The observer that only passes progress on, and cancelling back.
pub(crate) struct Gauge<'c, 'a> {
    context: &'c mut Context<'a>,
    total: u64,
    cost: f64,
}

impl<'c, 'a> Gauge<'c, 'a> {
    pub(crate) fn new(context: &'c mut Context<'a>, pending: &[Span], growth: Growth) -> Self {
        let total = pending.iter().map(|span| span.count()).sum();
        Self { context, total, cost: pending.iter().map(|&span| growth.cost(span)).sum() }
    }

    pub(crate) fn show(&mut self, done: u64, cost: f64) -> ControlFlow<()> {
        let share = if done == self.total { 1.0 } else { (cost / self.cost).min(1.0) };
        self.context.tick(Progress { done, total: self.total, unit: "numbers", share })
    }
}

impl<T> Observer<T> for Gauge<'_, '_> {
    fn tick(&mut self, numbers: u64, cost: f64) -> ControlFlow<()> {
        self.show(numbers, cost)
    }
}

/// The observer that saves checkpoints too.
struct Supervisor<'c, 'a, P: Plan> {
    plan: &'c P,
    /// The report of what was done before this task began.
    start: Document<P::Body>,
    gauge: Gauge<'c, 'a>,
    store: Option<Box<dyn Store<P::Body>>>,
    last_save: Duration,
}

impl<P: Plan> Supervisor<'_, '_, P> {
    fn checkpoint(&self, state: &State<P>) -> Result<Checkpoint<P::Body>> {
        let mut document = self.start.clone();
        document.body.absorb(self.plan.body(&state.tally))?;
        document.run = self.gauge.context.run();
        document.run.seconds += self.start.run.seconds;
        Ok(Checkpoint::new(document, state.pending.iter().copied().map(range_of).collect()))
    }
}

impl<P: Plan> Observer<Tally<P>> for Supervisor<'_, '_, P> {
    fn tick(&mut self, numbers: u64, cost: f64) -> ControlFlow<()> {
        self.gauge.show(numbers, cost)
    }

    fn save_every(&self) -> Option<Duration> {
        self.store.as_ref().map(|store| store.interval(self.last_save))
    }

    fn save(&mut self, state: &State<P>) -> Result<(), JobError> {
        let (Some(store), began) = (&self.store, Stopwatch::start()) else { return Ok(()) };
        store.save(&self.checkpoint(state)?)?;
        self.last_save = began.elapsed();
        Ok(())
    }
}
