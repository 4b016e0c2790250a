//! The large tier: sieving primes so much greater than the length of a class that storing them would
//! cost more than crossing off their few multiples.
//!
//! Instead the bitmaps of all the block's classes are held at once, and each prime goes straight to its
//! multiples. No prime is stored. They come from a smaller sieve a few hundred at a time, cross off
//! their multiples, and are forgotten.
//!
//! The work goes through three short loops. Each vectorises or overlaps its cache misses, and none has a
//! branch for each row or strike.
//!
//! ```text
//! for each row:  half = (its first odd multiple − origin) / 2           // by a division in floats
//! for each vector of rows, until all its lanes have left the block:
//!     list the lanes where half is in the block and no row of the wheel divides 2·half + 1
//!     half += p
//! for each listed half:  strike bit half / 1155 of the class that half mod 1155 names
//! ```
#![expect(unsafe_code, reason = "the crossing-off loop")]

use fearless_simd::prelude::*;
use pascal_kernel::Span;
use pascal_kernel::modular::wrapping_inverse;

use super::strikes::LANES;
use crate::layout::class::{self, Class, Listed};
use crate::layout::memory::prefetch;
use crate::layout::wheel::{self, WHEEL};
use crate::slips::Slip;
use crate::tally::witnesses::Witnesses;

/// The odd numbers in one turn of the wheel.
const HALF_WHEEL: u32 = WHEEL / 2;

/// How many multiples are collected in a list before they are crossed off.
const ROOM: usize = 1024;

/// A multiple's cache line is prefetched this many places ahead in that list.
const AHEAD: usize = 32;

/// All the classes of a block, as the large rows strike them.
///
/// An odd number n is known by its *half*: (n − origin − 1) / 2, where the origin is the last multiple
/// of 2310 that is not above the block's first number.
pub(crate) struct Large<'a> {
    classes: &'a mut [u32],
    span: Span,
    origin: u64,
    /// For each half mod 1155, the bit of `classes` that the half ÷ 1155 is added to.
    starts: Box<[u32; HALF_WHEEL as usize]>,
    /// Whether each fresh strike is credited to its row as it is made, and not only counted. It may change
    /// after each [`finish`](Self::finish).
    pub(crate) records: bool,
    exact_rows: u64,
    /// The strikes that are listed and not yet made.
    waiting: usize,
    fresh: u64,
    scratch: Box<Scratch>,
}

#[repr(align(64))]
struct Scratch {
    rows: Listed,
    first_halves: Listed,
    halves: [u32; ROOM + LANES],
    /// The row of each of those, if strikes are recorded.
    strikers: [u32; ROOM + LANES],
    bits: [u32; ROOM + LANES + AHEAD],
}

impl<'a> Large<'a> {
    /// `classes` are those of `span`, ascending, and one starts every `stride` words.
    #[expect(clippy::cast_possible_truncation, reason = "such a block has under 2^32 numbers")]
    #[expect(clippy::large_stack_arrays, reason = "45 KiB in all")]
    pub(crate) fn new(
        span: Span,
        (classes, stride): (&'a mut [u32], usize),
        exact_rows: u64,
    ) -> Self {
        let origin = span.first() - u64::from(wheel::remainder(span.first()));
        assert!(span.last() - origin < 1 << 32);
        assert!(wheel::members(span.first(), span.last()) <= 32 * stride as u64);
        let mut starts = Box::new([0; HALF_WHEEL as usize]);
        for (index, first) in wheel::classes(span).enumerate() {
            assert!((index + 1) * stride <= classes.len());
            let half = (first - origin) as u32 / 2;
            starts[(half % HALF_WHEEL) as usize] =
                ((32 * stride * index) as u32).wrapping_sub(half / HALF_WHEEL);
        }
        let scratch = Box::new(Scratch {
            rows: [0; _],
            first_halves: [0; _],
            halves: [0; _],
            strikers: [0; _],
            bits: [0; _],
        });
        Self {
            classes,
            span,
            origin,
            starts,
            records: false,
            exact_rows,
            waiting: 0,
            fresh: 0,
            scratch,
        }
    }

    /// Lets the primes of `rows` strike. They are above the cube root of the block's numbers.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a row is below 2^32")]
    pub(crate) fn strike_class<S: Simd>(&mut self, simd: S, rows: Class, found: &mut Witnesses) {
        let mut start = rows.first as u32;
        for run in rows.struck.as_chunks().0 {
            let count = class::list(simd, run, start, WHEEL, &mut self.scratch.rows);
            start = start.wrapping_add(32 * class::RUN as u32 * WHEEL);
            self.strike(simd, count, found);
        }
    }

    /// The same for rows that are in a list already.
    #[inline(always)]
    pub(crate) fn strike_list<S: Simd>(&mut self, simd: S, rows: &[u32], found: &mut Witnesses) {
        for some in rows.chunks(32 * class::RUN) {
            self.scratch.rows[..some.len()].copy_from_slice(some);
            self.strike(simd, some.len(), found);
        }
    }

    /// Makes the strikes that wait, and returns how many were fresh since the last call.
    pub(crate) fn finish(&mut self, found: &mut Witnesses) -> u64 {
        let waiting = std::mem::take(&mut self.waiting);
        if self.records {
            self.make::<true>(waiting, found);
        } else {
            self.make::<false>(waiting, found);
        }
        std::mem::take(&mut self.fresh)
    }

    /// Lets the first `count` rows in the scratch space strike. Some of their strikes are left waiting.
    #[inline(always)]
    fn strike<S: Simd>(&mut self, simd: S, count: usize, found: &mut Witnesses) {
        self.find_first_multiples(count);
        self.waiting = if self.records {
            self.list::<S, true>(simd, count, self.waiting, found)
        } else {
            self.list::<S, false>(simd, count, self.waiting, found)
        };
    }

    /// Fills `first_halves` for the first `count` rows, and with misses up to a whole vector.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "cut to 2^32 − 1, which is a miss")]
    fn find_first_multiples(&mut self, count: usize) {
        let Scratch { rows, first_halves, .. } = &mut *self.scratch;
        let (first, skipped) = (self.span.first(), self.span.first() - self.origin);
        for (half, &row) in first_halves.iter_mut().zip(&rows[..count]) {
            let half_distance = (distance_to_odd_multiple(first, row) + skipped) >> 1;
            *half = (half_distance as u32) | 0_u32.wrapping_sub((half_distance >> 32) as u32);
        }
        first_halves[count..count.next_multiple_of(LANES)].fill(u32::MAX);
    }

    /// Lists the strikes of the first `count` rows after the `listed` that wait. Returns how many wait then.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "such a block has under 2^32 numbers")]
    fn list<S: Simd, const RECORD: bool>(
        &mut self,
        simd: S,
        count: usize,
        mut listed: usize,
        found: &mut Witnesses,
    ) -> usize {
        let width = S::u32s::LEN;
        let end = S::u32s::splat(simd, (self.span.last() - self.origin).div_ceil(2) as u32);
        debug_assert!(end.reduce_max() < 1 << 31);
        let slips = Slip::LargeStrikesOnce.is_planted();
        for at in (0..count).step_by(width) {
            let rows = S::u32s::from_slice(simd, &self.scratch.rows[at..at + width]);
            let mut halves = S::u32s::from_slice(simd, &self.scratch.first_halves[at..at + width]);
            // The end is below 2^31, so with these two cuts no sum wraps round.
            let strides = rows.min(end);
            halves = halves.min(end);
            loop {
                let due = halves.simd_ne(end) & is_off_wheel::<S>(halves);
                halves.compress(due).store_slice(&mut self.scratch.halves[listed..listed + width]);
                if RECORD {
                    rows.compress(due)
                        .store_slice(&mut self.scratch.strikers[listed..listed + width]);
                }
                listed += due.to_bitmask().count_ones() as usize;
                if listed > ROOM {
                    self.make::<RECORD>(std::mem::take(&mut listed), found);
                }
                halves = (halves + strides).min(end);
                if halves.simd_eq(end).all_true() || slips {
                    break;
                }
            }
        }
        listed
    }

    /// Makes the first `count` listed strikes.
    #[inline(always)]
    fn make<const RECORD: bool>(&mut self, count: usize, found: &mut Witnesses) {
        let Scratch { halves, strikers, bits, .. } = &mut *self.scratch;
        for (bit, &half) in bits.iter_mut().zip(&halves[..count]) {
            *bit = self.starts[(half % HALF_WHEEL) as usize].wrapping_add(half / HALF_WHEEL);
        }
        let (start, mut fresh) = (self.classes.as_mut_ptr(), 0);
        bits[..AHEAD].iter().for_each(|&bit| prefetch(start.wrapping_add(bit as usize / 32)));
        for (index, (&bit, &later)) in bits[..count].iter().zip(&bits[AHEAD..]).enumerate() {
            prefetch(start.wrapping_add(later as usize / 32));
            debug_assert!((bit as usize) < 32 * self.classes.len());
            // SAFETY: a listed half is a number of the block that the wheel spares, so it has a bit in one
            // of the classes, all of which `new` found to fit.
            let word = unsafe { &mut *start.add(bit as usize / 32) };
            let stood = !*word & 1 << (bit % 32);
            if RECORD && stood != 0 {
                // It has two prime factors, and the rows come in no order. The lesser is the witness.
                let (row, n) = (strikers[index], self.origin + 2 * u64::from(halves[index]) + 1);
                if n < u64::from(row).pow(2) {
                    continue;
                }
                found.credit_row(row, 1, self.exact_rows);
                found.offer_deepest(n, row);
            }
            fresh += u64::from(stood != 0);
            *word |= stood;
        }
        self.fresh += fresh;
    }
}

/// Whether none of 3, 5, 7 and 11 divides 2·half + 1.
///
/// Multiplying by 1/p mod 2^32 undoes a multiplication by p. So it takes the multiples of p, and only
/// those, to the numbers up to ⌊(2^32 − 1) / p⌋.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "an inverse mod 2^64 is one mod 2^32")]
fn is_off_wheel<S: Simd>(halves: S::u32s) -> S::mask32s {
    let n = halves + halves + 1;
    (n * const { wrapping_inverse(3) as u32 }).simd_gt(u32::MAX / 3)
        & (n * const { wrapping_inverse(5) as u32 }).simd_gt(u32::MAX / 5)
        & (n * const { wrapping_inverse(7) as u32 }).simd_gt(u32::MAX / 7)
        & (n * const { wrapping_inverse(11) as u32 }).simd_gt(u32::MAX / 11)
}

/// From `first` to the next odd multiple of `row`, which is above the cube root of `first`.
///
/// The quotient is below 2^43, so floating point, which vectorises, gets within one of it.
#[inline(always)]
fn distance_to_odd_multiple(first: u64, row: u32) -> u64 {
    /// From 2^52 to 2^53, the low bits of an `f64` are its value, so adding this rounds to an integer.
    const SHIFT: f64 = (1u64 << 52) as f64;
    debug_assert!(first / u64::from(row) < 1 << 43);
    let divisor = f64::from_bits(u64::from(row) | SHIFT.to_bits()) - SHIFT;
    let nearest = (first as f64 / divisor + SHIFT).to_bits() - SHIFT.to_bits();
    let falls_short = nearest.wrapping_mul(row.into()).wrapping_sub(first) >> 63;
    ((nearest + falls_short) | 1).wrapping_mul(row.into()).wrapping_sub(first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floating_point_divides_exactly() {
        let mut rng = fastrand::Rng::with_seed(7);
        for _ in 0..100_000 {
            let above_cube_root = 2_642_247;
            let row = (rng.u32(..) >> rng.u32(..12)).max(above_cube_root) | 1;
            let step = u64::from(row);
            let multiple = (rng.u64(..) >> rng.u32(..20)) / step * step;
            for first in
                [multiple.saturating_sub(1), multiple, multiple.saturating_add(1), u64::MAX]
            {
                let expected =
                    u128::from(first.div_ceil(step) | 1) * u128::from(step) - u128::from(first);
                assert_eq!(u128::from(distance_to_odd_multiple(first, row)), expected, "{first}");
            }
        }
    }
}
