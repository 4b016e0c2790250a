//! Arnault's numbers (1995): Carmichael numbers that pass the strong test to chosen bases.
//!
//! Take N = (x + 1)(bx + 1)(cx + 1) with all three primes 3 mod 4. N passes the strong test to just
//! those bases that have the same Legendre symbol modulo all three. For a prime base that is a
//! condition on x modulo the base, and a product of bases that pass also passes.

use std::ops::RangeInclusive;

use fastrand::Rng;
use num_bigint::BigUint;
use pascal_kernel::jacobi;

use super::{Batches, carmichael, for_each_size};
use crate::Case;
use crate::construct::{Class, Form, Search, octave, remainder, sieving_primes};
use crate::published::SINCLAIR;

/// Each of 5 and 29 is 1 mod 4 and a square modulo the other. So the x that give Carmichael numbers
/// also let the bases 2, 5 and 29 pass.
const MULTIPLIERS: [u64; 3] = [1, 5, 29];
const PRODUCT: u64 = 5 * 29;

/// The classes that are tried for one number.
const ATTEMPTS: usize = 400;

/// Whether the odd prime `base` passes, if x is `residue` modulo it.
fn passes(base: u64, residue: u64) -> bool {
    let [first, second, third] = MULTIPLIERS.map(|k| jacobi((k * residue + 1) % base, base));
    first != 0 && first == second && first == third
}

/// Numbers of each size in turn, for as many of the first primes as that size has room for. Every
/// fourth gives some of that room to the primes in Sinclair's bases.
pub(crate) fn numbers(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    for_each_size(sizes, random, |size, turn, random| {
        let mut bases = Vec::new();
        if turn % 4 == 3 && size > 250 {
            let factors = SINCLAIR.bases.iter().flat_map(|&base| pascal_kernel::factorize(base));
            bases.extend(factors.map(|(prime, _)| prime));
        }
        bases.extend(&sieving_primes()[..100]);
        let mut taken = vec![2, 5, 29];
        bases.retain(|base| {
            let is_new = !taken.contains(base);
            taken.push(*base);
            is_new
        });
        // The first number is worth a longer search.
        let extra = if turn > 0 {
            1
        } else if size > 600 {
            3
        } else {
            (size / 24).min(5) as usize
        };
        number(size, &bases, extra, random)
    })
}

/// The first `bases` are built into the class of x. The `extra` after them are met by searching, each
/// at four times the cost.
fn number(size: u32, bases: &[u64], extra: usize, random: &mut Rng) -> Option<Case> {
    let (range, forms) = (octave(size, PRODUCT, 3), MULTIPLIERS.map(Form::one_more_than));
    // The class must leave enough values of x in the range to search among.
    let room = range.end.bits().saturating_sub((size / 10).clamp(7, 17).into());
    (0..ATTEMPTS).find_map(|_| {
        let mut class = Class::new(2_u32, 4_u32);
        for prime in [5, 29] {
            class.narrow(carmichael::residue(MULTIPLIERS) % prime, prime);
        }
        let mut rest = bases;
        while let [base, others @ ..] = rest
            && (&class.modulus * base).bits() <= room
        {
            // The residue 0 always passes, so this ends.
            let mut residues = std::iter::repeat_with(|| random.u64(..base));
            class.narrow(residues.find(|&residue| passes(*base, residue))?, *base);
            rest = others;
        }
        let admits = |x: &BigUint| rest.iter().take(extra).all(|&a| passes(a, remainder(x, a)));
        let search = Search { class, forms: &forms, range: range.clone(), admits: &admits };
        search.any(random, Some).map(Case::product)
    })
}
