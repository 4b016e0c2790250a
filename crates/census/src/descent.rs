//! The inner loop. It holds one row of a strip of columns in vector registers, makes each next row by
//! Pascal's rule, and counts the cells that are not 0 as it goes.

use std::hint::black_box;

use fearless_simd::prelude::*;
use pascal_kernel::strip::{Lane, MAX_WIDTH, Strip};

use crate::found::Found;
use crate::ring::{Cells, Ring};

/// A strip on its way down a tile.
#[derive(Clone, Copy)]
pub(crate) struct Descent<S: Simd, R: Ring> {
    simd: S,
    ring: R,
    /// The strip's first column.
    j: usize,
    /// The row in which that column meets the axis.
    last_row: usize,
    pub(crate) cells: Strip<S, R::Lane>,
    /// For each cell, the counterexamples so far in this strip on its diagonal.
    pub(crate) diagonals: Strip<S, R::Lane>,
}

impl<S: Simd, R: Ring> Descent<S, R> {
    const WIDTH: usize = Strip::<S, R::Lane>::WIDTH;

    /// The strip from column `j` of the triangle of `n`, below the cells `top`.
    #[inline(always)]
    pub(crate) fn new(simd: S, ring: R, n: usize, j: usize, top: &[R::Lane]) -> Self {
        let (cells, diagonals) = (Strip::load(simd, top), Strip::zero(simd));
        Self { simd, ring, j, last_row: n - 1 - j, cells, diagonals }
    }

    /// Computes a row for each cell of `edge`, from `first_row`. Returns each column's count.
    #[inline(always)]
    pub(crate) fn run<const LINES: bool>(
        &mut self,
        first_row: usize,
        edge: &mut [R::Lane],
        found: &mut Found,
    ) -> Strip<S, R::Lane> {
        let whole_rows = (self.last_row + 1).saturating_sub(first_row + Self::WIDTH);
        let (whole, cut) = edge.split_at_mut(whole_rows.min(edge.len()));
        let mut counts = Strip::zero(self.simd);
        self.rows_apart::<LINES, false>(first_row, whole, &mut counts, &mut [], found);
        if !cut.is_empty() {
            let (first_row, mut on_axis) = (first_row + whole.len(), [false; MAX_WIDTH]);
            self.rows_apart::<LINES, true>(first_row, cut, &mut counts, &mut on_axis, found);
            let rows = (first_row..).zip(&on_axis[..cut.len()]);
            found.axis.extend(rows.filter_map(|(i, &nonzero)| nonzero.then_some(i)));
        }
        counts
    }

    /// Whether all of the strip is before the axis in the rows above `end_row`.
    pub(crate) fn is_whole_above(&self, end_row: usize) -> bool {
        end_row + Self::WIDTH <= self.last_row + 1
    }

    /// As [`run`](Self::run) for whole rows, but faster, with one count for all the columns.
    #[inline(never)]
    pub(crate) fn total(&mut self, first_row: usize, edge: &mut [R::Lane]) -> u64 {
        self.simd.vectorize(
            #[inline(always)]
            || {
                let (mut descent, mut until_reduction) = (*self, self.until_reduction(first_row));
                let mut nonzero = (edge.len() * Self::WIDTH) as u64;
                // A byte counts zeros, and is emptied before it could wrap.
                for edge in edge.chunks_mut(u8::MAX.into()) {
                    let mut zeros = Strip::<S, u8>::zero(self.simd);
                    for left in edge {
                        descent.step(left, &mut until_reduction);
                        let groups = descent.cells.vectors().chunks_exact(size_of::<R::Lane>());
                        for (cells, count) in groups.zip(zeros.vectors()) {
                            *count = self.ring.zeros::<S>(cells).select(*count + 1, *count);
                        }
                    }
                    nonzero -= sum_of_bytes::<S>(self.simd, zeros.vectors());
                }
                *self = descent;
                nonzero
            },
        )
    }

    /// All strips reduce in the same rows, so a cell from the left is as small as their own.
    #[inline(always)]
    fn until_reduction(&self, row: usize) -> usize {
        self.ring.period() - row % self.ring.period()
    }

    /// Moves down a row. `left` is the cell beside this strip, and becomes the one beside the next.
    #[inline(always)]
    fn step(&mut self, left: &mut R::Lane, until_reduction: &mut usize) {
        let ring = self.ring;
        *left = self.cells.step(
            *left,
            #[inline(always)]
            |a, b| ring.add::<S>(a, b),
        );
        *until_reduction -= 1;
        if *until_reduction == 0 {
            *until_reduction = ring.period();
            for cells in self.cells.vectors() {
                *cells = ring.reduce::<S>(*cells);
            }
        }
    }

    /// [`rows`](Self::rows) as a function of its own. Inlined among code that makes calls, it has
    /// its counters spilled to memory, and takes twice as long.
    #[inline(never)]
    fn rows_apart<const LINES: bool, const CUT: bool>(
        &mut self,
        first_row: usize,
        edge: &mut [R::Lane],
        counts: &mut Strip<S, R::Lane>,
        on_axis: &mut [bool],
        found: &mut Found,
    ) {
        self.simd.vectorize(
            #[inline(always)]
            || (*self, *counts) = self.rows::<LINES, CUT>(first_row, edge, *counts, on_axis, found),
        );
    }

    /// If the axis cuts these rows (`CUT`), `on_axis` is told which have a counterexample there.
    #[inline(always)]
    fn rows<const LINES: bool, const CUT: bool>(
        mut self,
        first_row: usize,
        edge: &mut [R::Lane],
        mut counts: Strip<S, R::Lane>,
        on_axis: &mut [bool],
        found: &mut Found,
    ) -> (Self, Strip<S, R::Lane>) {
        let (one, ring) = (opaque_one::<R::Lane>(), self.ring);
        let mut until_reduction = self.until_reduction(first_row);
        for (i, left) in (first_row..).zip(edge) {
            self.step(left, &mut until_reduction);
            if CUT {
                on_axis[i - first_row] = self.cut_at(self.last_row - i);
            }
            for (cells, count) in self.cells.vectors().iter().zip(counts.vectors()) {
                *count = ring.count::<S>(*cells, *count, one);
            }
            if LINES {
                self.count_lines(i, found);
            }
        }
        (self, counts)
    }

    /// Clears the strip's columns from `axis` on. True if that one held a counterexample.
    #[inline(always)]
    fn cut_at(&mut self, axis: usize) -> bool {
        let (axis, zero) = (R::Lane::narrow(axis as u64), R::Lane::default());
        let nothing = <Cells<S, R>>::splat(self.simd, zero);
        let mut columns = Strip::<S, R::Lane>::first_columns(self.simd);
        let mut on_axis = nothing;
        for cells in self.cells.vectors() {
            on_axis = columns.simd_eq(axis).select(*cells, on_axis);
            *cells = columns.simd_lt(axis).select(*cells, nothing);
            columns += R::Lane::from(true);
        }
        self.ring.excess::<S>(on_axis).simd_eq(zero).any_false()
    }

    /// Counts row `i`. A diagonal's count travels with it, and is recorded as it leaves the strip.
    #[inline(always)]
    fn count_lines(&mut self, i: usize, found: &mut Found) {
        let leaving = self.diagonals.step(
            R::Lane::default(),
            #[inline(always)]
            |_, left| left,
        );
        if let Some(diagonal) = i.checked_sub(self.j + Self::WIDTH) {
            found.diagonals.add(diagonal, leaving.into());
        }
        let mut in_row = <Cells<S, R>>::splat(self.simd, R::Lane::default());
        for (cells, diagonals) in self.cells.vectors().iter().zip(self.diagonals.vectors()) {
            let nonzero = self.ring.excess::<S>(*cells).min(R::Lane::from(true));
            *diagonals += nonzero;
            in_row += nonzero;
        }
        found.rows.add(i, in_row.reduce_sum().into());
    }
}

/// The sum of all lanes of at most 128 `vectors`.
#[inline(always)]
fn sum_of_bytes<S: Simd>(simd: S, vectors: &[S::u8s]) -> u64 {
    let mut sums = S::u16s::splat(simd, 0);
    for bytes in vectors {
        let (low, high) = bytes.widen();
        sums += low + high;
    }
    let (low, high) = sums.widen();
    (low + high).reduce_sum().into()
}

/// A compiler that sees the 1 finds a slower way to count.
#[inline(always)]
fn opaque_one<T: Lane>() -> T {
    black_box(T::from(true))
}
