//! Two ways to add mod N in vector lanes and tell which sums are 0.

use fearless_simd::prelude::*;
use pascal_kernel::strip::{Lane, Vector, add_mod};

use crate::saturate::{saturate_to_i16, saturate_to_u8};

/// How residues mod N are held in lanes. All bits 0 stand for 0, except to [`zeros`](Self::zeros).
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

    /// Which of `cells` are 0 mod N, in any order. They are as many vectors as a lane has bytes.
    fn zeros<S: Simd>(self, cells: &[Cells<S, Self>]) -> S::mask8s;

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
    fn zeros<S: Simd>(self, cells: &[S::u16s]) -> S::mask8s {
        saturate_to_u8::<S>(cells[0].cast_signed(), cells[1].cast_signed()).simd_eq(0)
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

/// Residues in 32 bits, where an addition is one instruction.
///
/// A residue r is held as the fraction r/N of 2^32, plus a real error e > 0. Sums then wrap round
/// just as residues do. A row at most doubles e, and a reduction brings it below 2 again. Read as an
/// `i32`, a cell is therefore
///
/// - from 1 to 127 if r is 0, since then it is e itself;
/// - otherwise negative or above 255, since the fractions are more than 2^8 apart.
#[derive(Clone, Copy)]
pub(crate) struct Lazy {
    n: u32,
    /// The greatest multiple of N below 2^`shift`.
    multiple: u32,
    shift: u32,
    period: usize,
}

impl Lazy {
    /// The most rows between two reductions. In that many, the errors reach 2^(period+1), and they must
    /// stay below 128.
    const MAX_PERIOD: u32 = 6;

    /// `n` is above 2^15 and below 2^24.
    pub(crate) fn new(n: u32) -> Self {
        debug_assert!(n > 1 << 15 && n < 1 << 24);
        // The greatest for which N ≤ 2^(30 − 2·period), as `reduce` needs.
        let period = ((30 - n.next_power_of_two().ilog2()) / 2).min(Self::MAX_PERIOD);
        let shift = 31 - period;
        Self { n, multiple: ((1 << shift) - 1) / n * n, shift, period: period as usize }
    }
}

impl Ring for Lazy {
    type Lane = u32;

    fn encode(self, residue: u32) -> u32 {
        u32::narrow((u64::from(residue) << 32) / u64::from(self.n) + 1)
    }

    #[inline(always)]
    fn add<S: Simd>(self, a: S::u32s, b: S::u32s) -> S::u32s {
        a + b
    }

    #[inline(always)]
    fn excess<S: Simd>(self, cells: S::u32s) -> S::u32s {
        cells & !127
    }

    #[inline(always)]
    fn count<S: Simd>(self, cells: S::u32s, counts: S::u32s, one: u32) -> S::u32s {
        count_nonzero::<S, u32>(counts, self.excess::<S>(cells), one)
    }

    /// Four vectors are tested as one. Clamped to a byte, any other residue is 0 or 255, and
    /// neither of those is a positive `i8`.
    #[inline(always)]
    fn zeros<S: Simd>(self, cells: &[S::u32s]) -> S::mask8s {
        let low = saturate_to_i16::<S>(cells[0].cast_signed(), cells[1].cast_signed());
        let high = saturate_to_i16::<S>(cells[2].cast_signed(), cells[3].cast_signed());
        saturate_to_u8::<S>(low, high).cast_signed().simd_gt(0)
    }

    #[inline(always)]
    fn period(self) -> usize {
        self.period
    }

    /// Takes e from below 2^(period+1) to below 2.
    ///
    /// A cell times M, the `multiple` of N, is a multiple of 2^32, which wraps away, plus e·M, which
    /// is below 2^32. M is short of 2^`shift` by at most N, so the shift gives a little under e, and
    /// leaves more than 0 and less than 1 + e·N/2^`shift` ≤ 2.
    #[inline(always)]
    fn reduce<S: Simd>(self, cells: S::u32s) -> S::u32s {
        cells - ((cells * self.multiple) >> self.shift)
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

    /// Whether the fraction is a whole number. The least e is then 1, and otherwise below 1.
    fn is_exact(n: u32, residue: u32) -> bool {
        (u64::from(residue) << 32).is_multiple_of(n.into())
    }

    /// Checks the cell that is `error` above the least that stands for `residue`.
    fn check<S: Simd>(simd: S, n: u32, residue: u32, error: u32) {
        let (ring, case) = (Lazy::new(n), (n, residue, error));
        let cells = S::u32s::splat(simd, ring.encode(residue) + error);
        let (zero, nonzero) = (S::u32s::splat(simd, 0), u32::from(residue != 0));
        assert_eq!(ring.count::<S>(cells, zero, 1)[0], nonzero, "{case:?}");
        let mut four = [S::u32s::splat(simd, ring.encode(1)); 4];
        four[error as usize % 4] = cells;
        let zeros = ring.zeros::<S>(&four).to_bitmask().count_ones() as usize;
        assert_eq!(zeros, usize::from(residue == 0) * S::u32s::LEN, "{case:?}");
        let reduced = ring.reduce::<S>(cells)[0].wrapping_sub(ring.encode(residue));
        assert!(reduced <= u32::from(!is_exact(n, residue)), "{case:?}");
    }

    #[test]
    fn lazy_residues_are_tested_and_reduced_exactly() {
        let mut random = fastrand::Rng::with_seed(6);
        let limit = u32::try_from(MAX_N).unwrap();
        let near_powers = (16..24).flat_map(|bits| (1 << bits) - 2..(1 << bits) + 3);
        let moduli: Vec<u32> =
            (0..300).map(|_| 32_769 + (random.u32(..limit - 32_769) >> random.u32(..8))).collect();
        for n in near_powers.chain(moduli).chain([32_769, 3 << 20, limit]) {
            for residue in [0, 1, 2, n / 2, n / 2 + 1, n - 1, random.u32(1..n)] {
                // Every e below 2^(period+1).
                for error in 0..(2 << Lazy::new(n).period) - u32::from(is_exact(n, residue)) {
                    for backend in Backend::available() {
                        dispatch!(backend.level(), simd => check(simd, n, residue, error));
                    }
                }
            }
        }
    }
}
