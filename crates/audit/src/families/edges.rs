//! Numbers beside the limits of integer and floating-point types, and beside round numbers.

use std::ops::RangeInclusive;

use fastrand::Rng;
use num_bigint::BigUint;

use super::{Batches, all_ones, lazily};
use crate::Case;
use crate::construct::{
    Side, next_prime, power_of_two, prime_near, remainder, sieving_primes, spread,
};

/// The exponents of the powers of two at which types end, with the likeliest faults first.
const TYPES: [u32; 14] = [63, 32, 53, 31, 64, 127, 16, 62, 24, 113, 15, 52, 8, 7];

/// The last number before each edge in a range of sizes up to 128, the likeliest faults first.
fn edges(sizes: RangeInclusive<u32>) -> Vec<u128> {
    let top = all_ones(*sizes.end());
    let limits = TYPES.map(all_ones);
    // A square overflows from the root of a limit on, and a sum of three from a third of it.
    let parts = limits.into_iter().chain([top]).flat_map(|limit| [limit.isqrt(), limit / 3]);
    let twos = spread(sizes.clone()).into_iter().map(all_ones);
    let tens = (1..=38).rev().map(|exponent| 10_u128.pow(exponent) - 1);
    let mut edges = Vec::new();
    for last in [top].into_iter().chain(limits).chain(parts).chain(tens).chain(twos) {
        if (all_ones(*sizes.start())..=top).contains(&last) && !edges.contains(&last) {
            edges.push(last);
        }
    }
    edges
}

/// The primes on both sides of each edge and the numbers that touch it, and then the numbers ever
/// further from it.
pub(crate) fn exact(sizes: RangeInclusive<u32>) -> Batches {
    lazily(move || {
        let (top, edges) = (all_ones(*sizes.end()), edges(sizes));
        let cases = move |numbers: &[Option<u128>]| {
            numbers.iter().flatten().filter(|&&n| n <= top).map(|&n| Case::decided(n)).collect()
        };
        let nearest = edges.clone().into_iter().map(move |last| {
            let below = next_prime(last.saturating_add(1), Side::Below);
            cases(&[below, next_prime(last, Side::Above), Some(last), last.checked_add(2)])
        });
        let further = (0..1 << 16).flat_map(move |distance| {
            let pair = move |last: u128| [last.checked_sub(distance), last.checked_add(distance)];
            edges.clone().into_iter().map(move |last| cases(&pair(last)))
        });
        nearest.chain(further)
    })
}

/// Primes and composites beside the powers of two that end a whole number of 32-bit words, where a
/// carry can be lost.
pub(crate) fn wide(sizes: RangeInclusive<u32>, mut random: Rng) -> Batches {
    let bits = *sizes.end();
    let words = spread(2..=bits / 32).into_iter().map(|words| 32 * words);
    let exponents: Vec<_> = [bits, bits - 1].into_iter().chain(words).collect();
    Box::new(exponents.into_iter().cycle().map(move |exponent| {
        let mut cases = Vec::new();
        for side in [Side::Below, Side::Above] {
            if side == Side::Below || exponent < bits {
                cases.extend(prime_near(exponent, side, &mut random).map(Case::proved));
                let (edge, distance) = (power_of_two(exponent), 2 * random.u32(..64) + 1);
                let n = if side == Side::Above { edge + distance } else { edge - distance };
                cases.extend(split(&n));
            }
        }
        if exponent == bits {
            cases.extend(split(&(power_of_two(bits) - 1_u32)));
        }
        cases
    }))
}

/// `n` as a composite, if it has a small factor to show for it.
fn split(n: &BigUint) -> Option<Case> {
    let &factor = sieving_primes().iter().find(|&&prime| remainder(n, prime) == 0)?;
    Some(Case::product(vec![factor.into(), n / factor]))
}
