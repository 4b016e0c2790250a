//! The AKS test, in the form of "PRIMES is in P" (Agrawal, Kayal and Saxena, 2004).

use num_bigint::BigUint;
use num_integer::{Integer, Roots};
use pascal_kernel::Modulus;

/// Whether `n` ≥ 2 is prime.
pub(crate) fn aks(n: u64) -> bool {
    if (2..=n.ilog2()).any(|k| n.nth_root(k).pow(k) == n) {
        return false;
    }
    let log = (n as f64).log2();
    // The search for r passes every smaller number, so it also does the step that seeks a factor.
    let mut r = 2;
    loop {
        if n.is_multiple_of(r) {
            return r == n;
        }
        if r as f64 > log * log && order(n, r) as f64 > log * log {
            break;
        }
        r += 1;
    }
    let totient = (1..r).filter(|k| k.gcd(&r) == 1).count();
    let bound = (totient as f64).sqrt() * log;
    let ring = Cyclic::new(n, r);
    (1..r).take_while(|&a| a as f64 <= bound).all(|a| ring.binomial_congruence_holds(a))
}

/// The order of n mod r, for coprime n and r ≥ 2.
fn order(n: u64, r: u64) -> usize {
    let powers = std::iter::successors(Some(n % r), |power| Some(power * (n % r) % r));
    powers.take_while(|&power| power != 1).count() + 1
}

/// Polynomials mod (x^r − 1, n), as r coefficients.
struct Cyclic {
    n: u64,
    ring: Modulus,
    r: usize,
    /// The 32-bit words that hold any coefficient of a square before it is reduced.
    slot: usize,
}

#[expect(clippy::cast_possible_truncation, reason = "r is a few thousand")]
impl Cyclic {
    fn new(n: u64, r: u64) -> Self {
        let bits = 2 * (n.ilog2() + 1) + r.ilog2() + 1;
        Self { n, ring: Modulus::new(n), r: r as usize, slot: bits.div_ceil(32) as usize }
    }

    /// Whether (x+a)^n = x^n + a, for 0 < a < n.
    fn binomial_congruence_holds(&self, a: u64) -> bool {
        let binomial = |degree: u64| {
            let mut polynomial = vec![0; self.r];
            polynomial[0] = a;
            polynomial[(degree % self.r as u64) as usize] = 1;
            polynomial
        };
        let power = (0..self.n.ilog2()).rev().fold(binomial(1), |power, bit| {
            let square = self.square(&power);
            if self.n >> bit & 1 == 1 { self.times_x_plus(a, &square) } else { square }
        });
        power == binomial(self.n)
    }

    fn times_x_plus(&self, a: u64, polynomial: &[u64]) -> Vec<u64> {
        let shifted = polynomial.iter().cycle().skip(self.r - 1);
        polynomial
            .iter()
            .zip(shifted)
            .map(|(&own, &lower)| self.ring.mul_add(own, a, lower))
            .collect()
    }

    /// By Kronecker substitution: one product of big integers, with a slot for each coefficient.
    fn square(&self, polynomial: &[u64]) -> Vec<u64> {
        let mut words = vec![0; self.r * self.slot];
        for (slot, &coefficient) in words.chunks_exact_mut(self.slot).zip(polynomial) {
            for (word, half) in slot.iter_mut().zip([coefficient, coefficient >> 32]) {
                *word = half as u32;
            }
        }
        let length = words.len();
        let packed = BigUint::new(words);
        let square = (&packed * &packed).to_u32_digits();
        let (low, high) = square.split_at(length.min(square.len()));
        let mut folded = (BigUint::from_slice(low) + BigUint::from_slice(high)).to_u32_digits();
        folded.resize(length, 0);
        let shift = (1 << 32) % self.n;
        let push = |high, &word: &u32| self.ring.mul_add(high, shift, u64::from(word) % self.n);
        folded.chunks_exact(self.slot).map(|slot| slot.iter().rev().fold(0, push)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_congruence_holds_for_primes_of_every_width() {
        for n in [1021, 65_521, (1 << 32) - 5, (1 << 32) + 15, (1 << 61) - 1, u64::MAX - 58] {
            for a in [1, n - 1] {
                assert!(Cyclic::new(n, 31).binomial_congruence_holds(a), "{n}");
            }
        }
        assert!(!Cyclic::new(3_825_123_056_546_413_051, 31).binomial_congruence_holds(1));
    }
}
