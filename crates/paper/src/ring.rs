//! The two kinds of number that a matrix or a simplex is computed in.

use num_bigint::BigInt;

/// Addition and subtraction, exact or mod N.
pub(crate) trait Ring: Copy {
    type Value: Clone + Default;

    fn add(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn sub(self, a: &Self::Value, b: &Self::Value) -> Self::Value;
}

#[derive(Clone, Copy)]
pub(crate) struct Integers;

impl Ring for Integers {
    type Value = BigInt;

    fn add(self, a: &BigInt, b: &BigInt) -> BigInt {
        a + b
    }

    fn sub(self, a: &BigInt, b: &BigInt) -> BigInt {
        a - b
    }
}

/// Residues modulo an N below 2^31, so that a sum of two fits.
#[derive(Clone, Copy)]
pub(crate) struct Residues(pub(crate) u32);

impl Ring for Residues {
    type Value = u32;

    #[inline]
    fn add(self, a: &u32, b: &u32) -> u32 {
        let sum = a + b;
        std::hint::select_unpredictable(sum >= self.0, sum.wrapping_sub(self.0), sum)
    }

    #[inline]
    fn sub(self, a: &u32, b: &u32) -> u32 {
        self.add(a, &(self.0 - b))
    }
}
