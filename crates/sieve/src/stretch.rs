//! One segment after another: the tiers of rows in ascending order, with a count after each.

use fearless_simd::Simd;
use pascal_kernel::{Backend, Span};

use crate::bitmap::Bitmap;
use crate::buckets::Buckets;
use crate::dense::{Dense, apart};
use crate::geometry::Geometry;
use crate::ledger::Ledger;
use crate::primes::Rows;
use crate::scan::Scan;
use crate::{OutOfMemory, Witnesses, patterns, wheel};

/// The state of the rows along consecutive segments.
pub(crate) struct Stretch {
    geometry: Geometry,
    exact_rows: u64,
    horizon: u64,
    first_sparse_row: u32,
    pub(crate) bitmap: Bitmap,
    unused: Rows,
    dense: Dense,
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
        let dense = Dense::new(geometry, &wheel::ROWS, exact_rows);
        Ok(Self {
            geometry,
            exact_rows,
            horizon,
            first_sparse_row: geometry.middle_rows.max(above_cube_root),
            bitmap: Bitmap::new(geometry.segment(), segment)?,
            unused: Rows::new(dense.last_pattern() + 1, wheel::last_row(horizon), backend),
            dense,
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

        let alive = self.dense.strike(simd, &mut self.bitmap, &[0; patterns::ROWS]);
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
        self.dense.credit(span, found);
        for row in self.dense.rows_within(span).filter(|row| !wheel::ROWS.contains(row)) {
            self.bitmap.restore(row.into());
        }
        Ok(())
    }

    /// Gives each row whose square is in or before `span` to its tier.
    #[inline(always)]
    fn enlist_rows<S: Simd>(&mut self, simd: S, span: Span) -> Result<(), OutOfMemory> {
        while let rows @ [_, ..] = self.unused.take_to(wheel::last_row(span.last()))? {
            let (dense, rest) =
                rows.split_at(rows.partition_point(|&row| row < self.first_sparse_row));
            let (sparse, large) =
                rest.split_at(rest.partition_point(|&row| row < self.geometry.sparse_rows));
            self.dense.add(dense, span.first() / 30);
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
}
