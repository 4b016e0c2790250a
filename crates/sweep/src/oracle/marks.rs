//! Turns an ascending list of primes into bitmaps like the sieve's, one for each residue class mod
//! 2310.
#![expect(clippy::cast_possible_truncation, reason = "a streamed block has under 2^32 numbers")]

use pascal_kernel::Span;
use pascal_resieve::{self as resieve, WHEEL};
use pascal_scheduler::JobError;

use super::by_class::Classes;

/// The primes of one block.
#[derive(Default)]
pub(super) struct Marks {
    first: u64,
    /// For the class `first` + k, at index k: where it starts in `bits`; or `NO_CLASS`.
    starts: Vec<u32>,
    /// The words of each class.
    stride: usize,
    bits: Vec<u64>,
    others: Vec<u64>,
}

const NO_CLASS: u32 = u32::MAX;

impl Marks {
    /// Starts on the block `span`, with no primes.
    pub(super) fn clear(&mut self, span: Span) {
        self.first = span.first();
        // An odd number of cache lines keeps the classes from competing for the same sets of a cache.
        self.stride = 8 * (span.count().div_ceil(512 * WHEEL) as usize | 1);
        self.starts = vec![NO_CLASS; WHEEL as usize];
        self.bits.clear();
        for class in resieve::classes(span.first(), span.last()) {
            self.starts[(class - span.first()) as usize] = self.bits.len() as u32;
            self.bits.resize(self.bits.len() + self.stride, 0);
        }
        self.others.clear();
    }

    #[inline]
    pub(super) fn mark(&mut self, prime: u64) {
        let distance = (prime - self.first) as u32;
        let (turn, class) = (distance / WHEEL as u32, distance % WHEEL as u32);
        match self.starts[class as usize] {
            NO_CLASS => self.others.push(prime),
            start => self.bits[(start + turn / 64) as usize] |= 1 << (turn % 64),
        }
    }
}

impl Classes for Marks {
    fn class(&mut self, first: u64) -> Result<&[u64], JobError> {
        Ok(&self.bits[self.starts[(first - self.first) as usize] as usize..][..self.stride])
    }

    fn other_primes(&self, _: Span) -> Vec<u64> {
        self.others.clone()
    }
}
