//! The bitmap of one residue class. A set bit is a number that has been crossed off, or that is beyond
//! the block.
//!
//! They are kept in words of 32, because some processors change a word more quickly than a byte. Bit i
//! is bit i mod 32 of word ⌊i/32⌋. For the class from 1013:
//!
//! ```text
//! word 0   bit 31       …   bit 2     bit 1     bit 0
//!          72623        …   5633      3323      1013
//!          0 (prime)    …   1 (43)    0 (prime) 0 (prime)
//! ```

use fearless_simd::{prelude::*, u32x8};
use pascal_kernel::Span;

use super::wheel::WHEEL;

// The patterns, and `list`, read the words as bytes.
const _: () = assert!(cfg!(target_endian = "little"), "the sieve needs a little-endian processor");

/// A bitmap's length is a multiple of this many words, a *run*, so that no vector loop has a remainder.
pub(crate) const RUN: usize = 128;

/// The verdicts on the numbers `first`, `first` + 2310, `first` + 2·2310 and so on, within one block.
///
/// For this workspace's crates; not a stable API.
#[doc(hidden)]
#[derive(Debug, Clone, Copy)]
pub struct Class<'a> {
    /// The number that bit 0 stands for.
    pub first: u64,
    pub(crate) struck: &'a [u32],
}

impl<'a> Class<'a> {
    /// The class from `first`. `struck` has an even number of words.
    pub(crate) fn new(first: u64, struck: &'a [u32]) -> Self {
        Self { first, struck }
    }

    /// The class that has one prime, `n`, and no other member.
    pub(crate) fn lone_prime(n: u64) -> Self {
        Self { first: n, struck: &[!1, !0] }
    }

    /// A set bit for each prime, 64 at a time.
    pub fn primes(self) -> impl ExactSizeIterator<Item = u64> {
        self.struck
            .as_chunks()
            .0
            .iter()
            .map(|&[low, high]| !(u64::from(high) << 32 | u64::from(low)))
    }

    /// Shows `visit` each prime, ascending.
    #[inline]
    pub fn for_each_prime(self, mut visit: impl FnMut(u64)) {
        for (word, start) in self.primes().zip((0..).step_by(64)) {
            set_bits(word)
                .for_each(|bit| visit(self.first + u64::from(WHEEL) * (start + u64::from(bit))));
        }
    }

    /// The primes that lie in `part`, ascending. It takes a step for each member of the class there.
    pub fn primes_in(self, part: Span) -> impl Iterator<Item = u64> {
        let wheel = u64::from(WHEEL);
        let end = part.last().checked_sub(self.first).map_or(0, |distance| distance / wheel + 1);
        let start = part.first().saturating_sub(self.first).div_ceil(wheel);
        (start..end.min(32 * self.struck.len() as u64))
            .filter(move |&bit| self.struck[(bit / 32) as usize] >> (bit % 32) & 1 == 0)
            .map(move |bit| self.first + wheel * bit)
    }
}

/// The places of the set bits of `word`, ascending.
#[inline]
pub(crate) fn set_bits(mut word: u64) -> impl Iterator<Item = u32> {
    (0..word.count_ones()).map(move |_| {
        let bit = word.trailing_zeros();
        word &= word - 1;
        bit
    })
}

/// Leaves the first `members` bits of `words` standing, and strikes the others. Returns how many stand.
pub(crate) fn fill(words: &mut [u32], members: usize) -> u64 {
    let (standing, rest) = words.split_at_mut(words.len().min(members / 32));
    standing.fill(0);
    rest.fill(u32::MAX);
    if let Some(partly) = rest.first_mut() {
        *partly <<= members % 32;
    }
    members.min(32 * words.len()) as u64
}

/// The clear bits in `words`, which are whole runs.
#[inline(always)]
pub(crate) fn standing<S: Simd>(simd: S, words: &[u32]) -> u64 {
    let mut struck = S::u64s::splat(simd, 0);
    let width = S::u32s::LEN;
    // Adding eight vectors bit by bit, as a circuit would, leaves a vector of ones, of twos and of
    // fours, and one of eights. Only that one need be counted each time.
    let [mut ones, mut twos, mut fours] = [S::u32s::splat(simd, 0); 3];
    for eight in words.chunks_exact(8 * width) {
        let mut carries = [ones; 4];
        for (carry, pair) in carries.iter_mut().zip(eight.chunks_exact(2 * width)) {
            let (a, b) = pair.split_at(width);
            *carry =
                add::<S>(&mut ones, S::u32s::from_slice(simd, a), S::u32s::from_slice(simd, b));
        }
        let low = add::<S>(&mut twos, carries[0], carries[1]);
        let high = add::<S>(&mut twos, carries[2], carries[3]);
        struck += add::<S>(&mut fours, low, high).bitcast::<S::u64s>().count_ones();
    }
    for part in [fours, twos, ones] {
        struck = struck + struck + part.bitcast::<S::u64s>().count_ones();
    }
    32 * words.len() as u64 - struck.reduce_sum()
}

/// Adds each bit of `a` and `b` to that of `sum`, and returns the carries.
#[inline(always)]
fn add<S: Simd>(sum: &mut S::u32s, a: S::u32s, b: S::u32s) -> S::u32s {
    let carries = a & b | (a ^ b) & *sum;
    *sum ^= a ^ b;
    carries
}

/// Room for the numbers of one run's bits, and for a vector that is stored beyond the last.
pub(crate) type Listed = [u32; 32 * RUN + 8];

/// Lists `first` + `stride`·i for each clear bit i of `run`, ascending, and returns how many there are.
///
/// A table gives a byte's clear bits as a vector. All eight lanes are stored, and the next byte's
/// overwrite those that were spare, so there is no branch.
#[inline(always)]
pub(crate) fn list<S: Simd>(
    simd: S,
    run: &[u32; RUN],
    first: u32,
    stride: u32,
    listed: &mut Listed,
) -> usize {
    static SET_BITS: [[u32; 8]; 256] = {
        let mut table = [[0; 8]; 256];
        let mut pair = 0_u32;
        while pair < 256 * 8 {
            let (byte, bit) = (pair / 8, pair % 8);
            if byte >> bit & 1 == 1 {
                table[byte as usize][(byte % (1 << bit)).count_ones() as usize] = bit;
            }
            pair += 1;
        }
        table
    };
    let (mut start, mut count) = (u32x8::splat(simd, first), 0);
    for byte in bytemuck::cast_slice(run).iter().map(|&struck: &u8| !struck) {
        let bits = u32x8::from_slice(simd, &SET_BITS[usize::from(byte)]);
        // The remainder changes nothing, but spares the bounds check.
        (start + bits * stride).store_slice(&mut listed[count % (32 * RUN)..][..8]);
        count += byte.count_ones() as usize;
        start += 8 * stride;
    }
    count
}
