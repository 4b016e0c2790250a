//! Primes of the shapes that take a test along its rare paths.

use std::ops::RangeInclusive;

use fastrand::Rng;
use num_bigint::BigUint;

use super::{Batches, all_ones, lazily};
use crate::Case;
use crate::construct::{Side, power_of_two, random_in, shifted_prime, sieving_primes, spread};

/// The sizes of the Mersenne primes between 2^64 and 2^1024. Each is still proved.
const MERSENNE: [u32; 5] = [521, 127, 607, 89, 107];

/// Primes k·2^s ± 1 for every s, which need many squarings in the strong test or the Lucas test.
///
/// The first round has the least such primes, and the later ones have random ones. In some, k is a
/// multiple of the first odd primes. Those are then all squares modulo N = k·2^s + 1, so that the search
/// for a Lucas parameter is long.
pub(crate) fn shifted(sizes: RangeInclusive<u32>, mut random: Rng) -> Batches {
    let (least, bits) = (*sizes.start(), *sizes.end());
    let fitting = MERSENNE.into_iter().filter(move |size| (least..=bits).contains(size));
    // The very largest s leave no room for a k that gives a prime, so they come late.
    let roomy = bits - bits.ilog2() - 1;
    let order = spread(least / 2 - 3..=roomy).into_iter().chain(roomy + 1..bits);
    let mersenne = fitting.map(|size| {
        let range = power_of_two(size - 1)..power_of_two(size);
        Vec::from_iter(shifted_prime(&1_u32.into(), size, Side::Below, range).map(Case::proved))
    });
    let turns = (0..u32::MAX).flat_map(move |round| order.clone().map(move |twos| (round, twos)));
    let mut batches = turns.enumerate().map(move |(turn, (round, twos))| {
        // A proof above 2^128 needs the power of two to be over half of the number.
        let size = bits.min((2 * twos - 1).max(128));
        let (start, end) = (power_of_two(twos.max(least - 1)), power_of_two(size));
        // A wide audit never gets past the first round, so there every third is random too.
        let is_least = round == 0 && (bits <= 128 || turn % 3 != 2);
        let start = if is_least { start } else { random_in(&(start..end.clone()), &mut random) };
        let prime =
            |odd: &BigUint, side| shifted_prime(odd, twos, side, &start - 1_u32..end.clone());
        let mut primes =
            Vec::from([Side::Above, Side::Below].map(|side| prime(&1_u32.into(), side)));
        if turn % 2 == 1 {
            primes.push(prime(&odd_primorial((size - twos).saturating_sub(10)), Side::Above));
        }
        primes.into_iter().flatten().map(Case::proved).collect()
    });
    lazily(move || {
        let first: Vec<_> = batches.by_ref().take(2).collect();
        first.into_iter().chain(mersenne).chain(batches)
    })
}

/// The product of as many of the first odd primes as fit in `bits`.
fn odd_primorial(bits: u32) -> BigUint {
    let products = sieving_primes()[1..].iter().scan(BigUint::from(1_u32), |product, &prime| {
        *product *= prime;
        Some(product.clone())
    });
    products.take_while(|product| product.bits() <= bits.into()).last().unwrap_or(1_u32.into())
}

/// The primes that divide b^k ± 1 for a small base b, which has a tiny order modulo them; and the
/// primes 2^a ± 2^b ± 1, whose digits are nearly all alike.
pub(crate) fn sparse(bits: u32) -> Batches {
    let exponents = move || spread(2..=bits).into_iter();
    let factors = exponents().map(|exponent| {
        let powers =
            [2_u128, 3, 5, 7, 10].into_iter().filter_map(|base| base.checked_pow(exponent));
        let beside = powers.flat_map(|power| [power - 1, power + 1]);
        let words = beside.filter_map(|n| u64::try_from(n).ok());
        let largest = words.filter_map(|n| pascal_kernel::factorize(n).pop());
        largest.map(|(prime, _)| Case::proved(prime)).collect()
    });
    let trinomials = exponents().map(move |a| {
        let middles = (1..a).flat_map(|b| [(1_u128 << a) - (1 << b), (1 << a) + (1 << b)]);
        let fitting = middles.flat_map(|n| [n - 1, n + 1]).filter(|&n| n <= all_ones(bits));
        fitting.map(Case::decided).filter(|case| case.is_prime).collect()
    });
    Box::new(factors.chain(trinomials))
}
