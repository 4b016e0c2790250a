//! Powers of primes, and products of neighbouring primes. Trial division meets their factor only at
//! its very bound, and a square has no parameter for a Lucas test.

use std::ops::RangeInclusive;

use fastrand::Rng;
use num_bigint::BigUint;

use super::{Batches, all_ones, for_each_size, lazily};
use crate::Case;
use crate::construct::{Class, Form, Search, Side, next_prime, octave, sieving_primes};
use crate::published::WIEFERICH;

/// The square of every prime up to 2^17, and its product with the next prime. The squares keep
/// ahead, since they show more.
pub(crate) fn ascending(bits: u32) -> Batches {
    lazily(move || {
        let primes = &sieving_primes()[2..];
        let fitting = primes.partition_point(|&p| u128::from(p * p) <= all_ones(bits));
        (0..2 * fitting).map(move |turn| {
            let square = primes.get(turn).map(|&p| Case::word_product(&[p, p]));
            let neighbours = primes.get(turn / 2..turn / 2 + 2).filter(|_| turn % 2 == 1);
            square.into_iter().chain(neighbours.map(Case::word_product)).collect()
        })
    })
}

/// The squares that pass the strong test to a small base, the largest square, and then random powers.
pub(crate) fn of_every_size(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    let (least, top) = (all_ones(*sizes.start() - 1), all_ones(*sizes.end()));
    let largest = next_prime(top.isqrt() + 1, Side::Below).filter(|_| *sizes.end() <= 128);
    let largest = largest.and_then(|p| u64::try_from(p).ok());
    let roots = WIEFERICH[..2].iter().chain(&largest).chain(&WIEFERICH[2..]);
    let fitting = roots.filter(|&&p| (least..=top).contains(&u128::from(p).pow(2)));
    let squares: Vec<_> = fitting.map(|&p| Case::word_product(&[p, p])).collect();
    let powers = for_each_size(sizes, random, |size, turn, random| {
        let exponent = [2, 2, 3, 2, random.u32(2..=size / 2)][turn % 5];
        let range = octave(size, 1, exponent);
        let range = range.start..range.end + 2_u32;
        let power = |root: Vec<BigUint>| Case::product(vec![root[0].clone(); exponent as usize]);
        Search::new(Class::new(1_u32, 2_u32), &[Form::X], range).any(random, Some).map(power)
    });
    Box::new(std::iter::once(squares).chain(powers))
}
