//! Montgomery arithmetic, for an odd modulus.

use super::{Word, difference, invert, power};

/// Arithmetic modulo an odd m, on residues in Montgomery form: x is held as x · R mod m, where R is
/// 2^64 for a `u64`, and likewise for the other words.
///
/// Operands must be below m, as every result is. Others give a meaningless value, never a panic.
#[derive(Debug, Clone, Copy)]
pub struct Montgomery<W = u64> {
    modulus: W,
    /// m⁻¹ mod R.
    inverse: W,
    one: W,
    /// R in Montgomery form.
    radix: W,
}

impl<W: Word> Montgomery<W> {
    /// `None` if `modulus` is even.
    #[inline]
    pub fn new(modulus: W) -> Option<Self> {
        if modulus.is_even() {
            return None;
        }
        let one = W::zero().wrapping_sub(&modulus) % modulus;
        let (inverse, radix) = (modulus.wrapping_inverse(), one.div_wide(modulus).1);
        Some(Self { modulus, inverse, one, radix })
    }

    /// m.
    #[inline]
    pub fn modulus(&self) -> W {
        self.modulus
    }

    /// 1 in Montgomery form.
    #[inline]
    pub fn one(&self) -> W {
        self.one
    }

    /// Any `value` in Montgomery form.
    #[inline]
    pub fn encode(&self, value: W) -> W {
        self.mul(self.radix, value)
    }

    /// The ordinary residue that `a` stands for.
    #[inline]
    pub fn decode(&self, a: W) -> W {
        self.mul(a, W::one())
    }

    /// a + b.
    #[inline(always)]
    pub fn add(&self, a: W, b: W) -> W {
        self.sub(a, self.modulus.wrapping_sub(&b))
    }

    /// a − b.
    #[inline(always)]
    pub fn sub(&self, a: W, b: W) -> W {
        difference(a, b, self.modulus)
    }

    /// a · b. One of the two may be any word, and the result is still a · b / R mod m.
    #[inline(always)]
    pub fn mul(&self, a: W, b: W) -> W {
        self.reduce(a.mul_wide(b, W::zero()))
    }

    /// a².
    #[inline(always)]
    pub fn square(&self, a: W) -> W {
        self.mul(a, a)
    }

    /// a · b − c, as quickly as a · b: c is taken off while the reduction is still under way.
    #[inline(always)]
    pub fn mul_sub(&self, a: W, b: W, c: W) -> W {
        let (low, high) = a.mul_wide(b, W::zero());
        self.reduce((low, self.sub(high, c)))
    }

    /// A double word divided by R, mod m. Its high word is below m.
    #[inline(always)]
    pub(crate) fn reduce(&self, (low, high): (W, W)) -> W {
        self.sub(high, low.wrapping_mul(&self.inverse).mul_wide(self.modulus, W::zero()).1)
    }

    /// `base` to the power `exponent`, which is an ordinary integer.
    #[inline]
    pub fn pow(&self, base: W, exponent: W) -> W {
        power(base, exponent, self.one, |a, b| self.mul(a, b))
    }

    /// 1/`a`.
    ///
    /// # Errors
    /// If `a` shares a factor with the modulus, the error is their greatest common divisor.
    pub fn invert(&self, a: W) -> Result<W, W> {
        invert(self.decode(a), self.modulus).map(|inverse| self.encode(inverse))
    }
}
