//! One segment's bits: a set bit is a number that no row has struck.

use std::num::NonZero;

use fearless_simd::prelude::*;
use memmap2::MmapMut;
use pascal_kernel::Span;

use crate::memory::{self, OutOfMemory};
use crate::patterns::STEP;
use crate::wheel;

/// Zero bytes after the segment. A strike that misses is sent there, which is cheaper than a branch.
pub(crate) const SPILL: usize = 256;

/// How far the number for each bit of a little-endian word lies beyond the word's start.
const OFFSETS: [u8; 64] = {
    let mut offsets = [0; 64];
    let mut bit: u8 = 0;
    while bit < 64 {
        offsets[bit as usize] = bit / 8 * 30 + wheel::RESIDUES[bit as usize % 8];
        bit += 1;
    }
    offsets
};

/// The bits of the numbers of a span. Every other bit, padding included, is 0.
pub(crate) struct Bitmap {
    pages: MmapMut,
    span: Span,
}

impl Bitmap {
    /// Room for any span of up to `capacity` bytes.
    pub(crate) fn new(capacity: usize, span: Span) -> Result<Self, OutOfMemory> {
        Ok(Self { pages: memory::pages(capacity + SPILL)?, span })
    }

    pub(crate) fn span(&self) -> Span {
        self.span
    }

    /// Moves on to `span`. Its bytes mean nothing until they are [filled](Self::fill).
    pub(crate) fn cover(&mut self, span: Span) {
        self.span = span;
        let len = self.len();
        self.bytes()[len..].fill(0);
    }

    /// The bytes in use.
    pub(crate) fn len(&self) -> usize {
        self.index(self.span.last()) + 1
    }

    /// The bytes in use, padding to a whole number of vector steps, and the spill.
    pub(crate) fn bytes(&mut self) -> &mut [u8] {
        let end = self.len().next_multiple_of(STEP) + SPILL;
        &mut self.pages[..end]
    }

    /// Sets the bits of the span's numbers in the bytes from `start` to `end`.
    pub(crate) fn fill(&mut self, start: usize, end: usize) {
        self.pages[start..end].fill(u8::MAX);
        if start == 0 {
            self.pages[0] &= wheel::bits_from(self.span.first());
        }
        if end == self.len() {
            self.pages[end - 1] &= wheel::bits_to(self.span.last());
        }
    }

    /// Sets the bit of `n` again.
    pub(crate) fn restore(&mut self, n: u64) {
        let index = self.index(n);
        self.pages[index] |= 1 << wheel::bit(n);
    }

    /// The numbers of `part` whose bits are set, ascending. `part` lies within the span.
    pub(crate) fn survivors(&self, part: Span) -> impl Iterator<Item = u64> {
        let (first, last) = (self.index(part.first()), self.index(part.last()));
        let (words, _) = self.pages[first..=last + 7].as_chunks::<8>();
        let start = part.first() / 30 * 30;
        let head = u64::MAX << wheel::bit(part.first());
        let tail = u64::from_be_bytes([wheel::bits_to(part.last()), !0, !0, !0, !0, !0, !0, !0])
            >> (56 - (last - first) % 8 * 8);
        words.iter().enumerate().flat_map(move |(index, word)| {
            let mut bits = u64::from_le_bytes(*word);
            bits &= if index == 0 { head } else { u64::MAX };
            bits &= if index + 1 == words.len() { tail } else { u64::MAX };
            std::iter::from_fn(move || {
                let offset = OFFSETS[NonZero::new(bits)?.trailing_zeros() as usize];
                bits &= bits - 1;
                Some(start + index as u64 * 240 + u64::from(offset))
            })
        })
    }

    #[expect(clippy::cast_possible_truncation, reason = "an index into the segment")]
    fn index(&self, n: u64) -> usize {
        (n / 30 - self.span.first() / 30) as usize
    }
}

/// The set bits in `bytes`, a whole number of vector steps.
#[inline(always)]
pub(crate) fn count<S: Simd>(simd: S, bytes: &[u8]) -> u64 {
    let mut total = S::u64s::splat(simd, 0);
    for words in bytemuck::cast_slice::<u8, u64>(bytes).chunks_exact(S::u64s::LEN) {
        total += S::u64s::from_slice(simd, words).count_ones();
    }
    total.reduce_sum()
}
