//! Every cell of X by additions mod N alone.
//!
//! Pascal's rule first makes Pascal's own triangle, whose last row gives column 0 of X:
//! X(i,0) = 1 − (−1)^i·C(N−1,i). The same rule then makes X from that column.
//!
//! A *step* makes up to [`STEP`] rows. It is cut into *tiles* of [`TILE`] columns, which threads can
//! make at the same time, since each also makes the few cells to its left that it depends on.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pascal_kernel::{Control, Step, Stopped};

use crate::Error;
use crate::threads::for_each;

const STEP: usize = 128;
const TILE: usize = 4096;

/// Counts that many threads add to.
pub(super) struct Counts(Vec<AtomicU64>);

impl Counts {
    pub(super) fn new(len: usize) -> Self {
        Self((0..len).map(|_| AtomicU64::new(0)).collect())
    }

    fn add(&self, index: usize, count: u64) {
        self.0[index].fetch_add(count, Relaxed);
    }

    pub(super) fn values(&self) -> impl Iterator<Item = u64> {
        self.0.iter().map(|count| count.load(Relaxed))
    }
}

/// Where the counterexamples lie.
pub(super) struct Places {
    side: usize,
    /// Row by row.
    pub(super) grid: Counts,
    /// By row, column and diagonal.
    pub(super) lines: Option<[Counts; 3]>,
}

impl Places {
    /// With counts for each line of the triangle of `lines_of`, if that is given.
    pub(super) fn new(side: usize, lines_of: Option<usize>) -> Self {
        let lines = lines_of.map(|n| [n; 3].map(Counts::new));
        Self { side, grid: Counts::new(side * side), lines }
    }
}

/// Adds the counterexamples of `n` to `places`, and returns how many there are. `control` advances
/// by N² in all. `n` is below 2^30.
pub(super) fn count(n: usize, places: &Places, control: &Control) -> Result<u64, Error> {
    let modulus = i32::try_from(n).map_err(|_| Error::CensusTooLarge(n as u64))?;
    let whole = (0..n).step_by(STEP).map(|top| top..n.min(top + STEP));
    let binomials = descend(modulus, &vec![1; n], whole, control, |tile| tile.make(|_, _| {}))?;
    let signed = |(i, &binomial): (usize, &i32)| if i % 2 == 0 { binomial } else { -binomial };
    let edge: Vec<i32> =
        binomials.iter().enumerate().map(|entry| (1 - signed(entry)).rem_euclid(modulus)).collect();

    // A step stays within one row of the grid, so a tile need only count by column.
    let band = |k: usize| (k as u64 * places.side as u64 / n as u64) as usize;
    let band_end =
        |k: usize| ((band(k) as u64 + 1) * n as u64).div_ceil(places.side as u64) as usize;
    let step_from = |top: usize| (top < n).then(|| top..band_end(top).min(top + STEP));
    let steps = std::iter::successors(step_from(0), |step| step_from(step.end));
    let nonzero = AtomicU64::new(0);
    descend(modulus, &edge, steps, control, |tile| {
        let (left, grid_row) = (tile.left, band(tile.rows.start) * places.side);
        let by_column = tile.count(places.lines.as_ref());
        let mut j = left;
        while j < left + by_column.len() {
            let end = band_end(j).min(left + by_column.len());
            let count = by_column[j - left..end - left].iter().map(|&count| u64::from(count)).sum();
            places.grid.add(grid_row + band(j), count);
            nonzero.fetch_add(count, Relaxed);
            j = end;
        }
    })?;
    Ok(nonzero.into_inner())
}

/// Has `work` make each tile of the triangle whose column 0 is `edge`, and returns its last row.
fn descend(
    modulus: i32,
    edge: &[i32],
    steps: impl Iterator<Item = Range<usize>>,
    control: &Control,
    work: impl Fn(Tile) + Sync,
) -> Result<Vec<i32>, Stopped> {
    // Both triangles are 0 to the right of their diagonal.
    let (mut above, mut below) = (vec![0; edge.len()], vec![0; edge.len()]);
    for rows in steps {
        let tiles = below[..rows.end].chunks_mut(TILE).enumerate();
        for_each(control, tiles, |(index, last_row)| -> Step {
            let left = index * TILE;
            work(Tile { modulus, edge, above: &above, rows: rows.clone(), left, last_row });
            control.poll()
        })?;
        std::mem::swap(&mut above, &mut below);
        control.advance(rows.len() as u64 * (rows.start + rows.end) as u64 / 2)?;
    }
    Ok(above)
}

struct Tile<'a> {
    modulus: i32,
    edge: &'a [i32],
    /// The whole row above the step.
    above: &'a [i32],
    rows: Range<usize>,
    /// The first column.
    left: usize,
    /// To be filled in, from that column on.
    last_row: &'a mut [i32],
}

impl Tile<'_> {
    /// Makes the rows, and shows `visit` each one's index and cells.
    fn make(self, mut visit: impl FnMut(usize, &[i32])) {
        // The first cell has no left neighbour here, and its error spreads by one column a row.
        let margin = self.left.min(self.rows.len());
        let mut row = self.above[self.left - margin..self.left + self.last_row.len()].to_vec();
        let mut next = row.clone();
        for i in self.rows {
            next[0] = self.edge[i];
            for ((cell, &a), &b) in next[1..].iter_mut().zip(&row).zip(&row[1..]) {
                // Nothing wraps; saying so keeps the loop in vectors where overflow is checked.
                let sum = a.wrapping_add(b);
                *cell = if sum >= self.modulus { sum.wrapping_sub(self.modulus) } else { sum };
            }
            std::mem::swap(&mut row, &mut next);
            visit(i, &row[margin..]);
        }
        self.last_row.copy_from_slice(&row[margin..]);
    }

    /// Makes the rows, and returns the counterexamples in each column. Adds them to `lines` too.
    fn count(self, lines: Option<&[Counts; 3]>) -> Vec<u32> {
        let add = |counts: &mut [u32], cells: &[i32]| {
            for (count, &cell) in counts.iter_mut().zip(cells) {
                *count = count.wrapping_add((cell != 0).into());
            }
        };
        let (left, bottom, width) = (self.left, self.rows.end - 1, self.last_row.len());
        let mut by_column = vec![0; width];
        let Some([rows, columns, diagonals]) = lines else {
            self.make(|_, cells| add(&mut by_column, cells));
            return by_column;
        };
        // Entry k is for the diagonal i − j = bottom − left − k.
        let mut by_diagonal = vec![0; width + self.rows.len()];
        self.make(|i, cells| {
            add(&mut by_column, cells);
            add(&mut by_diagonal[bottom - i..], cells);
            rows.add(i, cells.iter().filter(|&&cell| cell != 0).count() as u64);
        });
        (left..).zip(&by_column).for_each(|(j, &count)| columns.add(j, count.into()));
        for (diagonal, count) in (0..=bottom - left).rev().zip(by_diagonal) {
            diagonals.add(diagonal, count.into());
        }
        by_column
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::threads::unwatched;

    /// The grid and the three kinds of line, from X = A − sB.
    fn by_definition(n: usize, side: usize) -> [Vec<u64>; 4] {
        let mut c = vec![vec![1_u16]];
        for i in 1..n {
            let inner = c[i - 1].windows(2).map(|pair| (pair[0] + pair[1]) % n as u16);
            c.push([1].into_iter().chain(inner).chain([1]).collect());
        }
        let mut counts = [side * side, n, n, n].map(|len| vec![0; len]);
        for (i, j) in (0..n).flat_map(|i| (0..=i).map(move |j| (i, j))) {
            let (a, b) = (c[i][j], c[n - 1 - j][n - 1 - i]);
            if if (i + j) % 2 == 0 { a != b } else { (a + b) % n as u16 != 0 } {
                let indexes = [i * side / n * side + j * side / n, i, j, i - j];
                counts.iter_mut().zip(indexes).for_each(|(counts, index)| counts[index] += 1);
            }
        }
        counts
    }

    #[test]
    fn tiles_and_steps_give_the_counts_of_the_definition() {
        let small = (2..70).flat_map(|n| [(n, 1), (n, 3), (n, 32)]);
        for (n, side) in small.chain([(STEP, 1), (STEP + 1, 1), (TILE + 1, 7), (TILE + 300, 2)]) {
            let places = Places::new(side, Some(n));
            let nonzero = unwatched(1 + n / TILE, |control| count(n, &places, control));
            let [rows, columns, diagonals] = places.lines.unwrap();
            let found =
                [places.grid, rows, columns, diagonals].map(|it| it.values().collect::<Vec<_>>());
            assert!(found == by_definition(n, side), "{n} in a grid of {side}");
            assert_eq!(nonzero, found[0].iter().sum::<u64>());
        }
    }
}
