//! Powers of 1+x by Kronecker substitution: a polynomial is squared as one big integer.
//!
//! It is slower than floats or transforms and shares nothing with them, so the tests hold both to it.

use num_bigint::BigUint;

/// The first `terms` coefficients of (1+x)^`exponent` mod `n`, or as many as there are.
/// `terms` · n² must be below 2^128.
pub(super) fn binomials(n: u64, exponent: u64, terms: usize) -> Vec<u64> {
    let greatest = terms as u128 * u128::from(n) * u128::from(n);
    let slot_bytes = greatest.ilog2() as usize / 8 + 1;
    let mut power = vec![1];
    for bit in super::bits(exponent) {
        power = square(&power, n, terms, slot_bytes);
        if bit {
            power.resize(terms.min(power.len() + 1), 0);
            for k in (1..power.len()).rev() {
                power[k] = (power[k] + power[k - 1]) % n;
            }
        }
    }
    power
}

#[expect(clippy::cast_possible_truncation, reason = "a residue is below n")]
fn square(polynomial: &[u64], n: u64, terms: usize, slot_bytes: usize) -> Vec<u64> {
    let slot = |&term: &u64| u128::from(term).to_le_bytes().into_iter().take(slot_bytes);
    let packed = BigUint::from_bytes_le(&polynomial.iter().flat_map(slot).collect::<Vec<u8>>());
    let mut product = (&packed * &packed).to_bytes_le();
    product.resize(terms.min(2 * polynomial.len() - 1) * slot_bytes, 0);
    let residue = |slot: &[u8]| {
        let mut bytes = [0; 16];
        bytes[..slot_bytes].copy_from_slice(slot);
        (u128::from_le_bytes(bytes) % u128::from(n)) as u64
    };
    product.chunks_exact(slot_bytes).map(residue).collect()
}
