//! The sparse rows, which strike a segment a few times or not at all.
//!
//! Every one is visited for every segment, but a vector of them at a time. That costs under a cycle a
//! row, so until a row misses some ten segments running it beats filing the row in a bucket.
//!
//! A sparse row is above the cube root of every number that it meets, and starts at its square. So no
//! two of them strike the same standing number, and their order does not matter.
#![expect(unsafe_code, reason = "the crossing-off loop")]

use fearless_simd::prelude::*;
use pascal_kernel::Span;

use crate::ledger::Ledger;
use crate::memory::{OutOfMemory, prefetch};
use crate::wheel::{self, RESIDUES};

/// Rows below this fit a [`Chunk`]'s state.
pub(crate) const ROW_LIMIT: u32 = 1 << 26;

/// A state is the multiplier's spoke, in the top three bits; a zero bit; and half the distance from the
/// segment's start to the next multiple, which is under three times the row.
const DISTANCE_BITS: u32 = 28;
const ONE_SPOKE: u32 = 2 << DISTANCE_BITS;

/// Half the gap from each spoke of the wheel to the next, in two bits each.
const HALF_GAPS: u32 = 0b01_11_10_01_10_01_10_11;

const CHUNK: usize = 512;
/// The most lanes in a vector.
const LANES: usize = 16;
/// The strikes that are gathered before they are made: 4 KiB of them.
const PENDING: usize = 1024;

/// Neighbouring rows of one octave, in six bytes each. The last vector is filled up with copies.
#[repr(C, align(64))]
struct Chunk {
    states: [u32; CHUNK],
    /// Each row, less the first.
    above_first: [u16; CHUNK],
    first: u32,
    len: usize,
}

impl Chunk {
    fn last(&self) -> u32 {
        self.first + u32::from(self.above_first[self.len - 1])
    }
}

/// All sparse rows that strike before the horizon.
pub(crate) struct Scan {
    chunks: Vec<Chunk>,
    last_row: u32,
    horizon: u64,
}

impl Scan {
    pub(crate) fn new(last_row: u32, horizon: u64) -> Self {
        Self { chunks: Vec::new(), last_row, horizon }
    }

    /// Adds `rows`: ascending, above all others, and at most √ of the end of `span`, the current segment.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a distance is under 2^29")]
    pub(crate) fn add(&mut self, rows: &[u32], span: Span) -> Result<(), OutOfMemory> {
        for &row in rows {
            let least = wheel::first_multiplier(span.first(), row);
            let spoke = wheel::bit(least);
            let multiplier = least / 30 * 30 + u64::from(RESIDUES[usize::from(spoke)]);
            let distance = multiplier.wrapping_mul(row.into()).wrapping_sub(span.first());
            if distance <= self.horizon - span.first() {
                let half = (distance + span.first() % 30) as u32 / 2;
                self.push(row, u32::from(spoke) * ONE_SPOKE + half)?;
            }
        }
        self.pad();
        Ok(())
    }

    #[inline(always)]
    fn push(&mut self, row: u32, state: u32) -> Result<(), OutOfMemory> {
        if let Some(chunk) = self.chunks.last_mut()
            && chunk.len < CHUNK
            && wheel::octave(chunk.first) == wheel::octave(row)
            && let Ok(above_first) = u16::try_from(row - chunk.first)
        {
            (chunk.states[chunk.len], chunk.above_first[chunk.len]) = (state, above_first);
            chunk.len += 1;
            return Ok(());
        }
        self.pad();
        // Growing would copy the chunks, and for a moment hold them twice. Room that is never touched
        // costs nothing, so take enough at once: fewer than one number in 12 is a row this high.
        let room =
            if self.chunks.is_empty() { self.last_row as usize / (12 * CHUNK) + 32 } else { 1 };
        self.chunks.try_reserve(room).map_err(|_| OutOfMemory)?;
        self.chunks.push(Chunk {
            states: [state; CHUNK],
            above_first: [0; CHUNK],
            first: row,
            len: 1,
        });
        Ok(())
    }

    /// A copy of a row strikes nothing that stands, so it changes no count.
    fn pad(&mut self) {
        if let Some(Chunk { states, above_first, len, .. }) = self.chunks.last_mut() {
            let (padding, last) = (*len..len.next_multiple_of(LANES), *len - 1);
            let (state, above) = (states[last], above_first[last]);
            states[padding.clone()].fill(state);
            above_first[padding].fill(above);
        }
    }

    /// Strikes the current segment with every row, from the top down, and moves them on to the next.
    #[inline(always)]
    pub(crate) fn strike<S: Simd>(&mut self, simd: S, ledger: &mut Ledger) {
        let same_octave = |a: &Chunk, b: &Chunk| wheel::octave(a.first) == wheel::octave(b.first);
        let mut pending = Pending {
            halves: [0; PENDING + LANES],
            strikes: [0; PENDING + LANES],
            rows: [0; PENDING + LANES],
        };
        for chunks in self.chunks.chunk_by_mut(same_octave).rev() {
            for chunk in chunks.iter_mut().rev() {
                if ledger.wants_each_strike(chunk.first, chunk.last()) {
                    chunk.strike::<S, true>(simd, &mut pending, ledger);
                } else {
                    chunk.strike::<S, false>(simd, &mut pending, ledger);
                }
            }
            ledger.close_octave(simd, wheel::octave(chunks[0].first));
        }
    }
}

impl Chunk {
    /// With `TRACK`, tells the ledger of each fresh strike.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a segment is far below 4 GiB")]
    fn strike<S: Simd, const TRACK: bool>(
        &mut self,
        simd: S,
        pending: &mut Pending,
        ledger: &mut Ledger,
    ) {
        let width = S::u32s::LEN;
        let end = 15 * ledger.bitmap.len() as u32;
        let used = self.len.next_multiple_of(LANES);
        let mut count = 0;
        let vectors = self.states[..used].chunks_exact_mut(width);
        for (states, above_first) in vectors.zip(self.above_first.chunks_exact(width)) {
            // The chunks are taken in descending order, which the processor does not foresee.
            prefetch(states.as_ptr().cast::<u8>().wrapping_sub(2 * size_of::<Self>()));
            prefetch(above_first.as_ptr().cast::<u8>().wrapping_sub(2 * size_of::<Self>()));
            let rows = S::u32s::from_fn(
                simd,
                #[inline(always)]
                |lane| above_first[lane].into(),
            ) + self.first;
            let mut state = S::u32s::from_slice(simd, states);
            let mut halves = state & ((1 << DISTANCE_BITS) - 1);
            let mut due = halves.simd_lt(end);
            loop {
                if count > PENDING {
                    pending.make::<TRACK>(std::mem::take(&mut count), ledger);
                }
                halves.compress(due).store_slice(&mut pending.halves[count..count + width]);
                if TRACK {
                    rows.compress(due).store_slice(&mut pending.rows[count..count + width]);
                }
                count += due.to_bitmask().count_ones() as usize;

                let half_gaps = (S::u32s::splat(simd, HALF_GAPS) >> (state >> DISTANCE_BITS)) & 3;
                state = due.select(state + (rows * half_gaps + ONE_SPOKE), state);
                halves = state & ((1 << DISTANCE_BITS) - 1);
                due = halves.simd_lt(end);
                if due.all_false() {
                    break;
                }
            }
            (state - end).store_slice(states);
        }
        pending.make::<TRACK>(count, ledger);
    }
}

/// Strikes that are yet to be made. Every entry of `halves` that is counted lies in the segment.
struct Pending {
    halves: [u32; PENDING + LANES],
    /// Each strike's byte, above the mask that it keeps.
    strikes: [u32; PENDING + LANES],
    rows: [u32; PENDING + LANES],
}

impl Pending {
    /// The loop is so short that many of its cache misses overlap.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "an index into the segment")]
    fn make<const TRACK: bool>(&mut self, count: usize, ledger: &mut Ledger) {
        let start = ledger.bitmap.span().first() / 30 * 30;
        let bytes = ledger.bitmap.bytes();
        let whole_vectors = count.next_multiple_of(LANES);
        for (strike, &half) in self.strikes[..whole_vectors].iter_mut().zip(&self.halves) {
            // The bit of an n coprime to 30 is ⌊8n / 30⌋.
            let bit = ((u64::from(8 * half + 4) * 0x1111_1112) >> 32) as u32;
            *strike = (bit / 8) << 8 | 0xFF ^ 1 << (bit % 8);
        }
        let (halves, rows) = (&mut self.halves[..count], &mut self.rows[..count]);
        let mut fresh = 0;
        for (index, &strike) in self.strikes[..count].iter().enumerate() {
            // SAFETY: the half is below 15 times the segment's bytes, so its byte is among them.
            let (byte, keep) =
                (unsafe { bytes.get_unchecked_mut(strike as usize >> 8) }, strike as u8);
            if TRACK {
                (halves[fresh], rows[fresh]) = (halves[index], rows[index]);
                fresh += usize::from(*byte & !keep != 0);
            }
            *byte &= keep;
        }
        for (&half, &row) in halves.iter().zip(&rows[..fresh]) {
            ledger.record(row, start + 2 * u64::from(half) + 1);
        }
    }
}
