//! Montgomery arithmetic modulo an odd `u64`.

/// Arithmetic modulo an odd m, on residues in Montgomery form: x is held as x · 2^64 mod m.
///
/// Operands must be below m, as every result is. Others give a meaningless value, never a panic.
#[derive(Debug, Clone, Copy)]
pub struct Montgomery {
    modulus: u64,
    /// m⁻¹ mod 2^64.
    inverse: u64,
    one: u64,
}

#[expect(clippy::cast_possible_truncation, reason = "each cast takes one half of a u128")]
impl Montgomery {
    /// `None` if `modulus` is even.
    #[inline]
    pub fn new(modulus: u64) -> Option<Self> {
        if modulus.is_multiple_of(2) {
            return None;
        }
        Some(Self { modulus, inverse: inverse(modulus), one: modulus.wrapping_neg() % modulus })
    }

    /// m.
    #[inline]
    pub fn modulus(&self) -> u64 {
        self.modulus
    }

    /// 1 in Montgomery form.
    #[inline]
    pub fn one(&self) -> u64 {
        self.one
    }

    /// Any `value` in Montgomery form.
    #[inline]
    pub fn encode(&self, value: u64) -> u64 {
        ((u128::from(value) << 64) % u128::from(self.modulus)) as u64
    }

    /// The ordinary residue that `a` stands for.
    #[inline]
    pub fn decode(&self, a: u64) -> u64 {
        self.mul(a, 1)
    }

    /// a + b.
    #[inline]
    pub fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.modulus.wrapping_sub(b))
    }

    /// a − b.
    #[inline]
    pub fn sub(&self, a: u64, b: u64) -> u64 {
        let (difference, borrow) = a.overflowing_sub(b);
        std::hint::select_unpredictable(borrow, difference.wrapping_add(self.modulus), difference)
    }

    /// a · b. Here b may be any `u64`, and the result is still a · b / 2^64 mod m.
    #[inline]
    pub fn mul(&self, a: u64, b: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b))
    }

    /// `product` / 2^64 mod m, for a product or a sum of them that is below m · 2^64.
    #[inline]
    pub(crate) fn reduce(&self, product: u128) -> u64 {
        let quotient = (product as u64).wrapping_mul(self.inverse);
        let multiple = u128::from(quotient) * u128::from(self.modulus);
        self.sub((product >> 64) as u64, (multiple >> 64) as u64)
    }

    /// a · b − c, as quickly as a · b: c is taken off while the reduction is still under way.
    #[inline]
    pub(crate) fn mul_sub(&self, a: u64, b: u64, c: u64) -> u64 {
        let product = u128::from(a) * u128::from(b);
        let quotient = (product as u64).wrapping_mul(self.inverse);
        let multiple = u128::from(quotient) * u128::from(self.modulus);
        self.sub(self.sub((product >> 64) as u64, c), (multiple >> 64) as u64)
    }

    /// `base` to the power `exponent`, which is an ordinary integer.
    #[inline]
    pub fn pow(&self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.one;
        while exponent != 0 {
            power =
                std::hint::select_unpredictable(exponent & 1 == 1, self.mul(power, base), power);
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }
}

/// The inverse of an odd number mod 2^64.
#[inline]
pub(crate) const fn inverse(odd: u64) -> u64 {
    // The seed is right in 5 bits, and each Newton step doubles that.
    let (mut inverse, mut bits) = (odd.wrapping_mul(3) ^ 2, 5);
    while bits < u64::BITS {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_wide_integers() {
        let mut random = fastrand::Rng::with_seed(1);
        let moduli: Vec<u64> = (0..200).map(|_| random.u64(..) >> random.u32(..64) | 1).collect();
        for m in
            [1, 3, (1 << 32) - 1, (1 << 32) + 1, (1 << 63) + 1, u64::MAX].into_iter().chain(moduli)
        {
            let ring = Montgomery::new(m).unwrap();
            let wide = u128::from(m);
            for (a, b) in [(0, 0), (m - 1, m - 1), (0, m - 1), (random.u64(..m), random.u64(..m))] {
                let (x, y) = (ring.encode(a), ring.encode(b));
                let (a, b) = (u128::from(a), u128::from(b));
                let plain = |value| u128::from(ring.decode(value));
                assert_eq!(plain(ring.add(x, y)), (a + b) % wide);
                assert_eq!(plain(ring.sub(x, y)), (a + wide - b) % wide);
                assert_eq!(plain(ring.mul(x, y)), a * b % wide);
                assert_eq!(plain(ring.mul_sub(x, x, y)), (a * a + wide - b) % wide);
                assert_eq!(plain(ring.pow(x, 3)), a * a % wide * a % wide);
            }
        }
        assert!(Montgomery::new(0).is_none());
    }
}
