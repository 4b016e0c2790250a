//! The census of a range, as work for the scheduler.

use pascal_kernel::{Control, Stopped};
use pascal_scheduler::{Block, Growth, Job, JobError, Tally};

use crate::census::narrow;
use crate::{Census, Counts, Error};

/// One N costs about N² steps. A block has enough numbers for this many steps, which take about 5 ms.
const BLOCK_COST: u64 = 500_000_000;
/// To allow for the set-up of each N, its cost is estimated as if N were larger by this much.
const SET_UP: u64 = 2000;
/// From here on, one N takes long enough that a stop should not wait for it.
const LONG_N: u64 = 50_000;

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
        Ok(self.add_block(block, counts, &Control::unwatched())?)
    }

    fn run_under(
        &self,
        (): &mut (),
        block: Block,
        counts: &mut Counts,
        control: &Control,
    ) -> Result<(), JobError> {
        if block.span.last() < LONG_N {
            return self.run(&mut (), block, counts);
        }
        // An N that is given up has counted some of its cells.
        let mut apart = Counts::default();
        match self.add_block(block, &mut apart, control) {
            Err(Error::Stopped) => Err(Stopped.into()),
            added => Ok(added.map(|()| counts.merge(apart))?),
        }
    }
}

impl Census {
    fn add_block(&self, block: Block, counts: &mut Counts, control: &Control) -> Result<(), Error> {
        // A range that ends past the limit fails now, not after years of work.
        Self::check(block.horizon)?;
        counts.lines = None;
        for n in block.span.numbers() {
            self.add(narrow(n)?, counts, control)?;
        }
        counts.numbers.sort_by_key(|count| count.n);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use pascal_kernel::{Backend, Span};

    use super::*;

    #[test]
    fn a_long_block_counts_whole_or_not_at_all() {
        let census = Census::new(4, Backend::detect()).unwrap();
        let block = Block { span: Span::new(LONG_N, LONG_N).unwrap(), horizon: LONG_N };
        let (mut plain, mut watched) = (Counts::default(), Counts::default());
        let stopped = census.run_under(&mut (), block, &mut watched, &Control::stopped());
        assert!(stopped.unwrap_err().is::<Stopped>());
        assert_eq!(watched, plain);
        census.run_under(&mut (), block, &mut watched, &Control::unwatched()).unwrap();
        Job::run(&census, &mut (), block, &mut plain).unwrap();
        assert_eq!(watched, plain);
    }
}
