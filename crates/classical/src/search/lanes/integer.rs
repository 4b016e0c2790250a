//! Montgomery products side by side, for any odd `u64` and any processor.

use std::array::from_fn;
use std::hint::select_unpredictable;

use pascal_kernel::Montgomery;

use super::Lanes;
use crate::primality::lucas::encode_signed;

/// Enough independent products to keep the multiplier busy.
const COUNT: usize = 4;

pub(super) struct IntegerLanes([Montgomery; COUNT]);

impl Lanes for IntegerLanes {
    type Token = ();
    type Value = [u64; COUNT];
    const COUNT: usize = COUNT;

    #[inline(always)]
    fn new((): (), moduli: &[u64]) -> Self {
        Self(from_fn(|i| Montgomery::new(moduli[i]).expect("the sifter's moduli are odd")))
    }

    #[inline(always)]
    fn constant(&self, value: i64) -> Self::Value {
        from_fn(|i| encode_signed(&self.0[i], value))
    }

    #[inline(always)]
    fn each(&self, values: &[u64]) -> Self::Value {
        from_fn(|i| self.0[i].encode(values[i]))
    }

    #[inline(always)]
    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        from_fn(|i| self.0[i].add(a[i], b[i]))
    }

    #[inline(always)]
    fn sub(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        from_fn(|i| self.0[i].sub(a[i], b[i]))
    }

    #[inline(always)]
    fn mul(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        from_fn(|i| self.0[i].mul(a[i], b[i]))
    }

    #[inline(always)]
    fn reduce(&self, a: Self::Value) -> Self::Value {
        a
    }

    #[inline(always)]
    fn choose(
        &self,
        exponents: &[u64],
        bit: u32,
        set: Self::Value,
        clear: Self::Value,
    ) -> Self::Value {
        from_fn(|i| select_unpredictable(exponents[i] >> bit & 1 == 1, set[i], clear[i]))
    }

    #[inline(always)]
    fn zeros(&self, a: Self::Value) -> u64 {
        (0..COUNT).map(|i| u64::from(a[i] == 0) << i).sum()
    }
}
