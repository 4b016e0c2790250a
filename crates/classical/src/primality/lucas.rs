//! The tests on Lucas sequences.
//!
//! The sequences of x² − Px + Q are U(0) = 0, U(1) = 1, U(k+1) = P·U(k) − Q·U(k−1), and
//! V(k) = 2·U(k+1) − P·U(k). P = 1 and Q = −1 give the Fibonacci numbers F and the Lucas numbers L.

use std::array::from_fn;
use std::hint::select_unpredictable;
use std::sync::LazyLock;

use num_integer::Integer;
use pascal_kernel::{Montgomery, jacobi};

use super::{is_odd_and, is_prime};
use crate::Quadratic;

/// (a/n) for the odd n below 64 and every a below n, in row n/2.
static SMALL_SYMBOLS: LazyLock<[[i8; 64]; 32]> =
    LazyLock::new(|| from_fn(|half| from_fn(|a| jacobi(a as u64, 2 * half as u64 + 1))));

/// (d/n) for an odd n.
pub(crate) fn kronecker(d: i64, n: u64) -> i8 {
    let symbol = jacobi(d.unsigned_abs() % n, n);
    if d < 0 && n % 4 == 3 { -symbol } else { symbol }
}

/// Selfridge's polynomial for an odd n: P = 1, and D is the first of 5, −7, 9, −11, … with
/// (D/n) = −1. `None` if the search for it shows n to be composite.
pub(crate) fn selfridge(n: u64) -> Option<Quadratic> {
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
            -1 => return Some(Quadratic { p: 1, q: (1 - d) / 4 }),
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
pub(crate) fn lucas_u(ring: &Montgomery, Quadratic { p, q }: Quadratic, k: u64) -> (u64, u64) {
    let (encoded_p, q) = (encode_signed(ring, p), encode_signed(ring, q));
    // The usual P is 1, which saves two products for each bit.
    let times_p = |term| if p == 1 { term } else { ring.mul(encoded_p, term) };
    let (mut low, mut high) = (0, ring.one());
    for bit in (0..u64::BITS - k.leading_zeros()).rev() {
        let scaled = ring.mul(q, low);
        let even = ring.mul(low, ring.sub(ring.add(high, high), times_p(low)));
        let odd = ring.sub(ring.mul(high, high), ring.mul(scaled, low));
        let next = ring.mul(high, ring.sub(times_p(high), ring.add(scaled, scaled)));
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

pub(crate) fn fibonacci(n: u64) -> bool {
    is_odd_and(n, |ring| {
        let (before, after) = fibonacci_pair(ring, n / 2);
        ring.sub(after, before) == ring.one()
    })
}

/// Frobenius's test for x² − x − 1, by the quicker ladder.
///
/// x^n = F(n)·x + F(n−1) must be x or 1 − x, as (5/n) is 1 or −1. Since n is odd, that says the same
/// as L(n) = 1 and F(n) = (5/n), where 5·F(n) = L(n−1) + L(n+1).
pub(crate) fn golden_frobenius(n: u64) -> bool {
    let Some(ring) = &Montgomery::new(n) else { return false };
    let five_times_symbol = match n % 5 {
        0 => return n == 5,
        1 | 4 => 5,
        _ => -5,
    };
    let (before, after) = fibonacci_pair(ring, n / 2);
    ring.sub(after, before) == ring.one()
        && ring.add(before, after) == encode_signed(ring, five_times_symbol)
}

pub(crate) fn extra_strong(n: u64) -> bool {
    let Some(ring) = &Montgomery::new(n) else { return false };
    let Some(p) = extra_strong_parameter(n) else { return false };
    let (p, two) = (ring.encode(p), ring.add(ring.one(), ring.one()));
    // Half of n+1, which itself may not fit.
    let half = n / 2 + 1;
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

/// A Lucas test, given the ring of an odd N that is coprime to QD, and the symbol (D/N).
type Condition = fn(&Montgomery, Quadratic, i8) -> bool;

#[inline]
fn with_selfridge(n: u64, holds: Condition) -> bool {
    is_odd_and(n, |ring| selfridge(n).is_some_and(|quadratic| holds(ring, quadratic, -1)))
}

/// The test says nothing about a number that shares a factor with 2QD, which therefore passes just
/// if it is prime.
#[inline]
fn with_chosen(n: u64, quadratic: Quadratic, holds: Condition) -> bool {
    is_odd_and(n, |ring| match kronecker(quadratic.discriminant(), n) {
        symbol if symbol == 0 || quadratic.q.unsigned_abs().gcd(&n) > 1 => is_prime(n),
        symbol => holds(ring, quadratic, symbol),
    })
}

pub(crate) fn selfridge_standard(n: u64) -> bool {
    with_selfridge(n, is_standard)
}

pub(crate) fn selfridge_strong(n: u64) -> bool {
    with_selfridge(n, is_strong)
}

pub(crate) fn standard(n: u64, quadratic: Quadratic) -> bool {
    with_chosen(n, quadratic, is_standard)
}

pub(crate) fn strong(n: u64, quadratic: Quadratic) -> bool {
    with_chosen(n, quadratic, is_strong)
}

/// x^n is U(n)·x + U(n+1) − P·U(n). It must be x or P − x, as the symbol is 1 or −1.
pub(crate) fn frobenius(n: u64, quadratic: Quadratic) -> bool {
    with_chosen(n, quadratic, |ring, quadratic, symbol| {
        let wanted = if symbol == 1 { [1, quadratic.p] } else { [-1, 0] };
        lucas_u(ring, quadratic, ring.modulus()) == wanted.map(|u| encode_signed(ring, u)).into()
    })
}

fn is_standard(ring: &Montgomery, quadratic: Quadratic, symbol: i8) -> bool {
    // n+1 itself may not fit.
    let n = ring.modulus();
    let term =
        if symbol == 1 { lucas_u(ring, quadratic, n - 1).0 } else { lucas_u(ring, quadratic, n).1 };
    term == 0
}

fn is_strong(ring: &Montgomery, quadratic: Quadratic, symbol: i8) -> bool {
    let half = ring.modulus() / 2 + u64::from(symbol == -1);
    let (u, next) = lucas_u(ring, quadratic, half >> half.trailing_zeros());
    if u == 0 {
        return true;
    }
    let [p, q] = [quadratic.p, quadratic.q].map(|value| encode_signed(ring, value));
    let mut v = ring.sub(ring.add(next, next), ring.mul(p, u));
    // Cassini's identity gives Q^d without a second ladder: U(d+1)² − U(d)·U(d+2).
    let after = ring.sub(ring.mul(p, next), ring.mul(q, u));
    let mut q_power = ring.sub(ring.mul(next, next), ring.mul(u, after));
    for _ in 0..=half.trailing_zeros() {
        if v == 0 {
            return true;
        }
        v = ring.sub(ring.mul(v, v), ring.add(q_power, q_power));
        q_power = ring.mul(q_power, q_power);
    }
    false
}
