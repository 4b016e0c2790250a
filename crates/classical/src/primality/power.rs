//! The tests that raise a base to a power.

use pascal_kernel::{Modulus, Montgomery, factorize, jacobi};

use super::{is_odd_and, is_prime};

/// Jim Sinclair's bases: no composite below 2^64 is a strong probable prime to all seven.
const BASES_FOR_U64: [u64; 7] = [2, 325, 9375, 28178, 450_775, 9_780_504, 1_795_265_022];
/// Gerhard Jaeschke's bases, which do the same below 4,759,123,141.
const BASES_FOR_U32: [u64; 3] = [2, 7, 61];

/// a^exponent mod n, for any n ≥ 1.
pub(crate) fn pow_mod(a: u64, exponent: u64, n: u64) -> u64 {
    if let Some(ring) = Montgomery::new(n) {
        return ring.decode(ring.pow(ring.encode(a), exponent));
    }
    Modulus::new(n).pow(a, exponent)
}

/// A test to base a says nothing about a divisor of a, which therefore passes just if it is prime.
#[inline]
fn unless_divisor(n: u64, a: u64, test: impl FnOnce() -> bool) -> bool {
    if a >= n && a.is_multiple_of(n) { is_prime(n) } else { test() }
}

pub(crate) fn fermat(n: u64, a: u64) -> bool {
    unless_divisor(n, a, || (n | a) & 1 == 1 && pow_mod(a, n - 1, n) == 1)
}

pub(crate) fn euler_jacobi(n: u64, a: u64) -> bool {
    let test = |ring: &Montgomery| {
        let power = ring.pow(ring.encode(a), n / 2);
        if power == ring.one() {
            jacobi(a, n) == 1
        } else {
            ring.add(power, ring.one()) == 0 && jacobi(a, n) == -1
        }
    };
    unless_divisor(n, a, || is_odd_and(n, test))
}

pub(crate) fn strong(n: u64, a: u64) -> bool {
    unless_divisor(n, a, || is_odd_and(n, |ring| is_strong(ring, a)))
}

pub(crate) fn miller_rabin(n: u64) -> bool {
    // Every base of the longer set is below 2^32, so only the shorter can meet a divisor: a prime.
    let bases: &[u64] = if n >> 32 == 0 { &BASES_FOR_U32 } else { &BASES_FOR_U64 };
    is_odd_and(n, |ring| bases.iter().all(|&a| a == n || is_strong(ring, a)))
}

/// By Korselt's criterion. Fermat's test first spares nearly every composite its factoring.
pub(crate) fn carmichael(n: u64) -> bool {
    let fits = |(p, exponent)| exponent == 1 && (n - 1).is_multiple_of(p - 1);
    fermat(n, 2) && factorize(n).into_iter().all(fits)
}

fn is_strong(ring: &Montgomery, a: u64) -> bool {
    let even = ring.modulus() - 1;
    let minus_one = ring.sub(0, ring.one());
    let mut power = ring.pow(ring.encode(a), even >> even.trailing_zeros());
    if power == ring.one() {
        return true;
    }
    for _ in 0..even.trailing_zeros() {
        if power == minus_one {
            return true;
        }
        power = ring.mul(power, power);
    }
    false
}
