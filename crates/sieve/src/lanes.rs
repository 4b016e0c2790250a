//! The small and middle rows, which cross off their multiples eight to a turn.
//!
//! Row p strikes each of a byte's eight bits once in every p bytes. So it is eight lanes, each with a
//! fixed mask and the stride p. In a window of any length it makes some whole turns and one partial
//! turn. The number of whole turns changes slowly from row to row, and the partial turn has no branch,
//! so the processor hardly ever guesses wrong.
#![expect(unsafe_code, reason = "the crossing-off loop")]

use fearless_simd::prelude::*;
use fearless_simd::u32x8;

use crate::bitmap::{self, SPILL};
use crate::patterns::STEP;
use crate::wheel::{self, RESIDUES};

/// Where a row 30q + r strikes, in the turn that starts at 0: bit b is in byte q·multiplier + carry.
#[repr(align(64))]
struct Turn {
    multipliers: [u32; 8],
    carries: [u32; 8],
}

/// The turn for each r.
static TURNS: [Turn; 8] = {
    let mut turns = [const { Turn { multipliers: [0; 8], carries: [0; 8] } }; 8];
    let mut pair = 0;
    while pair < 64 {
        let (class, multiplier) = (pair / 8, RESIDUES[pair % 8] as u32);
        let product = RESIDUES[class] as u32 * multiplier;
        let bit = wheel::bit(product as u64) as usize;
        turns[class].multipliers[bit] = multiplier;
        turns[class].carries[bit] = product / 30;
        pair += 1;
    }
    turns
};

#[derive(Clone, Copy)]
struct Row {
    /// 8q + the bit of r, for the row 30q + r.
    packed: u32,
    /// How far into a turn the next window starts. Always below the row.
    phase: u32,
}

impl Row {
    #[inline(always)]
    fn value(self) -> u32 {
        self.packed / 8 * 30 + u32::from(RESIDUES[self.packed as usize % 8])
    }
}

/// Ascending rows that strike the same windows.
#[derive(Default)]
pub(crate) struct Lanes {
    rows: Vec<Row>,
    /// The fresh strikes of each of the first rows: those that are counted one by one.
    by_row: Vec<u32>,
    /// The other rows, an octave at a time.
    bands: Vec<Band>,
}

struct Band {
    octave: usize,
    rows: std::ops::Range<usize>,
    strikes: u64,
}

/// Fresh strikes, and whom they are credited to.
pub(crate) enum Credit {
    Row(u32, u64),
    Octave(usize, u64),
}

impl Lanes {
    /// Adds a row above all others, whose next window starts at byte `origin` of all numbers.
    #[expect(clippy::cast_possible_truncation, reason = "a remainder of a u32")]
    pub(crate) fn push(&mut self, row: u32, origin: u64, exact: bool) {
        let packed = row / 30 * 8 + u32::from(wheel::bit(row.into()));
        let index = self.rows.len();
        self.rows.push(Row { packed, phase: (origin % u64::from(row)) as u32 });
        let octave = wheel::octave(row);
        match self.bands.last_mut() {
            _ if exact => self.by_row.push(0),
            Some(band) if band.octave == octave => band.rows.end += 1,
            _ => self.bands.push(Band { octave, rows: index..index + 1, strikes: 0 }),
        }
    }

    /// The rows, ascending.
    pub(crate) fn rows(&self) -> impl DoubleEndedIterator<Item = u32> + Clone {
        self.rows.iter().map(|row| row.value())
    }

    /// Strikes the first `len` of `bytes`, which end with the spill. `alive` counts their set bits.
    #[inline(always)]
    pub(crate) fn strike<S: Simd>(
        &mut self,
        simd: S,
        bytes: &mut [u8],
        len: usize,
        alive: &mut u64,
    ) {
        let mut window = Window::new(bytes, len);
        let exact = self.rows[..self.by_row.len()].chunks_mut(BATCH);
        for (rows, by_row) in exact.zip(self.by_row.chunks_mut(BATCH)) {
            window.cross_off::<S, true>(simd, rows, |index, fresh| {
                by_row[index] += fresh;
                *alive -= u64::from(fresh);
            });
        }
        for band in &mut self.bands {
            for rows in self.rows[band.rows.clone()].chunks_mut(BATCH) {
                window.cross_off::<S, false>(simd, rows, |_, _| {});
            }
            let left = bitmap::count(simd, &window.bytes[..len.next_multiple_of(STEP)]);
            band.strikes += *alive - left;
            *alive = left;
        }
    }

    /// Hands over the strikes counted since the last call.
    pub(crate) fn credits(&mut self) -> impl Iterator<Item = Credit> {
        use std::mem::take;
        let exact = self.rows.iter().zip(&mut self.by_row);
        let banded = self.bands.iter_mut();
        exact
            .map(|(row, strikes)| Credit::Row(row.value(), take(strikes).into()))
            .chain(banded.map(|band| Credit::Octave(band.octave, take(&mut band.strikes))))
    }
}

/// The rows whose strikes are planned before any is made. A strike that waited for its address to come
/// out of the vector unit would hold up all the stores behind it.
const BATCH: usize = 32;

/// Where one row strikes a window.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Plan {
    /// From the start of each whole turn. Each is below the row.
    whole: [u32; 8],
    /// From the start of the window. Each is in the window or in the spill.
    last: [u32; 8],
}

/// Bytes to strike. `len` and `spill + SPILL` are at most `bytes.len()`.
struct Window<'a> {
    bytes: &'a mut [u8],
    len: u32,
    spill: u32,
    plans: [Plan; BATCH],
    strides: [u32; BATCH],
}

impl<'a> Window<'a> {
    #[inline(always)]
    fn new(bytes: &'a mut [u8], len: usize) -> Self {
        let fit = |index: usize| u32::try_from(index).expect("a segment is far below 4 GiB");
        assert!(len + SPILL <= bytes.len());
        let (plans, strides) = Default::default();
        Self { len: fit(len), spill: fit(bytes.len() - SPILL), bytes, plans, strides }
    }

    /// Strikes every multiple of up to [`BATCH`] rows. With `COUNT`, tells `credit` the index of each
    /// row and how many of its multiples were still standing.
    #[inline(always)]
    fn cross_off<S: Simd, const COUNT: bool>(
        &mut self,
        simd: S,
        rows: &mut [Row],
        mut credit: impl FnMut(usize, u32),
    ) {
        for ((row, plan), stride) in rows.iter_mut().zip(&mut self.plans).zip(&mut self.strides) {
            *stride = row.value();
            *plan = row.plan(simd, self.len, self.spill);
        }
        let window = self.bytes.as_mut_ptr();
        for (index, (plan, &stride)) in
            self.plans.iter().zip(&self.strides[..rows.len()]).enumerate()
        {
            let (whole, stride) = (plan.whole, stride as usize);
            let mut fresh = 0;
            let mut start = window;
            let mut left = self.len as usize;
            while stride <= left {
                // SAFETY: each offset is below the stride, and `left` bytes of the window follow `start`.
                unsafe {
                    fresh += strike_turn::<COUNT>(start, whole);
                    start = start.add(stride);
                }
                left -= stride;
            }
            // SAFETY: each offset is in the window or in the spill.
            fresh += unsafe { strike_turn::<COUNT>(window, plan.last) };
            credit(index, fresh);
        }
    }
}

impl Row {
    /// Plans the strikes on a window of `len` bytes, and moves on to the next window.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "SPILL is small")]
    fn plan<S: Simd>(&mut self, simd: S, len: u32, spill: u32) -> Plan {
        let (stride, turn) = (self.value(), &TURNS[self.packed as usize % 8]);
        let from_turn_start = u32x8::load_array_ref(simd, &turn.multipliers) * (self.packed / 8)
            + u32x8::load_array_ref(simd, &turn.carries);
        // A lane that has struck in this turn wraps to a huge value, and waits for the next turn.
        let ahead = from_turn_start - self.phase;
        let whole = ahead.min(ahead + stride);

        let left = len % stride;
        let phase = self.phase + left;
        self.phase = phase.min(phase.wrapping_sub(stride));

        // Each lane's misses have their own bytes, as strikes on one byte would wait for each other.
        let misses = (whole & (SPILL as u32 - 1)) + spill;
        let last = whole + (len - left);
        Plan { whole: whole.to_array(), last: last.simd_lt(len).select(last, misses).to_array() }
    }
}

/// Clears bit b of the byte at `offsets[b]`. With `COUNT`, returns how many of those bits were set.
///
/// # Safety
/// Each offset from `start` must be valid to read and write.
#[inline(always)]
unsafe fn strike_turn<const COUNT: bool>(start: *mut u8, offsets: [u32; 8]) -> u32 {
    let mut fresh = 0u8;
    for (bit, offset) in offsets.into_iter().enumerate() {
        // SAFETY: the caller's promise.
        let byte = unsafe { &mut *start.add(offset as usize) };
        fresh |= *byte & (1 << bit);
        *byte &= !(1 << bit);
    }
    if COUNT { fresh.count_ones() } else { 0 }
}
