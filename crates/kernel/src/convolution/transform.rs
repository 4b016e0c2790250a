//! The number-theoretic transform modulo one prime p, in 32-bit lanes.
//!
//! A *block* is a polynomial's remainder mod x^2h − w². With a and b for its halves, the remainders
//! mod x^h − w and x^h + w are a + wb and a − wb:
//!
//! ```text
//! for each size, from the whole polynomial down to 2:
//!     for block k of that size:  (a, b) = (a + roots[k]·b, a − roots[k]·b)
//! ```
//!
//! That leaves the values at the roots of unity, in an order that does not matter: they are only
//! multiplied one by one. The way back is the transpose, (a, b) = (a + b, roots[k]·(a − b)) from
//! size 2 up. It needs no table of inverse roots, and leaves coefficient k at index −k.
//!
//! Blocks are split depth first, so that most passes find their block in the cache, and two sizes
//! to a pass, which halves the traffic of the others. Residues are reduced lazily: they stay below
//! 4p on the way out, and below 2p on the way back.

use fearless_simd::{dispatch, prelude::*};

use super::field::Field;
use crate::Backend;

/// A block of this many terms fits the L1 cache, and is finished one size at a time.
const LEAF: usize = 1 << 12;

/// What follows the transform.
#[derive(Clone, Copy)]
pub(super) enum Then<'a> {
    Stop,
    /// Square it, and transform back.
    Square,
    /// Multiply by this transform, and transform back.
    Times(&'a [u32]),
}

/// Fills `words` with the transform of `polynomial`. If `then` makes a product, leaves instead its
/// coefficient k at index −k, times `weight` and below 2p.
pub(super) fn run(
    field: &Field,
    polynomial: &[u64],
    words: &mut [u32],
    then: Then,
    weight: u32,
    backend: Backend,
) {
    // Loading each factor divides by R, and so does each of the two multiplications.
    let scale = field.ring.mul(field.ring.pow(field.radix, 4), field.inverse_of_len(words.len()));
    let scale = field.ring.mul(scale, weight);
    dispatch!(backend.level(), simd => {
        load(field, polynomial, words);
        Lanes::new(simd, field).transform(words, then, scale);
    });
}

#[inline(always)]
fn load(field: &Field, polynomial: &[u64], words: &mut [u32]) {
    let (terms, padding) = words.split_at_mut(polynomial.len());
    for (word, &term) in terms.iter_mut().zip(polynomial) {
        *word = field.reduce((term >> 32) * u64::from(field.radix) + (term & 0xffff_ffff));
    }
    padding.fill(0);
}

/// A [`Field`] with its constants in vectors.
#[derive(Clone, Copy)]
struct Lanes<'a, S: Simd> {
    simd: S,
    roots: &'a [u32],
    prime: S::u32s,
    twice_prime: S::u32s,
    negated_inverse: S::u32s,
}

impl<'a, S: Simd> Lanes<'a, S> {
    const LEN: usize = S::u32s::LEN;

    #[inline(always)]
    fn new(simd: S, field: &'a Field) -> Self {
        Self {
            simd,
            roots: &field.roots,
            prime: S::u32s::splat(simd, field.prime),
            twice_prime: S::u32s::splat(simd, 2 * field.prime),
            negated_inverse: S::u32s::splat(simd, field.negated_inverse),
        }
    }

    /// Each leaf goes out and back while it is in the cache. A larger block is split just before
    /// its first leaf, and joined just after its last.
    #[inline(always)]
    fn transform(self, words: &mut [u32], then: Then, scale: u32) {
        let (top, leaf) = (words.len().ilog2(), LEAF.min(words.len()));
        // The double passes take sizes from 2^lowest up. That may leave blocks of two vectors.
        let lowest = Self::LEN.ilog2() + 2;
        let leftover = top % 2 != lowest % 2;
        let lowest = lowest + u32::from(leftover);
        for start in (0..words.len()).step_by(leaf) {
            let end = start + leaf;
            for level in
                (lowest..=start.trailing_zeros().min(top)).rev().filter(|it| it % 2 == top % 2)
            {
                let blocks = &mut words[start..start + leaf.max(1 << level)];
                self.double_pass::<true>(blocks, 1 << level, start >> level);
            }
            self.short_passes::<true>(&mut words[start..end], start, leftover);
            let other = match then {
                Then::Stop => continue,
                Then::Square => None,
                Then::Times(other) => Some(&other[start..end]),
            };
            self.multiply(&mut words[start..end], other, scale);
            self.short_passes::<false>(&mut words[start..end], start, leftover);
            for level in (lowest..=end.trailing_zeros()).step_by(2) {
                let first = end - leaf.max(1 << level);
                self.double_pass::<false>(&mut words[first..end], 1 << level, first >> level);
            }
        }
    }

    /// Splits in four (`OUT`), or joins, the blocks of `size` terms in `words`, numbered from `first`.
    #[inline(always)]
    fn double_pass<const OUT: bool>(self, words: &mut [u32], size: usize, first: usize) {
        for (k, block) in (first..).zip(words.chunks_exact_mut(size)) {
            let root = S::u32s::splat(self.simd, self.roots[k]);
            let low_root = S::u32s::splat(self.simd, self.roots[2 * k]);
            let high_root = S::u32s::splat(self.simd, self.roots[2 * k + 1]);
            let (low, high) = block.split_at_mut(size / 2);
            let (first, second) = low.split_at_mut(size / 4);
            let (third, fourth) = high.split_at_mut(size / 4);
            let low = first.chunks_exact_mut(Self::LEN).zip(second.chunks_exact_mut(Self::LEN));
            let high = third.chunks_exact_mut(Self::LEN).zip(fourth.chunks_exact_mut(Self::LEN));
            for ((first, second), (third, fourth)) in low.zip(high) {
                let (mut a, mut b) = (self.read(first), self.read(second));
                let (mut c, mut d) = (self.read(third), self.read(fourth));
                if OUT {
                    (a, c) = self.butterfly::<OUT>(a, c, root);
                    (b, d) = self.butterfly::<OUT>(b, d, root);
                }
                (a, b) = self.butterfly::<OUT>(a, b, low_root);
                (c, d) = self.butterfly::<OUT>(c, d, high_root);
                if !OUT {
                    (a, c) = self.butterfly::<OUT>(a, c, root);
                    (b, d) = self.butterfly::<OUT>(b, d, root);
                }
                a.store_slice(first);
                b.store_slice(second);
                c.store_slice(third);
                d.store_slice(fourth);
            }
        }
    }

    /// The passes whose blocks are no longer than a vector, and with `leftover` that for blocks of
    /// two vectors. `words` begins at term `start`.
    #[inline(always)]
    fn short_passes<const OUT: bool>(self, words: &mut [u32], start: usize, leftover: bool) {
        if OUT {
            if leftover {
                self.short_pass::<OUT, 1>(words, start);
            }
            self.short_pass::<OUT, 2>(words, start);
            self.short_pass::<OUT, 4>(words, start);
            self.short_pass::<OUT, 8>(words, start);
            self.short_pass::<OUT, 16>(words, start);
        } else {
            self.short_pass::<OUT, 16>(words, start);
            self.short_pass::<OUT, 8>(words, start);
            self.short_pass::<OUT, 4>(words, start);
            self.short_pass::<OUT, 2>(words, start);
            if leftover {
                self.short_pass::<OUT, 1>(words, start);
            }
        }
    }

    /// A pass in which two vectors hold `BLOCKS` blocks. Interleaving the two puts the blocks' low
    /// halves in one and their high halves in the other, with block l mod `BLOCKS` in lane l.
    #[inline(always)]
    fn short_pass<const OUT: bool, const BLOCKS: usize>(self, words: &mut [u32], start: usize) {
        if const { BLOCKS > Self::LEN } {
            return;
        }
        let roots = self.roots[start / (2 * Self::LEN) * BLOCKS..].as_chunks::<BLOCKS>().0;
        for (pair, roots) in words.chunks_exact_mut(2 * Self::LEN).zip(roots) {
            let roots = S::u32s::from_fn(self.simd, |lane| roots[lane % BLOCKS]);
            let (a, b) = pair.split_at_mut(Self::LEN);
            let (x, y) = (self.read(a), self.read(b));
            let (x, y) = if OUT && BLOCKS > 1 { x.interleave(y) } else { (x, y) };
            let (x, y) = self.butterfly::<OUT>(x, y, roots);
            let (x, y) = if !OUT && BLOCKS > 1 { x.deinterleave(y) } else { (x, y) };
            x.store_slice(a);
            y.store_slice(b);
        }
    }

    /// Multiplies each word by `scale`, and by its match in `other` or else by itself.
    #[inline(always)]
    fn multiply(self, words: &mut [u32], other: Option<&[u32]>, scale: u32) {
        let scale = S::u32s::splat(self.simd, scale);
        for (at, vector) in words.chunks_exact_mut(Self::LEN).enumerate() {
            let a = self.read(vector);
            let b = match other {
                Some(other) => self.read(&other[at * Self::LEN..][..Self::LEN]),
                None => a,
            };
            self.mul(self.mul(a, scale), self.halve_range(b)).store_slice(vector);
        }
    }

    #[inline(always)]
    fn butterfly<const OUT: bool>(
        self,
        a: S::u32s,
        b: S::u32s,
        root: S::u32s,
    ) -> (S::u32s, S::u32s) {
        if OUT {
            let (a, b) = (self.halve_range(a), self.mul(b, root));
            (a + b, a + self.twice_prime - b)
        } else {
            (self.halve_range(a + b), self.mul(a + self.twice_prime - b, root))
        }
    }

    /// From below 4p to below 2p.
    #[inline(always)]
    fn halve_range(self, a: S::u32s) -> S::u32s {
        a.min(a - self.twice_prime)
    }

    /// a · b / R, below 2p, by Montgomery's method. The product must be below p · R.
    #[inline(always)]
    fn mul(self, a: S::u32s, b: S::u32s) -> S::u32s {
        let (a, b): (S::u64s, S::u64s) = (a.bitcast(), b.bitcast());
        let (even, odd) = (self.mul_low_halves(a, b), self.mul_low_halves(a >> 32, b >> 32));
        (even >> 32 | odd).bitcast()
    }

    /// The product of the low halves of each lane, plus the multiple of p that clears its low half.
    #[inline(always)]
    fn mul_low_halves(self, a: S::u64s, b: S::u64s) -> S::u64s {
        let low = S::u64s::splat(self.simd, 0xffff_ffff);
        let product = (a & low) * (b & low);
        let quotient = (product & low) * (self.negated_inverse.bitcast::<S::u64s>() & low);
        product + (quotient & low) * (self.prime.bitcast::<S::u64s>() & low)
    }

    #[inline(always)]
    fn read(self, words: &[u32]) -> S::u32s {
        S::u32s::from_slice(self.simd, words)
    }
}
