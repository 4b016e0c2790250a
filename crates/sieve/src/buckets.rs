//! The large rows, which miss most segments. Each waits in a list for the segment that it strikes next.
//!
//! As with the [sparse rows](crate::scan), their order does not matter.
#![expect(unsafe_code, reason = "the crossing-off loop")]

use std::hint::select_unpredictable;

use fearless_simd::Simd;
use pascal_kernel::Span;

use crate::geometry::MAX_SEGMENT_BITS;
use crate::ledger::Ledger;
use crate::memory::OutOfMemory;
use crate::pool::{Bucket, List, MAX_ENTRIES, Pool};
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
    fresh: Box<[u64; MAX_ENTRIES]>,
}

impl Buckets {
    pub(crate) fn new(segment_bits: u32, horizon: u64) -> Self {
        Self {
            pool: Pool::default(),
            octaves: Vec::new(),
            segment_bits,
            horizon,
            fresh: Box::new([0; MAX_ENTRIES]),
        }
    }

    /// Adds `rows`: ascending, above all others, and at most √ of the end of `span`, the current segment.
    #[inline(always)]
    pub(crate) fn add(&mut self, rows: &[u32], span: Span) -> Result<(), OutOfMemory> {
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
            *multiplier = wheel::first_multiplier(first, row);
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
            unsafe { self.pool.push(list, entry)? };
        }
        Ok(())
    }

    /// Strikes the current segment with every row that is due, and moves the lists on to the next.
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "a count of lists")]
    pub(crate) fn strike<S: Simd>(
        &mut self,
        simd: S,
        ledger: &mut Ledger,
    ) -> Result<(), OutOfMemory> {
        let bits = self.segment_bits;
        let origin = ledger.bitmap.span().first() / 30;
        let segments_left = ((self.horizon / 30) >> bits) - (origin >> bits);
        for Octave { index, lists } in self.octaves.iter_mut().rev() {
            // Rows that pass the horizon all go to one list, which is thrown away.
            let beyond = (segments_left + 1).min(lists.len() as u64 - 1) as usize;
            let track = ledger.wants_each_strike(1 << *index, u32::MAX >> (31 - *index));
            // SAFETY: all lists and buckets are this pool's.
            unsafe {
                // A row may strike again in this segment, and so come back to list 0.
                while let Some(bucket) = Pool::pop(&mut lists[0]) {
                    if track {
                        cross_off::<true>(&bucket, bits, &mut self.fresh, ledger);
                    } else {
                        cross_off::<false>(&bucket, bits, &mut self.fresh, ledger);
                    }
                    move_on(&mut self.pool, &bucket, &mut lists[..=beyond], bits)?;
                    self.pool.recycle(bucket);
                }
                while let Some(bucket) = Pool::pop(&mut lists[beyond]) {
                    self.pool.recycle(bucket);
                }
            }
            lists.rotate_left(1);
            ledger.close_octave(simd, *index);
        }
        Ok(())
    }
}

/// Makes the strikes of `bucket`. With `TRACK`, tells the ledger of each fresh one. The loop is so
/// short that many of its cache misses overlap.
///
/// # Safety
/// The bucket's pool is alive.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "bit fields")]
unsafe fn cross_off<const TRACK: bool>(
    bucket: &Bucket,
    segment_bits: u32,
    fresh: &mut [u64; MAX_ENTRIES],
    ledger: &mut Ledger,
) {
    let origin = ledger.bitmap.span().first() / 30;
    // A stretch may start within a segment. Its rows' first multiples are not before that start.
    let skipped = origin % (1 << segment_bits);
    let bytes = ledger.bitmap.bytes();
    let spill = bytes.len() - 1;
    let mut count = 0;
    // SAFETY: the caller's promise.
    for entry in unsafe { bucket.entries() } {
        let keep = MOVES[entry as usize % MOVES.len()].keep;
        // A segment that ends early sends the strikes after its end to the spill.
        let target = &mut bytes[((byte_of(entry) - skipped) as usize).min(spill)];
        if TRACK {
            fresh[count % MAX_ENTRIES] = entry;
            count += usize::from(*target & !keep != 0);
        }
        *target &= keep;
    }
    for &entry in &fresh[..count] {
        let place = entry as usize % MOVES.len();
        let row = quotient_of(entry) as u32 * 30 + u32::from(RESIDUES[place % 8]);
        let residue = RESIDUES[MOVES[place].keep.trailing_ones() as usize % 8];
        ledger.record(row, (origin - skipped + byte_of(entry)) * 30 + u64::from(residue));
    }
}

/// Files each row of `bucket` under its next multiple, in the last list if that is too far for the others.
///
/// # Safety
/// The bucket and the lists were filled by `pool`.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "bit fields, and a count of segments")]
unsafe fn move_on(
    pool: &mut Pool,
    bucket: &Bucket,
    lists: &mut [List],
    segment_bits: u32,
) -> Result<(), OutOfMemory> {
    let Some(furthest) = lists.len().checked_sub(1) else { return Ok(()) };
    // SAFETY: the caller's promise.
    for entry in unsafe { bucket.entries() } {
        let (step, quotient) = (&MOVES[entry as usize % MOVES.len()], quotient_of(entry));
        let next = byte_of(entry) + quotient * u64::from(step.gap) + u64::from(step.carry);
        let moved = quotient << QUOTIENT_SHIFT
            | (next % (1 << segment_bits)) << PLACE_BITS
            | u64::from(step.next);
        let ahead = (next >> segment_bits) as usize;
        let list = &mut lists[select_unpredictable(ahead < furthest, ahead, furthest)];
        // SAFETY: the caller's promise.
        unsafe { pool.push(list, moved)? };
    }
    Ok(())
}

#[inline(always)]
fn byte_of(entry: u64) -> u64 {
    (entry >> PLACE_BITS) % (1 << MAX_SEGMENT_BITS)
}

#[inline(always)]
fn quotient_of(entry: u64) -> u64 {
    (entry << 8) >> (8 + QUOTIENT_SHIFT)
}

/// The rows that are set up together. Their scratch arrays stay in L1.
const BATCH: usize = 256;

impl Octave {
    fn new(index: usize, segment_bits: u32) -> Self {
        let row_bound: u64 = 2 << index;

        // Spokes are at most 10 apart. One more list is for the rest of this segment, one for rounding,
        // and the last, which no move reaches, for rows that pass the horizon.
        let lists = usize::try_from((row_bound * 10 / 30) >> segment_bits).unwrap_or_default() + 3;
        Self { index, lists: vec![List::EMPTY; lists] }
    }
}
