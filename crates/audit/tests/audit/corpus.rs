//! Primality tests as people write them, right and faulty. They share no code with the audit.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

pub(crate) const SINCLAIR: [u64; 7] = [2, 325, 9375, 28_178, 450_775, 9_780_504, 1_795_265_022];

pub(crate) fn first_primes(count: usize) -> Vec<u64> {
    primal::Primes::all().take(count).map(|prime| prime as u64).collect()
}

pub(crate) fn exact_product(a: u64, b: u64, n: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(n)).try_into().unwrap()
}

/// The verdict of a number with a prime factor up to `bound`, or of 0 and 1.
pub(crate) fn by_division(n: u64, bound: u64) -> Option<bool> {
    if n < 2 {
        return Some(false);
    }
    (2..=bound).find(|&divisor| n.is_multiple_of(divisor)).map(|divisor| n == divisor)
}

/// The Miller–Rabin test, with the places where it goes wrong left open.
#[derive(Clone)]
pub(crate) struct MillerRabin {
    pub(crate) bases: Vec<u64>,
    pub(crate) product: fn(u64, u64, u64) -> u64,
    /// The number of squarings, given the trailing zeros of N − 1.
    pub(crate) squarings: fn(u32) -> u32,
    /// The verdict of a base that is 0 mod N.
    pub(crate) zero_passes: bool,
}

impl MillerRabin {
    pub(crate) fn new(bases: &[u64]) -> Self {
        Self { bases: bases.into(), product: exact_product, squarings: |s| s, zero_passes: true }
    }

    pub(crate) fn power(&self, base: u64, exponent: u64, n: u64) -> u64 {
        (0..64 - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = (self.product)(power, power, n);
            if exponent >> bit & 1 == 1 { (self.product)(square, base % n, n) } else { square }
        })
    }

    pub(crate) fn test(&self, n: u64) -> bool {
        let passes = |&base: &u64| {
            let twos = (n - 1).trailing_zeros();
            let first = self.power(base, (n - 1) >> twos, n);
            let squares = std::iter::successors(Some(first), |&x| Some((self.product)(x, x, n)));
            let mut squares = squares.take((self.squarings)(twos) as usize);
            if base % n == 0 { self.zero_passes } else { first == 1 || squares.any(|x| x == n - 1) }
        };
        by_division(n, 37).unwrap_or_else(|| self.bases.iter().all(passes))
    }
}

pub(crate) fn jacobi(a: &BigInt, n: &BigInt) -> i32 {
    let low = |x: &BigInt| u8::try_from(x % 8_u8).unwrap();
    match a.mod_floor(n) {
        _ if *n == 1.into() => 1,
        a if a == BigInt::ZERO => 0,
        a if a.is_even() => jacobi(&(a / 2), n) * if matches!(low(n), 3 | 5) { -1 } else { 1 },
        a => jacobi(n, &a) * if low(&a) % 4 == 3 && low(n) % 4 == 3 { -1 } else { 1 },
    }
}

/// The strong test for an odd `n` of any size.
pub(crate) fn strong(n: &BigUint, base: u64) -> bool {
    let even = n - 1_u32;
    let twos = even.trailing_zeros().unwrap();
    let first = BigUint::from(base).modpow(&(&even >> twos), n);
    let squares = std::iter::successors(Some(first.clone()), |x| Some(x * x % n));
    first.bits() <= 1 || squares.zip(0..twos).any(|(x, _)| x == even)
}

/// Whether the strong Lucas test passes the odd `n`, for these P and Q.
pub(crate) fn strong_lucas(n: &BigInt, p: i64, q: i64) -> bool {
    let even: BigInt = n + 1;
    let twos = even.trailing_zeros().unwrap();
    let halve = |x: BigInt| (if x.is_odd() { x + n } else { x } / 2_u8).mod_floor(n);
    let (mut u, mut v, mut power) = (BigInt::ZERO, BigInt::from(2), BigInt::from(1));
    for bit in (0..even.bits()).rev() {
        (u, v, power) = (&u * &v % n, (&v * &v - &power * 2_u8).mod_floor(n), &power * &power % n);
        if even.bit(bit) {
            (u, v) = (halve(&u * p + &v), halve(&u * (p * p - 4 * q) + &v * p));
            power = power * q % n;
        }
        if bit == twos && u == BigInt::ZERO || (1..=twos).contains(&bit) && v == BigInt::ZERO {
            return true;
        }
    }
    false
}

/// The Baillie–PSW test, with the places where it goes wrong left open.
#[derive(Clone, Copy)]
pub(crate) struct BailliePsw {
    pub(crate) divides_to: u64,
    /// The largest sizes, in bits, that get each half.
    pub(crate) strong_to: u64,
    pub(crate) lucas_to: u64,
    pub(crate) has_selfridges_parameters: bool,
    pub(crate) looks_for_squares: bool,
    /// Whether a Jacobi symbol of 0 is taken for a factor even if D is ±N.
    pub(crate) trusts_zero: bool,
    pub(crate) tries: usize,
}

impl BailliePsw {
    pub(crate) const RIGHT: Self = Self {
        divides_to: 37,
        strong_to: u64::MAX,
        lucas_to: u64::MAX,
        has_selfridges_parameters: true,
        looks_for_squares: true,
        trusts_zero: false,
        tries: 5000,
    };

    /// `None` where the search for a parameter has run out of tries.
    pub(crate) fn test(self, n: &BigUint) -> Option<bool> {
        if let Some(divisor) = (2..=self.divides_to).find(|&d| n % d == BigUint::ZERO) {
            return Some(*n == divisor.into());
        }
        if n.bits() < 2 || n.bits() <= self.strong_to && !strong(n, 2) {
            return Some(false);
        }
        if n.bits() > self.lucas_to {
            return Some(true);
        }
        if self.looks_for_squares && n.sqrt().pow(2) == *n {
            return Some(false);
        }
        let n = BigInt::from(n.clone());
        (1..).take(self.tries).find_map(|turn: i64| {
            let d = (2 * turn + 3) * if turn % 2 == 1 { 1 } else { -1 };
            let (p, q) =
                if self.has_selfridges_parameters { (1, (1 - d) / 4) } else { (turn + 2, 1) };
            match jacobi(&(p * p - 4 * q).into(), &n) {
                -1 => Some(strong_lucas(&n, p, q)),
                0 if self.trusts_zero => Some(false),
                _ => None,
            }
        })
    }
}
