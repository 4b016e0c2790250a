//! The unsigned integers that can hold a modulus, and their operations on double words.
#![expect(clippy::cast_possible_truncation, reason = "each cast takes a part that fits")]

use std::fmt::Debug;

use num_integer::Integer;
use num_traits::ops::overflowing::OverflowingSub;
use num_traits::{PrimInt, WrappingAdd, WrappingMul, WrappingSub};

/// `u32`, `u64` or `u128`. R stands for 2^`BITS`.
pub trait Word:
    PrimInt + Integer + WrappingAdd + WrappingSub + WrappingMul + OverflowingSub + Debug
{
    /// The width.
    const BITS: u32;

    /// The low and the high word of `self` · `factor` + `addend`.
    fn mul_wide(self, factor: Self, addend: Self) -> (Self, Self);

    /// The quotient and the remainder of `self` · R by a `divisor` that is above `self`.
    fn div_wide(self, divisor: Self) -> (Self, Self);

    /// The inverse of an odd number mod R.
    #[must_use]
    fn wrapping_inverse(self) -> Self;
}

/// [`Word::wrapping_inverse`] for constants.
#[inline]
pub const fn wrapping_inverse(odd: u64) -> u64 {
    // The seed is right in 5 bits, and each Newton step doubles that.
    let (mut inverse, mut bits) = (odd.wrapping_mul(3) ^ 2, 5);
    while bits < u64::BITS {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

macro_rules! half_of {
    ($word:ty, $double:ty) => {
        impl Word for $word {
            const BITS: u32 = <$word>::BITS;

            #[inline(always)]
            fn mul_wide(self, factor: Self, addend: Self) -> (Self, Self) {
                self.carrying_mul(factor, addend)
            }

            #[inline]
            fn div_wide(self, divisor: Self) -> (Self, Self) {
                let (dividend, divisor) =
                    (<$double>::from(self) << Self::BITS, <$double>::from(divisor));
                ((dividend / divisor) as Self, (dividend % divisor) as Self)
            }

            #[inline]
            fn wrapping_inverse(self) -> Self {
                wrapping_inverse(self.into()) as Self
            }
        }
    };
}

half_of!(u32, u64);
half_of!(u64, u128);

impl Word for u128 {
    const BITS: u32 = u128::BITS;

    #[inline(always)]
    fn mul_wide(self, factor: Self, addend: Self) -> (Self, Self) {
        self.carrying_mul(factor, addend)
    }

    /// Long division, with two digits of 64 bits.
    fn div_wide(self, divisor: Self) -> (Self, Self) {
        let shift = divisor.leading_zeros();
        let (divisor, mut rest, mut quotient) = (divisor << shift, self << shift, 0);
        for _ in 0..2 {
            // The divisor's top bit is set, so this guess is at most 2 too great.
            let mut digit = (rest / (divisor >> 64)).min(u64::MAX.into());
            while (digit.mul_wide(divisor, 0).1, digit.wrapping_mul(divisor))
                > (rest >> 64, rest << 64)
            {
                digit -= 1;
            }
            rest = (rest << 64).wrapping_sub(digit.wrapping_mul(divisor));
            quotient = quotient << 64 | digit;
        }
        (quotient, rest >> shift)
    }

    fn wrapping_inverse(self) -> Self {
        let half = Self::from(wrapping_inverse(self as u64));
        half.wrapping_mul(2u128.wrapping_sub(self.wrapping_mul(half)))
    }
}
