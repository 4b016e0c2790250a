//! The order of the tiles of one N, and the sum of what they find.
//!
//! A tile needs the one above it and the one to its left, so the tiles on an antidiagonal, a wave,
//! are independent. Only the borders between waves are kept: 1.5 N cells.

use std::ops::ControlFlow;

use pascal_kernel::strip::MAX_WIDTH;
use rayon::prelude::*;

use crate::bands::Bands;
use crate::counts::{Grid, Lines};
use crate::edge::subtract;
use crate::ring::Ring;
use crate::tile::{Found, Tile, Triangle};

/// The side of a tile on one thread. Its borders fit L2, and setting up a strip is under 1% of it.
const MAX_SIDE: usize = 8192;
/// Smaller tiles would take less time than waking a thread.
const MIN_SIDE: usize = 1024;
/// Tiles along the triangle's side for each thread. An average wave then has a quarter as many, and
/// little is lost in waiting for its last tile.
const TILES_PER_THREAD: usize = 48;

/// How the tiles are cut and run.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// A multiple of [`MAX_WIDTH`].
    pub(crate) side: usize,
    pub(crate) parallel: bool,
}

impl Plan {
    pub(crate) fn new(n: usize, threads: usize) -> Self {
        let parallel = threads > 1 && n > 8 * MIN_SIDE;
        let side = if parallel { n / TILES_PER_THREAD / threads } else { MAX_SIDE };
        Self { side: side.clamp(MIN_SIDE, MAX_SIDE).next_multiple_of(MAX_WIDTH), parallel }
    }
}

/// Where the counts of one N are added up.
pub(crate) struct Totals<'a> {
    pub(crate) nonzero: u64,
    pub(crate) grid: &'a mut Grid,
    pub(crate) lines: Option<&'a mut Lines>,
}

/// Counts every tile. After each wave, `watch` is told the share that is done, and may stop it.
pub(crate) fn walk<R: Ring>(
    triangle: &Triangle<R>,
    column_zero: Vec<u32>,
    Plan { side, parallel }: Plan,
    totals: &mut Totals,
    watch: &mut dyn FnMut(f64) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let n = triangle.n;
    let mut left = left_border(triangle.ring, column_zero);
    let mut top = vec![R::Lane::default(); n.div_ceil(2).next_multiple_of(MAX_WIDTH)];
    let waves = n.div_ceil(side);
    for wave in 0..waves {
        // Tile (wave − k, k) is on or below the main diagonal while k ≤ wave − k.
        let lefts = left.chunks_mut(side).take(wave + 1).rev();
        let borders = top.chunks_mut(side).zip(lefts).take(wave / 2 + 1);
        let tiles = borders.enumerate().map(|(k, (top, left))| Tile {
            first_row: (wave - k) * side,
            first_column: k * side,
            left,
            top,
        });
        if parallel {
            let tiles = tiles.collect::<Vec<_>>().into_par_iter().with_max_len(1);
            let found: Vec<Found> = tiles.map(|tile| triangle.count(tile)).collect();
            for found in found {
                totals.add(found, n, &triangle.bands);
            }
        } else {
            tiles.for_each(|tile| totals.add(triangle.count(tile), n, &triangle.bands));
        }
        watch(((wave + 1) as f64 / waves as f64).powi(2))?;
    }
    ControlFlow::Continue(())
}

/// The column left of column 0 that makes Pascal's rule give column 0.
fn left_border<R: Ring>(ring: R, column_zero: Vec<u32>) -> Vec<R::Lane> {
    let n = u32::try_from(column_zero.len()).unwrap_or(u32::MAX);
    let mut above = 0;
    let rise = |cell| ring.encode(subtract(cell, std::mem::replace(&mut above, cell), n));
    column_zero.into_iter().map(rise).collect()
}

impl Totals<'_> {
    /// Cell (i,j) has its mirror image at (N−1−j, N−1−i), on the same diagonal.
    fn add(&mut self, found: Found, n: usize, bands: &Bands) {
        for patch in found.patches {
            self.nonzero += 2 * patch.count;
            self.grid.add(patch.place, patch.count);
            self.grid.add(patch.mirror_place, patch.count);
        }
        for &i in &found.axis {
            let band = bands.of(i);
            self.nonzero += 1;
            self.grid.add((band.place, band.mirror_place), 1);
        }
        let Some(lines) = &mut self.lines else { return };
        for (i, count) in (found.rows.first..n).zip(found.rows.counts) {
            lines.rows[i] += count;
            lines.columns[n - 1 - i] += count;
        }
        for (j, count) in (found.columns.first..n).zip(found.columns.counts) {
            lines.columns[j] += count;
            lines.rows[n - 1 - j] += count;
        }
        for (diagonal, count) in (found.diagonals.first..n).zip(found.diagonals.counts) {
            lines.diagonals[diagonal] += 2 * count;
        }
        for i in found.axis {
            let j = n - 1 - i;
            lines.rows[i] += 1;
            lines.columns[j] += 1;
            lines.diagonals[i - j] += 1;
        }
    }
}
