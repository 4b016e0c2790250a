//! Trial division by the small odd primes, at one multiplication each.
//!
//! Multiplying by p⁻¹ mod 2^64 permutes the `u64`s, and takes each multiple k·p to k. So n is a
//! multiple of p exactly when n·p⁻¹ is at most (2^64 − 1)/p.

use std::ops::Range;

use crate::modular::wrapping_inverse;

/// Every odd prime below this is tried. Rho finds a larger one about as quickly.
pub(super) const LIMIT: u64 = 1 << 13;
/// The places in the table of the primes from 3 to 251, and of those from 257 to 8191.
pub(super) const FIRST: Range<usize> = 0..53;
pub(super) const LATER: Range<usize> = 53..1027;
/// Passing √n does no harm, so that is checked only once for this many primes.
const GROUP: usize = 8;

#[derive(Clone, Copy)]
struct Divisor {
    prime: u64,
    inverse: u64,
    greatest_quotient: u64,
}

impl Divisor {
    const fn new(prime: u64) -> Self {
        Self { prime, inverse: wrapping_inverse(prime), greatest_quotient: u64::MAX / prime }
    }

    const fn divides(&self, n: u64) -> bool {
        n.wrapping_mul(self.inverse) <= self.greatest_quotient
    }
}

static DIVISORS: [Divisor; LATER.end] = {
    let mut divisors = [Divisor::new(3); LATER.end];
    let (mut found, mut candidate) = (1, 5);
    while found < divisors.len() {
        let mut at = 0;
        while divisors[at].prime * divisors[at].prime < candidate
            && !divisors[at].divides(candidate)
        {
            at += 1;
        }
        if !divisors[at].divides(candidate) {
            divisors[found] = Divisor::new(candidate);
            found += 1;
        }
        candidate += 2;
    }
    divisors
};

/// The least prime factor of `n`, if the primes at `places` settle it: one divides `n`, or they
/// pass its root. No prime before them may divide `n`.
#[inline(always)]
pub(super) fn least_prime(n: u64, places: Range<usize>) -> Option<u64> {
    let try_group = |group: &[Divisor]| {
        let factor = group.iter().find(|divisor| divisor.divides(n)).map(|divisor| divisor.prime);
        factor.or_else(|| (group.last()?.prime.pow(2) > n).then_some(n))
    };
    let (groups, rest) = DIVISORS[places].as_chunks::<GROUP>();
    groups.iter().find_map(|group| try_group(group)).or_else(|| try_group(rest))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_holds_every_odd_prime_below_the_limit() {
        let primes = primal::Primes::all().skip(1).map(|p| p as u64).take_while(|&p| p < LIMIT);
        assert!(primes.eq(DIVISORS.iter().map(|divisor| divisor.prime)));
        assert_eq!(DIVISORS[LATER.start].prime, 257);
    }

    #[test]
    fn multiplying_agrees_with_dividing() {
        for divisor in &DIVISORS {
            let (p, top) = (divisor.prime, u64::MAX - u64::MAX % divisor.prime);
            // The last is the multiple after `top`, wrapped round: the nearest miss.
            for n in [1, p - 1, p, p + 1, top - 1, top, u64::MAX, top.wrapping_add(p)] {
                assert_eq!(divisor.divides(n), n.is_multiple_of(p), "{n} {p}");
            }
        }
    }
}
