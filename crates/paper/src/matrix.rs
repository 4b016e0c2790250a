//! Whole matrices, one row at a time.

use std::mem;

use num_bigint::BigInt;
use pascal_kernel::Modulus;

use crate::error::{Error, checked_side};
use crate::kind::{Combination, Kind};
use crate::ring::{Integers, Ring};
use crate::split::{Split, Splitter};

/// Which cells a row holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shape {
    /// Row i has columns 0 to i.
    Triangle,
    /// Every row has N columns, by M(j, i) = M(i, j).
    Square,
}

/// One matrix for one N. Its rows are made on demand, from a few rows' worth of memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Matrix {
    kind: Kind,
    n: u32,
    shape: Shape,
}

impl Matrix {
    /// The largest N. Its triangle has 5 · 10^9 cells; [`entry`](crate::entry) reaches further.
    pub const MAX_N: u32 = 100_000;
    /// The largest N for exact values. Its triangle takes about a gigabyte to write out.
    pub const MAX_EXACT_N: u32 = 2000;

    /// The matrix `kind` for `n`.
    ///
    /// # Errors
    /// If `n` is below 2 or above [`MAX_N`](Self::MAX_N).
    pub fn new(kind: Kind, n: u64, shape: Shape) -> Result<Self, Error> {
        Ok(Self { kind, n: checked_side(n, Self::MAX_N, "a whole matrix")?, shape })
    }

    /// N.
    pub fn n(self) -> u32 {
        self.n
    }

    /// The rows from the top, as residues from 0 to N − 1.
    pub fn residues(self) -> impl Iterator<Item = Vec<u32>> + Send {
        let splitter = Splitter::new(self.n);
        let (mut over, mut under) = (Split::ONE, Split::ONE);
        let last_row = (1..self.n).map(|i| {
            splitter.scale(&mut over, (self.n - i).into());
            splitter.scale(&mut under, i.into());
            splitter.quotient(&over, &under)
        });
        self.rows(Modulus::new(self.n), [1].into_iter().chain(last_row).collect())
    }

    /// The rows from the top, as integers.
    ///
    /// # Errors
    /// If N is above [`MAX_EXACT_N`](Self::MAX_EXACT_N).
    pub fn exact(self) -> Result<impl Iterator<Item = Vec<BigInt>> + Send, Error> {
        checked_side(self.n.into(), Self::MAX_EXACT_N, "exact values")?;
        let last_row = num_integer::IterBinomial::new(BigInt::from(self.n - 1));
        Ok(self.rows(Integers, last_row.collect()))
    }

    /// `last_row` is C(N−1, i) for each i, which is also column 0 of B.
    fn rows<R: Ring>(
        self,
        ring: R,
        last_row: Vec<R::Value>,
    ) -> impl Iterator<Item = Vec<R::Value>> {
        let ones = vec![last_row[0].clone(); last_row.len()];
        let mut a = Triangle::new(ones, self.shape);
        let mut b = Triangle::new(last_row, self.shape);
        (0..self.n as usize).map(move |i| {
            let a = a.advance(i, |up_left, up| ring.add(up_left, up));
            let b = b.advance(i, |up_left, up| ring.sub(up_left, up));
            let mut row = a.to_vec();
            for first in 0..2 {
                let cells = row.iter_mut().zip(b).skip(first).step_by(2);
                match self.kind.combination((i + first) % 2 == 1) {
                    Combination::A => {}
                    Combination::B => cells.for_each(|(cell, b)| cell.clone_from(b)),
                    Combination::Sum => cells.for_each(|(cell, b)| *cell = ring.add(cell, b)),
                    Combination::Difference => {
                        cells.for_each(|(cell, b)| *cell = ring.sub(cell, b));
                    }
                }
            }
            row
        })
    }
}

/// A triangle with a constant diagonal, in which T(i, j) follows from T(i−1, j−1) and T(i−1, j).
struct Triangle<V> {
    shape: Shape,
    column_zero: Vec<V>,
    row: Vec<V>,
    above: Vec<V>,
}

impl<V: Clone> Triangle<V> {
    fn new(column_zero: Vec<V>, shape: Shape) -> Self {
        Self { shape, column_zero, row: Vec::new(), above: Vec::new() }
    }

    /// Row `i`, given that the last call was for row `i - 1`.
    fn advance(&mut self, i: usize, rule: impl Fn(&V, &V) -> V) -> &[V] {
        mem::swap(&mut self.row, &mut self.above);
        let Self { shape, column_zero, row, above } = self;
        row.clear();
        if i == 0 {
            let width = if *shape == Shape::Square { column_zero.len() } else { 1 };
            row.extend_from_slice(&column_zero[..width]);
            return row;
        }
        row.push(column_zero[i].clone());
        row.extend(above[..i].windows(2).map(|pair| rule(&pair[0], &pair[1])));
        row.push(column_zero[0].clone());
        if *shape == Shape::Square {
            // Past the diagonal, the row is column i of the triangle, and `above` is column i − 1.
            let mut up = column_zero[0].clone();
            row.extend(above[i..above.len() - 1].iter().map(|up_left| {
                up = rule(up_left, &up);
                up.clone()
            }));
        }
        row
    }
}
