//! What the scheduler asks of the work that it runs.

use pascal_kernel::{Control, Span};

use crate::Growth;

/// Any error that a job or an observer may end a run with.
pub type JobError = Box<dyn std::error::Error + Send + Sync>;

/// What a job has found in some set of numbers. The default is the tally of no numbers.
pub trait Tally: Default + Send {
    /// Adds the tally of a disjoint set. The outcome must not depend on the order of merging.
    fn merge(&mut self, other: Self);
}

/// The numbers that a worker does in one step.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Block {
    /// The numbers.
    pub span: Span,
    /// The end of the stretch that they belong to. The worker need not prepare for more.
    pub horizon: u64,
}

/// One worker that is far faster than the others, but can only move upwards. It takes its blocks from the
/// bottom of what is left, and the others take a grain at a time from the top.
#[doc(hidden)]
pub struct Leader<W> {
    /// Its state at the start.
    pub worker: W,
    /// How many numbers it does while another worker does one.
    pub pace: u64,
}

/// Work to be done once for each number of a range.
pub trait Job: Sync {
    /// What is found.
    type Tally: Tally;
    /// One thread's state. Its blocks are mostly adjacent, but it jumps when it steals.
    type Worker: Default;

    /// The most numbers in a block that starts at `first`. A run can stop or be saved only between
    /// blocks, so aim at 1 to 50 ms.
    ///
    /// Stretches are cut where such a block ends, so a job that answers with the distance to the next
    /// multiple of some size gets its blocks on that grid.
    fn block_len(&self, first: u64) -> u64;

    /// The shortest stretch from `first` that is worth a second worker's set-up.
    fn grain(&self, first: u64) -> u64 {
        self.block_len(first)
    }

    /// How the cost of one number grows with its size.
    fn growth(&self) -> Growth {
        Growth::Flat
    }

    /// How many of `threads` are to be workers. A lone worker gets its blocks in ascending order.
    fn workers(&self, threads: usize) -> usize {
        threads
    }

    /// Whether a lone worker can put all the threads to use within a block, as its control allows.
    /// Not a stable API.
    #[doc(hidden)]
    fn shares_blocks(&self) -> bool {
        false
    }

    /// Does one block, and adds what it finds to `tally`.
    ///
    /// # Errors
    /// Any error stops the whole run.
    fn run(
        &self,
        worker: &mut Self::Worker,
        block: Block,
        tally: &mut Self::Tally,
    ) -> Result<(), JobError>;

    /// As [`run`](Self::run), for a job with long blocks, which polls `control` and may report the
    /// block's progress to it. If that stops it, it leaves `tally` as it was and fails with
    /// [`Stopped`](pascal_kernel::Stopped). Not a stable API.
    #[doc(hidden)]
    fn run_under(
        &self,
        worker: &mut Self::Worker,
        block: Block,
        tally: &mut Self::Tally,
        _control: &Control,
    ) -> Result<(), JobError> {
        self.run(worker, block, tally)
    }

    /// The leader, if this job has one. Not a stable API.
    #[doc(hidden)]
    fn leader(&self) -> Option<Leader<Self::Worker>> {
        None
    }
}
