//! Exact fractions of bounded size.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{MAX_BITS, NumberError};

/// A fraction whose numerator and denominator are each at most [`MAX_BITS`] wide.
#[derive(PartialEq)]
pub(super) struct Value(BigRational);

impl Value {
    fn bounded(fraction: BigRational) -> Result<Self, NumberError> {
        let value = Self(fraction);
        if value.bits() > MAX_BITS { Err(NumberError::StepTooLarge) } else { Ok(value) }
    }

    fn bits(&self) -> u64 {
        self.0.numer().bits().max(self.0.denom().bits())
    }

    pub(super) fn integer(n: impl Into<BigInt>) -> Result<Self, NumberError> {
        Self::bounded(BigRational::from_integer(n.into()))
    }

    pub(super) fn negate(self) -> Self {
        Self(-self.0)
    }

    pub(super) fn plus(self, other: Self) -> Result<Self, NumberError> {
        Self::bounded(self.0 + other.0)
    }

    pub(super) fn times(self, other: Self) -> Result<Self, NumberError> {
        Self::bounded(self.0 * other.0)
    }

    pub(super) fn reciprocal(self) -> Result<Self, NumberError> {
        if self.0.is_zero() { Err(NumberError::DivisionByZero) } else { Ok(Self(self.0.recip())) }
    }

    pub(super) fn power(self, exponent: &Self) -> Result<Self, NumberError> {
        if !exponent.0.is_integer() {
            return Err(NumberError::FractionalExponent);
        }
        let base = if exponent.0.is_negative() { self.reciprocal()? } else { self };
        let count = exponent.0.numer().magnitude();
        if count.is_zero() {
            return Ok(Self(BigRational::one()));
        }
        // Powers of 0, 1 and −1 do not grow: only the exponent's parity matters.
        if base.bits() == 1 {
            return Ok(if count.bit(0) { base } else { Self(base.0.abs()) });
        }
        // Refuse before computing: the power has more than (bits − 1) · count bits.
        let count = count
            .to_u16()
            .filter(|&count| (base.bits() - 1) * u64::from(count) < MAX_BITS)
            .ok_or(NumberError::StepTooLarge)?;
        Self::bounded(base.0.pow(count.into()))
    }

    /// 1·2⋯n, or with `only_primes` the product of the primes among those.
    pub(super) fn product_up_to(&self, only_primes: bool) -> Result<Self, NumberError> {
        let last = self.to_natural().or(Err(NumberError::NotNatural))?.to_u32().unwrap_or(u32::MAX);
        let mut product = BigUint::one();
        for factor in 2..=last {
            if !only_primes || (2..=factor.isqrt()).all(|divisor| factor % divisor != 0) {
                product *= factor;
            }
            if product.bits() > MAX_BITS {
                return Err(NumberError::StepTooLarge);
            }
        }
        Self::integer(product)
    }

    pub(super) fn to_natural(&self) -> Result<BigUint, NumberError> {
        if self.0.is_negative() {
            Err(NumberError::Negative)
        } else if self.0.is_integer() {
            Ok(self.0.numer().magnitude().clone())
        } else {
            Err(NumberError::Fractional)
        }
    }
}
