//! Factorisation of a `u64`.

/// The primes that divide `n`, ascending, each with its exponent. Empty for 0 and 1.
pub fn factorize(n: u64) -> Vec<(u64, u32)> {
    if n < 2 {
        return Vec::new();
    }
    let found = machine_factor::factorize(n);
    let powers = found.factors.into_iter().zip(found.powers.map(u32::from));
    let mut factors: Vec<(u64, u32)> = powers.take(found.len).collect();
    factors.sort_unstable();
    factors
}
