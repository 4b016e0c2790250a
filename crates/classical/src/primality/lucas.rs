//! The tests on Lucas sequences.
//!
//! Here P = 1, except in the extra strong test: U(0) = 0, U(1) = 1, U(k+1) = U(k) − Q·U(k−1), and V(k) = 2·U(k+1) − U(k).
//! Q = −1 gives the Fibonacci numbers F and the Lucas numbers L.

use std::array::from_fn;
use std::hint::select_unpredictable;
use std::sync::LazyLock;

use pascal_kernel::Montgomery;
pub(crate) use pascal_kernel::jacobi;

/// (a/n) for the odd n below 64 and every a below n, in row n/2.
static SMALL_SYMBOLS: LazyLock<[[i8; 64]; 32]> =
    LazyLock::new(|| from_fn(|half| from_fn(|a| jacobi(a as u64, 2 * half as u64 + 1))));

/// Selfridge's Q for an odd n, or `None` if the search for it shows n to be composite.
pub(crate) fn selfridge(n: u64) -> Option<i64> {
    let mut d: i64 = 5;
    loop {
        // Every D is 1 mod 4, so (D/n) = (n/|D|).
        let (size, residue) = (d.unsigned_abs(), n % d.unsigned_abs());
        #[expect(clippy::cast_possible_truncation, reason = "both are below 64")]
        let symbol = match size {
            ..64 => SMALL_SYMBOLS[size as usize / 2][residue as usize],
            _ => jacobi(residue, size),
        };
        match symbol {
            -1 => return Some((1 - d) / 4),
            0 if size != n => return None,
            // A square has no D. Few other numbers get this far, so few pay for the root.
            _ if d == 41 && n.isqrt().pow(2) == n => return None,
            _ => d = -(d + 2 * d.signum()),
        }
    }
}

/// The least P ≥ 3 with ((P²−4)/n) = −1, for an odd n. `None` if n is a square, or if the search
/// shows it to be composite.
pub(crate) fn extra_strong_parameter(n: u64) -> Option<u64> {
    let mut p = 3;
    loop {
        let d = p * p - 4;
        match jacobi(d, n) {
            -1 => return Some(p),
            // The first D that shares a factor with a composite is below it.
            0 if !d.is_multiple_of(n) => return None,
            // A square has no P. Few other numbers get this far, so few pay for the root.
            _ if p == 20 && n.isqrt().pow(2) == n => return None,
            _ => p += 1,
        }
    }
}

pub(crate) fn encode_signed(ring: &Montgomery, value: i64) -> u64 {
    let size = ring.encode(value.unsigned_abs());
    if value < 0 { ring.sub(0, size) } else { size }
}

/// U(k) and U(k+1), in Montgomery form.
pub(crate) fn lucas_u(ring: &Montgomery, q: i64, k: u64) -> (u64, u64) {
    let q = encode_signed(ring, q);
    let (mut low, mut high) = (0, ring.one());
    for bit in (0..u64::BITS - k.leading_zeros()).rev() {
        let scaled = ring.mul(q, low);
        let even = ring.mul(low, ring.sub(ring.add(high, high), low));
        let odd = ring.sub(ring.mul(high, high), ring.mul(scaled, low));
        let next = ring.mul(high, ring.sub(high, ring.add(scaled, scaled)));
        (low, high) = select_unpredictable(k >> bit & 1 == 1, (odd, next), (even, odd));
    }
    (low, high)
}

/// L(2k) and L(2k+2), in Montgomery form. The even terms need only two products for each bit.
fn fibonacci_pair(ring: &Montgomery, k: u64) -> (u64, u64) {
    unit_pair(ring, ring.add(ring.add(ring.one(), ring.one()), ring.one()), k)
}

/// V(k) and V(k+1) for Q = 1 and the given P, all in Montgomery form.
pub(crate) fn unit_pair(ring: &Montgomery, p: u64, k: u64) -> (u64, u64) {
    let two = ring.add(ring.one(), ring.one());
    let (mut low, mut high) = (two, p);
    for bit in (0..u64::BITS - k.leading_zeros()).rev() {
        let set = k >> bit & 1 == 1;
        let root = select_unpredictable(set, high, low);
        let square = ring.sub(ring.mul(root, root), two);
        let middle = ring.sub(ring.mul(low, high), p);
        (low, high) = select_unpredictable(set, (middle, square), (square, middle));
    }
    (low, high)
}

pub(super) fn fibonacci(ring: &Montgomery) -> bool {
    let (before, after) = fibonacci_pair(ring, ring.modulus() / 2);
    ring.sub(after, before) == ring.one()
}

/// x^n = F(n)·x + F(n−1) must be x or 1 − x, as (5/n) is 1 or −1. Since n is odd, that says the same
/// as L(n) = 1 and F(n) = (5/n), where 5·F(n) = L(n−1) + L(n+1).
pub(super) fn frobenius(ring: &Montgomery) -> bool {
    let n = ring.modulus();
    let five_times_symbol = match n % 5 {
        0 => return n == 5,
        1 | 4 => 5,
        _ => -5,
    };
    let (before, after) = fibonacci_pair(ring, n / 2);
    ring.sub(after, before) == ring.one()
        && ring.add(before, after) == encode_signed(ring, five_times_symbol)
}

pub(super) fn extra_strong(ring: &Montgomery) -> bool {
    let Some(p) = extra_strong_parameter(ring.modulus()) else { return false };
    let (p, two) = (ring.encode(p), ring.add(ring.one(), ring.one()));
    // Half of n+1, which itself may not fit.
    let half = ring.modulus() / 2 + 1;
    let (mut v, next) = unit_pair(ring, p, half >> half.trailing_zeros());
    // D·U(d) = 2·V(d+1) − P·V(d), and D is coprime to n.
    if (v == two || ring.add(v, two) == 0) && ring.add(next, next) == ring.mul(p, v) {
        return true;
    }
    for _ in 0..half.trailing_zeros() {
        if v == 0 {
            return true;
        }
        v = ring.sub(ring.mul(v, v), two);
    }
    false
}

/// V(k), from U(k) and U(k+1).
fn companion(ring: &Montgomery, (low, high): (u64, u64)) -> u64 {
    ring.sub(ring.add(high, high), low)
}

pub(super) fn standard(ring: &Montgomery) -> bool {
    let n = ring.modulus();
    selfridge(n).is_some_and(|q| lucas_u(ring, q, n).1 == 0)
}

pub(super) fn strong(ring: &Montgomery) -> bool {
    let Some(q) = selfridge(ring.modulus()) else { return false };
    // Half of n+1, which itself may not fit.
    let half = ring.modulus() / 2 + 1;
    let pair = lucas_u(ring, q, half >> half.trailing_zeros());
    if pair.0 == 0 {
        return true;
    }
    let mut v = companion(ring, pair);
    // Cassini's identity gives Q^d without a second ladder: U(d+1)² − U(d)·U(d+2).
    let after = ring.sub(pair.1, ring.mul(encode_signed(ring, q), pair.0));
    let mut q_power = ring.sub(ring.mul(pair.1, pair.1), ring.mul(pair.0, after));
    for _ in 0..=half.trailing_zeros() {
        if v == 0 {
            return true;
        }
        v = ring.sub(ring.mul(v, v), ring.add(q_power, q_power));
        q_power = ring.mul(q_power, q_power);
    }
    false
}
