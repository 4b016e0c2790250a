//! Crossing off eight to a turn.
//!
//! Row p strikes each of a byte's eight bits once in every p bytes. So it is eight lanes, each with a
//! fixed mask and the stride p. In a window of any length it makes some whole turns and one partial
//! turn. The number of whole turns changes slowly from row to row, and the partial turn has no branch,
//! so the processor hardly ever guesses wrong.
#![expect(unsafe_code, reason = "the crossing-off loop")]

use std::ops::Range;

use fearless_simd::prelude::*;

use crate::bitmap::SPILL;

/// The rows in a [`Group`]: the widest vector.
pub(crate) const GROUP: usize = 16;

/// Rows are below 2^this, which is above the cube root of any `u64`.
const ROW_BITS: u32 = 24;
const ROW_MASK: u32 = (1 << ROW_BITS) - 1;

/// Below this, a quotient in `f32` cannot round up to the next integer.
const WINDOW_LIMIT: u32 = 1 << 23;

/// The strikes of partial turns that are gathered for each bit before they are made.
const PENDING: usize = 64;

/// Rows side by side. A group that is not full ends with copies of its last row.
#[derive(Clone, Default)]
#[repr(align(64))]
pub(crate) struct Group {
    /// The row, and above it the row's inverse mod 15.
    packed: [u32; GROUP],
    /// The first byte of the next window whose bit 0 the row strikes. Always below the row.
    offsets: [u32; GROUP],
}

impl Group {
    /// Makes `row` the `index`th and last. Its next window starts at byte `origin` of all numbers.
    #[expect(clippy::cast_possible_truncation, reason = "a remainder of a u32")]
    pub(crate) fn set_last(&mut self, index: usize, row: u32, origin: u64) {
        assert!(row < 1 << ROW_BITS);
        // Every unit mod 30 has the fourth power 1.
        let inverse = (row % 30).pow(3) % 30;
        let (first_byte, stride) = (u64::from(row * inverse / 30), u64::from(row));
        self.packed[index..].fill((inverse % 15) << ROW_BITS | row);
        self.offsets[index..].fill(((first_byte + stride - origin % stride) % stride) as u32);
    }

    pub(crate) fn row(&self, index: usize) -> u32 {
        self.packed[index] & ROW_MASK
    }

    /// Starts the next window earlier: by `bytes`, and by `times` × each row's step, which is below it.
    #[inline(always)]
    pub(crate) fn move_back<S: Simd>(
        &mut self,
        simd: S,
        bytes: u32,
        steps: &[u32; GROUP],
        times: u32,
    ) {
        assert!(bytes < WINDOW_LIMIT);
        for lanes in vectors::<S>() {
            let stride = S::u32s::from_slice(simd, &self.packed[lanes.clone()]) & ROW_MASK;
            let step = S::u32s::from_slice(simd, &steps[lanes.clone()]);
            let bytes = S::u32s::splat(simd, bytes);
            let mut offset = S::u32s::from_slice(simd, &self.offsets[lanes.clone()]);
            offset = add_mod::<S>(offset, bytes - quotient::<S>(bytes, stride) * stride, stride);
            for _ in 0..times {
                offset = add_mod::<S>(offset, step, stride);
            }
            offset.store_slice(&mut self.offsets[lanes]);
        }
    }
}

/// Where a group strikes a window.
#[derive(Default)]
#[repr(align(64))]
struct Plan {
    strides: [u32; GROUP],
    whole_turns: [u32; GROUP],
    /// For each bit, from the start of each whole turn. Each is below its stride.
    whole: [[u32; GROUP]; 8],
    /// For each bit, from the start of the window. Each is in the window or in the spill.
    partial: [[u32; GROUP]; 8],
}

/// Bytes to strike. `len` and `spill + SPILL` are at most `bytes.len()`.
#[repr(C, align(64))]
pub(crate) struct Window<'a> {
    plan: Plan,
    /// For each bit, bytes of the window where it is yet to be cleared.
    pending: [[u32; PENDING + GROUP]; 8],
    counts: [usize; 8],
    bytes: &'a mut [u8],
    len: u32,
    spill: u32,
}

impl<'a> Window<'a> {
    /// The first `len` of `bytes`, which end with the spill.
    #[inline(always)]
    pub(crate) fn new(bytes: &'a mut [u8], len: usize) -> Self {
        assert!(len + SPILL <= bytes.len() && bytes.len() < WINDOW_LIMIT as usize);
        #[expect(clippy::cast_possible_truncation, reason = "just checked")]
        let (len, spill) = (len as u32, (bytes.len() - SPILL) as u32);
        Self {
            plan: Plan::default(),
            pending: [[0; PENDING + GROUP]; 8],
            counts: [0; 8],
            bytes,
            len,
            spill,
        }
    }

    /// The bytes, once every strike so far is made.
    #[inline(always)]
    pub(crate) fn settled(&mut self) -> &[u8] {
        self.strike_pending();
        self.bytes
    }

    /// Strikes the multiples of the group's first `rows`, in no order, and moves it to the next window.
    #[inline(always)]
    pub(crate) fn strike<S: Simd>(&mut self, simd: S, group: &mut Group, rows: usize) {
        self.make_plan::<S, false>(simd, group);
        // The first row is the least, and makes the most turns.
        if self.plan.whole_turns[0] > 0 {
            for index in 0..rows.min(GROUP) {
                self.whole_turns(index);
            }
        }
        if self.counts.iter().any(|&count| count > PENDING - GROUP) {
            self.strike_pending();
        }
    }

    /// The same, one row after another, adding to each row's count the multiples that still stood.
    #[inline(always)]
    pub(crate) fn strike_counting<S: Simd>(
        &mut self,
        simd: S,
        group: &mut Group,
        counts: &mut [u32],
    ) -> u32 {
        self.make_plan::<S, true>(simd, group);
        let mut total = 0;
        for (index, count) in (0..GROUP).zip(counts) {
            let partial = std::array::from_fn(|bit| self.plan.partial[bit][index]);
            // SAFETY: each offset is in the window or in the spill.
            let fresh =
                self.whole_turns(index) + unsafe { strike_turn(self.bytes.as_mut_ptr(), partial) };
            *count += fresh;
            total += fresh;
        }
        total
    }

    /// With `IN_ORDER` each row gets a partial turn of its own; otherwise those strikes become pending.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "SPILL is small")]
    fn make_plan<S: Simd, const IN_ORDER: bool>(&mut self, simd: S, group: &mut Group) {
        const INVERSE_OF_15: u32 = 0xEEEE_EEEF;
        let width = S::u32s::LEN;
        for lanes in vectors::<S>() {
            let packed = S::u32s::from_slice(simd, &group.packed[lanes.clone()]);
            let stride = packed & ROW_MASK;
            let len = S::u32s::splat(simd, self.len);
            let whole_turns = quotient::<S>(len, stride);
            let partial_start = whole_turns * stride;
            stride.store_slice(&mut self.plan.strides[lanes.clone()]);
            whole_turns.store_slice(&mut self.plan.whole_turns[lanes.clone()]);

            // A residue 2 greater is struck −1/15 bytes later, mod the row.
            let by_two = (stride * (packed >> ROW_BITS) - 1) * INVERSE_OF_15;
            let by_four = add_mod::<S>(by_two, by_two, stride);
            let by_six = add_mod::<S>(by_four, by_two, stride);
            let mut offset = S::u32s::from_slice(simd, &group.offsets[lanes.clone()]);
            add_mod::<S>(offset, partial_start + stride - len, stride)
                .store_slice(&mut group.offsets[lanes.clone()]);

            let gaps = [by_six, by_four, by_two, by_four, by_two, by_four, by_six, by_two];
            for (bit, gap) in gaps.into_iter().enumerate() {
                offset.store_slice(&mut self.plan.whole[bit][lanes.clone()]);
                let partial = partial_start + offset;
                let hits = partial.simd_lt(len);
                if IN_ORDER {
                    // Misses are spread over the spill, as strikes on one byte would wait for each other.
                    let misses = (offset & (SPILL as u32 - 1)) + self.spill;
                    hits.select(partial, misses)
                        .store_slice(&mut self.plan.partial[bit][lanes.clone()]);
                } else {
                    // The remainder changes nothing, but spares the bounds check.
                    let count = self.counts[bit] % PENDING;
                    partial
                        .compress(hits)
                        .store_slice(&mut self.pending[bit][count..count + width]);
                    self.counts[bit] = count + hits.to_bitmask().count_ones() as usize;
                }
                offset = add_mod::<S>(offset, gap, stride);
            }
        }
    }

    /// Returns how many of the bits were set.
    #[inline(always)]
    fn whole_turns(&mut self, index: usize) -> u32 {
        let offsets = std::array::from_fn(|bit| self.plan.whole[bit][index]);
        let stride = self.plan.strides[index] as usize;
        let mut start = self.bytes.as_mut_ptr();
        let end = start.wrapping_add(stride * self.plan.whole_turns[index] as usize);
        let mut fresh = 0;
        while start < end {
            // SAFETY: each offset is below the stride, and the whole turns end within the window.
            fresh += unsafe { strike_turn(start, offsets) };
            start = start.wrapping_add(stride);
        }
        fresh
    }

    #[inline(always)]
    fn strike_pending(&mut self) {
        let start = self.bytes.as_mut_ptr();
        for (bit, (pending, count)) in self.pending.iter().zip(&mut self.counts).enumerate() {
            for &offset in &pending[..std::mem::take(count)] {
                // SAFETY: only offsets within the window are counted.
                unsafe { *start.add(offset as usize) &= !(1 << bit) };
            }
        }
    }
}

/// The rows of a group that each vector holds.
#[inline(always)]
fn vectors<S: Simd>() -> impl Iterator<Item = Range<usize>> {
    let width = S::u32s::LEN;
    (0..GROUP / width).map(move |vector| vector * width..(vector + 1) * width)
}

/// Rounded down, for `bytes` below [`WINDOW_LIMIT`].
#[inline(always)]
fn quotient<S: Simd>(bytes: S::u32s, stride: S::u32s) -> S::u32s {
    let quotient = bytes.bitcast::<S::i32s>().to_float::<S::f32s>()
        / stride.bitcast::<S::i32s>().to_float::<S::f32s>();
    quotient.to_int::<S::i32s>().bitcast()
}

/// For a below m, and b at most m.
#[inline(always)]
fn add_mod<S: Simd>(a: S::u32s, b: S::u32s, m: S::u32s) -> S::u32s {
    let sum = a + b;
    sum.min(sum - m)
}

/// Clears bit b of the byte at `offsets[b]`, and returns how many of those bits were set. Where that
/// is not used, it is not computed.
///
/// # Safety
/// Each offset from `start` must be valid to read and write.
#[inline(always)]
unsafe fn strike_turn(start: *mut u8, offsets: [u32; 8]) -> u32 {
    let mut fresh = 0u8;
    for (bit, offset) in offsets.into_iter().enumerate() {
        // SAFETY: the caller's promise.
        let byte = unsafe { &mut *start.add(offset as usize) };
        fresh |= *byte & (1 << bit);
        *byte &= !(1 << bit);
    }
    fresh.count_ones()
}
