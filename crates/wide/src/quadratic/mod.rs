//! The self-initialising quadratic sieve, whose time depends on N alone and not on its factors.
//!
//! If x² ≡ z² mod N, then x − z often shares a factor with N. To find such a pair, collect *relations*:
//! y for which y² mod N is a product of the small primes of a *factor base*. With more relations than
//! primes, some of them multiply to a square on both sides.
//!
//! The sieve works with kN, where the small multiplier k is chosen to give a good factor base. The y
//! are ax + b for −M ≤ x < M, with a and b chosen so that (ax + b)² − kN is a times a number below
//! about M·√(kN). A sieve finds the x for which that has many small factors.

mod base;
mod polynomials;
mod relations;

use std::collections::HashSet;

use self::base::Base;
use self::polynomials::Polynomials;
use self::relations::{Relation, Relations};
use crate::Ring;

/// M, which is half the length of the sieve. Its 2M bytes fit the L1 cache.
const HALF: u32 = 1 << 14;

/// The primes below this are not sieved: they would take long, and add little.
const LEAST_SIEVED: u32 = 30;

/// A relation may also hold one large prime, up to this many times the greatest of the factor base. Two
/// relations with the same large prime multiply to one in which it is squared.
const LARGE: u128 = 64;

/// A proper divisor of the modulus, which is a composite above 2^80. `None` if none turns up, as for a
/// prime power.
#[expect(clippy::cast_possible_truncation, reason = "counts of bits")]
pub(crate) fn divisor(ring: &Ring) -> Option<u128> {
    let base = match Base::new(ring.modulus()) {
        Ok(base) => base,
        Err(prime) => return Some(prime),
    };
    let large = LARGE * u128::from(*base.primes.last()?);
    // A byte reaches 128 when its primes leave no more than a large one, with 7 bits for those not sieved.
    let size = base.root.ilog2() + HALF.ilog2() - 1;
    let start = (128 + large.ilog2() + 7 - size) as u8;

    let (mut relations, mut used) = (Relations::new(ring, &base), HashSet::new());
    let (mut random, mut sieve) = (fastrand::Rng::with_seed(0), vec![0; 2 * HALF as usize]);
    // Some tens are enough.
    for _ in 0..1000 {
        let chosen = base.choose(base.root * 3 / 2 / u128::from(HALF), &mut random);
        if !used.insert(chosen.clone()) {
            continue;
        }
        let mut polynomials = Polynomials::new(&base, chosen);
        loop {
            sieve.fill(start);
            polynomials.sieve(&mut sieve);
            for (bytes, first) in sieve.as_chunks::<64>().0.iter().zip((0..).step_by(64)) {
                if bytes.iter().fold(0, |all, byte| all | byte) < 128 {
                    continue;
                }
                for (_, place) in bytes.iter().zip(first..).filter(|&(&byte, _)| byte >= 128) {
                    let (y, factors, rest) = polynomials.factor(place);
                    if rest <= large
                        && let Some(outcome) = relations.add(Relation { y, factors, rest })
                    {
                        return outcome.ok();
                    }
                }
            }
            if !polynomials.advance() {
                break;
            }
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The curves would hide a sieve that always gave up.
    #[test]
    fn it_splits_balanced_products_and_gives_up_on_a_cube() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut prime = |bits: u32| {
            let mut numbers =
                std::iter::repeat_with(|| random.u64(1 << (bits - 1)..=u64::MAX >> (64 - bits)));
            u128::from(numbers.find(|&n| primal::is_prime(n)).unwrap())
        };
        for bits in (41..=64).flat_map(|bits| [bits; 3]) {
            let (p, q) = (prime(bits), prime(bits));
            assert!([Some(p), Some(q)].contains(&divisor(&crate::odd_ring(p * q))), "{p} {q}");
        }
        assert_eq!(divisor(&crate::odd_ring(prime(40).pow(3))), None);
        assert_eq!(divisor(&crate::odd_ring(4099 * prime(57) * prime(58))), Some(4099));
    }
}
