//! The modular arithmetic under every engine, for moduli of 32, 64 or 128 bits.
//!
//! Use [`Modulus`] unless a profile says otherwise: it takes any modulus, and works on ordinary residues.
//! [`Montgomery`] multiplies sooner, but needs an odd modulus, and each residue must be converted.

mod modulus;
mod montgomery;
mod word;

use std::hint::select_unpredictable;

pub use modulus::Modulus;
pub use montgomery::Montgomery;
pub use word::{Word, wrapping_inverse};

/// 1/`a` mod `modulus`, by Euclid's algorithm.
///
/// # Errors
/// If the two share a factor, the error is their greatest common divisor.
pub fn invert<W: Word>(a: W, modulus: W) -> Result<W, W> {
    let (gcd, inverse) = gcd_and_inverse(a, modulus);
    if gcd.is_one() { Ok(inverse) } else { Err(gcd) }
}

/// The greatest common divisor g of `a` and `modulus`, and an x below the modulus with a·x ≡ g.
#[inline]
pub fn gcd_and_inverse<W: Word>(a: W, modulus: W) -> (W, W) {
    // The cofactors alternate in sign, so only their sizes are kept, and those fit a word.
    let (mut remainders, mut sizes) = ((modulus, a % modulus), (W::zero(), W::one()));
    let mut is_negative = true;
    while !remainders.1.is_zero() {
        let quotient = remainders.0 / remainders.1;
        remainders = (remainders.1, remainders.0 - quotient * remainders.1);
        (sizes, is_negative) = ((sizes.1, sizes.0 + quotient * sizes.1), !is_negative);
    }
    let inverse = if is_negative { difference(W::zero(), sizes.0, modulus) } else { sizes.0 };
    (remainders.0, inverse)
}

/// a − b mod `modulus`, where a is below the modulus and b is at most the modulus.
#[inline(always)]
fn difference<W: Word>(a: W, b: W, modulus: W) -> W {
    let (difference, borrow) = a.overflowing_sub(&b);
    select_unpredictable(borrow, difference.wrapping_add(&modulus), difference)
}

/// `base` to the power `exponent`, in the ring that has this `one` and this multiplication.
#[inline(always)]
fn power<W: Word>(mut base: W, mut exponent: W, one: W, mul: impl Fn(W, W) -> W) -> W {
    let mut power = one;
    while !exponent.is_zero() {
        power = select_unpredictable(exponent.is_odd(), mul(power, base), power);
        (base, exponent) = (mul(base, base), exponent >> 1);
    }
    power
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    fn agrees_with_big_integers<W: Word + Into<BigUint> + TryFrom<u128>>() {
        let mut random = fastrand::Rng::with_seed(1);
        let word = |value: u128| W::try_from(value).ok().unwrap();
        let most = u128::MAX >> (128 - W::BITS);
        let edges = (1..W::BITS).flat_map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]);
        let seeded: Vec<u128> = (0..300)
            .map(|_| random.u128(1 << (W::BITS - 1)..=most) >> random.u32(..W::BITS))
            .collect();
        for m in edges.chain([most]).chain(seeded) {
            let seeded = (random.u128(..m), random.u128(..m), random.u128(..=most));
            for (a, b, any) in [(0, 0, 0), (m - 1, m - 1, most), (0, m - 1, 1), seeded] {
                let [m, a, b, any] = [m, a, b, any].map(word);
                let [big_m, big_a, big_b, big_any]: [BigUint; 4] = [m, a, b, any].map(Into::into);
                let expected = [
                    &big_a + &big_b,
                    &big_a + &big_m - &big_b,
                    &big_a * &big_any + &big_b,
                    big_any.modpow(&big_b, &big_m),
                ];
                let expected = expected.map(|value| value % &big_m);

                let ring = Modulus::new(m);
                let found =
                    [ring.add(a, b), ring.sub(a, b), ring.mul_add(a, any, b), ring.pow(any, b)];
                assert_eq!(found.map(Into::into), expected, "{a:?} {b:?} {any:?} mod {m:?}");
                let undone = if b.gcd(&m).is_one() { Ok(a) } else { Err(b.gcd(&m)) };
                assert_eq!(invert(b, m).map(|_| ring.mul(ring.div(a, b), b)), undone);

                let Some(ring) = Montgomery::new(m) else { continue };
                let [x, y, z] = [a, b, any].map(|value| ring.encode(value));
                let minus_y = ring.sub(W::zero(), y);
                let found =
                    [ring.add(x, y), ring.sub(x, y), ring.mul_sub(x, z, minus_y), ring.pow(z, b)];
                assert_eq!(found.map(|value| ring.decode(value).into()), expected, "{m:?}");
                let quotient = ring.invert(y).map(|inverse| ring.mul(x, inverse));
                assert_eq!(quotient.map(|quotient| ring.decode(ring.mul(quotient, y))), undone);
            }
        }
        assert!(Montgomery::new(W::zero()).is_none());
    }

    #[test]
    fn every_width_agrees_with_big_integers() {
        agrees_with_big_integers::<u32>();
        agrees_with_big_integers::<u64>();
        agrees_with_big_integers::<u128>();
    }
}
