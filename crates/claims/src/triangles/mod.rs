//! The six matrices of one N, straight from their definitions.

mod appendices;
mod decompositions;
mod preliminaries;
mod tiling;

use crate::number::Number;
use crate::table::Table;
use crate::trial::{Claim, Facts};

#[derive(Clone)]
pub(crate) struct Triangles {
    pub(crate) number: Number,
    /// Pascal's triangle, which here goes one row past the matrix.
    pub(crate) a: Table,
    pub(crate) b: Table,
    pub(crate) s: Table,
    pub(crate) w: Table,
    pub(crate) x: Table,
    pub(crate) y: Table,
}

impl Triangles {
    /// `binomials` reaches row `n`.
    pub(crate) fn new(n: usize, binomials: &Table) -> Self {
        let a = Table(binomials.0[..=n].to_vec());
        let b = Table::from_fn(n, |i, j| binomials[(n - 1 - j, n - 1 - i)].clone());
        let s = Table::from_fn(n, |i, j| &a[(i, j)] + &b[(i, j)]);
        let w = Table::from_fn(n, |i, j| &a[(i, j)] - &b[(i, j)]);
        let x = Table::from_fn(n, |i, j| if is_odd(i, j) { &s } else { &w }[(i, j)].clone());
        let y = Table::from_fn(n, |i, j| if is_odd(i, j) { &w } else { &s }[(i, j)].clone());
        Self { number: Number::new(n), a, b, s, w, x, y }
    }

    /// Every (i, j) with j ≤ i < N, in row-major order.
    fn cells(&self) -> impl Iterator<Item = (usize, usize)> {
        self.cells_if(true)
    }

    /// Every cell if `hypothesis` holds, and none if not.
    fn cells_if(&self, hypothesis: bool) -> impl Iterator<Item = (usize, usize)> {
        let rows = if hypothesis { self.number.n } else { 0 };
        (0..rows).flat_map(|i| (0..=i).map(move |j| (i, j)))
    }

    fn is_zero(&self, table: &Table, cell: (usize, usize)) -> bool {
        self.number.divides(&table[cell])
    }
}

fn is_odd(i: usize, j: usize) -> bool {
    (i + j) % 2 == 1
}

impl Facts for Triangles {
    const CLAIMS: &[&[Claim<Self>]] =
        &[preliminaries::CLAIMS, tiling::CLAIMS, decompositions::CLAIMS, appendices::CLAIMS];

    fn number(&self) -> &Number {
        &self.number
    }
}
