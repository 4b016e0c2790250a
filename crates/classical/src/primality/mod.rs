//! What each classical test computes. Each function decides any `u64` from 4 on.

pub(crate) mod aks;
pub(crate) mod catalan;
pub(crate) mod lucas;
pub(crate) mod perrin;
pub(crate) mod power;

use pascal_kernel::Montgomery;

pub(crate) fn is_prime(n: u64) -> bool {
    if n < 4 { n >= 2 } else { power::miller_rabin(n) }
}

/// Whether `n` is odd, and passes `test` in the ring of its residues.
#[inline]
fn is_odd_and(n: u64, test: impl FnOnce(&Montgomery) -> bool) -> bool {
    Montgomery::new(n).is_some_and(|ring| test(&ring))
}

pub(crate) fn bpsw(n: u64) -> bool {
    power::strong(n, 2) && lucas::selfridge_strong(n)
}

pub(crate) fn trial_division(n: u64) -> bool {
    let divides = |d| n.is_multiple_of(d);
    !(divides(2) || divides(3) || (5..=n.isqrt()).step_by(6).any(|d| divides(d) || divides(d + 2)))
}

pub(crate) fn wilson(n: u64) -> bool {
    let Some(ring) = Montgomery::new(n) else { return false };
    let (mut factorial, mut factor) = (ring.one(), ring.one());
    for _ in 2..n {
        factor = ring.add(factor, ring.one());
        factorial = ring.mul(factorial, factor);
        if factorial == 0 {
            return false;
        }
    }
    ring.add(factorial, ring.one()) == 0
}
