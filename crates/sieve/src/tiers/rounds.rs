//! Small and middle rows: from the last pattern to about the bits in a class. They make most of all strikes.
//!
//! The two tiers strike alike. A small row hits so often that it pays to visit it for each piece, where
//! every strike is in the fastest cache. A middle row waits for the whole class.
//!
//! A loop for each row would end after a few strikes, on a branch that no processor can foresee. So a group
//! of neighbouring rows moves in step, a *round* at a time:
//!
//! ```text
//! repeat ⌊bits / greatest p⌋ times:        // every row is sure to hit
//!     for each row:  strike place;  place += p
//! repeat until the least p has passed the end:       // once, or for the least rows a few times
//!     list the lanes where place < bits;  place += p           // a vector at a time
//! ```
//!
//! Both counts change slowly from one group to the next, so those branches are foreseen.
//!
//! The least rows have a shorter way. Strikes that are 32 apart hit the same bit of words that are p
//! apart, so one mask and one index serve several:
//!
//! ```text
//! repeat 32 times:
//!     word, mask = place / 32, 1 << place mod 32
//!     words[word] |= mask;  words[word + p] |= mask;  words[word + 2p] |= mask;  words[word + 3p] |= mask
//!     place += p
//! ```
#![expect(unsafe_code, reason = "the crossing-off loop")]

use fearless_simd::prelude::*;

use super::band::{Band, Group, vectors};
use super::strikes::{LANES, List, Strikes, is_below, strike_counting};
use crate::layout::class;

/// Strikes `piece` with the small rows of `band`, and moves them on to the next piece. `alive` counts the
/// numbers that stand in it.
#[inline(always)]
pub(crate) fn strike_piece<S: Simd>(simd: S, band: &mut Band, piece: &mut [u32], alive: &mut u64) {
    strike::<S, true>(simd, band, 0, piece, alive);
}

/// Moves the middle rows of `band` on to `class`, which starts `2 · moves` after the last, and strikes it.
#[inline(always)]
pub(crate) fn strike_class<S: Simd>(
    simd: S,
    band: &mut Band,
    moves: u32,
    class: &mut [u32],
    alive: &mut u64,
) {
    strike::<S, false>(simd, band, moves, class, alive);
}

#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "a class is short")]
fn strike<S: Simd, const SMALL: bool>(
    simd: S,
    band: &mut Band,
    moves: u32,
    words: &mut [u32],
    alive: &mut u64,
) {
    let bits = 32 * words.len() as u32;
    if !band.by_row.is_empty() {
        if !SMALL {
            band.move_on(simd, moves, 0);
        }
        // To be counted by itself, each row must finish before the next starts.
        for (group, counts) in band.groups.iter_mut().zip(band.by_row.chunks_mut(LANES)) {
            for ((place, &row), count) in group.places.iter_mut().zip(&group.rows).zip(counts) {
                let (fresh, beyond) = strike_counting(words, *place, row);
                *place = if SMALL { beyond - bits } else { *place };
                *count += fresh;
                *alive -= u64::from(fresh);
            }
        }
        return;
    }

    let end = S::u32s::splat(simd, bits);
    let mut list = List::new();
    let mut strikes = Strikes::new(words, &mut list);
    let mut rounds = bits.div_ceil(band.groups[0].rows[0]);
    let mut sure = rounds;
    for group in &mut band.groups {
        if sure * group.rows[LANES - 1] > bits || (rounds - 1) * group.rows[0] >= bits {
            (sure, rounds) = (bits / group.rows[LANES - 1], bits.div_ceil(group.rows[0]));
        }
        if !SMALL {
            for lanes in vectors::<S>() {
                group.moved(simd, lanes.clone(), moves).1.store_slice(&mut group.places[lanes]);
            }
        }
        if sure > 0 {
            // SAFETY: a place starts below its row, and `sure` of the greatest row fit the words.
            unsafe { strike_sure::<SMALL>(strikes.words(), group, sure) };
        }
        for lanes in vectors::<S>() {
            let rows = S::u32s::from_slice(simd, &group.rows[lanes.clone()]);
            let mut places = S::u32s::from_slice(simd, &group.places[lanes.clone()]) + rows * sure;
            for _ in sure..rounds {
                let due = is_below::<S>(places, end);
                // SAFETY: just compared.
                unsafe { strikes.push_due::<S>(places, due) };
                places = if SMALL { due.select(places + rows, places) } else { places + rows };
            }
            if SMALL {
                (places - end).store_slice(&mut group.places[lanes]);
            }
        }
    }
    strikes.make();
    let left = class::standing(simd, words);
    band.together += *alive - left;
    *alive = left;
}

/// Makes the first `sure` strikes of each row of `group`.
///
/// # Safety
/// They lie within `words`.
#[inline(always)]
unsafe fn strike_sure<const SMALL: bool>(words: &mut [u32], group: &Group, sure: u32) {
    let (mut shared, mut places, mut rounds) = (group.places, &group.places, sure);
    if SMALL && sure >= 64 {
        for (place, &row) in shared.iter_mut().zip(&group.rows) {
            // SAFETY: the caller's promise.
            unsafe {
                for _ in 0..sure / 128 {
                    strike_32_times::<4>(words, place, row);
                }
                if sure % 128 >= 64 {
                    strike_32_times::<2>(words, place, row);
                }
            }
        }
        (places, rounds) = (&shared, sure % 64);
    }
    // Four rows fill the registers. One shift by a register does what a copy and a shift by 5 would.
    let (start, five) = (words.as_mut_ptr(), opaque(5));
    for (&(mut places), &rows) in
        places.as_chunks::<4>().0.iter().zip(group.rows.as_chunks::<4>().0)
    {
        let end = places[0] + rounds * rows[0];
        while places[0] != end {
            for (place, row) in places.iter_mut().zip(rows) {
                // SAFETY: the caller's promise.
                unsafe { *start.add((*place >> five) as usize) |= 1 << (*place % 32) };
                *place = opaque(*place + row);
            }
        }
    }
}

/// `value`, in a way that hides it from the compiler. Otherwise that would gather four places into a
/// vector, and spend longer taking them out again than it saves.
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

/// Makes the next 32 · `SHARING` strikes of `row`.
///
/// # Safety
/// They lie within `words`.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "SHARING is small")]
unsafe fn strike_32_times<const SHARING: usize>(words: &mut [u32], place: &mut u32, row: u32) {
    let start = words.as_mut_ptr();
    let starts: [*mut u32; SHARING] = std::array::from_fn(|k| start.wrapping_add(k * row as usize));
    let mut at = *place;
    for _ in 0..32 {
        for start in starts {
            // SAFETY: the caller's promise.
            unsafe { *start.add(at as usize / 32) |= 1 << (at % 32) };
        }
        at += row;
    }
    *place += 32 * SHARING as u32 * row;
}
