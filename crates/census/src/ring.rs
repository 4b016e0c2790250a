//! Two ways to add mod N in vector lanes and tell which sums are 0.

use fearless_simd::prelude::*;
use pascal_kernel::strip::{Lane, Vector, add_mod};

use crate::edge::invert;

/// How residues mod N are held in lanes. All bits 0 must stand for 0.
pub(crate) trait Ring: Copy + Sync {
    type Lane: Lane;

    fn encode(self, residue: u32) -> Self::Lane;

    fn add<S: Simd>(self, a: Cells<S, Self>, b: Cells<S, Self>) -> Cells<S, Self>;

    /// A vector that is 0 in just the lanes that are 0 mod N.
    fn excess<S: Simd>(self, cells: Cells<S, Self>) -> Cells<S, Self>;

    /// Every cell must be [`reduce`](Self::reduce)d at least once in this many rows.
    fn period(self) -> usize;

    fn reduce<S: Simd>(self, cells: Cells<S, Self>) -> Cells<S, Self>;
}

pub(crate) type Cells<S, R> = Vector<S, <R as Ring>::Lane>;

/// Plain residues in 16 bits, reduced at every addition. N is at most 2^15.
#[derive(Clone, Copy)]
pub(crate) struct Eager(u16);

impl Eager {
    pub(crate) fn new(n: u32) -> Option<Self> {
        (u64::from(n) <= u16::MAX_MODULUS).then(|| Self(u16::narrow(n.into())))
    }
}

impl Ring for Eager {
    type Lane = u16;

    fn encode(self, residue: u32) -> u16 {
        u16::narrow(residue.into())
    }

    #[inline(always)]
    fn add<S: Simd>(self, a: S::u16s, b: S::u16s) -> S::u16s {
        add_mod::<S, u16>(a, b, self.0)
    }

    #[inline(always)]
    fn excess<S: Simd>(self, cells: S::u16s) -> S::u16s {
        cells
    }

    #[inline(always)]
    fn period(self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn reduce<S: Simd>(self, cells: S::u16s) -> S::u16s {
        cells
    }
}

/// Residues in 32 bits, where an addition is one instruction and so is the test for 0.
///
/// Let N = 2^s · m with m odd. A cell is any x below 2^31 in its class, held as y = x · m⁻¹ mod
/// 2^32, which is linear. If m divides x, then y is x/m, and small. Conversely, if y is so small
/// that y · m < 2^32, that product is x. So N divides x just when y has neither high bits nor its
/// low s bits. A row at most doubles x, so the spare bits put off reduction for several rows.
#[derive(Clone, Copy)]
pub(crate) struct Lazy {
    odd: u32,
    twos: u32,
    inverse: u32,
    excess_bits: u32,
    /// A little under 1/N, so that a quotient in floats is never too great.
    reciprocal: f32,
    period: usize,
}

impl Lazy {
    /// `n` is above 2^15 and below 2^29.
    pub(crate) fn new(n: u32) -> Self {
        debug_assert!(n > 1 << 15 && n < 1 << 29);
        let twos = n.trailing_zeros();
        let odd = n >> twos;
        let high_bits = !(u32::MAX >> odd.next_power_of_two().ilog2());
        // A quotient is below 2^16 and too small by under 2^-20 of itself, so reduction leaves less
        // than N + N/16.
        let reduced = n + n / 16 + 1;
        Self {
            odd,
            twos,
            inverse: invert(odd, 1i64 << 32),
            excess_bits: high_bits | ((1 << twos) - 1),
            reciprocal: (1.0 - 4.0 * f32::EPSILON) / n as f32,
            period: ((1 << 31) / reduced).ilog2() as usize,
        }
    }
}

impl Ring for Lazy {
    type Lane = u32;

    fn encode(self, residue: u32) -> u32 {
        residue.wrapping_mul(self.inverse)
    }

    #[inline(always)]
    fn add<S: Simd>(self, a: S::u32s, b: S::u32s) -> S::u32s {
        a + b
    }

    #[inline(always)]
    fn excess<S: Simd>(self, cells: S::u32s) -> S::u32s {
        cells & self.excess_bits
    }

    #[inline(always)]
    fn period(self) -> usize {
        self.period
    }

    /// Taking q · N from x takes q · 2^s from y.
    #[inline(always)]
    fn reduce<S: Simd>(self, cells: S::u32s) -> S::u32s {
        let x: S::f32s = (cells * self.odd).cast_signed().to_float();
        let quotient: S::i32s = (x * self.reciprocal).to_int();
        cells - (quotient.cast_unsigned() << self.twos)
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;
    use pascal_kernel::Backend;

    use super::*;
    use crate::MAX_N;

    fn check<S: Simd>(simd: S, n: u32, x: u32) {
        let ring = Lazy::new(n);
        let cells = S::u32s::splat(simd, ring.encode(x));
        assert_eq!(ring.excess::<S>(cells)[0] == 0, x.is_multiple_of(n), "{x} mod {n}");
        let reduced = ring.reduce::<S>(cells)[0].wrapping_mul(ring.odd);
        assert_eq!(reduced % n, x % n, "{x} mod {n}");
        assert!(u64::from(reduced) << ring.period < 1 << 31, "{x} mod {n}");
    }

    #[test]
    fn lazy_residues_are_tested_and_reduced_exactly() {
        let mut random = fastrand::Rng::with_seed(6);
        let limit = u32::try_from(MAX_N).unwrap();
        let near_powers = (16..24).flat_map(|bits| {
            let (power, longer_period) = (1 << bits, (1 << bits) / 17 * 16);
            (power - 2..power + 3).chain(longer_period - 2..longer_period + 18)
        });
        let moduli: Vec<u32> = (0..500).map(|_| random.u32(32_769..limit)).collect();
        for n in near_powers.chain(moduli).chain([32_769, 3 << 20, limit]) {
            let top = (1 << 31) / n - 1;
            for multiple in [1, 2, top - 1, top, random.u32(1..top)].map(|q| q * n) {
                let odd = n >> n.trailing_zeros();
                for x in [multiple - 1, multiple, multiple + 1, multiple - odd, multiple + n / 2] {
                    for backend in Backend::available() {
                        dispatch!(backend.level(), simd => check(simd, n, x));
                    }
                }
            }
        }
    }
}
