//! Ordinary numbers, for faults in the arithmetic that show for some share of all inputs.

use std::ops::RangeInclusive;

use fastrand::Rng;
use num_bigint::BigUint;

use super::{Batches, for_each_size};
use crate::Case;
use crate::construct::{power_of_two, random_in, random_prime, remainder, sieving_primes};

pub(crate) fn primes(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    for_each_size(sizes, random, |size, _, random| [Case::proved(random_prime(size, random))])
}

/// Products of two primes of about one size, products of a small and a large prime, numbers that
/// become prime if their high digits are lost, and any numbers at all.
pub(crate) fn composites(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    for_each_size(sizes, random, |size, turn, random| {
        let mut semiprime = |least: u32| {
            let parts = [least, size - least].map(|size| random_prime(size, random));
            Some(Case::product(parts.into()))
        };
        match turn % 5 {
            0 => semiprime(size / 2),
            1 => prime_in_its_low_digits(size, random),
            2 => semiprime(2 + u32::try_from(turn / 5).unwrap_or(0) % (size / 2 - 1).min(32)),
            3 => with_factor(sieving_primes()[turn / 5 % 4], size, random),
            _ => with_factor(sieving_primes()[turn / 5 % 200], size, random),
        }
    })
}

fn with_factor(factor: u64, size: u32, random: &mut Rng) -> Option<Case> {
    let range = power_of_two(size - 1) / factor + 2_u32..power_of_two(size) / factor;
    (!range.is_empty()).then(|| Case::product(vec![factor.into(), random_in(&range, random)]))
}

/// A composite with no factor below 1000, unless it is small, whose low 16, 32, 64, … bits are a prime.
fn prime_in_its_low_digits(size: u32, random: &mut Rng) -> Option<Case> {
    let kept = 1 << (size - 4).ilog2();
    let (low, high) = (random_prime(kept, random), power_of_two(size - kept - 1));
    let highs = high.clone()..high * 2_u32;
    (0..64).find_map(|_| {
        let n: BigUint = (random_in(&highs, random) << kept) + &low;
        let &factor = sieving_primes()[..2000].iter().find(|&&p| remainder(&n, p) == 0)?;
        let is_hidden = (factor > 1000 || size < 24) && n != factor.into();
        is_hidden.then(|| Case::product(vec![factor.into(), n / factor]))
    })
}
