//! Primes and least factors.

use std::sync::LazyLock;

use pascal_kernel::Span;
use pascal_report::Cell;

use crate::modular::{Modulus, gcd};

/// Trial division goes this far, which is enough for every N of a census.
const TRIAL_TO: u64 = 1 << 12;

/// The least prime factor of `n`, if it is at most `bound`. `n` is at least 2.
pub(crate) fn least_factor_to(n: u64, bound: u64) -> Option<u64> {
    if primal::is_prime(n) {
        return (n <= bound).then_some(n);
    }
    let mut divisors = std::iter::once(2).chain((3..=bound.min(TRIAL_TO)).step_by(2));
    let small = divisors.find(|&d| n.is_multiple_of(d));
    small.or_else(|| (bound > TRIAL_TO).then(|| least_by_rho(n))).filter(|&least| least <= bound)
}

/// The primes of `n`, ascending and with repeats.
pub(crate) fn prime_factors(mut n: u64) -> impl Iterator<Item = u64> {
    std::iter::from_fn(move || (n > 1).then(|| least_factor_to(n, n))?.inspect(|prime| n /= prime))
}

/// By Pollard's rho method, which takes some milliseconds at most. `n` has no small factor.
fn least_by_rho(n: u64) -> u64 {
    if primal::is_prime(n) {
        return n;
    }
    let modulus = Modulus::new(n);
    let (mut slow, mut fast, mut constant) = (2, 2, 1);
    loop {
        let next = |x| modulus.add(modulus.mul(x, x), constant);
        let mut product = 1;
        for _ in 0..16 {
            (slow, fast) = (next(slow), next(next(fast)));
            product = modulus.mul(product, slow.abs_diff(fast));
        }
        match gcd(n, product) {
            1 => {}
            all if all == n => (slow, fast, constant) = (2, 2, constant + 1),
            some => return least_by_rho(some).min(least_by_rho(n / some)),
        }
    }
}

/// How many times `prime` divides a positive `value`, and what is left.
pub(crate) fn split(mut value: u64, prime: u64) -> (u64, u64) {
    let mut times = 0;
    while value.is_multiple_of(prime) {
        (times, value) = (times + 1, value / prime);
    }
    (times, value)
}

/// The primes of a short `span` below 2^32.
pub(crate) fn primes_in(span: Span) -> Vec<u64> {
    static SIEVING: LazyLock<primal::Sieve> = LazyLock::new(|| primal::Sieve::new(1 << 16));
    let mut is_prime = vec![true; span.count() as usize];
    for p in SIEVING.primes_from(2).map(|p| p as u64).take_while(|p| p * p <= span.last()) {
        let first = span.first().div_ceil(p).max(p) * p - span.first();
        is_prime.iter_mut().skip(first as usize).step_by(p as usize).for_each(|it| *it = false);
    }
    span.numbers().zip(is_prime).filter_map(|(n, is_prime)| is_prime.then_some(n)).collect()
}

/// The witness of `n`, which is at least 2; `None` for a prime.
pub(crate) fn witness(n: u64) -> Option<Cell> {
    least_factor_to(n, n - 1).map(|row| in_row(n, row))
}

/// The witness of `a` × `b`, which are at least 2. That is quicker than [`witness`].
pub(crate) fn witness_of_product(a: u64, b: u64) -> Cell {
    let in_a = least_factor_to(a, a).unwrap_or(a);
    in_row(a * b, least_factor_to(b, in_a).unwrap_or(in_a))
}

fn in_row(n: u64, row: u64) -> Cell {
    Cell { i: row, j: 0, residue: n / row }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_two_factors_lead_to_the_least() {
        for (a, b) in (2..60_u64).flat_map(|a| (a..200).map(move |b| (a, b))) {
            let least = (2..=a).find(|d| (a * b).is_multiple_of(*d)).unwrap();
            assert_eq!(witness_of_product(a, b), in_row(a * b, least));
            assert_eq!(witness(a * b), Some(in_row(a * b, least)));
        }
        assert_eq!((witness(2), witness(97)), (None, None));
    }

    #[test]
    fn large_factors_and_their_powers_are_found() {
        let primes = |from, to| primes_in(Span::new(from, to).unwrap());
        assert_eq!(primes(2, 25), [2, 3, 5, 7, 11, 13, 17, 19, 23]);
        let top = primes(u64::from(u32::MAX) - 20, u32::MAX.into());
        assert_eq!(top, [4_294_967_279, 4_294_967_291]);
        for some in [primes(TRIAL_TO - 50, TRIAL_TO + 300), top] {
            for (p, q) in some.iter().flat_map(|&p| some.iter().map(move |&q| (p, q))) {
                for n in (1..4).filter_map(|power| p.checked_pow(power)?.checked_mul(q)) {
                    let factors: Vec<_> = prime_factors(n).collect();
                    assert!(factors.is_sorted() && factors.iter().all(|it| [p, q].contains(it)));
                    assert_eq!(factors.iter().product::<u64>(), n);
                    assert_eq!(least_factor_to(n, p.min(q) - 1), None);
                }
            }
        }
    }
}
