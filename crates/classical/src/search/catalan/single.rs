//! Decides one number N, by working out g(N) from the factors of N.

use pascal_kernel::{Backend, Control, factorize};
use pascal_paper::Solver;

use crate::primality::power::pow_mod;

/// Whether `n` is an odd composite, coprime to `target`, with g(n) ≡ `target` mod n.
///
/// The cheapest conditions come first. Nearly every number costs only its factorisation.
pub(crate) fn is_hit(n: u64, target: u64, backend: Backend) -> bool {
    if n.is_multiple_of(2) || n == 1 {
        return false;
    }
    let factors = factorize(n);
    let fits = |p: u64, modulus: u64| g(n / p, modulus, backend) == target % modulus;
    match factors[..] {
        [(_, 1)] => false,
        // Morley's congruence. Every prime's square meets the conditions below that are cheap.
        [(p, 2)] => pow_mod(4, p - 1, n) == target % n,
        _ => {
            factors.iter().all(|&(p, _)| !target.is_multiple_of(p) && has_low_digits(n / 2, p))
                && factors.iter().all(|&(p, _)| fits(p, p))
                && factors.iter().all(|&(p, exponent)| exponent == 1 || fits(p, p.pow(exponent)))
        }
    }
}

/// Whether every digit of `k` in base `p` is below p/2.
pub(super) fn has_low_digits(mut k: u64, p: u64) -> bool {
    while k > p / 2 {
        if k % p > p / 2 {
            return false;
        }
        k /= p;
    }
    true
}

/// g(`odd`) mod `modulus`, on the calling thread.
fn g(odd: u64, modulus: u64, backend: Backend) -> u64 {
    let this_thread = Control::unwatched();
    let solver = Solver::new(backend).with_control(&this_thread);
    let central = solver
        .binomial(odd - 1, odd / 2, modulus)
        .expect("the least of a prime and its cofactor is below 2^32, and bounds the work");
    if odd % 4 == 1 { central } else { (modulus - central) % modulus }
}
