//! Carmichael numbers (ax + 1)(bx + 1)(cx + 1), whose three primes are all large.
//!
//! For pairwise coprime a, b and c, the product is one if (ab + ac + bc)·x + a + b + c is a multiple of
//! abc. That fixes x mod abc. Chernick's numbers have the multipliers 1, 2 and 3.

use std::cmp::Reverse;
use std::ops::RangeInclusive;

use fastrand::Rng;
use num_bigint::BigUint;
use num_integer::Integer;
use pascal_kernel::jacobi;
use pascal_kernel::modular::invert;

use super::{Batches, for_each_size};
use crate::Case;
use crate::construct::{Class, Form, Search, Sieve, octave, power_of_two, sieving_primes};

/// The x mod abc that give Carmichael numbers.
pub(super) fn residue([a, b, c]: [u64; 3]) -> u64 {
    let modulus = a * b * c;
    let inverse = invert((a * b + a * c + b * c) % modulus, modulus).expect("they are coprime");
    (modulus - (a + b + c) % modulus) * inverse % modulus
}

/// The triples of pairwise coprime multipliers, by ascending product.
fn multipliers() -> impl Iterator<Item = [u64; 3]> + Send {
    (6..20_000_u64).flat_map(|product| {
        let least =
            (1..).take_while(move |a| a * a * a < product).filter(move |a| product % a == 0);
        least.flat_map(move |a| {
            let rest = product / a;
            let middle = (a + 1..).take_while(move |b| b * b < rest).filter(move |b| rest % b == 0);
            let triples = middle.map(move |b| [a, b, rest / b]);
            triples.filter(|[a, b, c]| a.gcd(&(b * c)) == 1 && b.gcd(c) == 1)
        })
    })
}

/// One of each size in turn. Every other one is Chernick's with x = 6 mod 12, for which even
/// a^((N−1)/2) is 1 for every coprime base.
pub(crate) fn of_every_size(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    let triples: Vec<_> = multipliers().take(12).collect();
    for_each_size(sizes, random, move |size, turn, random| {
        let triple = triples[if turn % 2 == 0 { 0 } else { random.usize(..triples.len()) }];
        let product: u64 = triple.iter().product();
        let class = match turn % 2 {
            0 => Class::new(6_u32, 12_u32),
            _ => Class::new(residue(triple), product),
        };
        let forms = triple.map(Form::one_more_than);
        Search::new(class, &forms, octave(size, product, 3)).any(random, Some).map(Case::product)
    })
}

/// All those below 2^`bits`, triple by triple, for up to 64 bits.
pub(crate) fn in_bulk(bits: u32) -> Batches {
    Box::new(multipliers().map(move |triple| {
        let step: u64 = triple.iter().product();
        let first = Some(residue(triple)).filter(|&x| x > 0).unwrap_or(step);
        let last = u64::try_from((power_of_two(bits) / step).cbrt()).expect("it is below 2^22");
        let (forms, limit) = (triple.map(Form::one_more_than), (triple[2] * last + 1).isqrt());
        let terms = (last + step).saturating_sub(first) / step;
        let sieve =
            Sieve::new(&BigUint::from(first), &BigUint::from(step), &forms, limit.min(terms));
        let primes_at = |t| triple.map(|k| k * (first + step * t) + 1);
        let mut found: Vec<_> = sieve.survivors(0, terms).into_iter().map(primes_at).collect();
        found.retain(|primes| primes.iter().all(|&p| pascal_kernel::is_prime(p)));
        // The largest goes first, for a test that divides by many primes before Fermat's test.
        found.reverse();
        if let Some((_, others)) = found.split_first_mut() {
            others.sort_by_cached_key(|primes| Reverse(euler_run(*primes)));
        }
        found.iter().map(|primes| Case::word_product(primes)).collect()
    }))
}

/// How many of the first primes the product passes in the Solovay–Strassen test, if every base gives
/// a^((N−1)/2) = 1. Otherwise 0.
fn euler_run(primes: [u64; 3]) -> usize {
    let product = primes.iter().try_fold(1_u64, |product, &p| product.checked_mul(p));
    let absolute = product.filter(|n| primes.iter().all(|p| (n / 2).is_multiple_of(p - 1)));
    absolute.map_or(0, |n| sieving_primes().iter().take_while(|&&a| jacobi(a, n) == 1).count())
}
