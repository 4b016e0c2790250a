//! How the triangle of one N is cut into tiles, and the sum of what they find.
//!
//! Only the borders between tiles are kept: 1.5 N cells.

use std::sync::Mutex;

use pascal_kernel::strip::MAX_WIDTH;
use pascal_kernel::{Control, Modulus, Step};
use pascal_scheduler::lock;

use crate::bands::Bands;
use crate::counts::{Grid, Lines};
use crate::found::Found;
use crate::ring::Ring;
use crate::tile::{Tile, Triangle};
use crate::wavefront::Wavefront;

/// The side of a tile on one thread. Its borders fit L2, and setting up a strip is under 1% of it.
const MAX_SIDE: usize = 8192;
/// Smaller tiles would take less time than waking a thread.
const MIN_SIDE: usize = 1024;
/// The triangle's side is cut into this many tiles for each thread, so that there are nearly always
/// enough tiles ready for all of them.
const TILES_PER_THREAD: usize = 48;
/// The cells that a thread counts between two reports of progress: about a tenth of a second. The
/// threads meet only then.
const CELLS_PER_ROUND: u64 = 1 << 31;

/// How the tiles are cut and run.
#[derive(Clone, Copy)]
pub(crate) struct Plan {
    /// A multiple of [`MAX_WIDTH`].
    pub(crate) side: usize,
    threads: usize,
}

impl Plan {
    pub(crate) fn new(n: usize, threads: usize) -> Self {
        let threads = if n > 8 * MIN_SIDE { threads } else { 1 };
        let side = if threads > 1 { n / TILES_PER_THREAD / threads } else { MAX_SIDE };
        Self { side: side.clamp(MIN_SIDE, MAX_SIDE).next_multiple_of(MAX_WIDTH), threads }
    }

    /// Where the round that starts with wave `first` ends. The waves before w hold w²/4 tiles.
    fn end_of_round(self, first: usize) -> usize {
        let tiles = CELLS_PER_ROUND * self.threads as u64 / (self.side as u64).pow(2);
        let end = ((first as u64).pow(2) + 4 * tiles).isqrt();
        usize::try_from(end).unwrap_or(usize::MAX).max(first + 1)
    }
}

/// Where the counts of one N are added up.
pub(crate) struct Totals<'a> {
    pub(crate) nonzero: u64,
    pub(crate) grid: &'a mut Grid,
    pub(crate) lines: Option<&'a mut Lines>,
}

/// Counts every tile. After each round it tells `control` about how many cells that had.
pub(crate) fn walk<R: Ring>(
    triangle: &Triangle<R>,
    column_zero: Vec<u32>,
    plan: Plan,
    totals: &mut Totals,
    control: &Control,
) -> Step {
    let n = triangle.n;
    let mut left = left_border(triangle.ring, column_zero);
    let mut top = vec![triangle.ring.encode(0); n.div_ceil(2).next_multiple_of(MAX_WIDTH)];
    let mut front = Wavefront::new(&mut left, &mut top, plan.side);
    let totals = Mutex::new(totals);
    let count = |tile: Tile<R::Lane>| {
        let found = triangle.count(tile);
        lock(&totals).add(found, n, &triangle.bands);
    };
    let (mut done, waves) = (0, n.div_ceil(plan.side));
    let cells = (n as u64) * (n as u64 + 1) / 2;
    let cells_before =
        |wave: usize| cells * wave as u64 / waves as u64 * wave as u64 / waves as u64;
    control.plan(cells);
    while done < waves {
        let round = done..plan.end_of_round(done).min(waves);
        let in_round = cells_before(round.end) - cells_before(done);
        done = round.end;
        if plan.threads > 1 {
            front.advance_in_parallel(round, &count);
        } else {
            front.advance(round, count);
        }
        control.advance(in_round)?;
    }
    Ok(())
}

/// The column left of column 0 that makes Pascal's rule give column 0.
fn left_border<R: Ring>(ring: R, column_zero: Vec<u32>) -> Vec<R::Lane> {
    let modulus = Modulus::new(u32::try_from(column_zero.len()).unwrap_or(u32::MAX));
    let mut above = 0;
    let rise = |cell| ring.encode(modulus.sub(cell, std::mem::replace(&mut above, cell)));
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
