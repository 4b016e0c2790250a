//! The large rows, which miss most segments. Each waits in a list for the segment that it strikes next.
//!
//! A large row is above the cube root of every number that it meets, and starts at its square. So no
//! two of them strike the same standing number, and their order does not matter.
#![expect(unsafe_code, reason = "the crossing-off loop")]

use fearless_simd::prelude::*;
use pascal_kernel::Span;

use crate::bitmap::Bitmap;
use crate::geometry::MAX_SEGMENT_BITS;
use crate::memory::OutOfMemory;
use crate::pool::{List, Pool};
use crate::wheel::{self, RESIDUES};

/// A row strikes only its multiples by numbers coprime to this. Row 7 has struck the others.
const WHEEL: usize = 210;
const SPOKES: usize = 48;

/// An entry holds, from the top: the row ÷ 30; its byte in the segment; its place on the wheel.
const PLACE_BITS: u32 = 9;
const QUOTIENT_SHIFT: u32 = PLACE_BITS + MAX_SEGMENT_BITS;

/// One strike of a row 30q + r, and the way to the next: q·gap + carry bytes on.
#[derive(Clone, Copy)]
#[repr(C, align(8))]
struct Move {
    keep: u8,
    gap: u8,
    carry: u8,
    next: u16,
}

/// For each multiplier mod [`WHEEL`]: how far the next spoke is, itself included, and which that is.
#[expect(clippy::cast_possible_truncation, reason = "both are below WHEEL")]
static NEXT_SPOKE: [(u8, u8); WHEEL] = {
    let mut table = [(0, 0); WHEEL];
    let (mut multiplier, mut spoke, mut at) = (WHEEL, SPOKES, WHEEL);
    while multiplier > 0 {
        multiplier -= 1;
        let m = multiplier;
        if m % 2 != 0 && m % 3 != 0 && m % 5 != 0 && m % 7 != 0 {
            (spoke, at) = (spoke - 1, m);
        }
        table[m] = ((at - m) as u8, spoke as u8);
    }
    table
};

/// The move from each place: 8 × the multiplier's spoke + the bit of r.
#[expect(clippy::cast_possible_truncation, reason = "a carry is at most 10, a place below 384")]
static MOVES: [Move; 1 << PLACE_BITS] = {
    let mut moves = [Move { keep: u8::MAX, gap: 0, carry: 0, next: 0 }; 1 << PLACE_BITS];
    let mut pair = 0;
    while pair < WHEEL * 8 {
        let (multiplier, class) = (pair / 8, pair % 8);
        if let (0, spoke) = NEXT_SPOKE[multiplier] {
            let (further, next) = NEXT_SPOKE[(multiplier + 1) % WHEEL];
            let (gap, residue) = (further + 1, RESIDUES[class] as usize);
            moves[spoke as usize * 8 + class] = Move {
                keep: !(1 << wheel::bit((residue * multiplier) as u64)),
                gap,
                carry: ((residue * multiplier % 30 + residue * gap as usize) / 30) as u8,
                next: next as u16 * 8 + class as u16,
            };
        }
        pair += 1;
    }
    moves
};

/// The rows of one octave.
struct Octave {
    index: usize,
    /// The bytes in an entry: 5 to 7, by the size of the rows.
    width: usize,
    /// The list for this segment, the next, and so on. There are enough for the longest move.
    lists: Vec<List>,
}

/// All large rows that strike between the current segment and the horizon.
pub(crate) struct Buckets {
    pool: Pool,
    octaves: Vec<Octave>,
    segment_bits: u32,
    horizon: u64,
    /// The entries that struck a standing number, when asked for.
    fresh: Vec<u64>,
}

impl Buckets {
    pub(crate) fn new(segment_bits: u32, horizon: u64) -> Self {
        Self {
            pool: Pool::default(),
            octaves: Vec::new(),
            segment_bits,
            horizon,
            fresh: Vec::new(),
        }
    }

    /// Adds `rows`: ascending, above all others, and at most √ of the end of `span`, the current segment.
    #[inline(always)]
    pub(crate) fn add<S: Simd>(
        &mut self,
        _simd: S,
        rows: &[u32],
        span: Span,
    ) -> Result<(), OutOfMemory> {
        let mut rest = rows;
        while let Some(&row) = rest.first() {
            let index = wheel::octave(row);
            if self.octaves.last().is_none_or(|octave| octave.index != index) {
                self.octaves.push(Octave::new(index, self.segment_bits));
            }
            let (batch, later) =
                rest.split_at(rest.partition_point(|&row| wheel::octave(row) == index));
            for batch in batch.chunks(BATCH) {
                self.add_batch(batch, span.first())?;
            }
            rest = later;
        }
        Ok(())
    }

    /// Three passes without a branch to mispredict: divide, keep the rows that come in time, file them.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "remainders, and a count of segments")]
    fn add_batch(&mut self, rows: &[u32], first: u64) -> Result<(), OutOfMemory> {
        let reach = self.horizon - first;
        let mut multipliers = [0u64; BATCH];
        for (multiplier, &row) in multipliers.iter_mut().zip(rows) {
            *multiplier = first_multiplier(first, row);
        }

        let mut due = [(0u32, 0u8, 0u64); BATCH];
        let mut count = 0;
        for (&multiplier, &row) in multipliers.iter().zip(rows) {
            let (further, spoke) = NEXT_SPOKE[(multiplier % WHEEL as u64) as usize];
            let multiple = (multiplier + u64::from(further)).wrapping_mul(row.into());
            let distance = multiple.wrapping_sub(first);
            due[count % BATCH] = (row, spoke, distance);
            count += usize::from(distance <= reach);
        }

        let Some(octave) = self.octaves.last_mut() else { return Ok(()) };
        let into_segment = first % (30 << self.segment_bits);
        for &(row, spoke, distance) in &due[..count] {
            let byte = (into_segment + distance) / 30;
            let place = u64::from(spoke) * 8 + u64::from(wheel::bit(row.into()));
            let entry = u64::from(row / 30) << QUOTIENT_SHIFT
                | (byte & ((1 << self.segment_bits) - 1)) << PLACE_BITS
                | place;
            let list = &mut octave.lists[(byte >> self.segment_bits) as usize];
            // SAFETY: all lists are filled by this pool.
            unsafe { self.pool.push(list, entry, octave.width)? };
        }
        Ok(())
    }

    /// The octaves that have rows, ascending.
    pub(crate) fn octaves(&self) -> Vec<usize> {
        self.octaves.iter().map(|octave| octave.index).collect()
    }

    /// Strikes the current segment with the rows of the `nth` octave, and moves them on to the next.
    /// With `TRACK`, tells `found` the row and the number of each fresh strike.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "bit fields, and counts of segments")]
    pub(crate) fn strike<const TRACK: bool>(
        &mut self,
        nth: usize,
        bitmap: &mut Bitmap,
        mut found: impl FnMut(u32, u64),
    ) -> Result<(), OutOfMemory> {
        let Octave { width, ref mut lists, .. } = self.octaves[nth];
        let bits = self.segment_bits;
        let byte_mask = (1 << bits) - 1;
        let entry_mask = (1 << (8 * width)) - 1;
        let origin = bitmap.span().first() / 30;
        // A stretch may start within a segment. Its rows' first multiples are not before that start.
        let skipped = origin & byte_mask;
        // Rows that pass the horizon all go to one list, which is thrown away.
        let beyond =
            (((self.horizon / 30) >> bits) - (origin >> bits) + 1).min(lists.len() as u64 - 1);
        let bytes = bitmap.bytes();
        let spill = bytes.len() - 1;
        self.fresh.resize(1024, 0);

        // A row may strike again in this segment, and so come back to list 0.
        // SAFETY: all lists are filled by this pool.
        while let Some(bucket) = unsafe { Pool::pop(&mut lists[0]) } {
            let mut count = 0;
            // SAFETY: the pool is alive, and an octave has one width.
            for entry in unsafe { bucket.entries(width) } {
                let entry = entry & entry_mask;
                let step = MOVES[entry as usize % MOVES.len()];
                let byte = (entry >> PLACE_BITS) & byte_mask;
                // A segment that ends early sends the strikes after its end to the spill.
                let target = &mut bytes[((byte - skipped) as usize).min(spill)];
                if TRACK {
                    self.fresh[count % 1024] = entry;
                    count += usize::from(*target & !step.keep != 0);
                }
                *target &= step.keep;

                let quotient = entry >> QUOTIENT_SHIFT;
                let next = byte + quotient * u64::from(step.gap) + u64::from(step.carry);
                let moved = quotient << QUOTIENT_SHIFT
                    | (next & byte_mask) << PLACE_BITS
                    | u64::from(step.next);
                // SAFETY: `beyond` is an index into the lists, and all are filled by this pool.
                unsafe {
                    let list = lists.get_unchecked_mut((next >> bits).min(beyond) as usize);
                    self.pool.push(list, moved, width)?;
                }
            }
            self.pool.recycle(bucket);
            for &entry in &self.fresh[..count] {
                let place = entry as usize % MOVES.len();
                let row = (entry >> QUOTIENT_SHIFT) as u32 * 30 + u32::from(RESIDUES[place % 8]);
                let byte = origin - skipped + ((entry >> PLACE_BITS) & byte_mask);
                let residue = RESIDUES[MOVES[place].keep.trailing_ones() as usize % 8];
                found(row, byte * 30 + u64::from(residue));
            }
        }

        // SAFETY: all lists are filled by this pool.
        while let Some(bucket) = unsafe { Pool::pop(&mut lists[beyond as usize]) } {
            self.pool.recycle(bucket);
        }
        lists.rotate_left(1);
        Ok(())
    }
}

/// The rows that are set up together. Their scratch arrays stay in L1.
const BATCH: usize = 256;

impl Octave {
    fn new(index: usize, segment_bits: u32) -> Self {
        let row_bound: u64 = 2 << index;
        let entry_bits = QUOTIENT_SHIFT + (row_bound / 30).ilog2() + 1;
        // Spokes are at most 10 apart. One more list is for the rest of this segment, one for rounding,
        // and the last, which no move reaches, for rows that pass the horizon.
        let lists = usize::try_from((row_bound * 10 / 30) >> segment_bits).unwrap_or_default() + 3;
        Self { index, width: entry_bits.div_ceil(8) as usize, lists: vec![List::EMPTY; lists] }
    }
}

/// The least m ≥ `row` with m·row ≥ `first`, for a row above the cube root of `first`.
///
/// The quotient is below 2^43, so floating point, which vectorises, gets within one of it.
#[inline(always)]
fn first_multiplier(first: u64, row: u32) -> u64 {
    // Adding 2^52 rounds to an integer, and leaves it in the low bits.
    const SHIFT: f64 = (1u64 << 52) as f64;
    let nearest = (first as f64 / f64::from(row) + SHIFT).to_bits() - SHIFT.to_bits();
    let falls_short = nearest.wrapping_mul(row.into()).wrapping_sub(first) >> 63;
    (nearest + falls_short).max(row.into())
}
