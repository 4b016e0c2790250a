//! The least prime factor of a `u64`: the `factor` method, and factorisation.
//!
//! Each step sees only the numbers that the steps before it left. The shares are of random 64-bit
//! numbers.
//!
//! | Step | Settles | Share | Where |
//! |---|---|--:|---|
//! | Division by the primes below 2^8 | Most composites | 90% | `trial` |
//! | The Baillie–PSW test | The primes | 2% | `primality` |
//! | Division by the primes below 2^13 | Composites with such a factor | 4% | `trial` |
//! | Pollard's rho for a few microseconds, then elliptic curves; and the test again on both parts | The rest | 4% | `rho`, `curves` |

pub mod curves;
mod primality;
mod rho;
mod small_primes;
mod trial;

use std::sync::LazyLock;

pub use primality::jacobi;
pub use small_primes::odd_primes_below;

use crate::{Montgomery, Span, Witness};

/// Dividing a number up to here by every prime to its root is quicker than the Baillie–PSW test.
const TRIAL_ONLY_LIMIT: u64 = 1 << 22;
/// Up to here the least factor is so small that rho finds it sooner than a curve would.
const RHO_ONLY_LIMIT: u64 = 1 << 44;
/// Above that, rho stops after this stretch, when it has taken about as long as one curve.
const SHORT_STRETCH: u64 = 256;
/// Some five curves are needed for two factors of 32 bits. If this many fail, rho goes on.
const MOST_CURVES: usize = 200;

/// The primes that divide `n`, ascending, each with its exponent. Empty for 0 and 1.
pub fn factorize(mut n: u64) -> Vec<(u64, u32)> {
    let mut factors = Vec::new();
    while n > 1 {
        let (prime, mut exponent) = (least_prime(n), 0);
        while n.is_multiple_of(prime) {
            (n, exponent) = (n / prime, exponent + 1);
        }
        factors.push((prime, exponent));
    }
    factors
}

/// Whether `n` is prime. Unlike [`factorize`], this spends no time on a composite's factors.
pub fn is_prime(n: u64) -> bool {
    if n <= TRIAL_ONLY_LIMIT {
        return n > 1 && least_prime(n) == n;
    }
    n % 2 == 1 && trial::least_prime(n, trial::FIRST).is_none() && primality::is_prime(&odd_ring(n))
}

/// The primes of `span`, ascending, by a sieve with the small primes and then the Baillie–PSW test.
///
/// Its time does not grow with √N, so it suits a short window at a great height. It takes a byte for each
/// odd number.
#[expect(clippy::cast_possible_truncation, reason = "each index is into the window")]
pub fn tested_primes(span: Span) -> Vec<u64> {
    static SIEVING_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| odd_primes_below(1 << 16));
    let odd_first = span.first() | 1;
    let mut spared =
        vec![true; span.last().checked_sub(odd_first).map_or(0, |it| it / 2 + 1) as usize];
    // A greater prime would cost more than the tests that it saves.
    let most = span.count().saturating_mul(4).min(span.last().isqrt());
    for prime in
        SIEVING_PRIMES.iter().map(|&prime| u64::from(prime)).take_while(|&prime| prime <= most)
    {
        let multiple = (odd_first.div_ceil(prime).max(prime) | 1).wrapping_mul(prime);
        let first = multiple.wrapping_sub(odd_first) / 2;
        spared.iter_mut().skip(first as usize).step_by(prime as usize).for_each(|it| *it = false);
    }
    let odd = (0..).zip(spared).filter(|&(_, spared)| spared).map(|(k, _)| odd_first + 2 * k);
    span.numbers()
        .contains(&2)
        .then_some(2)
        .into_iter()
        .chain(odd.filter(|&n| is_prime(n)))
        .collect()
}

pub(crate) fn witness(n: u64) -> Option<Witness> {
    Witness::in_row(n, least_prime(n))
}

/// The least prime that divides `n`, which is at least 2.
pub fn least_prime(n: u64) -> u64 {
    if n.is_multiple_of(2) {
        return 2;
    }
    trial::least_prime(n, trial::FIRST).unwrap_or_else(|| {
        let ring = odd_ring(n);
        if n > TRIAL_ONLY_LIMIT && primality::is_prime(&ring) {
            return n;
        }
        trial::least_prime(n, trial::LATER).unwrap_or_else(|| least_large_prime(&ring))
    })
}

/// The least prime factor of the ring's modulus, a composite that trial division did not split.
/// The divisor that is found is not always a prime or the least, so both parts are taken apart in turn.
fn least_large_prime(ring: &Montgomery) -> u64 {
    let least = |part: u64| {
        let ring = odd_ring(part);
        let is_prime = part < trial::LIMIT * trial::LIMIT || primality::is_prime(&ring);
        if is_prime { part } else { least_large_prime(&ring) }
    };
    let divisor = divisor(ring);
    least(divisor).min(least(ring.modulus() / divisor))
}

/// A proper divisor of the ring's modulus, a composite that trial division did not split.
fn divisor(ring: &Montgomery) -> u64 {
    let n = ring.modulus();
    // A square has only one prime to find, and that may be as large as any.
    if n.isqrt().pow(2) == n {
        return n.isqrt();
    }
    let quickly = (n > RHO_ONLY_LIMIT)
        .then(|| rho::divisor(ring, SHORT_STRETCH).or_else(|| curves::divisor(ring, MOST_CURVES)));
    quickly.flatten().or_else(|| rho::divisor(ring, u64::MAX)).expect("every walk ends in a cycle")
}

fn odd_ring(n: u64) -> Montgomery {
    Montgomery::new(n).expect("an even number has been settled by its factor 2")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_and_powers_of_primes_of_every_size_are_split() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut prime = |bits: u32| {
            let mut numbers = std::iter::repeat_with(|| random.u64(1 << (bits - 1)..1 << bits));
            numbers.find(|&n| primal::is_prime(n)).unwrap()
        };
        for (small, large) in
            (14..=32).flat_map(|small| (small..=64 - small).map(move |large| (small, large)))
        {
            let (p, q) = (prime(small), prime(large));
            assert_eq!(least_prime(p * q), p.min(q));
        }
        for (bits, exponent) in (14..=21).map(|bits| (bits, 3)).chain([(15, 4), (16, 4), (32, 2)]) {
            let p = prime(bits);
            assert_eq!(factorize(p.pow(exponent)), [(p, exponent)]);
        }
        // Rho would hide curves that always gave up.
        for _ in 0..100 {
            let (p, q) = (prime(32), prime(32));
            assert!([Some(p), Some(q)].contains(&curves::divisor(&odd_ring(p * q), MOST_CURVES)));
        }
    }

    #[test]
    fn the_quick_verdict_and_the_small_primes_agree_with_primal() {
        for n in (0..3000)
            .chain(TRIAL_ONLY_LIMIT - 999..TRIAL_ONLY_LIMIT + 999)
            .chain(u64::MAX - 999..=u64::MAX)
        {
            assert_eq!(is_prime(n), primal::is_prime(n), "{n}");
        }
        for first in [2, 3, 4, 65_000, (1 << 32) - 9000, 1 << 63, u64::MAX - 20_000, u64::MAX] {
            for distance in [0, 1, 2, 7, 100, 20_000] {
                let span = Span::new(first, first.saturating_add(distance)).unwrap();
                assert!(
                    span.numbers().filter(|&n| primal::is_prime(n)).eq(tested_primes(span)),
                    "{span}"
                );
            }
        }
        for end in (0..300).chain([16_384, 100_003, 100_004]) {
            let primes = (3..end).filter(|&n| primal::is_prime(u64::from(n)));
            assert!(primes.eq(odd_primes_below(end)), "{end}");
        }
    }
}
