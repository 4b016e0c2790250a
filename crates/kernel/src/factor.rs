//! Factorisation of a `u64`, and the `factor` method.

use crate::{Backend, Witness, column};

/// Only the least factor matters, and seven numbers in eight have one up to here. Finding it takes
/// two microseconds at most, where factoring what is left of them could take hundreds.
const TRIAL_ROWS: u64 = 1 << 13;

/// The primes that divide `n`, ascending, each with its exponent. Empty for 0 and 1.
#[expect(clippy::cast_possible_truncation, reason = "an exponent is below 64")]
pub fn factorize(n: u64) -> Vec<(u64, u32)> {
    if n < 2 {
        return Vec::new();
    }
    let factors = num_prime::nt_funcs::factorize64(n);
    factors.into_iter().map(|(prime, exponent)| (prime, exponent as u32)).collect()
}

pub(crate) fn witness(n: u64, backend: Backend) -> Option<Witness> {
    column::witness(n, TRIAL_ROWS.min(n.isqrt()), backend)
        .or_else(|| Witness::in_row(n, factorize(n).first()?.0))
}
