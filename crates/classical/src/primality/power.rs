//! The tests that raise a base to a power.

use pascal_kernel::Montgomery;

use super::jacobi;

/// a^exponent mod n, for any n ≥ 1.
pub(crate) fn pow_mod(a: u64, exponent: u64, n: u64) -> u64 {
    if let Some(ring) = Montgomery::new(n) {
        return ring.decode(ring.pow(ring.encode(a), exponent));
    }
    #[expect(clippy::cast_possible_truncation, reason = "a residue is below n")]
    let mul = |x, y| (u128::from(x) * u128::from(y) % u128::from(n)) as u64;
    (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
        let square = mul(power, power);
        if exponent >> bit & 1 == 1 { mul(square, a) } else { square }
    })
}

pub(super) fn euler_jacobi(ring: &Montgomery, a: u64) -> bool {
    let n = ring.modulus();
    let power = ring.pow(ring.encode(a), n / 2);
    if power == ring.one() {
        jacobi(a, n) == 1
    } else {
        ring.add(power, ring.one()) == 0 && jacobi(a, n) == -1
    }
}

pub(super) fn strong(ring: &Montgomery, a: u64) -> bool {
    let even = ring.modulus() - 1;
    let minus_one = ring.sub(0, ring.one());
    let mut power = ring.pow(ring.encode(a), even >> even.trailing_zeros());
    if power == ring.one() {
        return true;
    }
    for _ in 0..even.trailing_zeros() {
        if power == minus_one {
            return true;
        }
        power = ring.mul(power, power);
    }
    false
}
