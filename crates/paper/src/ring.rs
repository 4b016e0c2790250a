//! The two kinds of number in a matrix or a simplex: exact integers, and residues mod N.

use num_bigint::BigInt;
use pascal_kernel::Modulus;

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

impl Ring for Modulus<u32> {
    type Value = u32;

    #[inline]
    fn add(self, a: &u32, b: &u32) -> u32 {
        Modulus::add(&self, *a, *b)
    }

    #[inline]
    fn sub(self, a: &u32, b: &u32) -> u32 {
        Modulus::sub(&self, *a, *b)
    }
}
