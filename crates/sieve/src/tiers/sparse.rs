//! Sparse rows: longer than a class, so each strikes it once or, more often, not at all.
//!
//! There are millions, and every one visits every class. So a visit must be a fraction of a cycle, and
//! must write nothing. It can be, because rows that leave the same remainder c by 2310, a *family*,
//! all reach a class with multipliers that leave the same remainder t.
//!
//! Write a row as p = 2310·q + c, and the class's first number as 2310·B + r. Then t = r/c mod 2310, and
//! p·t = 2310·(q·t + k) + r, where k = (c·t − r)/2310. Only q differs within a family:
//!
//! ```text
//! for each family:  find t and k
//!     for each vector of its rows:
//!         place = (q·t + k + (−B mod p)) mod p
//!         list the lanes where place < bits
//! ```
//!
//! A row is six bytes: q, and −B mod p.
#![expect(unsafe_code, reason = "the crossing-off loop")]

use fearless_simd::prelude::*;

use super::band::vectors;
use super::strikes::{LANES, List, Strikes, is_below, strike_counting};
use crate::layout::class::{self, Class};
use crate::layout::memory::{OutOfMemory, prefetch, with_room};
use crate::layout::wheel::{self, WHEEL};
use crate::tally::witnesses::Witnesses;

/// Rows of one family. A group that is not full ends with copies of its last row.
#[repr(C, align(32))]
struct Group {
    quotients: [u16; LANES],
    /// −B mod the row.
    origins: [u32; LANES],
}

struct Family {
    remainder: u32,
    groups: usize,
}

/// The sparse rows of one octave, and the count of the numbers that they were the first to strike.
pub(crate) struct Octave {
    index: usize,
    /// The first number of the block, less its remainder by 2310.
    origin: u64,
    families: Vec<Family>,
    /// The groups of each family in turn.
    groups: Vec<Group>,
    /// A count for each lane of those, if any row is to be counted by itself.
    by_row: Option<Vec<u32>>,
    together: u64,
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
        // Growing would copy the groups, and for a moment hold them twice. At this height, under one
        // number in 12 is a row.
        let groups = (greatest - least) as usize / (12 * LANES) + 480;
        let is_exact = u64::from(least) < exact_rows;
        Ok(Self {
            index: wheel::octave(least),
            origin: first - u64::from(wheel::remainder(first)),
            families: Vec::new(),
            groups: with_room(groups)?,
            by_row: is_exact.then(|| with_room(groups * LANES)).transpose()?,
            together: 0,
        })
    }

    /// Adds the primes of `rows` as a family.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a sparse row is below 2^27")]
    #[expect(clippy::large_stack_arrays, reason = "16 KiB")]
    pub(crate) fn add<S: Simd>(&mut self, simd: S, rows: Class) {
        let (remainder, turn) = (wheel::remainder(rows.first), self.origin / u64::from(WHEEL));
        let (mut quotients, mut listed) = (Vec::new(), [0; _]);
        let starts = (rows.first as u32 / WHEEL..).step_by(32 * class::RUN);
        for (run, start) in rows.struck.as_chunks().0.iter().zip(starts) {
            let count = class::list(simd, run, start, 1, &mut listed);
            quotients.extend_from_slice(&listed[..count]);
        }
        for some in quotients.chunks(LANES) {
            let mut group = Group { quotients: [0; LANES], origins: [0; LANES] };
            for lane in 0..LANES {
                let quotient = some[lane.min(some.len() - 1)];
                let row = u64::from(WHEEL * quotient + remainder);
                group.quotients[lane] = quotient as u16;
                group.origins[lane] = (turn.next_multiple_of(row) - turn) as u32;
            }
            self.groups.push(group);
        }
        self.families.push(Family { remainder, groups: quotients.len().div_ceil(LANES) });
        if let Some(by_row) = &mut self.by_row {
            by_row.resize(self.groups.len() * LANES, 0);
        }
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
        if self.by_row.is_some() {
            return self.strike_one_by_one(first, class, alive);
        }
        let end = S::u32s::splat(simd, members);
        let mut list = List::new();
        let mut strikes = Strikes::new(class, &mut list);
        let mut groups = self.groups.as_slice();
        for family in &self.families {
            let (t, k) = family.multiplier(first - self.origin);
            let ours;
            (ours, groups) = groups.split_at(family.groups);
            for group in ours {
                prefetch(std::ptr::from_ref(group).wrapping_add(16));
                for lanes in vectors::<S>() {
                    let quotients = &group.quotients[lanes.clone()];
                    let quotients = S::u32s::from_fn(
                        simd,
                        #[inline(always)]
                        |lane| quotients[lane].into(),
                    );
                    let sum = quotients * t + S::u32s::from_slice(simd, &group.origins[lanes]) + k;
                    let places = sum.min(sum - (quotients * WHEEL + family.remainder));
                    // SAFETY: `members` bits fit the class, and a place is below its row, so below 2^31.
                    unsafe { strikes.push_due::<S>(places, is_below::<S>(places, end)) };
                }
            }
        }
        strikes.make();
        let left = class::standing(simd, class);
        self.together += *alive - left;
        *alive = left;
    }

    /// The rows are in no order. But a number that still stands has two prime factors, or none, so it is
    /// enough that the greater of them leaves it alone.
    #[inline(always)]
    fn strike_one_by_one(&mut self, first: u64, class: &mut [u32], alive: &mut u64) {
        let counts = self.by_row.as_deref_mut().unwrap_or_default();
        let mut groups = self.groups.iter().zip(counts.as_chunks_mut::<LANES>().0);
        for family in &self.families {
            let (t, k) = family.multiplier(first - self.origin);
            for (group, counts) in groups.by_ref().take(family.groups) {
                let rows = group.quotients.map(|q| WHEEL * u32::from(q) + family.remainder);
                let (mut places, mut hits) = ([0; LANES], 0_u32);
                for lane in 0..LANES {
                    let sum = (u32::from(group.quotients[lane]) * t + group.origins[lane])
                        .wrapping_add(k);
                    places[lane] = sum.min(sum.wrapping_sub(rows[lane]));
                    hits |= u32::from((places[lane] as usize) < 32 * class.len()) << lane;
                }
                while hits != 0 {
                    let lane = hits.trailing_zeros() as usize;
                    hits &= hits - 1;
                    let n = first.saturating_add(u64::from(WHEEL) * u64::from(places[lane]));
                    if n >= u64::from(rows[lane]).pow(2) {
                        let fresh = strike_counting(class, places[lane], 1 << 30).0;
                        counts[lane] += fresh;
                        *alive -= u64::from(fresh);
                    }
                }
            }
        }
    }

    pub(crate) fn credit(&self, exact_rows: u64, found: &mut Witnesses) {
        found.credit_octave(self.index, self.together);
        let remainders =
            self.families.iter().flat_map(|family| (0..family.groups).map(|_| family.remainder));
        let rows = self.groups.iter().zip(remainders).flat_map(|(group, remainder)| {
            group.quotients.map(|quotient| WHEEL * u32::from(quotient) + remainder)
        });
        for (&count, row) in self.by_row.iter().flatten().zip(rows) {
            found.credit_row(row, count.into(), exact_rows);
        }
    }
}

impl Family {
    /// t and k for the class whose first number is 2310·B + `r`. That r may be up to twice 2310, and k is
    /// then −1 at the least, which wraps round.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "r is small")]
    fn multiplier(&self, r: u64) -> (u32, u32) {
        let r = r as u32;
        let t = r * wheel::inverse(self.remainder.into()) % WHEEL;
        (t, (self.remainder * t / WHEEL).wrapping_sub(r / WHEEL))
    }
}
