//! Montgomery arithmetic modulo an odd `u128`.

use std::hint::select_unpredictable;

/// Arithmetic modulo an odd m above 1. A residue x is held as x · 2^128 mod m, and is always below m.
#[derive(Clone, Copy)]
pub struct Ring {
    pub(crate) modulus: u128,
    /// m⁻¹ mod 2^128.
    inverse: u128,
    pub(crate) one: u128,
    /// 2^128, as it is held.
    radix: u128,
}

/// The inverse of an odd number mod 2^128.
pub(crate) fn wrapping_inverse(odd: u128) -> u128 {
    // The seed is right in 5 bits, and each Newton step doubles that.
    let step = |x: u128, _| x.wrapping_mul(2_u128.wrapping_sub(odd.wrapping_mul(x)));
    (0..5).fold(odd.wrapping_mul(3) ^ 2, step)
}

impl Ring {
    pub fn new(modulus: u128) -> Self {
        debug_assert!(modulus % 2 == 1 && modulus > 1);
        let one = modulus.wrapping_neg() % modulus;
        let ring = Self { modulus, inverse: wrapping_inverse(modulus), one, radix: 0 };
        // Seven squarings take 2 to 2^128.
        Self { radix: (0..7).fold(ring.add(one, one), |power, _| ring.square(power)), ..ring }
    }

    /// Any `value`, as it is held.
    pub fn encode(&self, value: u128) -> u128 {
        self.mul(value, self.radix)
    }

    #[inline(always)]
    pub fn add(&self, a: u128, b: u128) -> u128 {
        self.sub(a, self.modulus - b)
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u128, b: u128) -> u128 {
        let (difference, borrow) = a.overflowing_sub(b);
        difference.wrapping_add(select_unpredictable(borrow, self.modulus, 0))
    }

    /// One of the two may be any `u128`.
    #[inline(always)]
    pub fn mul(&self, a: u128, b: u128) -> u128 {
        let (low, high) = a.carrying_mul(b, 0);
        self.sub(high, low.wrapping_mul(self.inverse).carrying_mul(self.modulus, 0).1)
    }

    #[inline(always)]
    pub(crate) fn square(&self, a: u128) -> u128 {
        self.mul(a, a)
    }

    /// `exponent` is an ordinary integer.
    pub(crate) fn pow(&self, mut base: u128, mut exponent: u128) -> u128 {
        let mut power = self.one;
        while exponent != 0 {
            power = select_unpredictable(exponent & 1 == 1, self.mul(power, base), power);
            (base, exponent) = (self.square(base), exponent >> 1);
        }
        power
    }

    /// 1/`a`; or else the divisor that it shares with the modulus.
    pub(crate) fn invert(&self, a: u128) -> Result<u128, u128> {
        // Euclid's cofactors alternate in sign, so only their sizes are kept.
        let (mut remainders, mut sizes, mut negative) = ((self.modulus, a), (0, 1), true);
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 - quotient * remainders.1);
            (sizes, negative) = ((sizes.1, sizes.0 + quotient * sizes.1), !negative);
        }
        // That is the inverse of x · 2^128, which lacks two factors of 2^128.
        let plain = if negative { self.modulus - sizes.0 } else { sizes.0 };
        if remainders.0 == 1 { Ok(self.encode(self.encode(plain))) } else { Err(remainders.0) }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;
    use num_integer::Integer;

    use super::*;

    #[test]
    fn agrees_with_big_integers() {
        let mut random = fastrand::Rng::with_seed(1);
        let seeded: Vec<u128> =
            (0..300).map(|_| random.u128(..) >> random.u32(..120) | 3).collect();
        for m in
            [3, (1 << 64) - 1, (1 << 64) + 1, (1 << 127) + 1, u128::MAX].into_iter().chain(seeded)
        {
            let ring = Ring::new(m);
            let held = |value: BigUint| u128::try_from((value << 128) % m).unwrap();
            for (a, b) in
                [(0, 0), (m - 1, m - 1), (u128::MAX, 1), (random.u128(..), random.u128(..m))]
            {
                let (x, y, big) = (ring.encode(a), ring.encode(b), BigUint::from(a));
                assert_eq!(ring.add(x, y), held(&big + b));
                assert_eq!(ring.sub(x, y), held(&big + m - b));
                assert_eq!(ring.mul(x, y), held(&big * b));
                assert_eq!(ring.pow(x, b), held(big.modpow(&b.into(), &m.into())));
                let expected = if a.gcd(&m) == 1 { Ok(ring.one) } else { Err(a.gcd(&m)) };
                assert_eq!(ring.invert(x).map(|inverse| ring.mul(inverse, x)), expected);
            }
        }
    }
}
