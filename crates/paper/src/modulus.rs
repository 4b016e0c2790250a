//! Plain arithmetic modulo any `u64`, odd or even.

use std::mem;

/// A modulus of at least 1. Every result is below it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Modulus(pub(crate) u64);

impl Modulus {
    #[expect(clippy::cast_possible_truncation, reason = "a remainder is below the modulus")]
    fn reduce(self, value: u128) -> u64 {
        if self.0.is_power_of_two() {
            value as u64 & (self.0 - 1)
        } else {
            (value % u128::from(self.0)) as u64
        }
    }

    pub(crate) fn one(self) -> u64 {
        u64::from(self.0 > 1)
    }

    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        self.mul_add(a, b, 0)
    }

    /// a · b + c.
    pub(crate) fn mul_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b) + u128::from(c))
    }

    pub(crate) fn pow(self, mut base: u64, mut exponent: u32) -> u64 {
        let mut power = self.one();
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// a / b, for b coprime to the modulus.
    pub(crate) fn div(self, a: u64, b: u64) -> u64 {
        // Euclid's cofactors alternate in sign, so their sizes fit a u64 where they would not fit
        // the signed type that a general extended gcd needs.
        let (mut remainder, mut next) = (self.0, b % self.0);
        let (mut size, mut next_size, mut negative) = (0, 1, true);
        while next != 0 {
            size += remainder / next * next_size;
            remainder %= next;
            mem::swap(&mut remainder, &mut next);
            mem::swap(&mut size, &mut next_size);
            negative = !negative;
        }
        self.mul(a, if negative { self.0 - size } else { size })
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;

    use super::*;

    #[test]
    fn division_undoes_multiplication() {
        for m in (1..60).chain([1 << 32, 1 << 63, u64::MAX - 58, u64::MAX]) {
            let modulus = Modulus(m);
            for b in (0..m.min(60)).chain([m / 3, m - 1]).filter(|b| b.gcd(&m) == 1) {
                assert_eq!(modulus.mul(modulus.div(7, b), b), 7 % m, "7 / {b} mod {m}");
            }
        }
    }
}
