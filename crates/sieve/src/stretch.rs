//! One segment after another: the tiers of rows in ascending order, with a count after each.

use fearless_simd::Simd;
use pascal_kernel::{Backend, Span};

use crate::bitmap::Bitmap;
use crate::buckets::Buckets;
use crate::geometry::Geometry;
use crate::lanes::{Credit, Lanes};
use crate::ledger::Ledger;
use crate::patterns::{self, PATTERNS};
use crate::primes::Rows;
use crate::scan::Scan;
use crate::{OutOfMemory, Witnesses, deepest, wheel};

/// The state of the rows along consecutive segments.
pub(crate) struct Stretch {
    geometry: Geometry,
    exact_rows: u64,
    horizon: u64,
    first_sparse_row: u32,
    pub(crate) bitmap: Bitmap,
    unused: Rows,
    small: Lanes,
    middle: Lanes,
    sparse: Scan,
    large: Buckets,
}

impl Stretch {
    pub(crate) fn new(
        backend: Backend,
        geometry: Geometry,
        exact_rows: u64,
        segment: Span,
        horizon: u64,
    ) -> Result<Self, OutOfMemory> {
        #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "below 2^22")]
        let above_cube_root = (horizon as f64).cbrt() as u32 + 2;
        // From a few million rows on, the size of a huge page is lost among them.
        let many_rows =
            u64::from(wheel::last_row(segment.last())).min(horizon - segment.first()) >= 1 << 26;
        Ok(Self {
            geometry,
            exact_rows,
            horizon,
            first_sparse_row: geometry.middle_rows.max(above_cube_root),
            bitmap: Bitmap::new(geometry.segment(), many_rows, segment)?,
            unused: Rows::new(patterns::LAST_ROW + 1, wheel::last_row(horizon), backend),
            small: Lanes::default(),
            middle: Lanes::default(),
            sparse: Scan::new(geometry.sparse_rows.min(wheel::last_row(horizon)), horizon),
            large: Buckets::new(geometry.segment_bits, horizon),
        })
    }

    /// Whether the rows are ready for `segment`.
    pub(crate) fn leads_to(&self, segment: Span) -> bool {
        let previous = self.bitmap.span().last();
        previous == segment.first() - 1
            && self.geometry.rest_of_segment(previous) == 1
            && segment.last() <= self.horizon
    }

    #[inline(always)]
    pub(crate) fn sieve<S: Simd>(
        &mut self,
        simd: S,
        span: Span,
        found: &mut Witnesses,
    ) -> Result<(), OutOfMemory> {
        self.bitmap.cover(span);
        self.enlist_rows(simd, span)?;

        let mut by_pattern = vec![0; PATTERNS.len()];
        let mut alive = 0;
        let len = self.bitmap.len();
        for start in (0..len).step_by(self.geometry.block) {
            let end = len.min(start + self.geometry.block);
            self.bitmap.fill(start, end);
            let bytes = &mut self.bitmap.bytes()[start..];
            let block = &mut bytes[..(end - start).next_multiple_of(patterns::STEP)];

            let origin = span.first() / 30 + start as u64;
            let mut in_block = apart(
                simd,
                #[inline(always)]
                || patterns::strike(simd, block, origin, &mut by_pattern),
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
            || self.middle.strike(simd, self.bitmap.bytes(), len, &mut alive),
        );
        let mut ledger =
            Ledger { bitmap: &mut self.bitmap, found, exact_rows: self.exact_rows, alive };
        apart(
            simd,
            #[inline(always)]
            || self.large.strike(simd, &mut ledger),
        )?;
        apart(
            simd,
            #[inline(always)]
            || self.sparse.strike(simd, &mut ledger),
        );

        let primes = ledger.alive;
        found.credit_primes(primes);
        self.credit_counted_rows(span, &by_pattern, found);
        deepest::search(span, &self.counted_rows(), found);
        Ok(())
    }

    /// Gives each row whose square is in or before `span` to its tier.
    #[inline(always)]
    fn enlist_rows<S: Simd>(&mut self, simd: S, span: Span) -> Result<(), OutOfMemory> {
        while let rows @ [_, ..] = self.unused.take_to(wheel::last_row(span.last()))? {
            let (counted, rest) =
                rows.split_at(rows.partition_point(|&row| row < self.first_sparse_row));
            let (sparse, large) =
                rest.split_at(rest.partition_point(|&row| row < self.geometry.sparse_rows));
            for &row in counted {
                let tier =
                    if row < self.geometry.small_rows { &mut self.small } else { &mut self.middle };
                tier.push(row, span.first() / 30, u64::from(row) < self.exact_rows);
            }
            apart(
                simd,
                #[inline(always)]
                || self.sparse.add(sparse, span),
            )?;
            apart(
                simd,
                #[inline(always)]
                || self.large.add(large, span),
            )?;
        }
        Ok(())
    }

    /// The rows below the sparse ones, ascending.
    fn counted_rows(&self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        first_rows().chain(self.small.rows()).chain(self.middle.rows())
    }

    /// Credits the strikes of those rows. They strike every multiple, so one that lies in the segment
    /// has struck itself, and is given back as a prime.
    fn credit_counted_rows(&mut self, span: Span, by_pattern: &[u64], found: &mut Witnesses) {
        let reached = self.counted_rows().rev().take_while(|&row| u64::from(row) >= span.first());
        let own: Vec<u32> = reached.filter(|&row| u64::from(row) <= span.last()).collect();
        found.credit_primes(own.len() as u64);
        let mut own_by_octave = [0; 32];
        for &row in own.iter().filter(|row| !wheel::ROWS.contains(row)) {
            self.bitmap.restore(row.into());
            let banded = row > patterns::LAST_ROW && u64::from(row) >= self.exact_rows;
            own_by_octave[wheel::octave(row)] += u64::from(banded);
        }

        let strikes = wheel::strikes(span).into_iter().chain(by_pattern.iter().copied());
        let credits = first_rows().zip(strikes).map(|(row, count)| Credit::Row(row, count));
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
    }
}

/// The rows of the wheel and of the patterns.
fn first_rows() -> impl DoubleEndedIterator<Item = u32> + Clone {
    wheel::ROWS.into_iter().chain(PATTERNS.iter().map(|pattern| pattern.row))
}

/// Runs one tier as a function of its own, so that it has all the registers and shows in a profile.
#[inline(never)]
fn apart<S: Simd, R>(simd: S, tier: impl FnOnce() -> R) -> R {
    simd.vectorize(tier)
}
