//! The order of the tiles: each after the one above it and the one to its left.
//!
//! Tile (row, column) is in wave row + column, and only those with column ≤ row hold cells. Threads
//! do not wait for a wave to end: whichever finishes the second of a tile's neighbours starts it.

use std::mem;
use std::ops::Range;
use std::sync::Mutex;

use pascal_scheduler::lock;
use rayon::ScopeFifo;

use crate::tile::Tile;

/// A tile's row and column.
type Place = (usize, usize);

/// The borders between the tiles that are done and the rest.
pub(crate) struct Wavefront<'a, T> {
    side: usize,
    /// One for each row of tiles.
    lefts: Vec<Border<'a, T>>,
    /// One for each column of tiles.
    tops: Vec<Border<'a, T>>,
}

struct Border<'a, T> {
    /// The place along its row or column of the first tile that is not done.
    next: usize,
    /// Empty while that tile has it.
    cells: &'a mut [T],
}

/// What the tasks of one parallel advance share.
struct Flow<'a, 'b, T> {
    front: Mutex<&'b mut Wavefront<'a, T>>,
    end_wave: usize,
    visit: &'b (dyn Fn(Tile<T>) + Sync),
}

impl<'a, T: Send> Wavefront<'a, T> {
    /// Tiles of `side` cells a side, right of the column `left` and below the row `top`.
    pub(crate) fn new(left: &'a mut [T], top: &'a mut [T], side: usize) -> Self {
        let lefts = left.chunks_mut(side).map(|cells| Border { next: 0, cells }).collect();
        let tops = (0..).zip(top.chunks_mut(side)).map(|(next, cells)| Border { next, cells });
        Self { side, lefts, tops: tops.collect() }
    }

    /// Visits the tiles of `waves`, which must be the next ones, on this thread.
    pub(crate) fn advance(&mut self, waves: Range<usize>, visit: impl Fn(Tile<T>)) {
        for (row, column) in waves.flat_map(places) {
            if let Some(mut tile) = self.lend(row, column) {
                visit(tile.reborrow());
                self.take_back(tile);
            }
        }
    }

    /// The same on rayon's threads.
    pub(crate) fn advance_in_parallel(
        &mut self,
        waves: Range<usize>,
        visit: &(dyn Fn(Tile<T>) + Sync),
    ) {
        let first: Vec<_> =
            places(waves.start).filter_map(|(row, column)| self.lend(row, column)).collect();
        let flow = Flow { front: Mutex::new(self), end_wave: waves.end, visit };
        // Oldest first, which keeps the front wide.
        rayon::scope_fifo(|scope| first.into_iter().for_each(|tile| flow.spawn(scope, tile)));
    }

    /// The tile with its borders, if it exists and its neighbours are done.
    fn lend(&mut self, row: usize, column: usize) -> Option<Tile<'a, T>> {
        let (left, top) = (self.lefts.get_mut(row)?, self.tops.get_mut(column)?);
        (left.next == column && top.next == row).then(|| Tile {
            first_row: row * self.side,
            first_column: column * self.side,
            left: mem::take(&mut left.cells),
            top: mem::take(&mut top.cells),
        })
    }

    /// Marks a tile as done.
    fn take_back(&mut self, Tile { first_row, first_column, left, top }: Tile<'a, T>) -> Place {
        let (row, column) = (first_row / self.side, first_column / self.side);
        self.lefts[row] = Border { next: column + 1, cells: left };
        self.tops[column] = Border { next: row + 1, cells: top };
        (row, column)
    }
}

impl<'a, T: Send> Flow<'a, '_, T> {
    fn spawn<'scope>(&'scope self, scope: &ScopeFifo<'scope>, mut tile: Tile<'a, T>) {
        scope.spawn_fifo(move |scope| {
            (self.visit)(tile.reborrow());
            let mut front = lock(&self.front);
            let (row, column) = front.take_back(tile);
            if row + column + 1 < self.end_wave {
                let ready = [front.lend(row + 1, column), front.lend(row, column + 1)];
                drop(front);
                ready.into_iter().flatten().for_each(|tile| self.spawn(scope, tile));
            }
        });
    }
}

fn places(wave: usize) -> impl Iterator<Item = Place> {
    (0..=wave / 2).map(move |column| (wave - column, column))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The borders after a rule in which a tile that is missed, repeated or early changes them.
    fn borders(waves: usize, round: usize, threads: Option<usize>) -> [Vec<u64>; 2] {
        let (mut left, mut top) = (vec![1u64; waves], vec![2u64; waves.div_ceil(2)]);
        let mix = |tile: Tile<u64>| {
            let place = (tile.first_row * 1000 + tile.first_column) as u64;
            tile.left[0] = (tile.left[0] * 31 + tile.top[0] + place) % 1_000_003;
            tile.top[0] = (tile.top[0] * 37 + tile.left[0]) % 1_000_003;
        };
        let Some(threads) = threads else {
            for row in 0..waves {
                for column in 0..=row.min(waves - 1 - row) {
                    let (left, top) = (&mut left[row..=row], &mut top[column..=column]);
                    mix(Tile { first_row: row, first_column: column, left, top });
                }
            }
            return [left, top];
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut front = Wavefront::new(&mut left, &mut top, 1);
        for first in (0..waves).step_by(round) {
            let round = first..waves.min(first + round);
            if threads == 1 {
                front.advance(round, mix);
            } else {
                pool.install(|| front.advance_in_parallel(round, &mix));
            }
        }
        [left, top]
    }

    #[test]
    fn any_rounds_and_threads_match_going_row_by_row() {
        for waves in [1, 2, 3, 4, 5, 40, 101] {
            let expected = borders(waves, waves, None);
            for (round, threads) in [1, 2, 7, waves].into_iter().flat_map(|r| [(r, 1), (r, 5)]) {
                assert_eq!(borders(waves, round, Some(threads)), expected, "{round}, {threads}");
            }
        }
    }
}
