//! The sequences behind the tests, and what each says modulo one prime.
//!
//! Each comes from the powers of one number γ: the base, or a quotient of the roots of a quadratic.
//! The *period* of a prime p is the order of γ mod p. It divides p − 1, or p + 1 if the quadratic
//! has no root mod p.

use std::iter::successors;

use num_bigint::BigInt;
use pascal_kernel::{Montgomery, factorize};

use super::progression::Progression;
use crate::Quadratic;
use crate::primality::lucas::{encode_signed, kronecker, lucas_u, unit_pair};
use crate::primality::power::pow_mod;

/// A sequence, and the condition that a test puts on its term at N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sequence {
    /// base^(N−1) ≡ 1.
    Power { base: u64 },
    /// L(N) ≡ 1, for an odd N. Here γ is the square of the golden ratio.
    Fibonacci,
    /// U(N − symbol) ≡ 0, for an odd N with (D/N) = symbol. Here γ + 1/γ = P²/Q − 2.
    Lucas { quadratic: Quadratic, symbol: i8 },
    /// γ^(N+1) ≡ 1 where γ + 1/γ = trace, for an odd N with (D/N) = −1, where D = trace² − 4.
    Unit { trace: i64 },
}

/// Progressions that a number must lie in, one or the other.
pub(super) type Classes = [Option<Progression>; 2];

/// Where a prime lies, and its symbol mod 5 if that is known.
pub(super) type Place = (Progression, Option<i8>);

impl Sequence {
    /// D, whose symbol mod p tells whether the period divides p − 1 or p + 1.
    pub(super) fn discriminant(self) -> i64 {
        match self {
            Self::Power { .. } => 1,
            Self::Fibonacci => 5,
            Self::Lucas { quadratic, .. } => quadratic.discriminant(),
            Self::Unit { trace } => trace * trace - 4,
        }
    }

    /// The sequence whose ladder to e tells whether γ^e ≡ 1 modulo a prime.
    pub(super) fn periodic(self) -> Self {
        if self == Self::Fibonacci { Self::Unit { trace: 3 } } else { self }
    }

    /// How far the ladder climbs to test `n`.
    #[inline]
    pub(super) fn exponent(self, n: u64) -> u64 {
        match self {
            Self::Power { .. } => n - 1,
            Self::Fibonacci => n / 2,
            // Only 2^64−1 wraps. The ladder then lets it through, to be put to the test itself.
            Self::Lucas { .. } | Self::Unit { .. } => n.wrapping_add_signed(-self.wanted_symbol()),
        }
    }

    /// How far it climbs to test k·P modulo a prime P. That P drops out is Fermat's little theorem.
    pub(super) fn cofactor_exponent(self, k: u64) -> u64 {
        match self {
            Self::Lucas { .. } | Self::Unit { .. } => k.wrapping_add_signed(-self.symbol(k)),
            _ => self.exponent(k),
        }
    }

    /// Whether γ is invertible modulo `p`, an odd prime that does not divide D.
    #[inline]
    pub(super) fn has_period(self, p: u64) -> bool {
        match self {
            Self::Power { base } => p > base || !base.is_multiple_of(p),
            Self::Lucas { quadratic: Quadratic { q, .. }, .. } => {
                p > q.unsigned_abs() || !q.unsigned_abs().is_multiple_of(p)
            }
            Self::Fibonacci | Self::Unit { .. } => true,
        }
    }

    /// The m for which p·m may meet the condition modulo a prime p with this `symbol` (D/p).
    /// `period` is its period if `is_whole`, and otherwise an odd divisor of that.
    #[inline]
    pub(super) fn cofactors(self, symbol: i8, period: u64, is_whole: bool) -> Classes {
        let class = |first, step| Some(Progression { first, step });
        match self {
            // With φ the golden ratio, L(m) ≡ 1 means φ^(m−1) ≡ 1 or φ^(m+1) ≡ −1.
            Self::Fibonacci if !is_whole => {
                [class(1, 2 * period), class(2 * period - 1, 2 * period)]
            }
            Self::Fibonacci if period.is_multiple_of(2) => {
                [class(1, 2 * period), class(period - 1, 2 * period)]
            }
            Self::Fibonacci => [class(1, 2 * period), None],
            Self::Lucas { .. } | Self::Unit { .. } if i64::from(symbol) != self.wanted_symbol() => {
                [class((period - 1).max(1), period), None]
            }
            _ => [class(1, period), None],
        }
    }

    /// The same for 2, and for a prime that divides D or has no period.
    pub(super) fn cofactors_without_period(self, p: u64) -> Classes {
        match self {
            Self::Power { base } if !base.is_multiple_of(p) => {
                [Some(Progression::class(0, 1)), None]
            }
            // L mod 5 runs 2, 1, 3, 4.
            Self::Fibonacci if p == 5 => [Some(Progression::class(1, 4)), None],
            _ => [None, None],
        }
    }

    /// Whether a number that passes can be a multiple of `power`, a power of the prime `p`. Beyond
    /// the first power, p must be a Wieferich prime of the sequence.
    pub(super) fn allows_power(self, p: u64, power: u64) -> bool {
        match (self, Montgomery::new(power)) {
            (Self::Power { base }, _) => pow_mod(base, p - 1, power) == 1,
            (_, None) => false,
            (Self::Fibonacci, Some(ring)) => {
                let (before, after) = unit_pair(&ring, ring.encode(3), p / 2);
                ring.sub(after, before) == ring.one()
            }
            (Self::Lucas { quadratic, .. }, Some(ring)) => {
                lucas_u(&ring, quadratic, self.cofactor_exponent(p)).0 == 0
            }
            (Self::Unit { trace }, Some(ring)) => {
                let trace = encode_signed(&ring, trace);
                unit_pair(&ring, trace, self.cofactor_exponent(p)) == unit_pair(&ring, trace, 0)
            }
        }
    }

    /// The exact terms base^d − 1, F(d), U(d), or for a unit Lehmer's numbers, from d = 0. The *rank*
    /// of a prime is the least d > 0 whose term it divides. Except for F, that is its period.
    pub(super) fn terms(self) -> impl Iterator<Item = BigInt> {
        // The multipliers of the last term alternate.
        let (second, p, q): (i128, [i128; 2], i128) = match self {
            Self::Power { base } => (i128::from(base) - 1, [i128::from(base) + 1; 2], base.into()),
            Self::Fibonacci => (1, [1; 2], -1),
            Self::Lucas { quadratic: Quadratic { p, q }, .. } => (1, [p.into(); 2], q.into()),
            Self::Unit { trace } => (1, [1, i128::from(trace) + 2], 1),
        };
        let next = move |(d, low, high): &(usize, BigInt, BigInt)| {
            Some((d + 1, high.clone(), high * p[d % 2] - low * q))
        };
        successors(Some((0, BigInt::ZERO, BigInt::from(second))), next).map(|(_, term, _)| term)
    }

    /// The ranks that a prime P above the comb's can have if k·P passes, ascending.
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

    /// Where such a P lies if its rank is `d`.
    pub(super) fn primes_of_rank(self, k: u64, d: u64) -> [Option<Place>; 2] {
        let class = |residue, modulus, symbol| Some((Progression::class(residue, modulus), symbol));
        match self {
            // The rank divides P − (P/5), and the quotient is even exactly if P is 1 mod 4.
            Self::Fibonacci => match d % 4 {
                0 => [class(1, 2 * d, Some(1)), class(d - 1, 2 * d, Some(-1))],
                2 => [class(1, d, Some(1)), None],
                _ => [class(1, 4 * d, Some(1)), class(2 * d - 1, 4 * d, Some(-1))],
            },
            Self::Lucas { .. } | Self::Unit { .. } if self.symbol(k) != self.wanted_symbol() => {
                [class(d - 1, d, None), None]
            }
            _ => [class(1, d, None), None],
        }
    }

    /// The symbol (D/N) of the numbers that a Lucas sequence or a unit is for.
    #[inline]
    fn wanted_symbol(self) -> i64 {
        if let Self::Lucas { symbol, .. } = self { symbol.into() } else { -1 }
    }

    /// (D/n) for an odd n.
    fn symbol(self, n: u64) -> i64 {
        kronecker(self.discriminant(), n).into()
    }
}

fn divisors(n: u64) -> Vec<u64> {
    factorize(n).into_iter().fold(vec![1], |found, (prime, exponent)| {
        (0..=exponent).flat_map(|e| found.iter().map(move |d| d * prime.pow(e))).collect()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primality::is_prime;

    #[test]
    fn a_prime_lies_where_its_fibonacci_rank_says() {
        for p in (7..20_000).filter(|&p| is_prime(p)) {
            let pairs = successors(Some((1, 1)), |&(low, high)| Some((high, (low + high) % p)));
            let rank = 1 + pairs.take_while(|pair| pair.0 != 0).count() as u64;
            let mut places = Sequence::Fibonacci.primes_of_rank(1, rank).into_iter().flatten();
            let holds = |(class, symbol): Place| {
                p % class.step == class.first % class.step && symbol == Some(kronecker(5, p))
            };
            assert!(places.any(holds), "{p} has rank {rank}");
        }
    }
}
