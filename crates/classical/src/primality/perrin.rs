//! Perrin's test. His numbers are 3, 0, 2, 3, 2, 5, …, with A(n) = A(n−2) + A(n−3).

use std::hint::select_unpredictable;

use super::is_odd_and;

/// Whether `n` divides A(n). It may be even, so its power of 2 and its odd part are tried in turn.
pub(crate) fn passes(n: u64) -> bool {
    let twos = n.trailing_zeros();
    (twos == 0 || term(n, 1, u64::wrapping_add, u64::wrapping_mul).trailing_zeros() >= twos)
        && is_odd_and(n >> twos, |ring| {
            term(n, ring.one(), |a, b| ring.add(a, b), |a, b| ring.mul(a, b)) == 0
        })
}

/// A(n) in the ring that has this `one`, sum and product. If x^n is a + bx + cx² modulo x³ − x − 1,
/// then A(n) = a·A(0) + b·A(1) + c·A(2).
#[inline]
fn term(n: u64, one: u64, add: impl Fn(u64, u64) -> u64, mul: impl Fn(u64, u64) -> u64) -> u64 {
    let (mut a, mut b, mut c) = (0, one, 0);
    for bit in (0..n.ilog2()).rev() {
        let (twice_b, twice_c) = (add(b, b), add(c, c));
        let (cube, fourth) = (mul(twice_b, c), mul(c, c));
        (a, b, c) = (
            add(mul(a, a), cube),
            add(mul(a, twice_b), add(cube, fourth)),
            add(mul(a, twice_c), add(mul(b, b), fourth)),
        );
        (a, b, c) = select_unpredictable(n >> bit & 1 == 1, (c, add(a, c), b), (a, b, c));
    }
    add(add(add(a, a), a), add(c, c))
}
