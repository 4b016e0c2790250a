//! The census of a range, as work for the scheduler.

use std::ops::ControlFlow;

use pascal_scheduler::{Block, Growth, Job, JobError, Tally};

use crate::census::narrow;
use crate::walk::Plan;
use crate::{Census, Counts};

/// The sum of N² over a block: about 5 ms of work.
const BLOCK_COST: u64 = 500_000_000;
/// Setting up an N costs about as much as making it this much larger.
const SET_UP: u64 = 2000;

impl Tally for Counts {
    /// Both must come from one [`Census`]. Lines belong to one N, so they are dropped.
    fn merge(&mut self, other: Self) {
        self.numbers.extend(other.numbers);
        self.numbers.sort_by_key(|count| count.n);
        self.grid.merge(other.grid);
        self.lines = None;
    }
}

impl Job for Census {
    type Tally = Counts;
    type Worker = ();

    fn block_len(&self, first: u64) -> u64 {
        (BLOCK_COST / first.saturating_add(SET_UP).saturating_pow(2)).max(1)
    }

    fn growth(&self) -> Growth {
        Growth::Square
    }

    fn run(&self, (): &mut (), block: Block, counts: &mut Counts) -> Result<(), JobError> {
        // A range that ends past the limit fails now, not after years of work.
        Self::check(block.horizon)?;
        counts.lines = None;
        for n in block.span.numbers() {
            let n = narrow(n)?;
            self.add(n, Plan::new(n as usize, 1), counts, &mut |_| ControlFlow::Continue(()))?;
        }
        counts.numbers.sort_by_key(|count| count.n);
        Ok(())
    }
}
