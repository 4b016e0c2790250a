//! A prime power below 2^128, and arithmetic modulo it.

use pascal_wide::Ring;

use crate::modulus::Modulus;

/// p^e, for e of at least 1. Operands are at most p^e, and every result is below it.
#[derive(Clone, Copy)]
pub(super) struct PrimePower {
    pub(super) prime: u128,
    pub(super) exponent: u32,
    pub(super) modulus: u128,
    arithmetic: Arithmetic,
}

#[derive(Clone, Copy)]
enum Arithmetic {
    /// Modulo a power of two.
    Mask,
    /// A product fits a `u128`.
    Division,
    Montgomery(Ring),
}

impl PrimePower {
    pub(super) fn new(prime: u128, exponent: u32) -> Self {
        let modulus = prime.pow(exponent);
        let arithmetic = match (prime, modulus >> 64) {
            (2, _) => Arithmetic::Mask,
            (_, 0) => Arithmetic::Division,
            _ => Arithmetic::Montgomery(Ring::new(modulus)),
        };
        Self { prime, exponent, modulus, arithmetic }
    }

    /// p^(e − `by`), unless that is 1 or less.
    pub(super) fn lowered(&self, by: u32) -> Option<Self> {
        (by < self.exponent).then(|| Self::new(self.prime, self.exponent - by))
    }

    /// The modulus, if it fits 64 bits. Only then can long products be fast.
    pub(super) fn narrow(&self) -> Option<Modulus> {
        self.modulus.try_into().ok().map(Modulus)
    }

    pub(super) fn neg(&self, a: u128) -> u128 {
        self.mul(a, self.modulus - 1)
    }

    pub(super) fn mul(&self, a: u128, b: u128) -> u128 {
        self.mul_add(a, b, 0)
    }

    /// a · b + c.
    #[inline]
    pub(super) fn mul_add(&self, a: u128, b: u128, c: u128) -> u128 {
        match &self.arithmetic {
            Arithmetic::Mask => a.wrapping_mul(b).wrapping_add(c) & (self.modulus - 1),
            Arithmetic::Division => (a * b + c) % self.modulus,
            Arithmetic::Montgomery(ring) => ring.add(ring.mul(a, ring.encode(b)), c),
        }
    }

    pub(super) fn pow(&self, base: u128, exponent: u128) -> u128 {
        (0..u128::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// a / b, for b that p does not divide. By Euler's theorem, unless the modulus is narrow.
    #[expect(clippy::cast_possible_truncation, reason = "operands are at most the modulus")]
    pub(super) fn div(&self, a: u128, b: u128) -> u128 {
        match self.narrow() {
            Some(modulus) => modulus.div(a as u64, b as u64).into(),
            None => self.mul(a, self.pow(b, self.modulus - self.modulus / self.prime - 1)),
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    #[test]
    fn agrees_with_big_integers_on_both_sides_of_64_bits() {
        let powers = [(2, 1), (2, 63), (2, 64), (2, 127), (3, 1), (3, 40), (3, 41), (3, 80)];
        let primes = [(1 << 64) - 59, (1 << 64) + 13, u128::MAX - 158].map(|prime| (prime, 1));
        for (prime, exponent) in powers.into_iter().chain(primes) {
            let power = PrimePower::new(prime, exponent);
            let m = power.modulus;
            for a in [0, 1, m / 3, m / 2, m - 1] {
                for b in [1, m / 5, m / 2, m - 1].into_iter().filter(|b| b % prime != 0) {
                    let expected = (BigUint::from(a) * b + (m - 1)) % m;
                    assert_eq!(BigUint::from(power.mul_add(a, b, m - 1)), expected, "{m}");
                    assert_eq!(power.mul(power.div(a, b), b), a, "{a} / {b} mod {m}");
                }
            }
        }
    }
}
