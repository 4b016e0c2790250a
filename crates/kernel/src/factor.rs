//! Factorisation of a `u64`, and the `factor` method.

use num_prime::factor::pollard_rho;
use num_prime::nt_funcs::{factorize64, is_prime64};

use crate::{Backend, Witness, column};

/// Only the least factor matters, and seven numbers in eight have one up to here. Finding it takes
/// two microseconds at most, where factoring what is left of them could take hundreds.
const TRIAL_ROWS: u64 = 1 << 13;
/// Pollard's rho finds a 32-bit prime in about 2^17 steps. Eight times that is only bad luck.
const RHO_STEPS: usize = 1 << 20;

/// The primes that divide `n`, ascending, each with its exponent. Empty for 0 and 1.
#[expect(clippy::cast_possible_truncation, reason = "an exponent is below 64")]
pub fn factorize(n: u64) -> Vec<(u64, u32)> {
    if n < 2 {
        return Vec::new();
    }
    factorize64(n).into_iter().map(|(prime, exponent)| (prime, exponent as u32)).collect()
}

pub(crate) fn witness(n: u64, backend: Backend) -> Option<Witness> {
    column::witness(n, TRIAL_ROWS.min(n.isqrt()), backend)
        .or_else(|| Witness::in_row(n, least_prime(n)))
}

/// `factorize64` soon turns to SQUFOF, whose time depends on `n` alone. Most numbers have a factor
/// well below √n, which rho finds many times sooner.
fn least_prime(n: u64) -> u64 {
    if is_prime64(n) {
        return n;
    }
    match pollard_rho(&n, 2, 1, RHO_STEPS).0 {
        Some(divisor) => least_prime(divisor).min(least_prime(n / divisor)),
        None => factorize(n).first().map_or(n, |&(prime, _)| prime),
    }
}
