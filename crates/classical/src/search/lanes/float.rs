//! Exact modular products in vectors of `f64`.
//!
//! A fused multiply-add recovers what rounding drops from a product, so a·b − q·n is exact. The
//! quotient q comes from 1/n, and is off by at most 1/2 + |a·b/n|·2^−52. While |a·b| ≤ 2^50·n, a
//! result is therefore at most 3n/4 in size, of either sign.

use fearless_simd::prelude::*;

use super::Lanes;

/// Every modulus n is below this. The largest product is of a reduced value and a sum of three such.
/// That is under 2n², and so within the bound of 2^50·n.
pub(super) const LIMIT: u64 = 1 << 49;

/// Adding this and taking it away again rounds anything below 2^51 in size to an integer.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// An integer below this becomes a float by being written into its mantissa.
const MANTISSA: f64 = (1u64 << 52) as f64;
/// Constants up to this size are not reduced mod n, since they are too small to break that bound.
const TINY: u64 = 8;
/// The vectors that are worked on side by side. A processor can start about four products in the time
/// that it takes to finish one.
const VECTORS: usize = 4;

/// `array::from_fn`, without a closure that might miss the caller's instruction set.
macro_rules! each {
    ($i:ident => $value:expr) => {
        [each!($i = 0, $value), each!($i = 1, $value), each!($i = 2, $value), each!($i = 3, $value)]
    };
    ($i:ident = $index:literal, $value:expr) => {{
        let $i = $index;
        $value
    }};
}

pub(super) struct FloatLanes<S: Simd> {
    simd: S,
    negated: [S::f64s; VECTORS],
    inverse: [S::f64s; VECTORS],
}

impl<S: Simd> FloatLanes<S> {
    #[inline(always)]
    fn load(simd: S, numbers: &[u64], vector: usize) -> S::u64s {
        S::u64s::from_slice(simd, &numbers[vector * S::u64s::LEN..][..S::u64s::LEN])
    }

    /// `MANTISSA` more than each of `numbers`.
    #[inline(always)]
    fn raised(simd: S, numbers: &[u64]) -> [S::f64s; VECTORS] {
        each!(i => S::f64s::from_bits(Self::load(simd, numbers, i) | MANTISSA.to_bits()))
    }

    #[inline(always)]
    fn remainder(&self, vector: usize, value: S::f64s) -> S::f64s {
        let quotient = value.mul_add_precise(self.inverse[vector], ROUNDER) - ROUNDER;
        quotient.mul_add_precise(self.negated[vector], value)
    }
}

impl<S: Simd> Lanes for FloatLanes<S> {
    type Token = S;
    type Value = [S::f64s; VECTORS];
    const COUNT: usize = VECTORS * S::f64s::LEN;

    #[inline(always)]
    fn new(simd: S, moduli: &[u64]) -> Self {
        let raised = Self::raised(simd, moduli);
        let negated = each!(i => S::f64s::splat(simd, MANTISSA) - raised[i]);
        Self { simd, negated, inverse: each!(i => S::f64s::splat(simd, -1.0) / negated[i]) }
    }

    #[inline(always)]
    fn constant(&self, value: i64) -> Self::Value {
        let vectors = [S::f64s::splat(self.simd, value as f64); VECTORS];
        if value.unsigned_abs() <= TINY { vectors } else { self.reduce(vectors) }
    }

    #[inline(always)]
    fn each(&self, values: &[u64]) -> Self::Value {
        let raised = Self::raised(self.simd, values);
        self.reduce(each!(i => raised[i] - MANTISSA))
    }

    #[inline(always)]
    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        each!(i => a[i] + b[i])
    }

    #[inline(always)]
    fn sub(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        each!(i => a[i] - b[i])
    }

    #[inline(always)]
    fn mul(&self, a: Self::Value, b: Self::Value) -> Self::Value {
        let rounded = each!(i => a[i] * b[i]);
        each!(i => self.remainder(i, rounded[i]) + a[i].mul_sub_precise(b[i], rounded[i]))
    }

    #[inline(always)]
    fn reduce(&self, a: Self::Value) -> Self::Value {
        each!(i => self.remainder(i, a[i]))
    }

    #[inline(always)]
    fn choose(
        &self,
        exponents: &[u64],
        bit: u32,
        set: Self::Value,
        clear: Self::Value,
    ) -> Self::Value {
        let is_clear = each!(i => (Self::load(self.simd, exponents, i) & (1 << bit)).simd_eq(0));
        each!(i => is_clear[i].select(clear[i], set[i]))
    }

    #[inline(always)]
    fn zeros(&self, a: Self::Value) -> u64 {
        let masks =
            each!(i => self.remainder(i, a[i]).simd_eq(0.0).to_bitmask() << (i * S::f64s::LEN));
        masks.into_iter().sum()
    }
}
