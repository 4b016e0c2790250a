//! The Catalan test, g(N) ≡ 1 mod N with g(2h+1) = (−1)^h·C(2h, h), one prime of N at a time.
//!
//! g(N) is the product of 1 − N/i for i from 1 to h. If p^k divides N, the factors whose i is coprime
//! to p are 1 mod p^k, and the others make g(N/p). So g(N) ≡ g(N/p) mod p^k.

use super::plain::{mul, pow};
use crate::factor::least_factor_to;

/// Whether `n` passes. It takes up to about √n steps.
pub(super) fn passes(n: u64) -> bool {
    n % 2 == 1 && is_congruent(n, 1)
}

/// Whether the square of the prime `p` can pass. By Morley's congruence, g(p²) ≡ 4^(p−1) mod p².
pub(super) fn square_may_pass(p: u64) -> bool {
    pow(4, p - 1, p * p) == 1
}

/// Whether g(n) ≡ `value` mod n, for an odd n and a value coprime to it.
fn is_congruent(n: u64, value: u64) -> bool {
    let (mut rest, mut repeated) = (n, Vec::new());
    while rest > 1 {
        let p = least_factor_to(rest, rest).unwrap_or(rest);
        let mut power = 1;
        while rest.is_multiple_of(p) {
            (rest, power) = (rest / p, power * p);
        }
        if !holds_modulo_prime(n / power, p, value) {
            return false;
        }
        let higher = std::iter::successors(Some(p), |&lower| (lower < power).then(|| lower * p));
        repeated.extend(higher.skip(1).map(|modulus| (n / power * (modulus / p), p, modulus)));
    }
    // These are long products, and few numbers get this far.
    repeated.sort_unstable();
    repeated.into_iter().all(|(m, p, modulus)| holds_modulo_power(m, p, modulus, value))
}

/// Whether g(m) ≡ `value` mod p, by Lucas's theorem.
fn holds_modulo_prime(m: u64, p: u64, value: u64) -> bool {
    let digits = |k: u64| {
        std::iter::successors(Some(k), move |&k| (k >= p).then(|| k / p)).map(move |k| k % p)
    };
    let pairs = || digits(m - 1).zip(digits(m / 2));
    if pairs().any(|(upper, lower)| lower > upper) {
        return false;
    }
    let (mut above, mut below) = (if m % 4 == 1 { 1 } else { p - 1 }, value % p);
    for (upper, lower) in pairs() {
        for i in 1..=lower {
            (above, below) = (mul(above, upper + 1 - i, p), mul(below, i, p));
        }
    }
    above == below
}

/// Whether g(m) ≡ `value` modulo a power of p, given that p does not divide g(m).
fn holds_modulo_power(m: u64, p: u64, modulus: u64, value: u64) -> bool {
    let without_p = |mut factor: u64| {
        while factor.is_multiple_of(p) {
            factor /= p;
        }
        factor
    };
    let (mut above, mut below) = (if m % 4 == 1 { 1 } else { modulus - 1 }, value % modulus);
    for i in 1..=m / 2 {
        (above, below) = (mul(above, without_p(m - i), modulus), mul(below, without_p(i), modulus));
    }
    above == below
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_value_of_the_cell_is_that_of_pascals_triangle() {
        let mut units = 0;
        for n in (9..700).step_by(2).filter(|&n| !primal::is_prime(n)) {
            let mut row = vec![1];
            for _ in 1..n {
                row.push(0);
                (1..row.len()).rev().for_each(|i| row[i] = (row[i] + row[i - 1]) % n);
            }
            let middle = row[row.len() / 2];
            let cell = if n % 4 == 1 { middle } else { (n - middle) % n };
            for value in (1..n).filter(|value| (2..n).all(|d| n % d != 0 || value % d != 0)) {
                assert_eq!(is_congruent(n, value), value == cell, "{value} for {n}");
                units += u32::from(value == cell);
            }
        }
        assert!(units > 40, "{units}");
    }

    #[test]
    fn the_published_ones_pass_and_no_others() {
        let found = (4..1_200_000).filter(|&n| !primal::is_prime(n) && passes(n));
        assert_eq!(found.collect::<Vec<_>>(), [5907, 1093 * 1093]);
        for p in primal::Primes::all().take_while(|&p| p < 4000).map(|p| p as u64) {
            let expected = p == 1093 || p == 3511;
            assert_eq!((passes(p * p), square_may_pass(p)), (expected, expected), "{p}");
        }
        assert!(!passes(3u64.pow(40)) && !passes(1093u64.pow(6)) && !passes(u64::MAX));
    }
}
