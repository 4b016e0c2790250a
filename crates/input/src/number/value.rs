//! Exact fractions of bounded size.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::{MAX_BITS, NumberError};

/// A fraction whose numerator and denominator are each at most [`MAX_BITS`] wide.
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

    pub(super) fn to_u64(&self) -> Result<u64, NumberError> {
        if self.0.is_negative() {
            Err(NumberError::Negative)
        } else if self.0.is_integer() {
            self.0.numer().to_u64().ok_or(NumberError::TooLarge)
        } else {
            Err(NumberError::Fractional)
        }
    }
}
