//! The classical tests as they are defined, in plain arithmetic. Each is asked only about composites.

use crate::factor::least_factor_to;

/// Whether the composite N passes, given the base of a test that takes one.
pub(super) type Test = fn(u64, u64) -> bool;

/// The test that `--test` spells so.
pub(super) fn named(name: &str) -> Option<Test> {
    Some(match name {
        "fermat" => fermat,
        "euler-jacobi" => euler_jacobi,
        "strong" => strong,
        "fibonacci" => |n, _| fibonacci(n),
        "lucas" => |n, _| lucas(n),
        "strong-lucas" => |n, _| strong_lucas(n),
        "bpsw" => |n, _| strong(n, 2) && strong_lucas(n),
        "carmichael" => |n, _| carmichael(n),
        "frobenius" => |n, _| frobenius(n),
        "extra-strong-lucas" => |n, _| extra_strong_lucas(n),
        "catalan" => |n, _| super::catalan::passes(n),
        _ => return None,
    })
}

pub(super) fn mul(a: u64, b: u64, n: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(n)) as u64
}

/// Both are below `n`.
fn add(a: u64, b: u64, n: u64) -> u64 {
    if a >= n - b { a - (n - b) } else { a + b }
}

/// From the highest to the lowest.
fn bits(k: u128) -> impl Iterator<Item = bool> {
    (0..u128::BITS - k.leading_zeros()).rev().map(move |bit| k >> bit & 1 == 1)
}

pub(super) fn pow(a: u64, exponent: u64, n: u64) -> u64 {
    bits(exponent.into()).fold(1, |power, bit| {
        let square = mul(power, power, n);
        if bit { mul(square, a, n) } else { square }
    })
}

/// The Jacobi symbol (a/n), for an odd n.
fn jacobi(a: u64, n: u64) -> i8 {
    match a % n {
        _ if n == 1 => 1,
        0 => 0,
        a if a % 2 == 0 => jacobi(a / 2, n) * if n % 8 == 3 || n % 8 == 5 { -1 } else { 1 },
        a => jacobi(n, a) * if a % 4 == 3 && n % 4 == 3 { -1 } else { 1 },
    }
}

fn fermat(n: u64, a: u64) -> bool {
    pow(a, n - 1, n) == 1
}

fn euler_jacobi(n: u64, a: u64) -> bool {
    n % 2 == 1
        && match jacobi(a, n) {
            0 => false,
            symbol => pow(a, n / 2, n) == if symbol == 1 { 1 } else { n - 1 },
        }
}

fn strong(n: u64, a: u64) -> bool {
    n % 2 == 1 && {
        let twos = (n - 1).trailing_zeros();
        let first = pow(a, (n - 1) >> twos, n);
        let squares = std::iter::successors(Some(first), |&power| Some(mul(power, power, n)));
        first == 1 || squares.take(twos as usize).any(|power| power == n - 1)
    }
}

/// Korselt's criterion. A Carmichael number is odd, so base 2 spares nearly every N the factoring.
fn carmichael(n: u64) -> bool {
    if !fermat(n, 2) {
        return false;
    }
    // It has at least three prime factors, so the least is at most ∛N.
    let (mut rest, mut bound) = (n, 2 << (n.ilog2() / 3));
    while rest > 1 {
        let Some(p) = least_factor_to(rest, bound) else { return false };
        (rest, bound) = (rest / p, n);
        if rest.is_multiple_of(p) || !(n - 1).is_multiple_of(p - 1) {
            return false;
        }
    }
    true
}

/// The a and b with x^k = a·x + b mod n, where x² = P·x − Q. P and −Q are given mod n.
fn power_of_x(p: u64, minus_q: u64, k: u128, n: u64) -> (u64, u64) {
    let times_p = |a| if p == 1 { a } else { mul(a, p, n) };
    bits(k).fold((0, 1), |(a, b), bit| {
        let (aa, ab) = (mul(a, a, n), mul(a, b, n));
        let (a, b) =
            (add(times_p(aa), add(ab, ab, n), n), add(mul(b, b, n), mul(aa, minus_q, n), n));
        if bit { (add(times_p(a), b, n), mul(a, minus_q, n)) } else { (a, b) }
    })
}

/// U(k) and V(k) mod n. If x^k = a·x + b, they are a and P·a + 2b.
fn lucas_terms(p: u64, minus_q: u64, k: u128, n: u64) -> (u64, u64) {
    let (a, b) = power_of_x(p, minus_q, k, n);
    (a, add(mul(a, p, n), add(b, b, n), n))
}

/// Modulo x² − x − 1, x^N is x or the other root, 1 − x, as it is for a prime with the same (5/N).
fn frobenius(n: u64) -> bool {
    n % 2 == 1
        && match jacobi(5, n) {
            0 => false,
            symbol => {
                power_of_x(1, 1, n.into(), n) == if symbol == 1 { (1, 0) } else { (n - 1, 1) }
            }
        }
}

fn extra_strong_lucas(n: u64) -> bool {
    if n.is_multiple_of(2) || n.isqrt().pow(2) == n {
        return false;
    }
    let mut p = 3;
    while jacobi(p * p - 4, n) == 1 {
        p += 1;
    }
    let even = u128::from(n) + 1;
    let terms = |r: u32| lucas_terms(p % n, n - 1, even >> even.trailing_zeros() << r, n);
    jacobi(p * p - 4, n) == -1
        && ([(0, 2), (0, n - 2)].contains(&terms(0))
            || (0..even.trailing_zeros() - 1).any(|r| terms(r).1 == 0))
}

fn fibonacci(n: u64) -> bool {
    lucas_terms(1, 1, n.into(), n).1 == 1
}

/// −Q mod n for Selfridge's parameters; `None` if the search for them shows `n` to be composite.
fn selfridge(n: u64) -> Option<u64> {
    if n.is_multiple_of(2) || n.isqrt().pow(2) == n {
        return None;
    }
    let residue = |value: i128| u64::try_from(value.rem_euclid(n.into())).ok();
    let mut d: i128 = 5;
    loop {
        match jacobi(residue(d)?, n) {
            -1 => return residue((d - 1) / 4),
            0 => return None,
            _ => d = if d > 0 { -d - 2 } else { -d + 2 },
        }
    }
}

fn lucas(n: u64) -> bool {
    selfridge(n).is_some_and(|minus_q| lucas_terms(1, minus_q, u128::from(n) + 1, n).0 == 0)
}

fn strong_lucas(n: u64) -> bool {
    let even = u128::from(n) + 1;
    let odd = even >> even.trailing_zeros();
    selfridge(n).is_some_and(|minus_q| {
        let (u, v) = lucas_terms(1, minus_q, odd, n);
        u == 0
            || v == 0
            || (1..even.trailing_zeros()).any(|r| lucas_terms(1, minus_q, odd << r, n).1 == 0)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_counts_to_a_million_are_the_published_ones() {
        let composites: Vec<u64> = (4..1_000_000).filter(|&n| !primal::is_prime(n)).collect();
        for (name, count) in [
            ("fermat", 245),
            ("euler-jacobi", 114),
            ("strong", 46),
            ("carmichael", 43),
            ("fibonacci", 86),
            ("lucas", 219),
            ("strong-lucas", 58),
            ("bpsw", 0),
        ] {
            let passes = named(name).unwrap();
            assert_eq!(composites.iter().filter(|&&n| passes(n, 2)).count(), count, "{name}");
        }
    }

    #[test]
    fn the_first_terms_are_the_published_ones() {
        for (name, first) in [
            ("frobenius", [4181, 5777, 6721, 10_877, 13_201, 15_251]),
            ("extra-strong-lucas", [989, 3239, 5777, 10_877, 27_971, 29_681]),
        ] {
            let passes = named(name).unwrap();
            let found = (4..=first[5]).filter(|&n| !primal::is_prime(n) && passes(n, 0));
            assert_eq!(found.collect::<Vec<_>>(), first, "{name}");
        }
    }

    #[test]
    fn nothing_wraps_at_the_top_of_u64() {
        // A prime meets each congruence.
        let (prime, composite) = (u64::MAX - 58, u64::MAX);
        for name in [
            "fermat",
            "euler-jacobi",
            "strong",
            "fibonacci",
            "lucas",
            "strong-lucas",
            "frobenius",
            "extra-strong-lucas",
        ] {
            let passes = named(name).unwrap();
            assert!(passes(prime, u64::MAX) && !passes(composite, 2), "{name}");
        }
        assert!(strong(3_825_123_056_546_413_051, 31) && carmichael(3_825_123_056_546_413_051));
    }
}
