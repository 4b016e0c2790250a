//! The tally of a set of verdicts: how many are prime, and where the witnesses of the others lie.

use std::cmp::Reverse;

use pascal_kernel::Witness;

use crate::layout::wheel;

/// Where the witnesses of some numbers lie. Tallies of disjoint sets [merge](Self::merge) in any order.
#[derive(Debug, Clone, Default)]
pub struct Witnesses {
    primes: u64,
    by_octave: [u64; 32],
    /// Counts by row, in no order and with repeats, except that the first `settled` ascend.
    by_row: Vec<(u32, u64)>,
    settled: usize,
    /// The row, and the number.
    deepest: Option<(u32, Reverse<u64>)>,
}

impl Witnesses {
    /// The numbers with no counterexample.
    pub fn primes(&self) -> u64 {
        self.primes
    }

    /// The numbers with a witness.
    pub fn composites(&self) -> u64 {
        self.by_octave.iter().sum()
    }

    /// `(row, count)` for the rows that are counted one by one. Ascending, without zeros.
    pub fn by_row(&self) -> Vec<(u64, u64)> {
        let mut by_row = self.by_row.clone();
        settle(&mut by_row);
        by_row.into_iter().map(|(row, count)| (row.into(), count)).collect()
    }

    /// `(2^k, count)` for the rows 2^k to 2^(k+1)−1. Ascending, without zeros.
    pub fn by_octave(&self) -> Vec<(u64, u64)> {
        (0..)
            .zip(self.by_octave)
            .filter(|&(_, count)| count > 0)
            .map(|(k, count)| (1 << k, count))
            .collect()
    }

    /// The least number whose witness is in the highest row, and that witness.
    pub fn deepest(&self) -> Option<(u64, Witness)> {
        let (row, Reverse(n)) = self.deepest?;
        Some((n, Witness::in_row(n, row.into())?))
    }

    /// Counts `n`, which is composite with its witness in `row`, or else prime. Rows below `exact_rows`
    /// are counted one by one. Returns `false`, and counts nothing, if `row` cannot be the first for `n`.
    #[must_use]
    pub fn record(&mut self, n: u64, row: Option<u64>, exact_rows: u64) -> bool {
        let Some(row) = row else {
            self.primes += 1;
            return true;
        };
        let (Ok(narrow), Some(_)) = (u32::try_from(row), Witness::in_row(n, row)) else {
            return false;
        };
        self.credit_octave(wheel::octave(narrow), 1);
        self.itemise(narrow, 1, exact_rows);
        self.offer_deepest(n, narrow);
        true
    }

    /// Adds the tally of other numbers.
    pub fn merge(&mut self, other: Self) {
        self.primes += other.primes;
        for (ours, theirs) in self.by_octave.iter_mut().zip(other.by_octave) {
            *ours += theirs;
        }
        self.by_row.extend(other.by_row);
        self.settle_if_due();
        self.deepest = self.deepest.max(other.deepest);
    }

    pub(crate) fn credit_primes(&mut self, count: u64) {
        self.primes += count;
    }

    pub(crate) fn credit_octave(&mut self, octave: usize, count: u64) {
        self.by_octave[octave] += count;
    }

    pub(crate) fn credit_row(&mut self, row: u32, count: u64, exact_rows: u64) {
        self.credit_octave(wheel::octave(row), count);
        self.itemise(row, count, exact_rows);
    }

    /// Takes back one strike of `row`.
    #[cfg(feature = "faults")]
    pub(crate) fn discredit(&mut self, row: u32) {
        self.by_octave[wheel::octave(row)] -= 1;
        settle(&mut self.by_row);
        self.by_row.iter_mut().filter(|entry| entry.0 == row).for_each(|entry| entry.1 -= 1);
        self.by_row.retain(|entry| entry.1 > 0);
    }

    /// The last row of the highest octave that has a strike.
    pub(crate) fn top_of_last_octave(&self) -> Option<u32> {
        self.by_octave.iter().rposition(|&count| count > 0).map(|octave| u32::MAX >> (31 - octave))
    }

    /// Names the row of strikes that are credited to its octave separately.
    #[inline]
    pub(crate) fn itemise(&mut self, row: u32, count: u64, exact_rows: u64) {
        if u64::from(row) < exact_rows && count > 0 {
            self.by_row.push((row, count));
            self.settle_if_due();
        }
    }

    /// Whether a witness of `n` in `row` would be the deepest.
    #[inline]
    pub(crate) fn is_deeper(&self, n: u64, row: u32) -> bool {
        Some((row, Reverse(n))) > self.deepest
    }

    #[inline]
    pub(crate) fn offer_deepest(&mut self, n: u64, row: u32) {
        if self.is_deeper(n, row) {
            self.deepest = Some((row, Reverse(n)));
        }
    }

    /// Sorting only when the list has doubled keeps the cost of an entry small, however many rows.
    #[inline]
    fn settle_if_due(&mut self) {
        if self.by_row.len() >= 2 * self.settled.max(512) {
            settle(&mut self.by_row);
            self.settled = self.by_row.len();
        }
    }
}

#[cold]
fn settle(by_row: &mut Vec<(u32, u64)>) {
    // The stable sort merges the ascending runs that blocks leave.
    by_row.sort_by_key(|&(row, _)| row);
    by_row.dedup_by(|later, earlier| {
        let same = later.0 == earlier.0;
        earlier.1 += if same { later.1 } else { 0 };
        same
    });
}

impl PartialEq for Witnesses {
    fn eq(&self, other: &Self) -> bool {
        (self.primes, self.by_octave, self.deepest)
            == (other.primes, other.by_octave, other.deepest)
            && self.by_row() == other.by_row()
    }
}

impl Eq for Witnesses {}
