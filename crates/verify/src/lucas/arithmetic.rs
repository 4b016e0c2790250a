//! Plain arithmetic mod n, for an n of at least 2.

pub(super) fn mul(a: u64, b: u64, n: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(n)) as u64
}

pub(super) fn add(a: u64, b: u64, n: u64) -> u64 {
    ((u128::from(a) + u128::from(b)) % u128::from(n)) as u64
}

pub(super) fn pow(a: u64, exponent: u64, n: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let half = pow(mul(a, a, n), exponent / 2, n);
    if exponent % 2 == 1 { mul(half, a, n) } else { half }
}

pub(super) fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
