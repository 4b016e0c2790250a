//! Pollard's rho, with Brent's way of finding the cycle.
//!
//! A walk x → x² − c mod n comes back to a value mod p, a prime factor of n, in about √p steps. Then
//! p divides the difference of the two values, and a greatest common divisor with n shows it.

use std::array::from_fn;

use num_integer::gcd;

use crate::Montgomery;

/// A step must wait for the one before it, so this many walks take little longer than one. The
/// luckiest of them ends the search.
const WALKS: usize = 2;
/// This many steps share one greatest common divisor, which costs far more than a step.
const BATCH: u64 = 128;
/// The first stretch. A shorter one would seldom hold the cycle of a prime above trial division's.
const FIRST_STRETCH: u64 = 64;

/// A proper divisor of the ring's modulus, which must be composite; unless none is found in the stretches
/// up to the `longest`.
pub(super) fn divisor(ring: &Montgomery, longest: u64) -> Option<u64> {
    let constants = (1..u64::MAX).step_by(WALKS).map(|c| from_fn(|walk| c + walk as u64));
    constants
        .map(|constants| attempt(ring, constants, longest))
        .find(|&found| found != Some(ring.modulus()))?
}

/// A divisor above 1. It is the modulus itself if a walk closed its cycles mod every factor at the same step.
fn attempt(ring: &Montgomery, constants: [u64; WALKS], longest: u64) -> Option<u64> {
    let n = ring.modulus();
    let step = |x: [u64; WALKS]| from_fn(|walk| ring.mul_sub(x[walk], x[walk], constants[walk]));
    let (mut x, mut stretch) = ([0; WALKS], FIRST_STRETCH);
    while stretch <= longest {
        // Each value is compared with the mark. A cycle no longer than the stretch has a multiple
        // of its length between one stretch and two, so the first stretch is only walked.
        let mark = x;
        x = (0..stretch).fold(x, |x, _| step(x));
        let batch = stretch.min(BATCH);
        for _ in 0..stretch / batch {
            let (start, mut products) = (x, [1; WALKS]);
            for _ in 0..batch {
                x = step(x);
                products = from_fn(|walk| ring.mul(products[walk], x[walk].abs_diff(mark[walk])));
            }
            match gcd(products.into_iter().fold(1, |all, product| ring.mul(all, product)), n) {
                1 => {}
                divisor if divisor < n => return Some(divisor),
                // The batch found every factor, so go over it again a step at a time.
                _ => {
                    let steps = std::iter::successors(Some(step(start)), |&x| Some(step(x)));
                    let differences = steps
                        .flat_map(|x| (0..WALKS).map(move |walk| x[walk].abs_diff(mark[walk])));
                    return differences
                        .map(|difference| gcd(difference, n))
                        .find(|&divisor| divisor > 1);
                }
            }
        }
        stretch *= 2;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With two factors this close to trial division's limit, a batch often finds both.
    #[test]
    fn small_products_are_split_even_if_an_attempt_fails() {
        let primes: Vec<u64> = (8192..9500).filter(|&p| primal::is_prime(p)).collect();
        let mut failures = 0;
        for (at, &p) in primes.iter().enumerate() {
            for &q in &primes[at + 1..] {
                let ring = Montgomery::new(p * q).unwrap();
                failures += usize::from(
                    attempt(&ring, from_fn(|walk| 1 + walk as u64), u64::MAX) == Some(p * q),
                );
                assert!([Some(p), Some(q)].contains(&divisor(&ring, u64::MAX)), "{p} {q}");
            }
        }
        assert!(failures > 0);
    }
}
