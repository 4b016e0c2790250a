//! One tile of X: its strips, and the counts that they give.
//!
//! Only cells with i + j < N − 1 are counted here. Each stands for its mirror image too. Those on
//! the axis i + j = N − 1 are their own images, and are listed apart.

use fearless_simd::{dispatch, prelude::*};
use pascal_kernel::Backend;
use pascal_kernel::strip::{Lane, MAX_WIDTH, Strip};

use crate::bands::{Band, Bands};
use crate::descent::Descent;
use crate::found::{Found, Patch, Run};
use crate::ring::Ring;

/// What all the tiles of one N share.
pub(crate) struct Triangle<R> {
    pub(crate) n: usize,
    pub(crate) ring: R,
    pub(crate) bands: Bands,
    pub(crate) backend: Backend,
    /// Whether to count by row, column and diagonal.
    pub(crate) lines: bool,
}

/// A rectangle of X, given by its borders. Counting it moves both to the far side.
pub(crate) struct Tile<'a, T> {
    pub(crate) first_row: usize,
    pub(crate) first_column: usize,
    /// For each row i, cell i − 1 of the column to the left. Fewer than 2^16, for the counters.
    pub(crate) left: &'a mut [T],
    /// The row above: a whole number of strips.
    pub(crate) top: &'a mut [T],
}

impl<T> Tile<'_, T> {
    pub(crate) fn reborrow(&mut self) -> Tile<'_, T> {
        Tile { left: self.left, top: self.top, ..*self }
    }
}

impl<R: Ring> Triangle<R> {
    pub(crate) fn count(&self, tile: Tile<R::Lane>) -> Found {
        if self.lines {
            dispatch!(self.backend.level(), simd => self.count_strips::<_, true>(simd, tile))
        } else {
            dispatch!(self.backend.level(), simd => self.count_strips::<_, false>(simd, tile))
        }
    }

    #[inline(always)]
    fn count_strips<S: Simd, const LINES: bool>(&self, simd: S, tile: Tile<R::Lane>) -> Found {
        let Tile { first_row, first_column, left, top } = tile;
        let (end_row, end_column) = (first_row + left.len(), first_column + top.len());
        let mut found = Found::default();
        if LINES {
            found.rows = Run::new(first_row..end_row);
            found.columns = Run::new(first_column..end_column);
            found.diagonals =
                Run::new(first_row.saturating_sub(end_column)..end_row - first_column);
        }
        let width = Strip::<S, R::Lane>::WIDTH;
        let mut scratch = [R::Lane::default(); MAX_WIDTH];
        let scratch = &mut scratch[..width];
        for (j, top) in (first_column..).step_by(width).zip(top.chunks_exact_mut(width)) {
            // Above row j the strip is all 0, and from row N − j on it is past the axis.
            let rows = first_row.max(j)..end_row.min(self.n.saturating_sub(j));
            if rows.is_empty() {
                break;
            }
            let columns: Vec<Band> = self.bands.within(j..j + width).collect();
            let mut descent = Descent::new(simd, self.ring, self.n, j, top);
            for band in self.bands.within(rows.clone()) {
                let edge = &mut left[band.indices.start - first_row..band.indices.end - first_row];
                if let [only] = &columns[..]
                    && !LINES
                    && descent.is_whole_above(band.indices.end)
                {
                    found.add_patch(&band, only, descent.total(band.indices.start, edge));
                } else {
                    descent.run::<LINES>(band.indices.start, edge, &mut found).store(scratch);
                    found.add_band(&band, &columns, j, scratch);
                }
            }
            descent.cells.store(top);
            if LINES {
                descent.diagonals.store(scratch);
                for (column, &count) in (j..rows.end).zip(&*scratch) {
                    found.diagonals.add(rows.end - 1 - column, count.into());
                }
            }
        }
        found
    }
}

impl Found {
    #[inline(always)]
    fn add_patch(&mut self, rows: &Band, columns: &Band, count: u64) {
        if count > 0 {
            let place = (rows.place, columns.place);
            let mirror_place = (columns.mirror_place, rows.mirror_place);
            self.patches.push(Patch { place, mirror_place, count });
        }
    }

    /// Records a band of `rows`, given the `counts` that it has in each column from `j`.
    #[inline(always)]
    fn add_band<T: Lane>(&mut self, rows: &Band, columns: &[Band], j: usize, counts: &[T]) {
        for band in columns {
            let counts = &counts[band.indices.start - j..band.indices.end - j];
            self.add_patch(rows, band, counts.iter().map(|&count| count.into()).sum());
        }
        if !self.columns.counts.is_empty() {
            for (column, &count) in (j..).zip(counts) {
                self.columns.add(column, count.into());
            }
        }
    }
}
