//! x!ₚ for a multiple x of p, in a time that grows with the logarithm of x.
//!
//! The product of the units in a span of integers after z is a polynomial in z. If p^s divides z, then only
//! its first e/s coefficients count modulo p^e, however long the span is. So we keep the polynomials for
//! spans of 1, 2, 4, … times each power of p, and cover the integers up to x with the longest that fit.
//!
//! A polynomial is its coefficients, from the constant up.

use pascal_kernel::Modulus;
use pascal_kernel::modular::Word;

use super::PrimePower;

pub(crate) struct Blocks<W = u64> {
    ring: Modulus<W>,
    /// The length of each span, ascending, and its polynomial.
    spans: Vec<(W, Vec<W>)>,
}

impl<W: Word> Blocks<W> {
    /// `block` is the first e coefficients of (z+1)(z+2)⋯(z+p−1), which [`extend`](Self::extend) makes.
    pub(crate) fn new(power: &PrimePower<W>, block: Vec<W>) -> Self {
        let PrimePower { prime, exponent, ring, .. } = *power;
        let mut blocks = Self { ring, spans: vec![(prime, block)] };
        let prime_bits = W::BITS - (prime - W::one()).leading_zeros();
        for s in 1..exponent {
            for doublings in 1..prime_bits {
                blocks.push(prime.pow(s).unsigned_shl(doublings), exponent.div_ceil(s));
            }
            blocks.push(prime.pow(s + 1), exponent.div_ceil(s + 1));
        }
        blocks
    }

    /// The polynomial 1, with room for `width` coefficients.
    pub(crate) fn one(width: u32) -> Vec<W> {
        (0..width).map(|degree| if degree == 0 { W::one() } else { W::zero() }).collect()
    }

    /// Multiplies `polynomial` by z + x for each x of `factors`.
    pub(crate) fn extend(
        polynomial: &mut [W],
        factors: impl Iterator<Item = W>,
        ring: &Modulus<W>,
    ) {
        for x in factors {
            let mut lower = W::zero();
            for coefficient in &mut *polynomial {
                (*coefficient, lower) = (ring.mul_add(*coefficient, x, lower), *coefficient);
            }
        }
    }

    /// x!ₚ, for a multiple `x` of p that is below p^e.
    pub(crate) fn product_to(&self, x: W) -> W {
        let values = self.cover(x).map(|(z, polynomial)| value_at(polynomial, z, &self.ring));
        values.fold(W::one(), |product, value| self.ring.mul(product, value))
    }

    /// Adds a span of `len` integers, of whose polynomial `width` coefficients count.
    fn push(&mut self, len: W, width: u32) {
        let mut product = Self::one(width);
        for (start, polynomial) in self.cover(len) {
            multiply(&mut product, &shifted(polynomial, start, &self.ring), &self.ring);
        }
        self.spans.push((len, product));
    }

    /// The spans that cover the first `len` integers: the integer before each, and its polynomial.
    fn cover(&self, len: W) -> impl Iterator<Item = (W, &[W])> {
        let (mut covered, mut spans) = (W::zero(), &self.spans[..]);
        std::iter::from_fn(move || {
            spans = &spans[..=spans.iter().rposition(|span| span.0 <= len - covered)?];
            let (start, (longest, polynomial)) = (covered, spans.last()?);
            covered = covered + *longest;
            Some((start, &polynomial[..]))
        })
    }
}

pub(super) fn value_at<W: Word>(f: &[W], z: W, ring: &Modulus<W>) -> W {
    f.iter().rev().copied().reduce(|value, c| ring.mul_add(value, z, c)).unwrap_or(W::zero())
}

/// f(z + `by`).
fn shifted<W: Word>(f: &[W], by: W, ring: &Modulus<W>) -> Vec<W> {
    let mut f = f.to_vec();
    for settled in 0..f.len() {
        for degree in (settled..f.len() - 1).rev() {
            f[degree] = ring.mul_add(f[degree + 1], by, f[degree]);
        }
    }
    f
}

/// Multiplies f by g, to as many coefficients as f has.
fn multiply<W: Word>(f: &mut [W], g: &[W], ring: &Modulus<W>) {
    for degree in (0..f.len()).rev() {
        let pairs = f[..=degree].iter().rev().zip(g);
        f[degree] = pairs.fold(W::zero(), |sum, (&a, &b)| ring.mul_add(a, b, sum));
    }
}
