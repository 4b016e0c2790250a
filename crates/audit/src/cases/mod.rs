//! The one stream of cases, mixed from all the families with the most telling first.
//!
//! The stream depends only on the width and the seed. So a smaller count gives the start of what a
//! larger count gives.

mod plan;
mod seen;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::RangeInclusive;

use fastrand::Rng;
use pascal_kernel::{Control, Stopped};

use self::plan::{Quotas, Source};
use self::seen::Seen;
use crate::families::Batches;
use crate::{Case, Family};

/// The widths that can be audited.
pub const WIDTHS: RangeInclusive<u32> = 8..=1024;

/// How many cases an audit of this width has, unless it is told otherwise.
pub fn default_count(bits: u32) -> u64 {
    if bits <= 64 { 1_500_000 } else { 2_000_000 }
}

/// A source that is being drawn from.
struct Tap {
    family: Family,
    quotas: Quotas,
    batches: Batches,
    batch: std::vec::IntoIter<Case>,
    turns: u64,
}

/// The cases for one width and seed.
pub struct Cases {
    bits: u32,
    taps: Vec<Tap>,
    /// When each tap that has not run dry is next due, and its index.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    seen: Seen,
    given: u64,
    count: u64,
}

impl Cases {
    /// The first `count` cases below 2^`bits`, or all the numbers below it if those are fewer.
    ///
    /// # Panics
    /// If `bits` is not one of [`WIDTHS`].
    pub fn new(bits: u32, seed: u64, count: u64) -> Self {
        assert!(WIDTHS.contains(&bits));
        let mut random = Rng::with_seed(seed);
        let open = |Source { family, quotas, open }| {
            let batches = open(random.fork());
            Tap { family, quotas, batches, batch: Vec::new().into_iter(), turns: 0 }
        };
        let taps: Vec<Tap> = plan::sources(bits).into_iter().map(open).collect();
        let first_turn = |(index, tap): (usize, &Tap)| Some(Reverse((tap.quotas.due(0)?, index)));
        let queue = taps.iter().enumerate().filter_map(first_turn).collect();
        let count = 1_u64.checked_shl(bits).map_or(count, |all| all.min(count));
        Self { bits, taps, queue, seen: Seen::new(), given: 0, count }
    }

    /// How many cases there are in all.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The next case, or `None` after the last.
    ///
    /// # Errors
    /// If `control` stops the search for it.
    pub fn next(&mut self, control: &Control) -> Result<Option<(Case, Family)>, Stopped> {
        while self.given < self.count {
            let Some(found) = self.take_turn(control)? else { continue };
            if found.0.n.bits() <= self.bits.into() && self.seen.insert(&found.0.n) {
                self.given += 1;
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// A turn that finds nothing is used up all the same, so a barren source holds up no other.
    fn take_turn(&mut self, control: &Control) -> Result<Option<(Case, Family)>, Stopped> {
        if self.given < 3 {
            return Ok(Some((Case::decided(self.given), Family::Small)));
        }
        let Some(Reverse((_, index))) = self.queue.pop() else {
            self.count = self.given;
            return Ok(None);
        };
        let tap = &mut self.taps[index];
        if tap.batch.len() == 0 {
            control.poll()?;
            let Some(batch) = tap.batches.next() else { return Ok(None) };
            tap.batch = batch.into_iter();
        }
        tap.turns += 1;
        self.queue.extend(tap.quotas.due(tap.turns).map(|due| Reverse((due, index))));
        Ok(tap.batch.next().map(|case| (case, tap.family)))
    }
}
