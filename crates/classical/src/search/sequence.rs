//! The three sequences behind the tests, and what each says modulo one prime.

use std::iter::successors;

use num_bigint::BigInt;
use pascal_kernel::{Montgomery, factorize};

use super::progression::Progression;
use crate::primality::{fibonacci_pair, jacobi, lucas_u, pow_mod};

/// A sequence, and the condition that a test puts on its term at N.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Sequence {
    /// base^(N−1) ≡ 1.
    Power { base: u64 },
    /// L(N) ≡ 1, for an odd N.
    Fibonacci,
    /// U(N+1) ≡ 0 with P = 1 and this Q, for an odd N with (D/N) = −1, where D = 1 − 4Q.
    Lucas { q: i64 },
}

impl Sequence {
    /// How far the ladder climbs to test `n`.
    #[inline]
    pub(super) fn exponent(self, n: u64) -> u64 {
        match self {
            Self::Power { .. } => n - 1,
            Self::Fibonacci => n / 2,
            // Only 2^64−1 wraps, and no Lucas test passes a multiple of 5.
            Self::Lucas { .. } => n.wrapping_add(1),
        }
    }

    /// How far it climbs to test k·P modulo a prime P. That P drops out is Fermat's little theorem.
    pub(super) fn cofactor_exponent(self, k: u64) -> u64 {
        match self {
            Self::Lucas { q } => k.wrapping_add_signed(-symbol(q, k)),
            _ => self.exponent(k),
        }
    }

    /// The m for which p·m meets the condition modulo the prime `p`.
    pub(super) fn cofactors(self, p: u64) -> [Option<Progression>; 2] {
        let class = |residue, modulus| Some(Progression::class(residue, modulus));
        match (self, Montgomery::new(p)) {
            (Self::Power { base }, _) if base.is_multiple_of(p) => [None, None],
            (Self::Power { .. }, None) => [class(1, 1), None],
            (Self::Power { base }, Some(ring)) => {
                let base = ring.encode(base);
                [class(1, least_period(p - 1, |k| ring.pow(base, k) == ring.one())), None]
            }
            (_, None) => [None, None],
            // L mod 5 runs 2, 1, 3, 4.
            (Self::Fibonacci, _) if p == 5 => [class(1, 4), None],
            (Self::Fibonacci, Some(ring)) => {
                // With φ the golden ratio, L(m) ≡ 1 means φ^(m−1) ≡ 1 or φ^(m+1) ≡ −1.
                let multiple = if symbol(-1, p) == 1 { p / 2 } else { p + 1 };
                let start = fibonacci_pair(&ring, 0);
                let half = least_period(multiple, |k| fibonacci_pair(&ring, k) == start);
                [class(1, 2 * half), class(half - 1, 2 * half).filter(|_| half.is_multiple_of(2))]
            }
            (Self::Lucas { q }, Some(ring)) => {
                let sign = symbol(q, p);
                if sign == 0 || q.unsigned_abs().is_multiple_of(p) {
                    return [None, None];
                }
                let multiple = p.wrapping_add_signed(-sign);
                let rank = least_period(multiple, |k| lucas_u(&ring, q, k).0 == 0);
                [class(rank.wrapping_add_signed(-sign), rank), None]
            }
        }
    }

    /// Whether a number that passes can be a multiple of `power`, a power of the prime `p`. Beyond
    /// the first power, p must be a Wieferich prime of the sequence.
    pub(super) fn allows_power(self, p: u64, power: u64) -> bool {
        match (self, Montgomery::new(power)) {
            (Self::Power { base }, _) => pow_mod(base, p - 1, power) == 1,
            (_, None) => false,
            (Self::Fibonacci, Some(ring)) => {
                let (before, after) = fibonacci_pair(&ring, p / 2);
                ring.sub(after, before) == ring.one()
            }
            (Self::Lucas { q }, Some(ring)) => lucas_u(&ring, q, self.cofactor_exponent(p)).0 == 0,
        }
    }

    /// The exact terms base^d − 1, F(d) or U(d), from d = 0. The *rank* of a prime is the least
    /// d > 0 whose term it divides.
    pub(super) fn terms(self) -> impl Iterator<Item = BigInt> {
        let (second, p, q): (i128, i128, i128) = match self {
            Self::Power { base } => (i128::from(base) - 1, i128::from(base) + 1, base.into()),
            Self::Fibonacci => (1, 1, -1),
            Self::Lucas { q } => (1, 1, q.into()),
        };
        let next = move |(low, high): &(BigInt, BigInt)| Some((high.clone(), high * p - low * q));
        successors(Some((BigInt::ZERO, BigInt::from(second))), next).map(|(term, _)| term)
    }

    /// The ranks that a prime P above 64 can have if k·P passes, ascending.
    pub(super) fn ranks(self, k: u64) -> Vec<u64> {
        let j = self.cofactor_exponent(k);
        let of_companion =
            |j: u64| divisors(2 * j).into_iter().filter(move |&d| !j.is_multiple_of(d));
        let mut ranks = match self {
            // L(2j+1) − 1 is 5·F(j)·F(j+1) for an even j, and L(j)·L(j+1) for an odd one.
            Self::Fibonacci if j.is_multiple_of(2) => [divisors(j), divisors(j + 1)].concat(),
            Self::Fibonacci => of_companion(j).chain(of_companion(j + 1)).collect(),
            _ => divisors(j),
        };
        ranks.sort_unstable();
        ranks
    }

    /// Where such a P lies if its rank is `rank`.
    pub(super) fn primes_of_rank(self, k: u64, rank: u64) -> impl Iterator<Item = Progression> {
        let signs: &[i64] = match self {
            Self::Fibonacci => &[1, -1],
            Self::Lucas { q } if symbol(q, k) == 1 => &[-1],
            _ => &[1],
        };
        signs.iter().map(move |&sign| Progression::class(rank.wrapping_add_signed(sign), rank))
    }
}

/// (D/n) for D = 1 − 4Q and an odd n.
fn symbol(q: i64, n: u64) -> i64 {
    jacobi(n, (1 - 4 * q).unsigned_abs()).into()
}

/// The least k for which `is_period` holds, given that it holds for the multiples of k alone.
fn least_period(multiple: u64, is_period: impl Fn(u64) -> bool) -> u64 {
    let mut period = multiple;
    for (prime, _) in factorize(multiple) {
        while period.is_multiple_of(prime) && is_period(period / prime) {
            period /= prime;
        }
    }
    period
}

fn divisors(n: u64) -> Vec<u64> {
    factorize(n).into_iter().fold(vec![1], |found, (prime, exponent)| {
        (0..=exponent).flat_map(|e| found.iter().map(move |d| d * prime.pow(e))).collect()
    })
}
