//! Arithmetic modulo any N below 2^64, for every second opinion. The engines have their own.

use std::hint::select_unpredictable;

/// A modulus of at least 2. Residues are ordinary numbers below it.
///
/// A product is divided by way of a reciprocal, as in Möller and Granlund's "Improved division by
/// invariant integers". Unlike Montgomery's method, which the engines use, that suits an even N too.
#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    n: u64,
    /// How far N is shifted to set its top bit.
    shift: u32,
    /// ⌊(2^128 − 1) / shifted N⌋ − 2^64.
    reciprocal: u64,
}

impl Modulus {
    pub(crate) fn new(n: u64) -> Self {
        let shift = n.leading_zeros();
        Self { n, shift, reciprocal: (u128::MAX / u128::from(n << shift)) as u64 }
    }

    pub(crate) fn reduce(self, any: u64) -> u64 {
        // This is ⌊(2^64 − 1) / N⌋, so the quotient is right or is too small by 1.
        let reciprocal = (1 << self.shift) | (self.reciprocal >> 1 >> (63 - self.shift));
        let quotient = ((u128::from(any) * u128::from(reciprocal)) >> 64) as u64;
        let rest = any.wrapping_sub(quotient.wrapping_mul(self.n));
        rest.min(rest.wrapping_sub(self.n))
    }

    pub(crate) fn reduce_signed(self, any: i64) -> u64 {
        let size = self.reduce(any.unsigned_abs());
        if any < 0 { self.sub(0, size) } else { size }
    }

    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.n.wrapping_sub(b))
    }

    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(select_unpredictable(a < b, self.n, 0))
    }

    /// Only `a` need be a residue.
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        let divisor = self.n << self.shift;
        let product = u128::from(a << self.shift) * u128::from(b);
        let estimate = (u128::from(self.reciprocal) * (product >> 64)).wrapping_add(product);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = (product as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    /// `a` may be any number.
    pub(crate) fn pow(self, a: u64, mut exponent: u64) -> u64 {
        let (mut power, mut square) = (1, self.reduce(a));
        while exponent > 0 {
            power = self.mul(power, select_unpredictable(exponent % 2 == 1, square, 1));
            (square, exponent) = (self.mul(square, square), exponent / 2);
        }
        power
    }

    /// The inverse of a residue, if it is coprime to N. This is Euclid's algorithm.
    pub(crate) fn inverse(self, a: u64) -> Option<u64> {
        let (mut rests, mut factors, mut is_negative) = ((self.n, a), (0, 1), false);
        while rests.1 > 1 {
            factors = (factors.1, factors.0 + rests.0 / rests.1 * factors.1);
            (rests, is_negative) = ((rests.1, rests.0 % rests.1), !is_negative);
        }
        (rests.1 == 1).then(|| if is_negative { self.n - factors.1 } else { factors.1 })
    }

    /// U(k) and V(k), the Lucas sequences of x² − Px + Q. If x^k = a·x + b, they are a and P·a + 2b.
    pub(crate) fn lucas(self, p: i64, q: i64, k: u128) -> (u64, u64) {
        let (p_residue, q_residue) = (self.reduce_signed(p), self.reduce_signed(q));
        let times = |a, parameter, residue| match parameter {
            1 => a,
            -1 => self.sub(0, a),
            _ => self.mul(a, residue),
        };
        let v = |a, b| self.add(times(a, p, p_residue), self.add(b, b));
        let (a, b) = bits(k).fold((0, 1), |(a, b), bit| {
            let qaa = self.mul(times(a, q, q_residue), a);
            let (a, b) = (self.mul(a, v(a, b)), self.sub(self.mul(b, b), qaa));
            if bit {
                (self.add(times(a, p, p_residue), b), self.sub(0, times(a, q, q_residue)))
            } else {
                (a, b)
            }
        });
        (a, v(a, b))
    }

    /// The a, b and c with x^k = a·x² + b·x + c, where x³ = x + 1.
    pub(crate) fn cubic_power(self, k: u64) -> [u64; 3] {
        let twice = |a, b| self.mul(self.add(a, a), b);
        bits(k.into()).fold([0, 0, 1], |[a, b, c], bit| {
            let (fourth, third) = (self.mul(a, a), twice(a, b));
            let [a, b, c] = [
                self.add(self.add(self.mul(b, b), twice(a, c)), fourth),
                self.add(self.add(twice(b, c), third), fourth),
                self.add(self.mul(c, c), third),
            ];
            if bit { [b, self.add(a, c), a] } else { [a, b, c] }
        })
    }
}

/// The terms V(k) and V(k + 1), mod some N above 2, of the Lucas sequence of x² − Px + 1.
pub(crate) struct Ladder {
    modulus: Modulus,
    p: u64,
    terms: (u64, u64),
}

impl Ladder {
    /// Starts at k = 0. `p` is a residue.
    pub(crate) fn new(modulus: Modulus, p: u64) -> Self {
        Self { modulus, p, terms: (2, p) }
    }

    /// The moduli N for which V(N) ≡ P.
    ///
    /// Each step of a ladder must wait for the one before. So all the ladders take each step
    /// together, which lets the processor work on several at once.
    pub(crate) fn returning_to_p(mut ladders: Vec<Self>) -> impl Iterator<Item = u64> {
        let top = ladders.iter().map(|it| it.modulus.n.ilog2()).max().unwrap_or(0);
        for bit in (0..=top).rev().map(|place| 1 << place) {
            for ladder in &mut ladders {
                ladder.double(ladder.modulus.n & bit != 0);
            }
        }
        ladders.into_iter().filter(|it| it.terms.0 == it.p).map(|it| it.modulus.n)
    }

    /// Goes from k to 2k, or to 2k + 1.
    fn double(&mut self, plus_one: bool) {
        let Self { modulus, p, terms: (low, high) } = *self;
        let half = select_unpredictable(plus_one, high, low);
        let even = modulus.sub(modulus.mul(half, half), 2);
        let odd = modulus.sub(modulus.mul(low, high), p);
        self.terms.0 = select_unpredictable(plus_one, odd, even);
        self.terms.1 = select_unpredictable(plus_one, even, odd);
    }
}

/// From the highest to the lowest.
fn bits(k: u128) -> impl Iterator<Item = bool> {
    (0..u128::BITS - k.leading_zeros()).rev().map(move |bit| k >> bit & 1 == 1)
}

pub(crate) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The Jacobi symbol (a/n), for an odd n.
pub(crate) fn jacobi(a: i128, n: u64) -> i8 {
    let (mut a, mut n) = (a.rem_euclid(n.into()).cast_unsigned() as u64, n);
    let mut is_negative = false;
    while a > 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        is_negative ^= (twos % 2 == 1 && matches!(n % 8, 3 | 5)) ^ (a % 4 == 3 && n % 4 == 3);
        (a, n) = (n % a, a);
    }
    i8::from(n == 1) * if is_negative { -1 } else { 1 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_and_products_are_those_of_wide_integers() {
        let mut random = fastrand::Rng::with_seed(2011);
        let edges = (2..=64).flat_map(|bits| {
            let top = u64::MAX >> (64 - bits);
            [top, top / 2 + 1, top / 2 + 2, random.u64(2..=top)]
        });
        for n in edges.collect::<Vec<_>>() {
            let (modulus, wide) = (Modulus::new(n), u128::from);
            let mut residues = vec![0, 1, n / 2, n - 1];
            residues.extend((0..30).map(|_| random.u64(..n)));
            for (&a, &b) in residues.iter().flat_map(|a| residues.iter().map(move |b| (a, b))) {
                assert_eq!(wide(modulus.add(a, b)), (wide(a) + wide(b)) % wide(n));
                assert_eq!(modulus.sub(modulus.add(a, b), b), a);
                for b in [b, !b] {
                    assert_eq!(wide(modulus.mul(a, b)), wide(a) * wide(b) % wide(n), "{n}");
                    assert_eq!(modulus.reduce(b), b % n);
                }
            }
            for a in residues {
                let product = modulus.inverse(a).map(|inverse| modulus.mul(inverse, a));
                assert_eq!(product, (gcd(a, n) == 1).then_some(1), "{a} mod {n}");
            }
        }
    }

    #[test]
    fn ladders_of_any_lengths_agree_with_the_sequence() {
        let numbers = || (3..3000).chain(u64::MAX - 100..=u64::MAX).map(Modulus::new);
        for p in [-3, 0, 4, i64::MAX] {
            let ladders = numbers().map(|it| Ladder::new(it, it.reduce_signed(p))).collect();
            let expected =
                numbers().filter(|it| it.lucas(p, 1, it.n.into()).1 == it.reduce_signed(p));
            assert!(Ladder::returning_to_p(ladders).eq(expected.map(|it| it.n)), "{p}");
        }
    }

    #[test]
    fn the_jacobi_symbol_is_the_product_of_eulers_criteria() {
        for (p, q, a) in (-40..40).flat_map(|a| [(3, 3, a), (3, 5, a), (7, 13, a), (11, 17, a)]) {
            let legendre = |p| match Modulus::new(p).pow(Modulus::new(p).reduce_signed(a), p / 2) {
                0 => 0,
                1 => 1,
                _ => -1,
            };
            assert_eq!(jacobi(a.into(), p * q), legendre(p) * legendre(q), "{a} over {p}·{q}");
        }
    }
}
