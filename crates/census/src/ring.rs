//! Two ways to add mod N in vector lanes and tell which sums are 0.

use fearless_simd::prelude::*;
use pascal_kernel::strip::{Lane, Vector, add_mod};

use crate::saturate::saturate;

/// How residues mod N are held in lanes. All bits 0 must stand for 0.
pub(crate) trait Ring: Copy + Sync {
    type Lane: Lane;

    fn encode(self, residue: u32) -> Self::Lane;

    fn add<S: Simd>(self, a: Cells<S, Self>, b: Cells<S, Self>) -> Cells<S, Self>;

    /// A vector that is 0 in just the lanes that are 0 mod N.
    fn excess<S: Simd>(self, cells: Cells<S, Self>) -> Cells<S, Self>;

    /// `counts`, plus `one` in each lane whose cell is not 0 mod N.
    fn count<S: Simd>(
        self,
        cells: Cells<S, Self>,
        counts: Cells<S, Self>,
        one: Self::Lane,
    ) -> Cells<S, Self>;

    /// The same for a whole strip, if it does not matter which of `counts` a cell is given.
    fn tally<S: Simd>(self, cells: &[Cells<S, Self>], counts: &mut [S::u16s], one: u16);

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
    fn count<S: Simd>(self, cells: S::u16s, counts: S::u16s, one: u16) -> S::u16s {
        counts + cells.min(one)
    }

    #[inline(always)]
    fn tally<S: Simd>(self, cells: &[S::u16s], counts: &mut [S::u16s], one: u16) {
        for (&cells, count) in cells.iter().zip(counts) {
            *count = self.count::<S>(cells, *count, one);
        }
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
/// A residue r is held as the fraction r/N of 2^32, plus an error e ≥ 0. Sums then wrap round just
/// as residues do. While e is below 2^32/N, a cell is small if r is 0, and large otherwise. A row at
/// most doubles e, so it needs reducing only once in several rows.
#[derive(Clone, Copy)]
pub(crate) struct Lazy {
    n: u32,
    /// The bits that no error reaches, and of which every other residue has one. They include bits
    /// 14 and 15, so the test also works on a cell that is saturated to 16 bits.
    excess_bits: u32,
    /// A little under 1/N, so that a quotient in floats is never too great.
    reciprocal: f32,
    period: usize,
}

impl Lazy {
    /// `n` is above 2^15 and below 2^29.
    pub(crate) fn new(n: u32) -> Self {
        debug_assert!(n > 1 << 15 && n < 1 << 29);
        let error_bits = (32 - n.next_power_of_two().ilog2()).min(14);
        // An error is below 2^14, and its estimate too small by under 2^-20 of it, so reduction
        // leaves less than 1 + 1/16. N times the error must stay a positive `i32`.
        let period = ((1 << 31) / (n + n / 16 + 1)).ilog2().min(error_bits - 1);
        Self {
            n,
            excess_bits: u32::MAX << error_bits,
            reciprocal: (1.0 - 4.0 * f32::EPSILON) / n as f32,
            period: period as usize,
        }
    }
}

impl Ring for Lazy {
    type Lane = u32;

    fn encode(self, residue: u32) -> u32 {
        u32::narrow((u64::from(residue) << 32).div_ceil(self.n.into()))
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
    fn count<S: Simd>(self, cells: S::u32s, counts: S::u32s, one: u32) -> S::u32s {
        count_nonzero::<S, u32>(counts, self.excess::<S>(cells), one)
    }

    /// Two vectors are tested and counted as one.
    #[inline(always)]
    fn tally<S: Simd>(self, cells: &[S::u32s], counts: &mut [S::u16s], one: u16) {
        for (pair, count) in cells.chunks_exact(2).zip(counts) {
            let excess = saturate::<S>(pair[0], pair[1]) & u16::narrow(self.excess_bits.into());
            *count = count_nonzero::<S, u16>(*count, excess, one);
        }
    }

    #[inline(always)]
    fn period(self) -> usize {
        self.period
    }

    /// A cell times N is r · 2^32 + e · N, and the first term wraps away.
    #[inline(always)]
    fn reduce<S: Simd>(self, cells: S::u32s) -> S::u32s {
        let scaled_error: S::f32s = (cells * self.n).cast_signed().to_float();
        let error: S::i32s = (scaled_error * self.reciprocal).to_int();
        cells - error.cast_unsigned()
    }
}

/// Adds `one` to each of `counts` whose lane of `excess`, the result of an AND, is not 0.
#[inline(always)]
fn count_nonzero<S: Simd, T: Lane>(
    counts: Vector<S, T>,
    excess: Vector<S, T>,
    one: T,
) -> Vector<S, T> {
    if S::u8s::LEN == 64 {
        // AVX-512 has the AND and the comparison as one instruction.
        excess.simd_eq(T::default()).select(counts, counts + one)
    } else {
        counts + excess.min(one)
    }
}

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;
    use pascal_kernel::Backend;

    use super::*;
    use crate::MAX_N;

    /// Checks the cell that is `error` above the least that stands for `residue`.
    fn check<S: Simd>(simd: S, n: u32, residue: u32, error: u32) {
        let (ring, case) = (Lazy::new(n), format!("{residue} mod {n}, error {error}"));
        let cells = S::u32s::splat(simd, ring.encode(residue) + error);
        let (zero, nonzero) = (S::u32s::splat(simd, 0), u32::from(residue != 0));
        assert_eq!(ring.count::<S>(cells, zero, 1)[0], nonzero, "{case}");
        for pair in [[cells, zero], [zero, cells]] {
            let mut counts = [S::u16s::splat(simd, 0)];
            ring.tally::<S>(&pair, &mut counts, 1);
            let expected = nonzero as usize * S::u32s::LEN;
            assert_eq!(usize::from(counts[0].reduce_sum()), expected, "{case}");
        }
        let reduced = u64::from(ring.reduce::<S>(cells)[0]) * u64::from(n);
        assert_eq!(reduced >> 32, residue.into(), "{case}");
        assert!(reduced % (1 << 32) <= (n + n / 16).into(), "{case}");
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
            // What a reduction leaves, doubled in each row of a period, less what encoding adds.
            let most = (17 << Lazy::new(n).period) / 16 - 1;
            for residue in [0, 1, 2, n / 2, n / 2 + 1, n - 1, random.u32(1..n)] {
                for error in [0, 1, most, random.u32(..most)] {
                    for backend in Backend::available() {
                        dispatch!(backend.level(), simd => check(simd, n, residue, error));
                    }
                }
            }
        }
    }
}
