//! One row of a triangle that obeys Pascal's rule mod N, moving down by additions alone.

use fearless_simd::{dispatch, prelude::*};

use crate::Backend;
use crate::control::{Control, Stopped};
use crate::strip::{Lane, MAX_WIDTH, Strip, Vector, add_mod};

/// Rows that a strip descends while in registers. Loading and storing it costs about 50 rows.
pub(crate) const BLOCK_ROWS: usize = 2048;

/// The leading columns of the current row.
#[derive(Clone)]
pub(crate) struct Row<T> {
    modulus: T,
    backend: Backend,
    /// How many rows have been computed, and so how many columns can be other than 0.
    depth: usize,
    width: usize,
    cells: Vec<T>,
}

impl<T: Lane> Row<T> {
    /// The row of zeros above row 0. `n` is from 2 to `T::MAX_MODULUS`.
    pub(crate) fn above_apex(n: u64, width: usize, backend: Backend) -> Self {
        debug_assert!((2..=T::MAX_MODULUS).contains(&n));
        let cells = vec![T::default(); width.next_multiple_of(MAX_WIDTH)];
        Self { modulus: T::narrow(n), backend, depth: 0, width, cells }
    }

    /// Row 0 of Pascal's triangle itself.
    pub(crate) fn pascal(n: u64, width: usize, backend: Backend) -> Self {
        let mut row = Self::above_apex(n, width, backend);
        row.advance(&mut [T::from(true)]);
        row
    }

    pub(crate) fn cell(&self, column: usize) -> u64 {
        self.cells[..self.width][column].into()
    }

    /// Stops computing the columns from `width` on.
    pub(crate) fn truncate(&mut self, width: usize) {
        self.width = self.width.min(width);
    }

    /// Moves down to row `i`, if that is further, with column 0 staying as it is.
    pub(crate) fn descend_to(&mut self, i: usize, control: &Control) -> Result<(), Stopped> {
        while self.depth <= i {
            self.advance(&mut vec![T::default(); BLOCK_ROWS.min(i + 1 - self.depth)]);
            if self.depth <= i {
                control.poll()?;
            }
        }
        Ok(())
    }

    /// Moves down a row for each of `rises`, which is what column 0 gains there, and uses them as
    /// scratch. False if every cell on the way was 0.
    pub(crate) fn advance(&mut self, rises: &mut [T]) -> bool {
        self.depth += rises.len();
        dispatch!(self.backend.level(), simd => self.advance_strips(simd, rises))
    }

    #[inline(always)]
    fn advance_strips<S: Simd>(&mut self, simd: S, edge: &mut [T]) -> bool {
        let (modulus, width) = (self.modulus, Strip::<S, T>::WIDTH);
        let strips = self.width.min(self.depth).div_ceil(width);
        let mut seen = <Vector<S, T>>::splat(simd, T::default());
        for columns in self.cells.chunks_exact_mut(width).take(strips) {
            let mut strip = Strip::load(simd, columns);
            for left in &mut *edge {
                *left = strip.step(
                    *left,
                    #[inline(always)]
                    |a, b| add_mod::<S, T>(a, b, modulus),
                );
                for &mut vector in strip.vectors() {
                    seen |= vector;
                }
            }
            strip.store(columns);
        }
        seen.reduce_max() != T::default()
    }
}

/// Calls `$function::<T>` with the narrowest lane that holds the sum of two residues mod `$n`.
macro_rules! in_narrowest_lanes {
    ($function:ident($n:ident, $($rest:ident),+)) => {
        if $n <= <u8 as Lane>::MAX_MODULUS {
            $function::<u8>($n, $($rest),+)
        } else if $n <= <u16 as Lane>::MAX_MODULUS {
            $function::<u16>($n, $($rest),+)
        } else {
            $function::<u32>($n, $($rest),+)
        }
    };
}
pub(crate) use in_narrowest_lanes;

#[cfg(test)]
mod tests {
    use super::*;

    /// Wider than any strip and deeper than a block, at the greatest moduli that the lane takes.
    fn agrees_with_plain_additions<T: Lane>() {
        const WIDTH: usize = MAX_WIDTH + 77;
        for n in [2, 3, T::MAX_MODULUS - 1, T::MAX_MODULUS] {
            for backend in Backend::available() {
                let mut row = Row::<T>::pascal(n, WIDTH, backend);
                let mut plain = [0; WIDTH];
                plain[0] = 1;
                for i in 1..=BLOCK_ROWS + 700 {
                    (1..WIDTH).rev().for_each(|j| plain[j] = (plain[j] + plain[j - 1]) % n);
                    if [1, 2, 300, 301, BLOCK_ROWS + 700].contains(&i) {
                        row.descend_to(i, &Control::unwatched()).unwrap();
                        assert!((0..WIDTH).map(|j| row.cell(j)).eq(plain), "{n} {i} {backend:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn every_lane_adds_without_overflow() {
        agrees_with_plain_additions::<u8>();
        agrees_with_plain_additions::<u16>();
        agrees_with_plain_additions::<u32>();
    }
}
