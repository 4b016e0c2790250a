//! One worker's loop.

use std::mem;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use pascal_kernel::{Control, Stopped};

use crate::pool::caught;
use crate::progress::Receipt;
use crate::queue::{Hand, Queue};
use crate::{Block, Error, Job, JobError, Stopwatch};

/// What a worker sends to the calling thread.
pub(crate) type Message<T> = Result<Receipt<T>, Error>;

/// What the workers of one run share.
pub(crate) struct Shared<'a, J> {
    job: &'a J,
    queue: Queue,
    hand_in_every: Option<Duration>,
    numbers_done: AtomicU64,
    /// The bits of an `f64`.
    cost_done: AtomicU64,
}

impl<'a, J: Job> Shared<'a, J> {
    pub(crate) fn new(job: &'a J, queue: Queue, hand_in_every: Option<Duration>) -> Self {
        let (numbers_done, cost_done) = Default::default();
        Self { job, queue, hand_in_every, numbers_done, cost_done }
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
        control: &Control,
        post: &dyn Fn(Message<J::Tally>),
    ) -> Message<J::Tally> {
        let _worker = tracing::info_span!("worker", index).entered();
        caught(|| self.drain(hand, control, post))?
    }

    fn drain(
        &self,
        mut hand: Hand,
        control: &Control,
        post: &dyn Fn(Message<J::Tally>),
    ) -> Message<J::Tally> {
        let leader = self.job.leader().filter(|_| hand.leads);
        let mut state = leader.map_or_else(J::Worker::default, |leader| leader.worker);
        let mut receipt = Receipt::default();
        let mut handed_in = Stopwatch::start();
        while let Some((leaf, horizon)) = self.queue.next(self.job, &mut hand, control) {
            let mut rest = Some(leaf);
            while let Some(left) = rest {
                if control.poll().is_err() {
                    return Ok(receipt);
                }
                let span;
                (span, rest) = left.split(self.job.block_len(left.first()));
                let _entered = tracing::trace_span!("block", %span).entered();
                let block = Block { span, horizon };
                match self.do_block(&mut state, block, &mut receipt.tally, control) {
                    Ok(()) => receipt.record(span),
                    Err(cause) if cause.is::<Stopped>() => return Ok(receipt),
                    Err(cause) => return Err(Error::Job { span, cause }),
                }
                if self.hand_in_every.is_some_and(|every| handed_in.has_passed(every)) {
                    post(Ok(mem::take(&mut receipt)));
                    handed_in = Stopwatch::start();
                }
            }
        }
        Ok(receipt)
    }

    /// Counts the block's numbers as done, in step with any progress that the job reports on the way.
    fn do_block(
        &self,
        state: &mut J::Worker,
        block: Block,
        tally: &mut J::Tally,
        control: &Control,
    ) -> Result<(), JobError> {
        let (count, counted) = (block.span.count(), AtomicU64::new(0));
        let count_to = |numbers: u64| {
            let new = numbers.saturating_sub(counted.fetch_max(numbers, Relaxed));
            if new > 0 {
                self.add(new, self.job.growth().cost(block.span) * (new as f64 / count as f64));
            }
        };
        let watch = |done: u64, total: u64| {
            let share = (u128::from(count) * u128::from(done)).checked_div(total.into());
            count_to(share.map_or(0, |share| share.try_into().unwrap_or(count).min(count - 1)));
            control.poll()
        };
        self.job.run_under(
            state,
            block,
            tally,
            &Control::new(&watch).on_threads(control.threads()),
        )?;
        count_to(count);
        Ok(())
    }

    fn add(&self, numbers: u64, cost: f64) {
        self.numbers_done.fetch_add(numbers, Relaxed);
        let add = |bits| Some((f64::from_bits(bits) + cost).to_bits());
        self.cost_done.fetch_update(Relaxed, Relaxed, add).ok();
    }
}
