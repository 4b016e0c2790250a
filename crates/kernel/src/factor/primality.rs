//! The Baillie–PSW test: a strong test to base 2, and an extra strong Lucas test.
//!
//! It is exact for a `u64`. Feitsma listed every pseudoprime to base 2 below 2^64, and none of the
//! strong ones passes this Lucas test.
//!
//! Each test is a chain of some 63 products, in which a product must wait for the one before it. So
//! both are run in one loop, and the processor works on one while the other waits.

use std::hint::select_unpredictable;

use crate::Montgomery;

/// A square has no P. Few other numbers get this far, so few pay for the root.
const SQUARE_CHECK_AT: u64 = 20;

/// Whether the ring's modulus is prime. It must be above 5.
pub(super) fn is_prime(ring: &Montgomery) -> bool {
    baillie_p(ring.modulus()).is_some_and(|p| both_tests(ring, p) == (true, true))
}

/// The Jacobi symbol (a/n), for an odd n.
#[inline]
pub fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

/// The least P from 3 with ((P² − 4)/n) = −1, or `None` if the search shows `n` to be composite.
fn baillie_p(n: u64) -> Option<u64> {
    let mut p = 3;
    loop {
        match jacobi(p * p - 4, n) {
            -1 => return Some(p),
            0 => return None,
            _ if p == SQUARE_CHECK_AT && n.isqrt().pow(2) == n => return None,
            _ => p += 1,
        }
    }
}

/// Whether n, the modulus, passes the strong test to base 2, and whether it passes the extra strong
/// test on the sequence V(0) = 2, V(1) = P, V(k+1) = P·V(k) − V(k−1).
///
/// With n − 1 = d·2^s and n + 1 = e·2^t for odd d and e, a prime has
/// - 2^d = 1, or 2^(d·2^r) = −1 for some r < s; and
/// - (V(e), V(e+1)) = ±(2, P), or V(e·2^r) = 0 for some r < t − 1.
fn both_tests(ring: &Montgomery, p: u64) -> (bool, bool) {
    let (n, one, p) = (ring.modulus(), ring.one(), ring.encode(p));
    let (two, minus) = (ring.add(one, one), |a| ring.sub(0, a));
    // n + 1 itself may not fit.
    let (s, t) = ((n - 1).trailing_zeros(), (n / 2 + 1).trailing_zeros() + 1);
    let (d, e) = (n >> s, (n / 2 + 1) >> (t - 1));

    // Let k be the leading bits of e. Of V(k) and V(k+1), one has an even index and one an odd. The
    // next pair follows from V(2j) = V(j)² − 2 and V(2k+1) = V(k)·V(k+1) − P, where j is k plus the
    // next bit. So j is odd exactly where that bit differs from the one before it.
    let changes = e ^ (e >> 1);
    let (mut power, mut even, mut odd) = (one, two, p);
    for bit in (0..=(d | e).ilog2()).rev() {
        power =
            ring.mul(power, select_unpredictable(d >> bit & 1 == 1, ring.add(power, power), power));
        let root = select_unpredictable(changes >> bit & 1 == 1, odd, even);
        (even, odd) = (ring.mul_sub(root, root, two), ring.mul_sub(even, odd, p));
    }

    let reaches = |target, mut value, terms, less| {
        (0..terms).any(|_| {
            let is_there = value == target;
            value = ring.mul_sub(value, value, less);
            is_there
        })
    };
    (
        power == one || reaches(minus(one), power, s, 0),
        [(two, p), (minus(two), minus(p))].contains(&(odd, even)) || reaches(0, odd, t - 1, two),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ring(n: u64) -> Montgomery {
        Montgomery::new(n).unwrap()
    }

    /// Each half has pseudoprimes of its own: OEIS A001262 and A217719. They show that it is the
    /// very test that was held against Feitsma's list.
    #[test]
    fn each_half_passes_its_published_pseudoprimes() {
        let (mut strong, mut lucas) = (Vec::new(), Vec::new());
        for n in (7..80_000).step_by(2) {
            let p = baillie_p(n);
            let passes = both_tests(&ring(n), p.unwrap_or(3));
            if primal::is_prime(n) {
                assert!(p.is_some() && passes == (true, true), "{n}");
            } else {
                strong.extend(passes.0.then_some(n));
                lucas.extend(p.filter(|_| passes.1).map(|_| n));
            }
        }
        assert_eq!(
            strong,
            [2047, 3277, 4033, 4681, 8321, 15841, 29341, 42799, 49141, 52633, 65281, 74665]
        );
        assert_eq!(
            lucas,
            [989, 3239, 5777, 10877, 27971, 29681, 30739, 31631, 39059, 72389, 73919, 75077]
        );
    }

    #[test]
    fn agrees_with_primal_at_every_size() {
        let mut random = fastrand::Rng::with_seed(7);
        let any_size = (0..100_000).map(|_| random.u64(..) >> random.u32(..60));
        // Beside a power of two, n − 1 or n + 1 has a long tail of zeros.
        let edges = (8..=64).flat_map(|bits| {
            let edge = u64::MAX >> (64 - bits);
            edge - 200..=edge.saturating_add(200)
        });
        for n in any_size.chain(edges).map(|n| n.max(7) | 1) {
            assert_eq!(is_prime(&ring(n)), primal::is_prime(n), "{n}");
        }
    }

    /// Many products p·(2p − 1) are strong pseudoprimes, so only the Lucas half refuses them.
    #[test]
    fn large_strong_pseudoprimes_and_squares_are_refused() {
        let primes = (3_036_000_000..3_036_300_000).filter(|&p| primal::is_prime(p));
        let mut fooled = 0;
        for p in primes.filter(|&p| primal::is_prime(2 * p - 1)) {
            let product = ring(p * (2 * p - 1));
            fooled += usize::from(both_tests(&product, 3).0);
            assert!(!is_prime(&product) && !is_prime(&ring(p * p)), "{p}");
        }
        assert!(fooled > 100, "{fooled}");
        for n in [1093 * 1093, 3511 * 3511, 3_825_123_056_546_413_051] {
            assert!(both_tests(&ring(n), 3).0 && !is_prime(&ring(n)), "{n}");
        }
    }
}
