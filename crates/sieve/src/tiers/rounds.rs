//! The small and the middle tiers: sieving primes from 257 to about the number of bits in a class. They
//! do most of the crossing off.
//!
//! The two tiers work alike. A small prime has so many multiples that it pays to sieve with it one
//! piece at a time, so that every bit is in the L1 cache. A middle prime sieves the whole class in one
//! go.
//!
//! A loop for each prime would end after a few multiples, on a branch that no processor can predict. So
//! a group of 16 neighbouring primes moves in step, and in each *round* every prime of the group
//! crosses off one multiple:
//!
//! ```text
//! repeat ⌊bits / greatest p⌋ times:                  // the sure rounds, in which no row can miss
//!     for each row:  strike place;  place += p
//! repeat until the least p has passed the end:       // once, or for the least rows a few times
//!     list the rows where place < bits;  place += p  // a vector at a time
//! ```
//!
//! Both counts change slowly from one group to the next, so those branches are predicted well.
#![expect(unsafe_code, reason = "the crossing-off loop")]
#![expect(clippy::cast_possible_truncation, reason = "a class has under 2^23 bits")]

use fearless_simd::prelude::*;

use super::band::{Band, Group, vectors};
use super::strikes::{LANES, List, Strikes, is_below, set_bit, strike_counting};
use crate::layout::class;
use crate::slips::Slip;

/// Strikes `piece` with the small rows of `band`, and moves them on to the next piece. `alive` counts the
/// numbers that stand in it.
#[inline(always)]
pub(crate) fn strike_piece<S: Simd>(simd: S, band: &mut Band, piece: &mut [u32], alive: &mut u64) {
    if band.by_row.is_empty() {
        strike_together::<S, true>(simd, band, (0, 32 * piece.len() as u32), piece, alive);
    } else {
        strike_one_by_one::<true>(band, piece, alive);
    }
}

/// Moves the middle rows of `band` on to `class`, which starts `2 · moves` after the last, and strikes its
/// first `members` bits.
#[inline(always)]
pub(crate) fn strike_class<S: Simd>(
    simd: S,
    band: &mut Band,
    (moves, members): (u32, u32),
    class: &mut [u32],
    alive: &mut u64,
) {
    if band.by_row.is_empty() {
        strike_together::<S, false>(simd, band, (moves, members), class, alive);
    } else {
        band.move_on(simd, moves, 0);
        strike_one_by_one::<false>(band, class, alive);
    }
}

/// For rows that each have a count of their own. Each must then finish before the next starts.
#[inline(always)]
fn strike_one_by_one<const SMALL: bool>(band: &mut Band, words: &mut [u32], alive: &mut u64) {
    for (group, counts) in band.groups.iter_mut().zip(band.by_row.chunks_mut(LANES)) {
        for ((place, &row), count) in group.places.iter_mut().zip(&group.rows).zip(counts) {
            let (fresh, beyond) = strike_counting(words, *place, row);
            if SMALL {
                *place = beyond - 32 * words.len() as u32;
            }
            *count += fresh;
            *alive -= u64::from(fresh);
        }
    }
}

/// How many rounds a group needs to cross a bitmap.
#[derive(Clone, Copy)]
struct Rounds {
    /// In this many, every row hits the bitmap.
    sure: u32,
    /// After this many, every row has left it.
    all: u32,
}

impl Rounds {
    #[inline(always)]
    fn new(group: &Group, bits: u32) -> Self {
        Self { sure: bits / group.rows[LANES - 1], all: bits.div_ceil(group.rows[0]) }
    }

    /// Whether they are right for a later `group` too, which spares it two divisions.
    #[inline(always)]
    fn suit(self, group: &Group, bits: u32) -> bool {
        self.sure * group.rows[LANES - 1] <= bits && (self.all - 1) * group.rows[0] < bits
    }
}

/// For rows that share one count, which is the drop in the standing bits.
#[inline(always)]
fn strike_together<S: Simd, const SMALL: bool>(
    simd: S,
    band: &mut Band,
    (moves, bits): (u32, u32),
    words: &mut [u32],
    alive: &mut u64,
) {
    assert!(bits as usize <= 32 * words.len());
    let mut list = List::new();
    let mut strikes = Strikes::new(words, &mut list);
    let mut rounds = Rounds::new(&band.groups[0], bits);
    let skipped = u32::from(!SMALL && Slip::MiddleSkipsLastRound.is_planted());
    for group in &mut band.groups {
        if !rounds.suit(group, bits) {
            rounds = Rounds::new(group, bits);
        }
        if !SMALL {
            for lanes in vectors::<S>() {
                group.moved(simd, lanes.clone(), moves).1.store_slice(&mut group.places[lanes]);
            }
        }
        if rounds.sure > 0 {
            // SAFETY: a place starts below its row, and `sure` of the greatest row fit the words.
            unsafe { strike_sure_rounds::<SMALL>(strikes.words(), group, rounds.sure) };
        }
        let rounds = Rounds { all: rounds.all - skipped, ..rounds };
        // SAFETY: as asserted.
        unsafe { list_last_rounds::<S, SMALL>(simd, &mut strikes, group, rounds, bits) };
    }
    strikes.make();
    let left = class::standing(simd, words);
    band.together += *alive - left;
    *alive = left;
}

/// Lists the strikes of the rounds in which some rows may miss. A small row is left at its place in the
/// next piece.
///
/// # Safety
/// The bitmap has at least so many `bits`.
#[inline(always)]
unsafe fn list_last_rounds<S: Simd, const SMALL: bool>(
    simd: S,
    strikes: &mut Strikes,
    group: &mut Group,
    rounds: Rounds,
    bits: u32,
) {
    let end = S::u32s::splat(simd, bits);
    for lanes in vectors::<S>() {
        let rows = S::u32s::from_slice(simd, &group.rows[lanes.clone()]);
        let mut places =
            S::u32s::from_slice(simd, &group.places[lanes.clone()]) + rows * rounds.sure;
        for _ in rounds.sure..rounds.all {
            let due = is_below::<S>(places, end);
            // SAFETY: the places that are due have just been compared with the end.
            unsafe { strikes.push_due::<S>(places, due) };
            places = if SMALL { due.select(places + rows, places) } else { places + rows };
        }
        if SMALL {
            (places - end).store_slice(&mut group.places[lanes]);
        }
    }
}

/// Makes the first `sure` strikes of each row of `group`.
///
/// # Safety
/// They lie within `words`.
#[inline(always)]
unsafe fn strike_sure_rounds<const SMALL: bool>(words: &mut [u32], group: &Group, sure: u32) {
    debug_assert!(group.places.iter().zip(group.rows).all(|(&place, row)| place < row));
    debug_assert!(group.rows.iter().all(|&row| (sure * row) as usize <= 32 * words.len()));
    let (mut moved, mut places, mut rounds) = (group.places, &group.places, sure);
    // The least rows make 128 or 64 strikes at a time, by a shorter way.
    if SMALL && sure >= 64 {
        for (place, &row) in moved.iter_mut().zip(&group.rows) {
            // SAFETY: these are among the row's first `sure` strikes.
            unsafe {
                for _ in 0..sure / 128 {
                    strike_sharing_masks::<4>(words, place, row);
                }
                if sure % 128 >= 64 {
                    strike_sharing_masks::<2>(words, place, row);
                }
            }
        }
        (places, rounds) = (&moved, sure % 64);
    }
    // Four rows fill the registers.
    for (&places, &rows) in places.as_chunks().0.iter().zip(group.rows.as_chunks().0) {
        // SAFETY: these are the rest of those strikes.
        unsafe { strike_in_step(words, places, rows, rounds) };
    }
}

/// Makes the next `rounds` strikes of four `rows`, from their `places`.
///
/// # Safety
/// They lie within `words`.
#[inline(always)]
unsafe fn strike_in_step(words: &mut [u32], mut places: [u32; 4], rows: [u32; 4], rounds: u32) {
    // One shift by a register does what a copy and a shift by the constant would.
    let five = opaque(5);
    let end = places[0] + rounds * rows[0];
    while places[0] != end {
        for (place, row) in places.iter_mut().zip(rows) {
            // SAFETY: the caller's promise.
            unsafe { set_bit(words, (*place >> five) as usize, *place) };
            // Otherwise the compiler would gather the places into a vector, and spend longer taking
            // them out again than it saves.
            *place = opaque(*place + row);
        }
    }
}

/// Makes the next 32 · `SHARING` strikes of `row`, and moves `place` past them.
///
/// Strikes that are 32 apart hit the same bit of words that are `row` apart. So one mask and one index
/// serve `SHARING` of them.
///
/// # Safety
/// They lie within `words`.
#[inline(always)]
unsafe fn strike_sharing_masks<const SHARING: usize>(words: &mut [u32], place: &mut u32, row: u32) {
    let mut at = *place;
    *place += 32 * SHARING as u32 * row;
    debug_assert!(((*place - row) as usize) < 32 * words.len());
    let start = words.as_mut_ptr();
    let starts: [*mut u32; SHARING] = std::array::from_fn(|k| start.wrapping_add(k * row as usize));
    for _ in 0..32 {
        for start in starts {
            // SAFETY: the caller's promise.
            unsafe { *start.add(at as usize / 32) |= 1 << (at % 32) };
        }
        at += row;
    }
}

/// `value`, in a way that hides it from the compiler.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), expect(unused_mut, reason = "only x86-64 needs this"))]
fn opaque(mut value: u32) -> u32 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: there is no instruction.
    unsafe {
        std::arch::asm!("/* {0:e} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags));
    }
    value
}
