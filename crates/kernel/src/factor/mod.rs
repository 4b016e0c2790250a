//! The least prime factor of a `u64`: the `factor` method, and factorisation.
//!
//! Each step sees only the numbers that the steps before it left. The shares are of random 64-bit
//! numbers.
//!
//! | Step | Settles | Share | Where |
//! |---|---|--:|---|
//! | Division by the primes below 2^8 | Most composites | 90% | `trial` |
//! | The Baillie–PSW test | The primes | 2% | `primality` |
//! | Division by the primes below 2^13 | Composites with such a factor | 4% | `trial` |
//! | Pollard's rho, then the test again on both parts | The rest | 4% | `rho` |

mod primality;
mod rho;
mod trial;

pub use primality::jacobi;

use crate::{Montgomery, Witness};

/// Dividing a number up to here by every prime to its root is quicker than the Baillie–PSW test.
const TRIAL_ONLY_LIMIT: u64 = 1 << 22;

/// The primes that divide `n`, ascending, each with its exponent. Empty for 0 and 1.
pub fn factorize(mut n: u64) -> Vec<(u64, u32)> {
    let mut factors = Vec::new();
    while n > 1 {
        let (prime, mut exponent) = (least_prime(n), 0);
        while n.is_multiple_of(prime) {
            (n, exponent) = (n / prime, exponent + 1);
        }
        factors.push((prime, exponent));
    }
    factors
}

pub(crate) fn witness(n: u64) -> Option<Witness> {
    Witness::in_row(n, least_prime(n))
}

/// For any `n` from 2.
fn least_prime(n: u64) -> u64 {
    if n.is_multiple_of(2) {
        return 2;
    }
    trial::least_prime(n, trial::FIRST).unwrap_or_else(|| {
        let ring = odd_ring(n);
        if n > TRIAL_ONLY_LIMIT && primality::is_prime(&ring) {
            return n;
        }
        trial::least_prime(n, trial::LATER).unwrap_or_else(|| least_prime_by_rho(&ring))
    })
}

/// The least prime factor of the ring's modulus, a composite that trial division did not split.
/// Rho finds some divisor, not always a prime or the least, so both parts are taken apart in turn.
fn least_prime_by_rho(ring: &Montgomery) -> u64 {
    let least = |part: u64| {
        let ring = odd_ring(part);
        let is_prime = part < trial::LIMIT * trial::LIMIT || primality::is_prime(&ring);
        if is_prime { part } else { least_prime_by_rho(&ring) }
    };
    let divisor = rho::divisor(ring);
    least(divisor).min(least(ring.modulus() / divisor))
}

fn odd_ring(n: u64) -> Montgomery {
    Montgomery::new(n).expect("an even number has been settled by its factor 2")
}
