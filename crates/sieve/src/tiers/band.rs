//! How the sieving primes of the small and middle tiers are stored: in ascending order, side by side,
//! each with the position of its next multiple.
//!
//! A *band* is a group of primes of one tier whose composites are counted in the same way: either all
//! together, as one octave, or for each prime by itself.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::strikes::{LANES, add_mod};
use crate::layout::wheel;
use crate::slips::Slip;
use crate::tally::witnesses::Witnesses;

/// Neighbouring rows. A group that is not full ends with copies of its last row, which strike nothing new.
#[derive(Clone, Default)]
#[repr(align(64))]
pub(crate) struct Group {
    pub(crate) rows: [u32; LANES],
    /// The first bit that each strikes. Always below the row.
    pub(crate) places: [u32; LANES],
    /// How many bits later each strikes the class whose numbers are 2 greater, mod the row.
    pub(crate) steps: [u32; LANES],
}

impl Group {
    /// The `lanes` of the rows, and of their places in the class that starts `2 · moves` later.
    #[inline(always)]
    pub(crate) fn moved<S: Simd>(
        &self,
        simd: S,
        lanes: Range<usize>,
        moves: u32,
    ) -> (S::u32s, S::u32s) {
        let rows = S::u32s::from_slice(simd, &self.rows[lanes.clone()]);
        let steps = S::u32s::from_slice(simd, &self.steps[lanes.clone()]);
        let mut places = S::u32s::from_slice(simd, &self.places[lanes]);
        for _ in 0..moves {
            places = add_mod::<S>(places, steps, rows);
        }
        (rows, places)
    }
}

/// The lanes of a group that each vector holds.
#[inline(always)]
pub(crate) fn vectors<S: Simd>() -> impl Iterator<Item = Range<usize>> {
    let width = S::u32s::LEN;
    (0..LANES / width).map(move |vector| vector * width..(vector + 1) * width)
}

/// Rows, and the count of the numbers that they were the first to strike.
pub(crate) struct Band {
    pub(crate) groups: Vec<Group>,
    /// A count for each row, or else empty.
    pub(crate) by_row: Vec<u32>,
    /// The count for all of them, if `by_row` is empty.
    pub(crate) together: u64,
}

impl Band {
    /// The bands of the ascending `rows`, ready for the class from `first`.
    pub(crate) fn split(rows: &[u32], first: u64, exact_rows: u64) -> Vec<Self> {
        let kind = |row: u32| (u64::from(row) >= exact_rows).then(|| wheel::octave(row));
        let band = |rows: &[u32]| Self {
            groups: rows.chunks(LANES).map(|rows| group(rows, first)).collect(),
            by_row: vec![0; if kind(rows[0]).is_none() { rows.len() } else { 0 }],
            together: 0,
        };
        rows.chunk_by(|&a, &b| kind(a) == kind(b)).map(band).collect()
    }

    /// Moves every row on to the class that starts `2 · moves` later, and `bits` back.
    #[inline(always)]
    pub(crate) fn move_on<S: Simd>(&mut self, simd: S, moves: u32, bits: u32) {
        let bits =
            S::u32s::splat(simd, if Slip::SmallKeepsItsPlace.is_planted() { 0 } else { bits });
        for group in &mut self.groups {
            for lanes in vectors::<S>() {
                let (rows, places) = group.moved(simd, lanes.clone(), moves);
                add_mod::<S>(places, bits - quotient::<S>(bits, rows) * rows, rows)
                    .store_slice(&mut group.places[lanes]);
            }
        }
    }

    pub(crate) fn credit(&self, found: &mut Witnesses) {
        let rows = self.groups.iter().flat_map(|group| group.rows);
        for (row, &count) in rows.zip(&self.by_row) {
            found.credit_row(row, count.into(), u64::MAX);
        }
        found.credit_octave(wheel::octave(self.groups[0].rows[0]), self.together);
    }
}

#[expect(clippy::cast_possible_truncation, reason = "remainders by a row")]
fn group(rows: &[u32], first: u64) -> Group {
    let mut group = Group::default();
    for lane in 0..LANES {
        let row = rows[lane.min(rows.len() - 1)];
        let (modulus, step) = (u64::from(row), wheel::step(row));
        group.rows[lane] = row;
        // The row strikes bit 0 of the class from 0, and the class from `first` is that many steps on.
        group.places[lane] = (first % modulus * u64::from(step) % modulus) as u32;
        group.steps[lane] = (2 * step).min((2 * step).wrapping_sub(row));
    }
    group
}

/// Rounded down. Below 2^23, a quotient in `f32` cannot round up to the next integer.
#[inline(always)]
pub(crate) fn quotient<S: Simd>(dividend: S::u32s, divisor: S::u32s) -> S::u32s {
    debug_assert!(dividend.max(divisor).reduce_max() < 1 << 23);
    let quotient = dividend.bitcast::<S::i32s>().to_float::<S::f32s>()
        / divisor.bitcast::<S::i32s>().to_float::<S::f32s>();
    quotient.to_int::<S::i32s>().bitcast()
}
