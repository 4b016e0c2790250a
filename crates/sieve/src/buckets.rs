//! The large rows, which miss most segments. Each waits in a list for the segment that it strikes next.
//!
//! As with the [sparse rows](crate::scan), their order does not matter. The work goes a batch at a time
//! through short loops, each of which vectorises or overlaps its cache misses, and has no branch to
//! mispredict: an entry that is not wanted is written, but not counted.
#![expect(unsafe_code, reason = "the crossing-off loop")]

use fearless_simd::Simd;
use pascal_kernel::Span;

use crate::ledger::Ledger;
use crate::memory::OutOfMemory;
use crate::pool::{Bucket, List, MAX_ENTRIES, Pool};
use crate::spokes::{Entry, FIRST_SPOKES, FIRST_WHEEL, LONGEST_GAP};
use crate::wheel::{self, RESIDUES};

/// The rows that are set up together. Their scratch arrays stay in L1.
const BATCH: usize = 256;

/// All large rows that strike between the current segment and the horizon.
pub(crate) struct Buckets {
    pool: Pool,
    octaves: Vec<Octave>,
    segment_bits: u32,
    horizon: u64,
    scratch: Box<Scratch>,
}

/// The rows of one octave.
struct Octave {
    index: usize,
    /// The list for this segment, the next, and so on. There are enough for the longest move.
    lists: Vec<List>,
}

struct Scratch {
    entries: [Entry; MAX_ENTRIES],
    /// How many segments ahead each entry is due.
    ahead: [u32; MAX_ENTRIES],
    /// While rows are set up: the distance to a multiple, and its multiplier's place on a wheel.
    distances: [u64; BATCH],
    places: [u32; BATCH],
    rows: [u32; BATCH],
}

impl Buckets {
    pub(crate) fn new(segment_bits: u32, horizon: u64) -> Self {
        let scratch = Box::new(Scratch {
            entries: [Entry::default(); MAX_ENTRIES],
            ahead: [0; MAX_ENTRIES],
            distances: [0; BATCH],
            places: [0; BATCH],
            rows: [0; BATCH],
        });
        Self { pool: Pool::default(), octaves: Vec::new(), segment_bits, horizon, scratch }
    }

    /// Adds `rows`: ascending, above all others, and at most √ of the end of `span`, the current segment.
    #[inline(always)]
    pub(crate) fn add(&mut self, mut rows: &[u32], span: Span) -> Result<(), OutOfMemory> {
        while let Some(&row) = rows.first() {
            let index = wheel::octave(row);
            let known = self.octaves.pop_if(|octave| octave.index == index);
            let octave = self
                .octaves
                .push_mut(known.unwrap_or_else(|| Octave::new(index, self.segment_bits)));
            let same_octave;
            (same_octave, rows) =
                rows.split_at(rows.partition_point(|&row| wheel::octave(row) == index));
            for batch in same_octave.chunks(BATCH) {
                let count =
                    self.scratch.set_up(batch, span.first(), self.horizon, self.segment_bits);
                // SAFETY: all lists are filled by this pool.
                unsafe { self.scratch.file(count, &mut self.pool, &mut octave.lists)? };
            }
        }
        Ok(())
    }

    /// Strikes the current segment with every row that is due, and moves the lists on to the next.
    #[inline(always)]
    pub(crate) fn strike<S: Simd>(
        &mut self,
        simd: S,
        ledger: &mut Ledger,
    ) -> Result<(), OutOfMemory> {
        let bits = self.segment_bits;
        let segment_of = |n: u64| (n / 30) >> bits;
        let segments_left = segment_of(self.horizon) - segment_of(ledger.bitmap.span().first());
        for Octave { index, lists } in self.octaves.iter_mut().rev() {
            let track = ledger.wants_each_strike(1 << *index, u32::MAX >> (31 - *index));
            // SAFETY: all lists and buckets are this pool's.
            unsafe {
                // A row may strike again in this segment, and so come back to list 0.
                while let Some(bucket) = Pool::pop(&mut lists[0]) {
                    if track {
                        self.scratch.cross_off::<true>(&bucket, bits, ledger);
                    } else {
                        self.scratch.cross_off::<false>(&bucket, bits, ledger);
                    }
                    let count = self.scratch.move_on(&bucket, bits, segments_left);
                    self.pool.recycle(bucket);
                    self.scratch.file(count, &mut self.pool, lists)?;
                }
            }
            lists.rotate_left(1);
            ledger.close_octave(simd, *index);
        }
        Ok(())
    }
}

impl Octave {
    fn new(index: usize, segment_bits: u32) -> Self {
        let longest_move = (2 << index) * LONGEST_GAP / 30;
        // One more list is for the rest of this segment, and one for rounding.
        let lists = usize::try_from(longest_move >> segment_bits).unwrap_or_default() + 2;
        Self { index, lists: vec![List::EMPTY; lists] }
    }
}

#[expect(clippy::cast_possible_truncation, reason = "remainders, and counts of segments")]
impl Scratch {
    /// Makes entries for those of `rows` that strike from `first` to `horizon`. Returns how many.
    #[inline(always)]
    fn set_up(&mut self, rows: &[u32], first: u64, horizon: u64, segment_bits: u32) -> usize {
        for ((&row, distance), place) in rows.iter().zip(&mut self.distances).zip(&mut self.places)
        {
            let multiplier = wheel::first_multiplier(first, row);
            *distance = multiplier.wrapping_mul(row.into()).wrapping_sub(first);
            *place = (multiplier
                - wheel::quotient(multiplier, FIRST_WHEEL as u32) * FIRST_WHEEL as u64)
                as u32;
        }

        let mut count = 0;
        for (index, &row) in (0..BATCH).zip(rows) {
            let (further, spoke) = FIRST_SPOKES[self.places[index] as usize];
            let distance = self.distances[index] + u64::from(further) * u64::from(row);
            let at = count % BATCH;
            (self.rows[at], self.places[at], self.distances[at]) = (row, spoke.into(), distance);
            count += usize::from(distance <= horizon - first);
        }

        let into_segment = first % (30 << segment_bits);
        for index in 0..count.min(BATCH) {
            let byte = wheel::quotient(into_segment + self.distances[index], 30);
            self.entries[index] =
                Entry::new(self.rows[index], self.places[index], byte % (1 << segment_bits));
            self.ahead[index] = (byte >> segment_bits) as u32;
        }
        count
    }

    /// Makes the strikes of `bucket`. With `TRACK`, tells the ledger of each fresh one.
    ///
    /// # Safety
    /// The bucket's pool is alive.
    #[inline(always)]
    unsafe fn cross_off<const TRACK: bool>(
        &mut self,
        bucket: &Bucket,
        segment_bits: u32,
        ledger: &mut Ledger,
    ) {
        let origin = ledger.bitmap.span().first() / 30;
        // A stretch may start within a segment. Its rows' first multiples are not before that start.
        let skipped = origin % (1 << segment_bits);
        let bytes = ledger.bitmap.bytes();
        let spill = bytes.len() - 1;
        let mut fresh = 0;
        // SAFETY: the caller's promise.
        for entry in unsafe { bucket.entries() }.map(Entry) {
            // A segment that ends early sends the strikes after its end to the spill.
            let target = &mut bytes[((entry.byte() - skipped) as usize).min(spill)];
            if TRACK {
                self.entries[fresh % MAX_ENTRIES] = entry;
                fresh += usize::from(*target & !entry.keep() != 0);
            }
            *target &= entry.keep();
        }
        for entry in &self.entries[..fresh] {
            let residue = RESIDUES[entry.keep().trailing_ones() as usize % 8];
            ledger.record(entry.row(), (origin - skipped + entry.byte()) * 30 + u64::from(residue));
        }
    }

    /// Makes entries for the rows of `bucket` that strike again within `segments_left`. Returns how many.
    ///
    /// # Safety
    /// The bucket's pool is alive.
    #[inline(always)]
    unsafe fn move_on(&mut self, bucket: &Bucket, segment_bits: u32, segments_left: u64) -> usize {
        let mut count = 0;
        // SAFETY: the caller's promise.
        for entry in unsafe { bucket.entries() }.map(Entry) {
            let (moved, ahead) = entry.moved_on(segment_bits);
            (self.entries[count % MAX_ENTRIES], self.ahead[count % MAX_ENTRIES]) = (moved, ahead);
            count += usize::from(u64::from(ahead) <= segments_left);
        }
        count
    }

    /// Puts the first `count` entries in their lists.
    ///
    /// # Safety
    /// The lists were filled by `pool`.
    #[inline(always)]
    unsafe fn file(
        &self,
        count: usize,
        pool: &mut Pool,
        lists: &mut [List],
    ) -> Result<(), OutOfMemory> {
        for (entry, &ahead) in self.entries[..count].iter().zip(&self.ahead) {
            // SAFETY: the caller's promise.
            unsafe { pool.push(&mut lists[ahead as usize], entry.0)? };
        }
        Ok(())
    }
}
