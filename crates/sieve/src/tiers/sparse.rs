//! The sparse tier: sieving primes greater than the number of bits in a class, so that each has one
//! multiple in it or, more often, none.
//!
//! There are millions of these primes, and 480 classes. We want to find the primes that have a multiple
//! in a class without looking at the others, and without moving them between buckets as other sieves
//! do. Call the primes that leave the same remainder c mod 2310 a *family*. For all the primes p of a
//! family, the multiples p·m that lie in a given class have the same remainder t = m mod 2310.
//!
//! Write a prime as p = 2310·q + c, and the class's first number as 2310·B + r. Then t = r/c mod 2310,
//! and p·t = 2310·(q·t + k) + r, where k = (c·t − r)/2310. So the prime's first multiple in the class
//! is at the bit
//!
//! ```text
//! place = (q·t + k + origin) mod p,     where origin = −B mod p
//! ```
//!
//! A prime is stored in six bytes: q, and its origin. Now q·t + k is t/2310 of p, less at most 2. Call
//! 2310·origin/p, rounded down, the prime's *angle*. Then place/p is about (angle + t)/2310, mod 1. So
//! if the family is sorted by angle, the primes whose place is small enough to be in the class lie side
//! by side:
//!
//! ```text
//! for each family:  find t and k
//!     for each vector of the rows whose angle is from −t to −t + 2310·(bits + 2)/(the least p):
//!         list the lanes where place < bits
//! ```
#![expect(unsafe_code, reason = "the crossing-off loop")]
#![expect(clippy::cast_possible_truncation, reason = "a sparse row is below 2^27")]

use std::ops::Range;

use fearless_simd::prelude::*;

use super::strikes::{LANES, List, Strikes, is_below, strike_counting};
use crate::layout::class::{self, Class};
use crate::layout::memory::{OutOfMemory, prefetch, with_room};
use crate::layout::wheel::{self, WHEEL};
use crate::slips::Slip;
use crate::tally::witnesses::Witnesses;

/// A family's primes are prefetched this many families ahead.
const AHEAD: usize = 4;

/// The sparse rows of one octave, and the count of the numbers that they were the first to strike.
pub(crate) struct Octave {
    least: u32,
    /// The first number of the block, less its remainder by 2310.
    origin: u64,
    families: Vec<Family>,
    /// The rows of each family in turn, by angle. Copies of one of them follow, so that a vector may start
    /// at any row.
    quotients: Vec<u16>,
    origins: Vec<u32>,
    /// For each family in turn, how many of its rows lie below each step of angles.
    below: Vec<u16>,
    /// A count for each row, if any is to be counted by itself.
    by_row: Option<Vec<u32>>,
    together: u64,
}

struct Family {
    remainder: u32,
    /// Where its rows start, and its entries in `below`.
    start: u32,
    steps: u32,
    /// A step is 2^this angles.
    shift: u32,
}

/// Rows of one family that may strike a class, with what they share.
struct Window {
    rows: Range<usize>,
    remainder: u32,
    t: u32,
    k: u32,
}

impl Octave {
    /// Room for the rows from `least` to `greatest`, for a block that starts at `first`.
    pub(crate) fn new(
        (least, greatest): (u32, u32),
        first: u64,
        exact_rows: u64,
    ) -> Result<Self, OutOfMemory> {
        // With q = 0, a place could come out as −1.
        assert!(least >= WHEEL && greatest < 1 << 27);
        // Growing would copy the rows, and for a moment hold them twice. At this height, under one number
        // in 12 is a row.
        let rows = (greatest - least) as usize / 12 + 480 * LANES;
        Ok(Self {
            least,
            origin: first - u64::from(wheel::remainder(first)),
            families: Vec::new(),
            quotients: with_room(rows)?,
            origins: with_room(rows)?,
            below: Vec::new(),
            by_row: (u64::from(least) < exact_rows).then(|| with_room(rows)).transpose()?,
            together: 0,
        })
    }

    /// Adds the primes of `rows` as a family.
    #[inline(always)]
    #[expect(clippy::large_stack_arrays, reason = "16 KiB")]
    #[expect(clippy::cast_sign_loss, reason = "an angle")]
    pub(crate) fn add<S: Simd>(&mut self, simd: S, rows: Class) {
        let (remainder, turn) = (wheel::remainder(rows.first), self.origin / u64::from(WHEEL));
        let (mut found, mut listed) = (Vec::new(), [0; _]);
        let starts = (rows.first as u32 / WHEEL..).step_by(32 * class::RUN);
        for (run, start) in rows.struck.as_chunks().0.iter().zip(starts) {
            let count = class::list(simd, run, start, 1, &mut listed);
            found.extend(listed[..count].iter().map(|&quotient| {
                let row = WHEEL * quotient + remainder;
                let origin = (turn.next_multiple_of(row.into()) - turn) as u32;
                // A quotient that is not whole is at least 2^−27 from being so, and does not round up.
                let angle = f64::from(origin) * f64::from(WHEEL) / f64::from(row);
                (angle as u16, quotient as u16, origin)
            }));
        }
        if !found.is_empty() {
            self.add_sorted(remainder, &found);
        }
    }

    /// Adds a family of `(angle, quotient, origin)`, sorting it by counting.
    fn add_sorted(&mut self, remainder: u32, rows: &[(u16, u16, u32)]) {
        // Eight to sixteen rows for each step.
        let shift = (16 * WHEEL / rows.len() as u32).max(1).ilog2();
        let mut next = vec![0_u16; (WHEEL >> shift) as usize + 2];
        for &(angle, ..) in rows {
            next[(u32::from(angle) >> shift) as usize + 1] += 1;
        }
        for step in 1..next.len() {
            next[step] += next[step - 1];
        }
        let (start, steps) = (self.origins.len(), self.below.len() as u32);
        self.families.push(Family { remainder, start: start as u32, steps, shift });
        self.below.extend_from_slice(&next);

        let (end, &(_, quotient, origin)) = (start + rows.len() + LANES - 1, &rows[0]);
        self.quotients.resize(end, quotient);
        self.origins.resize(end, origin);
        for &(angle, quotient, origin) in rows {
            let at = &mut next[(u32::from(angle) >> shift) as usize];
            self.quotients[start + usize::from(*at)] = quotient;
            self.origins[start + usize::from(*at)] = origin;
            *at += 1;
        }
        self.by_row.iter_mut().for_each(|by_row| by_row.resize(end, 0));
    }

    /// The rows that may strike the class from `first`, which has `members` numbers.
    fn windows(&self, first: u64, members: u32) -> Vec<Window> {
        // r may be up to twice 2310, and k is then −1 at the least, which wraps round.
        let r = (first - self.origin) as u32;
        let width = (u64::from(members + 2) * u64::from(WHEEL)).div_ceil(self.least.into());
        let width = width.min(WHEEL.into()) as u32;
        let carry = if Slip::SparseForgetsCarry.is_planted() { 0 } else { r / WHEEL };
        let mut windows = Vec::with_capacity(2 * self.families.len());
        for &Family { remainder, start, steps, shift } in &self.families {
            let t = r * wheel::inverse(remainder.into()) % WHEEL;
            let k = (remainder * t / WHEEL).wrapping_sub(carry);
            let index =
                |step: u32| start as usize + usize::from(self.below[(steps + step) as usize]);
            let mut add = |first: u32, last: u32| {
                let rows = index(first >> shift)..index((last >> shift) + 1);
                windows.push(Window { rows, remainder, t, k });
            };
            add(WHEEL - t, (WHEEL - t + width).min(WHEEL) - 1);
            if width > t {
                add(0, width - t - 1);
            }
        }
        windows
    }

    /// Strikes the class from `first`, which has `members` numbers. `alive` counts those that stand.
    #[inline(always)]
    pub(crate) fn strike<S: Simd>(
        &mut self,
        simd: S,
        (first, members): (u64, u32),
        class: &mut [u32],
        alive: &mut u64,
    ) {
        assert!(members as usize <= 32 * class.len());
        let windows = self.windows(first, members);
        if self.by_row.is_some() {
            return self.strike_one_by_one(&windows, (first, members), class, alive);
        }
        let (end, width) = (S::u32s::splat(simd, members), S::u32s::LEN);
        let mut list = List::new();
        let mut strikes = Strikes::new(class, &mut list);
        for (index, &Window { ref rows, remainder, t, k }) in windows.iter().enumerate() {
            if let Some(later) = windows.get(index + AHEAD) {
                for at in later.rows.clone().step_by(16).take(16) {
                    prefetch(self.origins.as_ptr().wrapping_add(at));
                    prefetch(self.quotients.as_ptr().wrapping_add(at));
                }
            }
            let rows = rows.start..rows.start + rows.len().next_multiple_of(width);
            let origins = self.origins[rows.clone()].chunks_exact(width);
            for (quotients, origins) in self.quotients[rows].chunks_exact(width).zip(origins) {
                let quotients = S::u32s::from_fn(
                    simd,
                    #[inline(always)]
                    |lane| quotients[lane].into(),
                );
                let sum = quotients * t + S::u32s::from_slice(simd, origins) + k;
                let places = sum.min(sum - (quotients * WHEEL + remainder));
                // SAFETY: `members` bits fit the class, and a place is below its row, so below 2^31.
                unsafe { strikes.push_due::<S>(places, is_below::<S>(places, end)) };
            }
        }
        strikes.make();
        let left = class::standing(simd, class);
        self.together += *alive - left;
        *alive = left;
    }

    /// The rows are in no order. But a number that still stands has two prime factors, or none, so it is
    /// enough that the greater of them leaves it alone.
    fn strike_one_by_one(
        &mut self,
        windows: &[Window],
        (first, members): (u64, u32),
        class: &mut [u32],
        alive: &mut u64,
    ) {
        let counts = self.by_row.as_deref_mut().unwrap_or_default();
        for &Window { ref rows, remainder, t, k } in windows {
            for at in rows.clone() {
                let quotient = u32::from(self.quotients[at]);
                let (row, sum) = (
                    WHEEL * quotient + remainder,
                    (quotient * t + self.origins[at]).wrapping_add(k),
                );
                let place = sum.min(sum.wrapping_sub(row));
                if place < members
                    && first + u64::from(WHEEL) * u64::from(place) >= u64::from(row).pow(2)
                {
                    let fresh = strike_counting(class, place, 1 << 30).0;
                    counts[at] += fresh;
                    *alive -= u64::from(fresh);
                }
            }
        }
    }

    pub(crate) fn credit(&self, exact_rows: u64, found: &mut Witnesses) {
        found.credit_octave(wheel::octave(self.least), self.together);
        let Some(counts) = &self.by_row else { return };
        let mut end = counts.len();
        for &Family { remainder, start, .. } in self.families.iter().rev() {
            let rows = start as usize..std::mem::replace(&mut end, start as usize);
            for (&quotient, &count) in self.quotients[rows.clone()].iter().zip(&counts[rows]) {
                found.credit_row(WHEEL * u32::from(quotient) + remainder, count.into(), exact_rows);
            }
        }
    }
}
