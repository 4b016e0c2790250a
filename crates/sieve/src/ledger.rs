//! The accounts of the rows above the cube root, for one segment.

use fearless_simd::Simd;

use crate::Witnesses;
use crate::bitmap::{self, Bitmap};

/// A segment that sparse and large rows are striking, and the tally that their strikes go to.
pub(crate) struct Ledger<'a> {
    pub(crate) bitmap: &'a mut Bitmap,
    pub(crate) found: &'a mut Witnesses,
    pub(crate) exact_rows: u64,
    /// The bits that stood when the last octave was closed.
    pub(crate) alive: u64,
}

impl Ledger<'_> {
    /// Whether a strike by a row from `first` to `last` must be [recorded](Self::record): it may be
    /// counted by row, or be the deepest. Striking from the top down makes the second rare.
    pub(crate) fn wants_each_strike(&self, first: u32, last: u32) -> bool {
        u64::from(first) < self.exact_rows || self.found.is_deeper(self.bitmap.span().first(), last)
    }

    /// Notes that `row` was the first to strike `n`.
    #[inline]
    pub(crate) fn record(&mut self, row: u32, n: u64) {
        self.found.itemise(row, 1, self.exact_rows);
        self.found.offer_deepest(n, row);
    }

    /// Credits `octave` with all that has been struck since the last call.
    #[inline(always)]
    pub(crate) fn close_octave<S: Simd>(&mut self, simd: S, octave: usize) {
        let left = bitmap::count(simd, self.bitmap.bytes());
        self.found.credit_octave(octave, self.alive - left);
        self.alive = left;
    }
}
