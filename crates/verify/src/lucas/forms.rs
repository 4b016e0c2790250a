//! The totals that have a closed form. docs/mathematics.md proves those for the count.

use crate::modular::Modulus;

/// L(n) − 1 mod n.
pub(super) fn sum(n: u64) -> u64 {
    let modulus = Modulus::new(n);
    modulus.sub(modulus.lucas(1, -1, n.into()).1, 1)
}

/// The number of nonzero terms, for a prime power or a product of two primes. `factors` ascend.
pub(super) fn nonzero(factors: &[(u64, u32)]) -> Option<u64> {
    match *factors {
        [(_, 1)] => Some(0),
        [(2, e)] => Some((1..e).fold((0, 1), |(before, last), _| (last, before + last)).1),
        [(p, e)] => {
            let next = |(before, last), _| (last, p / 2 * last + p * before + p - 1);
            Some((2..e).fold((0, p / 2), next).1)
        }
        [(p, 1), (q, 1)] => {
            // The ways to reach each digit of q without a carry, and with one.
            let (mut plain, mut carried) = (q % p / 2 + 1, (p - q % p) / 2 + 1);
            for d in (1..=q.ilog(p)).map(|place| q / p.pow(place) % p) {
                (plain, carried) = (
                    plain * (d / 2 + 1) + carried * d.div_ceil(2),
                    plain * ((p - d) / 2) + carried * (p - d).div_ceil(2),
                );
            }
            Some(p / 2 + plain - 1)
        }
        _ => None,
    }
}
