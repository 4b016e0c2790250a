//! The Catalan test: one cell of X, computed without factoring N.

use pascal_kernel::{Backend, Montgomery, Span};

/// Whether (−1)^h·C(2h, h) ≡ 1 mod n, where n = 2h + 1.
pub(super) fn catalan(ring: &Montgomery) -> bool {
    let h = ring.modulus() / 2;
    let primes = Span::new(2, 2 * h).map(|span| pascal_sieve::primes(span, Backend::detect()));
    let times = |product, q| ring.mul(product, ring.encode(power_in_central(q, h)));
    let central = primes.into_iter().flatten().fold(ring.one(), times);
    central == if h.is_multiple_of(2) { ring.one() } else { ring.sub(0, ring.one()) }
}

/// The greatest power of the prime `q` that divides C(2h, h). It is at most 2h.
///
/// By Legendre's formula, the exponent is the number of odd values among ⌊2h/q⌋, ⌊2h/q²⌋, ….
pub(crate) fn power_in_central(q: u64, h: u64) -> u64 {
    let (mut quotient, mut power) = (2 * h, 1);
    while quotient >= q {
        quotient /= q;
        power *= if quotient % 2 == 1 { q } else { 1 };
    }
    power
}
