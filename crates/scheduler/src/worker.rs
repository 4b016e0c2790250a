//! One worker's loop.

use std::cell::RefCell;
use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use pascal_kernel::Span;

use crate::progress::Receipt;
use crate::queue::{Hand, Queue};
use crate::{Block, Error, Job, Stopwatch};

/// What a worker sends to the calling thread.
pub(crate) type Message<T> = Result<Receipt<T>, Error>;

/// Called after each block and during a long one, with the worker's receipt if one is due. An error ends the worker.
type AfterBlock<'a, T> = &'a mut dyn FnMut(Option<Receipt<T>>) -> Result<(), Error>;

/// What the workers of one run share.
pub(crate) struct Crew<'a, J> {
    job: &'a J,
    queue: Queue,
    hand_in_every: Option<Duration>,
    stop: AtomicBool,
    numbers_done: AtomicU64,
    /// The bits of an `f64`.
    cost_done: AtomicU64,
}

impl<'a, J: Job> Crew<'a, J> {
    pub(crate) fn new(job: &'a J, queue: Queue, hand_in_every: Option<Duration>) -> Self {
        let (stop, numbers_done, cost_done) = Default::default();
        Self { job, queue, hand_in_every, stop, numbers_done, cost_done }
    }

    /// Asks every worker to end after its current block, or to give that up.
    pub(crate) fn stop(&self) {
        self.stop.store(true, Relaxed);
    }

    /// The count and the cost of the numbers done.
    pub(crate) fn done(&self) -> (u64, f64) {
        (self.numbers_done.load(Relaxed), f64::from_bits(self.cost_done.load(Relaxed)))
    }

    /// Works until nothing is left, then gives its last receipt or the reason why it failed.
    pub(crate) fn work(
        &self,
        index: usize,
        hand: Hand,
        after_block: AfterBlock<J::Tally>,
    ) -> Message<J::Tally> {
        let _worker = tracing::info_span!("worker", index).entered();
        let outcome = catch_unwind(AssertUnwindSafe(|| self.drain(hand, after_block)));
        outcome.unwrap_or_else(|payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
            Err(Error::Panic(text.unwrap_or("no message").to_owned()))
        })
    }

    fn drain(&self, mut hand: Hand, after_block: AfterBlock<J::Tally>) -> Message<J::Tally> {
        let stopped = || self.stop.load(Relaxed);
        let leader = self.job.leader().filter(|_| hand.leads);
        let mut state = leader.map_or_else(J::Worker::default, |leader| leader.worker);
        let mut receipt = Receipt::default();
        let mut handed_in = Stopwatch::start();
        while let Some((leaf, horizon)) = self.queue.next(self.job, &mut hand, stopped) {
            let mut rest = Some(leaf);
            while let Some(left) = rest {
                if stopped() {
                    return Ok(receipt);
                }
                let span;
                (span, rest) = left.split(self.job.block_len(left.first()));
                let _entered = tracing::trace_span!("block", %span).entered();
                let block = Block { span, horizon };
                if !self.run(&mut state, block, &mut receipt.tally, after_block)? {
                    return Ok(receipt);
                }
                receipt.record(span);
                self.count(span);
                let is_due = self.hand_in_every.is_some_and(|every| handed_in.has_passed(every));
                after_block(is_due.then(|| mem::take(&mut receipt)))?;
                if is_due {
                    handed_in = Stopwatch::start();
                }
            }
        }
        Ok(receipt)
    }

    /// Does one block, unless the run is stopped meanwhile.
    fn run(
        &self,
        state: &mut J::Worker,
        block: Block,
        tally: &mut J::Tally,
        after_block: AfterBlock<J::Tally>,
    ) -> Result<bool, Error> {
        // A worker on the calling thread learns of a stop only by attending to the observer.
        let (attend, attended) = (RefCell::new(after_block), RefCell::new(Ok(())));
        let stopped = || {
            let mut attended = attended.borrow_mut();
            if attended.is_ok() {
                *attended = attend.borrow_mut()(None);
            }
            attended.is_err() || self.stop.load(Relaxed)
        };
        let done = self.job.run_until(state, block, tally, &stopped);
        attended.into_inner()?;
        done.map_err(|cause| Error::Job { span: block.span, cause })
    }

    fn count(&self, span: Span) {
        let cost = self.job.growth().cost(span);
        self.numbers_done.fetch_add(span.count(), Relaxed);
        let add = |bits| Some((f64::from_bits(bits) + cost).to_bits());
        self.cost_done.fetch_update(Relaxed, Relaxed, add).ok();
    }
}
