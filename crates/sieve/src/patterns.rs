//! The first rows, which strike so often that it is fastest to AND in their periodic patterns.
//!
//! Each row has a pattern of its own, and its strikes are counted in the same pass.

use std::sync::LazyLock;

use fearless_simd::prelude::*;
use pascal_kernel::{Backend, Verdict, column};

use crate::wheel;

/// Rows from 7 up to this have patterns. Here a row strikes about twice in 64 bytes, so that crossing
/// off costs as much as a pattern does.
pub(crate) const LAST_ROW: u32 = 257;

/// The bytes that are struck between two moves along the patterns.
pub(crate) const STEP: usize = 256;

/// The rows in one pass. More would not leave a 16-register machine its counters.
const GROUP: usize = 4;

/// Byte counters take up to two strikes a vector, and are emptied before they can overflow.
const VECTORS_BETWEEN_SUMS: usize = 112;

/// What one row leaves standing.
pub(crate) struct Pattern {
    pub(crate) row: u32,
    /// One period, which is `row` bytes, and one step more.
    bytes: Vec<u8>,
}

/// The patterns, ascending. They fill a whole number of groups.
pub(crate) static PATTERNS: LazyLock<Vec<Pattern>> = LazyLock::new(|| {
    let backend = Backend::detect();
    let is_row = |&row: &u32| column(row.into(), backend) == Verdict::Prime;
    (7..=LAST_ROW).filter(is_row).map(Pattern::new).collect()
});

impl Pattern {
    fn new(row: u32) -> Self {
        let period = row as usize;
        let mut bytes = vec![u8::MAX; period + STEP];
        for multiplier in wheel::RESIDUES {
            let n = row * u32::from(multiplier);
            for byte in bytes[n as usize / 30..].iter_mut().step_by(period) {
                *byte &= !(1 << wheel::bit(n.into()));
            }
        }
        Self { row, bytes }
    }
}

/// Strikes every pattern on `block`, whose first byte is byte `origin` of all numbers, and adds each
/// row's fresh strikes to its entry in `strikes`. Returns their sum.
#[inline(always)]
pub(crate) fn strike<S: Simd>(simd: S, block: &mut [u8], origin: u64, strikes: &mut [u32]) -> u64 {
    let (groups, rest) = PATTERNS.as_chunks::<GROUP>();
    debug_assert!(rest.is_empty());
    let mut total = 0;
    for (index, (group, strikes)) in groups.iter().zip(strikes.chunks_mut(GROUP)).enumerate() {
        // Only 7, 11 and 13 can strike one byte twice.
        let fresh = if index == 0 {
            strike_group::<S, true>(simd, group, block, origin)
        } else {
            strike_group::<S, false>(simd, group, block, origin)
        };
        for (strikes, fresh) in strikes.iter_mut().zip(fresh) {
            *strikes += fresh;
            total += u64::from(fresh);
        }
    }
    total
}

#[inline(always)]
#[expect(clippy::cast_possible_truncation, reason = "remainders of small rows; counts in a block")]
fn strike_group<S: Simd, const DENSE: bool>(
    simd: S,
    group: &[Pattern; GROUP],
    block: &mut [u8],
    origin: u64,
) -> [u32; GROUP] {
    let width = S::u8s::LEN;
    let periods = group.each_ref().map(|pattern| pattern.row as usize);
    let patterns = group.each_ref().map(|pattern| pattern.bytes.as_slice());
    let advances = periods.map(|period| STEP % period);
    let mut phases = periods.map(|period| (origin % period as u64) as usize);
    let mut fresh = [0; GROUP];
    for run in block.chunks_mut(VECTORS_BETWEEN_SUMS * width) {
        let mut counters = [S::u8s::splat(simd, 0); GROUP];
        for step in run.as_chunks_mut::<STEP>().0 {
            let windows: [&[u8]; GROUP] =
                std::array::from_fn(|k| &patterns[k][phases[k]..][..STEP]);
            for at in (0..STEP).step_by(width) {
                let mut alive = S::u8s::from_slice(simd, &step[at..at + width]);
                for k in 0..GROUP {
                    let after = alive & S::u8s::from_slice(simd, &windows[k][at..at + width]);
                    counters[k] += if DENSE {
                        (alive ^ after).count_ones()
                    } else {
                        // Counts the bytes that did not change, downwards: one comparison, on any CPU.
                        alive.simd_eq(after).to_vector().bitcast()
                    };
                    alive = after;
                }
                alive.store_slice(&mut step[at..at + width]);
            }
            for k in 0..GROUP {
                let next = phases[k] + advances[k];
                phases[k] = next.min(next.wrapping_sub(periods[k]));
            }
        }
        let vectors = if DENSE { 0 } else { (run.len() / width) as u8 };
        for k in 0..GROUP {
            fresh[k] += sum_bytes::<S>(counters[k] + vectors);
        }
    }
    fresh
}

#[inline(always)]
fn sum_bytes<S: Simd>(bytes: S::u8s) -> u32 {
    let pairs: S::u16s = bytes.bitcast();
    ((pairs & 0xFF) + (pairs >> 8)).reduce_sum().into()
}
