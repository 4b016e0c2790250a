//! Small numbers, where tests keep their special cases and their tables.

use pascal_wide::huge::passes_strong_lucas;

use super::{Batches, all_ones};
use crate::Case;
use crate::construct::passes_strong;

const EVERY_NUMBER_TO: u64 = 1 << 16;
/// Tables of primes seldom go further.
const TABLES_TO: u64 = 1 << 20;

/// Every number below 2^16; then those below 2^20 that have no factor below 11; and then all that are
/// left, so that a narrow audit becomes exhaustive.
pub(crate) fn numbers(bits: u32) -> Batches {
    let rough = (EVERY_NUMBER_TO..TABLES_TO).filter(|n| [2, 3, 5, 7].iter().all(|p| n % p != 0));
    let fits = move |n: &u64| u128::from(*n) <= all_ones(bits);
    let rest = (EVERY_NUMBER_TO..=u64::MAX).take_while(fits);
    let mut all = (3..EVERY_NUMBER_TO).chain(rough).take_while(fits).chain(rest);
    Box::new(std::iter::from_fn(move || {
        let batch: Vec<_> = all.by_ref().take(256).map(Case::decided).collect();
        (!batch.is_empty()).then_some(batch)
    }))
}

/// The primes that a table may hold, from 2^8 on. They are asked ahead of their neighbours, since a
/// table is likelier to lack a prime than to hold a composite.
pub(crate) fn primes(bits: u32) -> Batches {
    let starts = (1 << 8..TABLES_TO.min(1 << bits.min(32))).step_by(1 << 8);
    Box::new(starts.map(|start| {
        (start..start + (1 << 8)).map(Case::decided).filter(|case| case.is_prime).collect()
    }))
}

/// The odd composites below `end` that `fools`, ascending. Many tests have a method of their own for
/// small numbers, or a list of exceptions to it.
fn least(end: u64, bits: u32, fools: fn(u64) -> bool) -> Batches {
    let odd = (9..end.min(1 << bits.min(32))).step_by(2);
    let found = odd.filter(move |&n| fools(n) && !pascal_kernel::is_prime(n));
    Box::new(found.map(|n| vec![Case::decided(n)]))
}

pub(crate) fn strong_pseudoprimes(bits: u32) -> Batches {
    least(TABLES_TO, bits, |n| passes_strong(&n.into(), 2))
}

pub(crate) fn lucas_pseudoprimes(bits: u32) -> Batches {
    least(EVERY_NUMBER_TO, bits, |n| n > 100 && passes_strong_lucas(&n.into()))
}

/// By Korselt's criterion.
pub(crate) fn carmichael_numbers(bits: u32) -> Batches {
    least(EVERY_NUMBER_TO, bits, |n| {
        let fits = |&(prime, exponent): &(u64, u32)| exponent == 1 && (n - 1) % (prime - 1) == 0;
        pascal_kernel::factorize(n).iter().all(fits)
    })
}
