//! Arithmetic on ordinary residues, for any modulus.

use std::hint::select_unpredictable;

use super::{Word, difference, invert, power};

/// Arithmetic modulo any m from 1. Every result is below m, and so must an operand be, unless its method
/// says otherwise.
#[derive(Debug, Clone, Copy)]
pub struct Modulus<W = u64> {
    modulus: W,
    reduction: Reduction<W>,
}

#[derive(Debug, Clone, Copy)]
enum Reduction<W> {
    /// m is a power of two.
    Mask,
    /// m fits half a word, so a product fits a word.
    Remainder,
    /// Möller and Granlund's division by a reciprocal (2011), for m shifted until its top bit is set.
    Reciprocal { shift: u32, reciprocal: W },
}

impl<W: Word> Modulus<W> {
    /// For a `modulus` that is not 0.
    #[inline]
    pub fn new(modulus: W) -> Self {
        let shift = modulus.leading_zeros();
        let reduction = if modulus.count_ones() == 1 {
            Reduction::Mask
        } else if shift >= W::BITS / 2 {
            Reduction::Remainder
        } else {
            let divisor = modulus.unsigned_shl(shift);
            let (reciprocal, _) = W::zero().wrapping_sub(&divisor).div_wide(divisor);
            Reduction::Reciprocal { shift, reciprocal }
        };
        Self { modulus, reduction }
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: W, b: W) -> W {
        self.sub(a, self.modulus - b)
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: W, b: W) -> W {
        difference(a, b, self.modulus)
    }

    /// −a.
    #[inline]
    pub fn neg(&self, a: W) -> W {
        self.sub(W::zero(), a)
    }

    /// a · b, where b may be any word.
    #[inline]
    pub fn mul(&self, a: W, b: W) -> W {
        self.mul_add(a, b, W::zero())
    }

    /// a · b + c, where b may be any word.
    #[inline]
    pub fn mul_add(&self, a: W, b: W, c: W) -> W {
        let m = self.modulus;
        debug_assert!(a < m && c < m);
        match self.reduction {
            Reduction::Mask => a.wrapping_mul(&b).wrapping_add(&c) & (m - W::one()),
            Reduction::Remainder if b.unsigned_shr(W::BITS / 2).is_zero() => (a * b + c) % m,
            Reduction::Remainder => (a * (b % m) + c) % m,
            Reduction::Reciprocal { shift, reciprocal } => {
                let [a, c, m] = [a, c, m].map(|value| value.unsigned_shl(shift));
                let (low, high) = a.mul_wide(b, c);
                let (fraction, whole) = reciprocal.mul_wide(high, low);
                // This quotient is right, or one too great, or very seldom one too small.
                let quotient = whole.wrapping_add(&high).wrapping_add(&W::one());
                let rest = low.wrapping_sub(&quotient.wrapping_mul(&m));
                let rest = select_unpredictable(rest > fraction, rest.wrapping_add(&m), rest);
                if rest < m { rest } else { rest - m }.unsigned_shr(shift)
            }
        }
    }

    /// `base` to the power `exponent`. Both may be any word.
    pub fn pow(&self, base: W, exponent: W) -> W {
        power(base % self.modulus, exponent, W::one() % self.modulus, |a, b| self.mul(a, b))
    }

    /// a / b, where b may be any word.
    ///
    /// # Panics
    /// If b shares a factor with the modulus.
    pub fn div(&self, a: W, b: W) -> W {
        self.mul(a, invert(b, self.modulus).expect("a divisor is coprime to the modulus"))
    }
}
