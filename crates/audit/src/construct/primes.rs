//! Primes of any size, each with a proof.
//!
//! Up to 2^128 any number can be decided. A larger prime is built so that more than half of N − 1 or
//! of N + 1 is factored, and then one of three classical theorems proves it.

use std::ops::Range;

use fastrand::Rng;
use num_bigint::BigUint;
use num_integer::Integer;
use pascal_kernel::jacobi;

use super::{Class, Form, Search, power_of_two, random_in, remainder, sieving_primes};
use crate::Case;

/// Below or above some number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Below,
    Above,
}

/// The nearest prime on one side of `n`, if there is one below 2^128.
pub(crate) fn next_prime(n: u128, side: Side) -> Option<u128> {
    let step = |n: &u128| if side == Side::Above { n.checked_add(1) } else { n.checked_sub(1) };
    std::iter::successors(step(&n), step).find(|&n| Case::decided(n).is_prime)
}

/// A prime with `size` binary digits, for a size from 2.
pub(crate) fn random_prime(size: u32, random: &mut Rng) -> BigUint {
    loop {
        if size <= 64 {
            let n = (random.u64(..) | 1 << 63) >> (64 - size) | 1;
            if pascal_kernel::is_prime(n) {
                return n.into();
            }
        } else {
            let end = power_of_two(size);
            let start = random_in(&(&end >> 1..end.clone()), random);
            if let Some(prime) = by_pocklington(start..end, size, random) {
                return prime;
            }
        }
    }
}

/// A prime on one side of 2^`exponent`, which shares almost half of its digits with 2^`exponent` − 1
/// or with 2^`exponent`. The exponent is at least 64.
pub(crate) fn prime_near(exponent: u32, side: Side, random: &mut Rng) -> Option<BigUint> {
    let (edge, width) = (power_of_two(exponent), power_of_two(exponent / 2 + 16));
    let range = if side == Side::Above { edge.clone()..edge + width } else { &edge - width..edge };
    by_pocklington(range, exponent + 1, random)
}

/// The first prime 2qr + 1 of `range`, for a random prime q whose square is above 2^`size`.
fn by_pocklington(range: Range<BigUint>, size: u32, random: &mut Rng) -> Option<BigUint> {
    let q = random_prime(size / 2 + 2, random);
    Search::new(Class::new(1_u32, &q * 2_u32), &[Form::X], range)
        .first(|mut found| found.pop().filter(|n| pocklington_proves(n, &q)))
}

/// Pocklington's theorem: if 2 has an order that the prime q divides, modulo every prime factor of
/// N, then each of them is above q. So N is prime if it is below q².
fn pocklington_proves(n: &BigUint, q: &BigUint) -> bool {
    let (one, (cofactor, rest)) = (BigUint::from(1_u32), (n - 1_u32).div_rem(q));
    let power = BigUint::from(2_u32).modpow(&cofactor, n);
    rest == BigUint::ZERO && q * q > *n && power.modpow(q, n) == one && (power - &one).gcd(n) == one
}

/// The first prime of `range` on one side of a multiple of `odd`·2^`twos`. Above 2^128, `twos` must
/// be more than half of the prime's size, or else none is found.
pub(crate) fn shifted_prime(
    odd: &BigUint,
    twos: u32,
    side: Side,
    range: Range<BigUint>,
) -> Option<BigUint> {
    // The multiplier is odd, so that there are exactly `twos` trailing zeros.
    let multiple = odd << twos;
    let residue = if side == Side::Above { &multiple + 1_u32 } else { &multiple - 1_u32 };
    let is_proved = |n: &BigUint| match u128::try_from(n) {
        Ok(n) => Case::decided(n).is_prime,
        Err(_) if side == Side::Above => proth_proves(n),
        Err(_) => riesel_proves(n),
    };
    Search::new(Class::new(residue, multiple * 2_u32), &[Form::X], range)
        .first(|mut found| found.pop().filter(is_proved))
}

/// Whether the power of 2 in `even` is well above its square root.
fn is_mostly_twos(even: &BigUint) -> bool {
    even.trailing_zeros().is_some_and(|twos| 2 * twos > even.bits())
}

/// Proth's theorem: N = k·2^s + 1 with k < 2^s is prime if a^((N−1)/2) = −1 for some a.
fn proth_proves(n: &BigUint) -> bool {
    let even = n - 1_u32;
    // N is 1 mod 4, so by reciprocity (a/N) is (N/a).
    let base = sieving_primes()[1..].iter().find(|&&a| jacobi(remainder(n, a), a) == -1);
    is_mostly_twos(&even)
        && base.is_some_and(|&a| BigUint::from(a).modpow(&(&even >> 1), n) == even)
}

/// The Lucas–Lehmer–Riesel test: N = k·2^s − 1 with k < 2^(s−1) is prime if V((N+1)/4) = 0 for some
/// Lucas sequence with Q = 1, since each prime factor is then ±1 mod 2^s.
fn riesel_proves(n: &BigUint) -> bool {
    let even = n + 1_u32;
    // For an odd a and N = 3 mod 4. Rödseth's choice of P makes V vanish for every prime N.
    let symbol = |a: u64| jacobi(remainder(n, a), a) * if a % 4 == 3 { -1 } else { 1 };
    let Some(p) = (3..1000).step_by(2).find(|&p| symbol(p - 2) == 1 && symbol(p + 2) == -1) else {
        return false;
    };
    let (mut low, mut high) = (BigUint::from(2_u32), BigUint::from(p));
    for bit in (2..even.bits()).rev() {
        let between = (&low * &high + n * p - p) % n;
        let doubled = |v: &BigUint| (v * v + n - 2_u32) % n;
        (low, high) =
            if even.bit(bit) { (between, doubled(&high)) } else { (doubled(&low), between) };
    }
    is_mostly_twos(&even) && low == BigUint::ZERO
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The proofs alone, with no test before them.
    #[test]
    fn no_proof_passes_a_composite_and_each_passes_primes() {
        let mut proved = [0; 3];
        for k in 1..4000_u64 {
            let (above, below, other) = ((k << 11) + 1, (k << 11) - 1, 2 * 1009 * k + 1);
            let trials = [
                (above, proth_proves(&above.into())),
                (below, riesel_proves(&below.into())),
                (other, pocklington_proves(&other.into(), &1009_u32.into())),
            ];
            for ((n, is_proved), count) in trials.into_iter().zip(&mut proved) {
                assert!(!is_proved || primal::is_prime(n), "{n}");
                *count += u32::from(is_proved);
            }
        }
        assert!(proved.iter().all(|&count| count > 50), "{proved:?}");
    }

    #[test]
    fn of_the_mersenne_numbers_just_the_primes_are_proved() {
        let is_proved = |exponent: &u32| riesel_proves(&(power_of_two(*exponent) - 1_u32));
        assert!((101..620).step_by(2).filter(is_proved).eq([107, 127, 521, 607]));
    }
}
