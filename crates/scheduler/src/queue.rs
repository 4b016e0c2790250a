//! The deques that workers take stretches from, and steal from.
//!
//! A worker halves its stretch again and again, pushes each far half and starts on what is left. It
//! pops the newest half, which is adjacent to what it has just done; a thief takes the oldest, which
//! is the farthest and largest. So a deque never holds more than about 64 spans.

use std::sync::atomic::{AtomicUsize, Ordering};

use crossbeam::deque::{Injector, Steal, Stealer, Worker};
use pascal_kernel::{Control, Span};

use crate::Job;
use crate::ends::Ends;

/// The side of the deques that all workers share.
pub(crate) struct Queue {
    dealt: Injector<Span>,
    stealers: Vec<Stealer<Span>>,
    /// Spans that are queued or being halved. While there is one, an idle worker may yet get work.
    open: AtomicUsize,
    /// For a job with a leader, this is used instead.
    ends: Option<Ends>,
}

/// One worker's own deque.
pub(crate) struct Hand {
    deque: Worker<Span>,
    horizon: u64,
    /// Whether this is the leader's hand, if the job has a leader.
    pub(crate) leads: bool,
}

impl Queue {
    /// Deals `pending` out to at most `workers` hands: fewer if there is too little to share.
    pub(crate) fn deal(job: &impl Job, pending: &[Span], workers: usize) -> (Self, Vec<Hand>) {
        let growth = job.growth();
        let share = pending.iter().map(|&span| growth.cost(span)).sum::<f64>() / workers as f64;
        let dealt = Injector::new();
        for &span in pending {
            let mut rest = span;
            // The slack keeps a rounding error from leaving a sliver.
            while growth.cost(rest) > 1.2 * share
                && let Some((near, far)) = cut(job, rest, share / growth.cost(rest))
            {
                dealt.push(near);
                rest = far;
            }
            dealt.push(rest);
        }
        let grains = |span: &Span| (span.count() / job.grain(span.last()).max(1)).max(1);
        let useful = usize::try_from(pending.iter().map(grains).sum::<u64>()).unwrap_or(usize::MAX);
        let hands: Vec<Hand> = (0..workers.min(useful.max(dealt.len())))
            .map(|index| Hand { deque: Worker::new_lifo(), horizon: 0, leads: index == 0 })
            .collect();
        let stealers = hands.iter().map(|hand| hand.deque.stealer()).collect();
        let ends = job.leader().map(|leader| Ends::new(pending, leader.pace));
        (Self { open: AtomicUsize::new(dealt.len()), dealt, stealers, ends }, hands)
    }

    /// The next span for `hand`, and the end of its stretch. `None` when nothing is left to start,
    /// or once `control` stops the run.
    pub(crate) fn next(
        &self,
        job: &impl Job,
        hand: &mut Hand,
        control: &Control,
    ) -> Option<(Span, u64)> {
        if let Some(ends) = &self.ends {
            let span = if hand.leads { ends.bottom(job) } else { ends.top(job) }?;
            return Some((span, span.last()));
        }
        let mut span = hand.deque.pop().or_else(|| {
            let stolen = self.steal(control)?;
            tracing::debug!(first = stolen.first(), last = stolen.last(), "new stretch");
            hand.horizon = stolen.last();
            Some(stolen)
        })?;
        while let Some((near, far)) = cut(job, span, 0.5) {
            self.open.fetch_add(1, Ordering::SeqCst);
            hand.deque.push(far);
            span = near;
        }
        self.open.fetch_sub(1, Ordering::SeqCst);
        Some((span, hand.horizon))
    }

    fn steal(&self, control: &Control) -> Option<Span> {
        while self.open.load(Ordering::SeqCst) > 0 && control.poll().is_ok() {
            let from_others = || self.stealers.iter().map(Stealer::steal).collect();
            if let Steal::Success(span) = self.dealt.steal().or_else(from_others) {
                return Some(span);
            }
            std::thread::yield_now();
        }
        None
    }
}

/// Cuts `span` at the end of a block, near `share` of its cost, unless it is under two grains long.
fn cut(job: &impl Job, span: Span, share: f64) -> Option<(Span, Span)> {
    let grain = job.grain(span.first()).max(1);
    if span.count() / 2 < grain {
        return None;
    }
    let wanted = job.growth().prefix(span, share).clamp(grain, span.count() - grain);
    // If the wanted place is in the last block, the blocks before it are still worth sharing.
    [wanted, grain].into_iter().find_map(|count| {
        let to_block_end = job.block_len(span.first() + (count - 1)).max(1) - 1;
        let (near, far) = span.split(count.saturating_add(to_block_end));
        Some((near, far?))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Block, JobError, Tally};

    #[derive(Default)]
    struct Nothing;

    impl Tally for Nothing {
        fn merge(&mut self, _other: Self) {}
    }

    /// Blocks end before each multiple of 100, and ten numbers are worth sharing.
    struct Hundreds;

    impl Job for Hundreds {
        type Tally = Nothing;
        type Worker = ();

        fn block_len(&self, first: u64) -> u64 {
            100 - first % 100
        }

        fn grain(&self, _first: u64) -> u64 {
            10
        }

        fn run(&self, (): &mut (), _: Block, _: &mut Nothing) -> Result<(), JobError> {
            unreachable!("cutting runs nothing")
        }
    }

    /// Where the far half starts.
    fn halved(from: u64, to: u64) -> Option<u64> {
        let (near, far) = cut(&Hundreds, Span::new(from, to).unwrap(), 0.5)?;
        assert_eq!((near.first(), near.last() + 1, far.last()), (from, far.first(), to));
        Some(far.first())
    }

    #[test]
    fn a_cut_is_at_the_end_of_the_block_that_holds_the_middle() {
        assert_eq!(halved(100, 599), Some(400));
    }

    #[test]
    fn a_middle_in_the_last_block_falls_back_to_the_end_of_the_first_grain() {
        assert_eq!(halved(80, 199), Some(100));
    }

    #[test]
    fn one_block_or_under_two_grains_is_not_cut() {
        assert_eq!([halved(100, 199), halved(95, 199), halved(90, 108)], [None; 3]);
    }
}
