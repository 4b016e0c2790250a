//! The sieve: a segment at a time, the rows in ascending order, with a count after each.

use fearless_simd::{Simd, dispatch};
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

/// Decides the numbers of any range in `u64`, and credits each composite to the first row that
/// strikes it.
///
/// Starting at N costs about √N steps. A call that continues where the last one ended, at the end of
/// a [segment](Self::segment_len), does not pay that again.
pub struct Sieve {
    backend: Backend,
    exact_rows: u64,
    geometry: Geometry,
    stretch: Option<Stretch>,
}

impl Sieve {
    /// A sieve that counts the rows below `exact_rows` one by one, and all rows by octave.
    pub fn new(backend: Backend, exact_rows: u64) -> Self {
        Self::with_geometry(backend, exact_rows, Geometry::detect())
    }

    /// The same sieve with segments of about a million numbers, for a caller that spends far more time
    /// on each number than the sieve does.
    #[must_use]
    pub fn with_short_segments(self) -> Self {
        let geometry = Geometry { segment_bits: 15, ..self.geometry };
        Self::with_geometry(self.backend, self.exact_rows, geometry)
    }

    pub(crate) fn with_geometry(backend: Backend, exact_rows: u64, geometry: Geometry) -> Self {
        Self { backend, exact_rows, geometry, stretch: None }
    }

    /// How many numbers there are from `first` to the end of its segment.
    pub fn segment_len(&self, first: u64) -> u64 {
        self.geometry.rest_of_segment(first)
    }

    /// Decides every number of `span`, and adds the verdicts to `found`.
    ///
    /// `horizon` is how far later calls may continue. Rows that strike nothing before it are not kept,
    /// so a narrow window needs little memory. Going past it costs a new start.
    ///
    /// # Errors
    /// If memory runs out. `found` then holds some part of the span.
    pub fn run(
        &mut self,
        span: Span,
        horizon: u64,
        found: &mut Witnesses,
    ) -> Result<(), OutOfMemory> {
        let horizon = horizon.max(span.last());
        let mut rest = Some(span);
        while let Some(left) = rest {
            let segment;
            (segment, rest) = left.split(self.segment_len(left.first()));
            let mut stretch = match self.stretch.take().filter(|stretch| stretch.leads_to(segment))
            {
                Some(stretch) => stretch,
                None => Stretch::new(self, segment, horizon)?,
            };
            dispatch!(self.backend.level(), simd => stretch.sieve(simd, segment, found))?;
            self.stretch = Some(stretch);
        }
        Ok(())
    }

    /// The primes, ascending, that are both in `span` and in the segment that was sieved last.
    pub fn primes(&self, span: Span) -> impl Iterator<Item = u64> {
        let shared = self.stretch.as_ref().and_then(|Stretch { bitmap, .. }| {
            let sieved = bitmap.span();
            Some((
                bitmap,
                Span::new(span.first().max(sieved.first()), span.last().min(sieved.last()))?,
            ))
        });
        shared.into_iter().flat_map(|(bitmap, part)| {
            let on_wheel = wheel::ROWS.into_iter().map(u64::from);
            on_wheel.filter(move |row| part.numbers().contains(row)).chain(bitmap.survivors(part))
        })
    }
}

/// The state of the rows along consecutive segments.
struct Stretch {
    geometry: Geometry,
    exact_rows: u64,
    horizon: u64,
    first_sparse_row: u32,
    bitmap: Bitmap,
    unused: Rows,
    small: Lanes,
    middle: Lanes,
    sparse: Scan,
    large: Buckets,
}

impl Stretch {
    fn new(sieve: &Sieve, segment: Span, horizon: u64) -> Result<Self, OutOfMemory> {
        let geometry = sieve.geometry;
        #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "below 2^22")]
        let above_cube_root = (horizon as f64).cbrt() as u32 + 2;
        Ok(Self {
            geometry,
            exact_rows: sieve.exact_rows,
            horizon,
            first_sparse_row: geometry.middle_rows.max(above_cube_root),
            bitmap: Bitmap::new(geometry.segment(), segment)?,
            unused: Rows::new(patterns::LAST_ROW + 1, wheel::last_row(horizon), sieve.backend),
            small: Lanes::default(),
            middle: Lanes::default(),
            sparse: Scan::new(horizon),
            large: Buckets::new(geometry.segment_bits, horizon),
        })
    }

    fn leads_to(&self, segment: Span) -> bool {
        let previous = self.bitmap.span().last();
        previous == segment.first() - 1
            && self.geometry.rest_of_segment(previous) == 1
            && segment.last() <= self.horizon
    }

    #[inline(always)]
    fn sieve<S: Simd>(
        &mut self,
        simd: S,
        span: Span,
        found: &mut Witnesses,
    ) -> Result<(), OutOfMemory> {
        self.bitmap.cover(span);
        simd.vectorize(
            #[inline(always)]
            || self.enlist_rows(simd, span),
        )?;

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

    /// Credits the strikes of the rows below the sparse ones. These strike every multiple, so a row that lies
    /// in the segment has struck itself, and is given back as a prime.
    fn credit_counted_rows(&mut self, span: Span, by_pattern: &[u64], found: &mut Witnesses) {
        let early = wheel::ROWS.into_iter().chain(PATTERNS.iter().map(|pattern| pattern.row));
        let rows = early.clone().chain(self.small.rows()).chain(self.middle.rows());
        let in_span = |row: u32| span.numbers().contains(&row.into());

        let mut own_by_octave = [0; 32];
        if span.first() < self.first_sparse_row.max(patterns::LAST_ROW + 1).into() {
            for row in rows.clone().filter(|&row| in_span(row)) {
                found.credit_primes(1);
                if row > 5 {
                    self.bitmap.restore(row.into());
                }
                let banded = row > patterns::LAST_ROW && u64::from(row) >= self.exact_rows;
                own_by_octave[wheel::octave(row)] += u64::from(banded);
            }
        }
        deepest::search(span, &rows, found);
        drop(rows);

        let strikes = wheel::strikes(span).into_iter().chain(by_pattern.iter().copied());
        let credits = early.zip(strikes).map(|(row, count)| Credit::Row(row, count));
        let mut by_octave = [0; 32];
        for credit in credits.chain(self.small.credits()).chain(self.middle.credits()) {
            match credit {
                Credit::Row(row, count) => {
                    found.credit_row(row, count - u64::from(in_span(row)), self.exact_rows);
                }
                Credit::Octave(octave, count) => by_octave[octave] += count,
            }
        }
        for (octave, (count, own)) in by_octave.into_iter().zip(own_by_octave).enumerate() {
            found.credit_octave(octave, count - own);
        }
    }
}

/// Runs one tier as a function of its own, so that it has all the registers and shows in a profile.
#[inline(never)]
fn apart<S: Simd, R>(simd: S, tier: impl FnOnce() -> R) -> R {
    simd.vectorize(tier)
}
