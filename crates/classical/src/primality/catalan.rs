//! The Catalan test: one cell of X, computed without factoring N.

use std::sync::LazyLock;

use pascal_kernel::{Backend, Montgomery, Span};

/// The primes up to this are kept: starting a sieve would take longer than a small N's products.
const KEPT_TO: u64 = 1 << 17;
static KEPT: LazyLock<Vec<u64>> = LazyLock::new(|| primes(2, KEPT_TO).collect());

fn primes(first: u64, last: u64) -> impl Iterator<Item = u64> {
    let sieve = |span| pascal_sieve::primes(span, Backend::detect());
    Span::new(first, last).into_iter().flat_map(sieve)
}

/// Whether (−1)^h·C(2h, h) ≡ 1 mod n, where n = 2h + 1.
pub(crate) fn catalan(n: u64) -> bool {
    let (Some(ring), h) = (Montgomery::new(n), n / 2) else { return false };
    let kept = KEPT.iter().copied().take_while(|&q| q <= 2 * h);
    let times = |product, q| ring.mul(product, ring.encode(power_in_central(q, h)));
    let central = kept.chain(primes(KEPT_TO + 1, 2 * h)).fold(ring.one(), times);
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
