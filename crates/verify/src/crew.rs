//! The threads of one verification, and its progress.

use std::marker::PhantomData;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use pascal_kernel::Span;
use pascal_scheduler::{Block, Job, JobError, MAX_THREADS, Observer, Tally};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::Error;

/// Shares out work, and tells the caller how much of it is done.
pub(crate) struct Crew<'a> {
    threads: usize,
    /// Absent with one thread.
    pool: Option<ThreadPool>,
    watch: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    /// Costs, in any one unit.
    planned: f64,
    done: f64,
}

impl<'a> Crew<'a> {
    pub(crate) fn new(
        threads: usize,
        watch: &'a mut dyn FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self, Error> {
        if !(1..=MAX_THREADS).contains(&threads) {
            return Err(pascal_scheduler::Error::Threads(threads).into());
        }
        let pool = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads).build());
        Ok(Self { threads, pool: pool.transpose()?, watch, planned: 0.0, done: 0.0 })
    }

    pub(crate) fn threads(&self) -> usize {
        self.threads
    }

    /// Sets the cost of all the work.
    pub(crate) fn plan(&mut self, cost: f64) {
        (self.planned, self.done) = (cost, 0.0);
    }

    /// Reports that work of this cost has been done.
    pub(crate) fn advance(&mut self, cost: f64) -> Result<(), Error> {
        self.done += cost;
        let share = if self.done < self.planned { self.done / self.planned } else { 1.0 };
        if (self.watch)(share).is_break() { Err(Error::Stopped) } else { Ok(()) }
    }

    /// Does one short step: `work` on each chunk of `items`, given the index of its first item.
    pub(crate) fn each_chunk<T: Send>(
        &self,
        items: &mut [T],
        len: usize,
        work: impl Fn(usize, &mut [T]) + Sync,
    ) {
        let work = |(index, chunk): (usize, &mut [T])| work(index * len, chunk);
        match self.pool.as_ref().filter(|_| items.len() > len) {
            Some(pool) => pool.install(|| items.par_chunks_mut(len).enumerate().for_each(work)),
            None => items.chunks_mut(len).enumerate().for_each(work),
        }
    }

    /// Does a long job of this `cost`: `work` on each block of the ascending `spans`. Its last
    /// argument tells it whether to give up.
    pub(crate) fn each_block<T: Tally>(
        &mut self,
        spans: &[Span],
        cost: f64,
        block_len: impl Fn(u64) -> u64 + Sync,
        work: impl Fn(Span, &mut T, &(dyn Fn() -> bool + Sync)) -> Result<(), JobError> + Sync,
    ) -> Result<T, Error> {
        let stopped = &AtomicBool::new(false);
        let job = Blocks { block_len, work, stopped, tally: PhantomData };
        let numbers: f64 = spans.iter().map(|span| span.count() as f64).sum();
        let (threads, end) = (self.threads, self.done + cost);
        let mut ticker = Ticker { crew: self, each: cost / numbers.max(1.0), seen: 0, stopped };
        let progress = pascal_scheduler::run_observed(&job, spans, threads, &mut ticker);
        if stopped.load(Ordering::Relaxed) {
            return Err(Error::Stopped);
        }
        let tally = progress?.tally;
        self.advance((end - self.done).max(0.0))?;
        Ok(tally)
    }
}

/// A tally that is a list, in no order.
pub(crate) struct List<T>(pub(crate) Vec<T>);

impl<T> Default for List<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Send> Tally for List<T> {
    fn merge(&mut self, other: Self) {
        self.0.extend(other.0);
    }
}

struct Blocks<'a, T, L, W> {
    block_len: L,
    work: W,
    stopped: &'a AtomicBool,
    tally: PhantomData<fn() -> T>,
}

impl<T: Tally, L, W> Job for Blocks<'_, T, L, W>
where
    L: Fn(u64) -> u64 + Sync,
    W: Fn(Span, &mut T, &(dyn Fn() -> bool + Sync)) -> Result<(), JobError> + Sync,
{
    type Tally = T;
    type Worker = ();

    fn block_len(&self, first: u64) -> u64 {
        (self.block_len)(first)
    }

    fn run(&self, (): &mut (), block: Block, tally: &mut T) -> Result<(), JobError> {
        let stopped = self.stopped;
        (self.work)(block.span, tally, &|| stopped.load(Ordering::Relaxed))
    }
}

struct Ticker<'a, 'b> {
    crew: &'a mut Crew<'b>,
    /// The cost of one number.
    each: f64,
    seen: u64,
    stopped: &'a AtomicBool,
}

impl<T> Observer<T> for Ticker<'_, '_> {
    fn tick(&mut self, numbers: u64, _cost: f64) -> ControlFlow<()> {
        let new = numbers - std::mem::replace(&mut self.seen, numbers);
        if self.crew.advance(new as f64 * self.each).is_ok() {
            return ControlFlow::Continue(());
        }
        self.stopped.store(true, Ordering::Relaxed);
        ControlFlow::Break(())
    }
}

/// Runs `work` with a crew that nobody watches.
#[cfg(test)]
pub(crate) fn unwatched<T>(threads: usize, work: impl FnOnce(&mut Crew) -> Result<T, Error>) -> T {
    work(&mut Crew::new(threads, &mut |_| ControlFlow::Continue(())).unwrap()).unwrap()
}
