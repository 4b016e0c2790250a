//! The rows that strike every segment: the wheel, the patterns, and the small and middle rows.

use fearless_simd::Simd;
use pascal_kernel::Span;

use crate::bitmap::Bitmap;
use crate::geometry::Geometry;
use crate::lanes::{Credit, Lanes};
use crate::patterns::{self, Pattern};
use crate::turns::Group;
use crate::{Witnesses, deepest, wheel};

/// Every row from 2 to some bound, and the strikes that are not yet credited.
pub(crate) struct Dense {
    geometry: Geometry,
    exact_rows: u64,
    wheel: &'static [u32],
    patterns: &'static [Pattern],
    by_pattern: [u64; patterns::ROWS],
    small: Lanes,
    middle: Lanes,
}

impl Dense {
    /// The rows of `wheel`, whose multiples have no bits, and the patterns that follow them.
    pub(crate) fn new(geometry: Geometry, wheel: &'static [u32], exact_rows: u64) -> Self {
        Self {
            geometry,
            exact_rows,
            wheel,
            patterns: patterns::after(wheel),
            by_pattern: [0; patterns::ROWS],
            small: Lanes::default(),
            middle: Lanes::default(),
        }
    }

    /// Rows are to be added from above this one.
    pub(crate) fn last_pattern(&self) -> u32 {
        self.patterns[patterns::ROWS - 1].row
    }

    /// Adds the next `rows`, for a bitmap that starts at byte `origin` of all numbers.
    pub(crate) fn add(&mut self, rows: &[u32], origin: u64) {
        for &row in rows {
            let is_small = row < self.geometry.small_rows;
            let tier = if is_small { &mut self.small } else { &mut self.middle };
            tier.push(row, origin, u64::from(row) < self.exact_rows);
        }
    }

    /// The small and the middle rows.
    pub(crate) fn groups(&mut self) -> impl Iterator<Item = &mut Group> {
        self.small.groups().chain(self.middle.groups())
    }

    /// Fills `bitmap` and strikes it, with each pattern read `ahead` by some bytes. Returns how many
    /// bits are left standing.
    #[inline(always)]
    pub(crate) fn strike<S: Simd>(
        &mut self,
        simd: S,
        bitmap: &mut Bitmap,
        ahead: &[u64; patterns::ROWS],
    ) -> u64 {
        let mut alive = 0;
        let len = bitmap.len();
        for start in (0..len).step_by(self.geometry.block) {
            let end = len.min(start + self.geometry.block);
            let origin = bitmap.span().first() / 30 + start as u64;
            bitmap.fill(start, end);
            let bytes = &mut bitmap.bytes()[start..];
            let block = &mut bytes[..(end - start).next_multiple_of(patterns::STEP)];

            let origin = |index: usize| origin + ahead[index];
            let mut in_block = apart(
                simd,
                #[inline(always)]
                || patterns::strike(simd, self.patterns, block, origin, &mut self.by_pattern),
            );
            apart(
                simd,
                #[inline(always)]
                || self.small.strike(simd, bytes, end - start, &mut in_block),
            );
            alive += in_block;
        }
        apart(
            simd,
            #[inline(always)]
            || self.middle.strike(simd, bitmap.bytes(), len, &mut alive),
        );
        alive
    }

    /// The rows that are themselves numbers of `span`, descending.
    pub(crate) fn rows_within(&self, span: Span) -> impl Iterator<Item = u32> {
        let reached = self.rows().rev().take_while(move |&row| u64::from(row) >= span.first());
        reached.filter(move |&row| u64::from(row) <= span.last())
    }

    /// Credits the strikes on `span`, which is all that was struck since the last call. These rows
    /// strike every multiple, so one that lies in the span has struck itself, and is given back as a prime.
    pub(crate) fn credit(&mut self, span: Span, found: &mut Witnesses) {
        let mut own_by_octave = [0; 32];
        for row in self.rows_within(span) {
            found.credit_primes(1);
            let banded = row > self.last_pattern() && u64::from(row) >= self.exact_rows;
            own_by_octave[wheel::octave(row)] += u64::from(banded);
        }

        let by_pattern = std::mem::replace(&mut self.by_pattern, [0; patterns::ROWS]);
        let strikes = wheel::strikes(self.wheel, span).into_iter().chain(by_pattern);
        let credits = self.first_rows().zip(strikes).map(|(row, count)| Credit::Row(row, count));
        let mut by_octave = [0; 32];
        for credit in credits.chain(self.small.credits()).chain(self.middle.credits()) {
            match credit {
                Credit::Row(row, count) => {
                    let own = span.numbers().contains(&row.into());
                    found.credit_row(row, count - u64::from(own), self.exact_rows);
                }
                Credit::Octave(octave, count) => by_octave[octave] += count,
            }
        }
        for (octave, (count, own)) in by_octave.into_iter().zip(own_by_octave).enumerate() {
            found.credit_octave(octave, count - own);
        }
        deepest::search(span, &self.rows(), found);
    }

    /// All the rows, ascending.
    fn rows(&self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        self.first_rows().chain(self.small.rows()).chain(self.middle.rows())
    }

    /// The rows of the wheel and of the patterns.
    fn first_rows(&self) -> impl DoubleEndedIterator<Item = u32> + Clone + use<> {
        self.wheel.iter().copied().chain(self.patterns.iter().map(|pattern| pattern.row))
    }
}

/// Runs one tier as a function of its own, so that it has all the registers and shows in a profile.
#[inline(never)]
pub(crate) fn apart<S: Simd, R>(simd: S, tier: impl FnOnce() -> R) -> R {
    simd.vectorize(tier)
}
