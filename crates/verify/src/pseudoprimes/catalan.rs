//! The Catalan test, g(N) ≡ 1 mod N with g(2h+1) = (−1)^h·C(2h, h), one prime of N at a time.
//!
//! g(N) is the product of 1 − N/i for i from 1 to h. If p^k divides N, the factors whose i is coprime
//! to p are 1 mod p^k, and the others make g(N/p). So g(N) ≡ g(N/p) mod p^k.

use pascal_kernel::{Control, Stopped};

use crate::factor::{least_factor_to, split};
use crate::modular::Modulus;

/// Whether `n` passes. It takes up to about √n steps.
pub(super) fn passes(n: u64, control: &Control) -> Result<bool, Stopped> {
    Ok(n % 2 == 1 && is_congruent(n, 1, control)?)
}

/// Whether the square of the prime `p` can pass. By Morley's congruence, g(p²) ≡ 4^(p−1) mod p².
pub(super) fn square_may_pass(p: u64) -> bool {
    Modulus::new(p * p).pow(4, p - 1) == 1
}

/// Whether g(n) ≡ `value` mod n, for an odd n and a value coprime to it.
fn is_congruent(n: u64, value: u64, control: &Control) -> Result<bool, Stopped> {
    let (mut rest, mut repeated) = (n, Vec::new());
    while rest > 1 {
        let p = least_factor_to(rest, rest).unwrap_or(rest);
        let times;
        (times, rest) = split(rest, p);
        let m = n / p.pow(times as u32);
        // By Lucas's theorem, C(m−1, h) is the product of the binomials of their base-p digits.
        let digits = |k: u64| {
            std::iter::successors(Some(k), move |&k| (k >= p).then(|| k / p)).map(move |k| k % p)
        };
        let pairs = || digits(m - 1).zip(digits(m / 2));
        let fractions =
            pairs().flat_map(|(upper, lower)| (1..=lower).map(move |i| (upper + 1 - i, i)));
        if pairs().any(|(upper, lower)| lower > upper) || !holds(m, fractions, value, p, control)? {
            return Ok(false);
        }
        repeated.extend((2..=times as u32).map(|k| (m * p.pow(k - 1), p, p.pow(k))));
    }
    // These are long products, and few numbers get this far. Their factors p cancel.
    repeated.sort_unstable();
    for (m, p, power) in repeated {
        let fractions = (1..=m / 2).map(|i| (split(m - i, p).1, split(i, p).1));
        if !holds(m, fractions, value, power, control)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether g(m) ≡ `value` mod `power`, given `fractions` whose product is ≡ its binomial.
fn holds(
    m: u64,
    fractions: impl Iterator<Item = (u64, u64)>,
    value: u64,
    power: u64,
    control: &Control,
) -> Result<bool, Stopped> {
    let modulus = Modulus::new(power);
    let (mut above, mut below) = (if m % 4 == 1 { 1 } else { power - 1 }, value % power);
    for (step, (numerator, denominator)) in (1_u64..).zip(fractions) {
        (above, below) = (modulus.mul(above, numerator), modulus.mul(below, denominator));
        if step.is_multiple_of(1 << 16) {
            control.poll()?;
        }
    }
    Ok(above == below)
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
                let found = is_congruent(n, value, &Control::unwatched());
                assert_eq!(found, Ok(value == cell), "{value} for {n}");
                units += u32::from(value == cell);
            }
        }
        assert!(units > 40, "{units}");
    }

    #[test]
    fn the_published_ones_pass_and_no_others() {
        let passes = |n| passes(n, &Control::unwatched()).unwrap();
        let found = (4..1_200_000).filter(|&n| !primal::is_prime(n) && passes(n));
        assert_eq!(found.collect::<Vec<_>>(), [5907, 1093 * 1093]);
        for p in primal::Primes::all().take_while(|&p| p < 4000).map(|p| p as u64) {
            let expected = p == 1093 || p == 3511;
            assert_eq!((passes(p * p), square_may_pass(p)), (expected, expected), "{p}");
        }
        assert!(!passes(3u64.pow(40)) && !passes(1093u64.pow(6)) && !passes(u64::MAX));
    }
}
