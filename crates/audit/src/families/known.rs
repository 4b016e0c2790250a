//! The cases that follow from the published sets of bases.

use super::{Batches, all_ones, lazily};
use crate::Case;
use crate::published::{SETS, SINCLAIR};

/// Each bound, which fools a test that compares with ≤, or that uses a set beyond its bound.
pub(crate) fn bounds(bits: u32) -> Batches {
    let composite = SETS.iter().map(|set| set.bound).filter(|&bound| bound != SINCLAIR.bound);
    let fitting = composite.filter(move |&bound| bound <= all_ones(bits));
    Box::new(fitting.map(|bound| vec![Case::decided(bound)]))
}

/// The divisors of each base. A test may take a base that is 0 mod N for a witness against a prime, or
/// skip it and so pass a composite. The primes come first, and each set's largest first.
pub(crate) fn divisors(bits: u32) -> Batches {
    let fits = move |n: &u64| u128::from(*n) <= all_ones(bits);
    let primes = SETS.iter().map(move |set| {
        let factors = set.bases.iter().flat_map(|&base| pascal_kernel::factorize(base));
        let mut primes: Vec<_> = factors.map(|(prime, _)| prime).filter(fits).collect();
        primes.sort_unstable();
        primes.dedup();
        // The stream has the least primes at its very start.
        primes.into_iter().rev().filter(|&prime| prime > 19).map(Case::proved).collect()
    });
    let all = SETS.iter().flat_map(|set| set.bases).map(move |&base| {
        let mut divisors = vec![1];
        for (prime, exponent) in pascal_kernel::factorize(base) {
            let times_powers = |&d: &u64| (0..=exponent).map(move |power| d * prime.pow(power));
            divisors = divisors.iter().flat_map(times_powers).collect();
        }
        divisors.into_iter().filter(fits).map(Case::decided).collect()
    });
    lazily(move || primes.filter(|batch: &Vec<_>| !batch.is_empty()).chain(all))
}
