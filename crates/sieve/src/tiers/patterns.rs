//! The pre-sieve, for the primes from 13 to 251. Their multiples are so dense that it is fastest to
//! cross off a whole vector of bits at once.
//!
//! The bits of the multiples of p repeat every p bytes, and are the same in every class except for
//! where they start. So each prime has one *pattern*, which is made once. It crosses off by an OR with
//! the part of that pattern that starts at the right offset, its *phase*:
//!
//! ```text
//! for each vector of the piece:
//!     for each of seven rows:  vector |= pattern[phase..]
//! ```
//!
//! We also need the number of *fresh* strikes of each prime: the bits that it is the first to set.
//! Counting the bits after each prime would cost several times as much as setting them. But among p
//! consecutive vectors, the prime p never sets the same position in two of them. So those vectors can
//! be combined by XOR, and counted once, without losing any of its fresh strikes:
//!
//! ```text
//! for up to p vectors:
//!     parity[0] ^= vector
//!     for k in 1..=7:  vector |= pattern k;  parity[k] ^= vector
//! row k's fresh strikes = the set bits of parity[k − 1] ^ parity[k]
//! ```
//!
//! A pattern costs about one cycle for 256 bits, whatever its prime, and so does crossing off a single
//! bit. So patterns pay only for the primes below 256.

use std::sync::LazyLock;

use fearless_simd::{prelude::*, u16x8};

use crate::layout::class;
use crate::layout::plan::LAST_PATTERN;
use crate::layout::wheel::{self, FIRST_ROW};
use crate::slips::Slip;
use crate::tally::witnesses::Witnesses;

/// The primes that are handled in one pass over a piece. With more, their parities would not fit in 16
/// vector registers.
const ROWS: usize = 7;

/// The 49 primes from 13 to 251 make this many groups, of one pass each.
const GROUPS: usize = 7;

/// The most bytes that are sieved before the phases are moved on.
const STRIDE: usize = 4 * class::RUN;

/// The bytes that are kept for each pattern: one period, and enough more to read a stride from any
/// phase.
const ROOM: usize = 256 + STRIDE;

/// Seven rows, each with a pattern whose bit i is set if the row divides i.
struct Group {
    /// Pattern k starts at byte k · `ROOM`.
    bytes: [u8; ROWS * ROOM],
    /// The eighth is spare.
    rows: [u16; 8],
    /// The class from n starts at byte n times this, mod the row.
    phases_of_1: [u16; ROWS],
}

#[expect(clippy::cast_possible_truncation, reason = "remainders by small rows")]
static PATTERNS: LazyLock<Vec<Group>> = LazyLock::new(|| {
    let mut rows = pascal_kernel::odd_primes_below(LAST_PATTERN + 1);
    rows.retain(|&row| row >= FIRST_ROW);
    let group = |rows: &[u32]| {
        let mut group = Group { bytes: [0; _], rows: [1; 8], phases_of_1: [0; ROWS] };
        for (k, &row) in rows.iter().enumerate() {
            for bit in (0..8 * ROOM).step_by(row as usize) {
                group.bytes[k * ROOM + bit / 8] |= 1 << (bit % 8);
            }
            // The row strikes bit n·step of that class, which must fall on a multiple of the row in the
            // pattern. So the phase is n·step times −1/8. An odd p is its own inverse mod 8, which makes
            // (p·(p mod 8) − 1) / 8 a whole number, and −1/8 mod p.
            group.phases_of_1[k] = (wheel::step(row) * (row * (row % 8) / 8) % row) as u16;
            group.rows[k] = row as u16;
        }
        group
    };
    rows.chunks(ROWS).map(group).collect()
});

/// The numbers that each pattern was the first to strike.
#[derive(Default)]
pub(crate) struct Patterns([[u64; ROWS]; GROUPS]);

impl Patterns {
    /// Strikes `piece`, whose bit 0 is the number `first`. `alive` counts the numbers that stand in it.
    #[inline(always)]
    pub(crate) fn strike<S: Simd>(
        &mut self,
        simd: S,
        first: u64,
        piece: &mut [u32],
        alive: &mut u64,
    ) {
        let bytes = bytemuck::cast_slice_mut(piece);
        for (group, totals) in PATTERNS.iter().zip(&mut self.0) {
            let mut cursors = Cursors::new(simd, group, first);
            let mut fresh = [S::u64s::splat(simd, 0); ROWS];
            for part in bytes.chunks_mut(
                usize::from(group.rows[0]) * S::u8s::LEN / cursors.stride * cursors.stride,
            ) {
                let parities = cursors.strike(simd, part);
                for k in 0..ROWS {
                    fresh[k] += (parities[k] ^ parities[k + 1]).bitcast::<S::u64s>().count_ones();
                }
            }
            for (total, fresh) in totals.iter_mut().zip(fresh) {
                *total += fresh.reduce_sum();
                *alive -= fresh.reduce_sum();
            }
        }
    }

    pub(crate) fn credit(&self, exact_rows: u64, found: &mut Witnesses) {
        for (group, counts) in PATTERNS.iter().zip(self.0) {
            for (row, count) in group.rows.into_iter().zip(counts) {
                found.credit_row(row.into(), count, exact_rows);
            }
        }
    }
}

/// A group of patterns, and how far into its period each has come.
struct Cursors<'a, S: Simd> {
    group: &'a Group,
    phases: u16x8<S>,
    /// The bytes in a stride: no more vectors than the least row.
    stride: usize,
    /// How far a stride moves each phase.
    strides: u16x8<S>,
}

impl<'a, S: Simd> Cursors<'a, S> {
    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "remainders by small rows")]
    fn new(simd: S, group: &'a Group, first: u64) -> Self {
        let stride = STRIDE.min(S::u8s::LEN << group.rows[0].ilog2());
        let (mut phases, mut strides) = ([0; 8], [0; 8]);
        for k in 0..ROWS {
            let row = u32::from(group.rows[k]);
            let slip = u32::from(row == LAST_PATTERN && Slip::PatternOutOfPhase.is_planted());
            let rest = (first % u64::from(row)) as u32 + slip;
            phases[k] = (rest * u32::from(group.phases_of_1[k]) % row) as u16;
            strides[k] = (stride as u32 % row) as u16;
        }
        let [phases, strides] =
            [u16x8::from_slice(simd, &phases), u16x8::from_slice(simd, &strides)];
        Self { group, phases, stride, strides }
    }

    /// Strikes `bytes`. Returns the XOR of its vectors before the first row, and after each.
    #[inline(always)]
    fn strike(&mut self, simd: S, bytes: &mut [u8]) -> [S::u8s; ROWS + 1] {
        let width = S::u8s::LEN;
        let rows = u16x8::from_slice(simd, &self.group.rows);
        let mut parities = [S::u8s::splat(simd, 0); ROWS + 1];
        let vectors = self.stride.min(STRIDE) / width;
        for stride in bytes.chunks_exact_mut(vectors * width) {
            let mut parts: [&[u8]; ROWS] = [&[]; ROWS];
            for (k, part) in parts.iter_mut().enumerate() {
                // The remainder changes nothing, but spares the bounds checks.
                let start = k * ROOM + usize::from(self.phases[k]) % 256;
                *part = &self.group.bytes[start..][..STRIDE];
            }
            let moved = self.phases + self.strides;
            self.phases = moved.min(moved - rows);
            for at in (0..vectors).map(|vector| vector * width) {
                let mut struck = S::u8s::from_slice(simd, &stride[at..at + width]);
                parities[0] ^= struck;
                for (k, part) in parts.iter().enumerate() {
                    struck |= S::u8s::from_slice(simd, &part[at..at + width]);
                    parities[k + 1] ^= struck;
                }
                struck.store_slice(&mut stride[at..at + width]);
            }
        }
        parities
    }
}
