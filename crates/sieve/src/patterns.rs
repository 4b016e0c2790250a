//! The first rows, which strike so often that it is fastest to AND in their periodic patterns.
//!
//! Each row has a pattern of its own, and its strikes are counted in the same pass.

use std::sync::LazyLock;

use fearless_simd::prelude::*;

use crate::{bitmap, wheel};

/// This many rows after the wheel's strike as patterns. The last strikes about twice in 64 bytes, so
/// that crossing off costs as much as a pattern does. They must fill whole groups.
pub(crate) const ROWS: usize = 52;

/// The last of them, after the wider wheel.
const LAST_ROW: u32 = 269;

/// The bytes that are struck between two moves along the patterns.
pub(crate) const STEP: usize = 256;

/// The rows in one pass. More would not leave a 16-register machine its counters.
const GROUP: usize = 4;

/// A power of two above every period.
const PHASES: usize = (LAST_ROW as usize).next_power_of_two();

/// What one row leaves standing.
pub(crate) struct Pattern {
    pub(crate) row: u32,
    /// The period is `row` bytes. A step can be read from any phase.
    bytes: [u8; PHASES + STEP],
    /// For each phase, the one a step later.
    next_phase: [u16; PHASES],
}

/// The patterns of the [`ROWS`] rows that follow those of `wheel`, ascending.
pub(crate) fn after(wheel: &[u32]) -> &'static [Pattern] {
    static PATTERNS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
        let is_row = |&row: &u32| (2..=row.isqrt()).all(|earlier| !row.is_multiple_of(earlier));
        (7..=LAST_ROW).filter(is_row).map(Pattern::new).collect()
    });
    &PATTERNS[wheel.len() - wheel::ROWS.len()..][..ROWS]
}

impl Pattern {
    #[expect(clippy::cast_possible_truncation, reason = "the remainder of a small row")]
    fn new(row: u32) -> Self {
        let period = row as usize;
        let mut bytes = [u8::MAX; PHASES + STEP];
        for multiplier in wheel::RESIDUES {
            let n = row * u32::from(multiplier);
            for byte in bytes[n as usize / 30..].iter_mut().step_by(period) {
                *byte &= !(1 << wheel::bit(n.into()));
            }
        }
        let next_phase = std::array::from_fn(|phase| ((phase + STEP) % period) as u16);
        Self { row, bytes, next_phase }
    }
}

/// Strikes `patterns` on `block`, each from the byte that `origin` gives for its index, and adds each
/// row's fresh strikes to its entry in `strikes`. Returns how many bits are left standing.
#[inline(always)]
pub(crate) fn strike<S: Simd>(
    simd: S,
    patterns: &[Pattern],
    block: &mut [u8],
    origin: impl Fn(usize) -> u64,
    strikes: &mut [u64],
) -> u64 {
    let (groups, rest) = patterns.as_chunks::<GROUP>();
    debug_assert!(rest.is_empty());
    let mut alive = bitmap::count(simd, block);
    for (index, (group, strikes)) in groups.iter().zip(strikes.chunks_mut(GROUP)).enumerate() {
        let mut cursors = Cursors::new(group, |k| origin(index * GROUP + k));
        // Only AVX-512 counts bits in one instruction; only 7, 11 and 13 can strike one byte twice.
        let left = if S::u8s::LEN == 64 || index == 0 {
            count_bits(simd, &mut cursors, block)
        } else {
            count_changed_bytes(simd, &mut cursors, block, alive)
        };
        for (strikes, left) in strikes.iter_mut().zip(left) {
            *strikes += alive - left;
            alive = left;
        }
    }
    alive
}

/// Strikes `block`, and returns the bits that stand after each row.
#[inline(always)]
fn count_bits<S: Simd>(simd: S, cursors: &mut Cursors, block: &mut [u8]) -> [u64; GROUP] {
    let mut left = [S::u64s::splat(simd, 0); GROUP];
    cursors.strike(
        simd,
        block,
        #[inline(always)]
        |k, _, after| left[k] += after.bitcast::<S::u64s>().count_ones(),
    );
    let mut sums = [0; GROUP];
    for (sum, left) in sums.iter_mut().zip(left) {
        *sum = left.reduce_sum();
    }
    sums
}

/// The same for rows that strike a byte at most once, where a comparison can do the counting.
#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "a run has at most 240 vectors")]
fn count_changed_bytes<S: Simd>(
    simd: S,
    cursors: &mut Cursors,
    block: &mut [u8],
    mut alive: u64,
) -> [u64; GROUP] {
    let mut fresh = [0; GROUP];
    // The counters are bytes, and are emptied before they can overflow.
    for run in block.chunks_mut(240 * S::u8s::LEN) {
        // Each starts as if every vector changed it; a true comparison adds −1.
        let mut changed = [S::u8s::splat(simd, (run.len() / S::u8s::LEN) as u8); GROUP];
        cursors.strike(
            simd,
            run,
            #[inline(always)]
            |k, before, after| {
                changed[k] += before.simd_eq(after).to_vector().bitcast::<S::u8s>();
            },
        );
        for (fresh, changed) in fresh.iter_mut().zip(changed) {
            *fresh += u64::from(sum_bytes::<S>(changed));
        }
    }
    fresh.map(|fresh| {
        alive -= fresh;
        alive
    })
}

/// A group of patterns, and how far into its period each has come.
struct Cursors<'a> {
    group: &'a [Pattern; GROUP],
    phases: [u16; GROUP],
}

impl<'a> Cursors<'a> {
    #[expect(clippy::cast_possible_truncation, reason = "the remainder of a small row")]
    fn new(group: &'a [Pattern; GROUP], origin: impl Fn(usize) -> u64) -> Self {
        Self {
            group,
            phases: std::array::from_fn(|k| (origin(k) % u64::from(group[k].row)) as u16),
        }
    }

    /// Shows `count` each vector before and after the strike of the group's row k.
    #[inline(always)]
    fn strike<S: Simd>(
        &mut self,
        simd: S,
        bytes: &mut [u8],
        mut count: impl FnMut(usize, S::u8s, S::u8s),
    ) {
        let width = S::u8s::LEN;
        for step in bytes.as_chunks_mut::<STEP>().0 {
            let mut windows: [&[u8]; GROUP] = [&[]; GROUP];
            for ((window, phase), pattern) in
                windows.iter_mut().zip(&mut self.phases).zip(self.group)
            {
                // The remainder changes nothing, but spares the bounds checks.
                let at = usize::from(*phase) % PHASES;
                (*window, *phase) = (&pattern.bytes[at..at + STEP], pattern.next_phase[at]);
            }
            for at in (0..STEP).step_by(width) {
                let mut alive = S::u8s::from_slice(simd, &step[at..at + width]);
                for (k, window) in windows.iter().enumerate() {
                    let after = alive & S::u8s::from_slice(simd, &window[at..at + width]);
                    count(k, alive, after);
                    alive = after;
                }
                alive.store_slice(&mut step[at..at + width]);
            }
        }
    }
}

#[inline(always)]
fn sum_bytes<S: Simd>(bytes: S::u8s) -> u32 {
    let pairs: S::u16s = bytes.bitcast();
    ((pairs & 0xFF) + (pairs >> 8)).reduce_sum().into()
}
