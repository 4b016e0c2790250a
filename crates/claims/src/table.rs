//! A triangle of integers.

use std::ops::Index;

use num_bigint::BigInt;
use num_integer::IterBinomial;

/// Indexed by (i, j), and 0 where j > i.
#[derive(Clone)]
pub(crate) struct Table(pub(crate) Vec<Vec<BigInt>>);

impl Table {
    /// Pascal's triangle down to row `last`, by the product formula.
    pub(crate) fn binomials(last: usize) -> Self {
        Self((0..=last).map(|i| IterBinomial::new(BigInt::from(i)).collect()).collect())
    }

    pub(crate) fn from_fn(rows: usize, value: impl Fn(usize, usize) -> BigInt) -> Self {
        Self((0..rows).map(|i| (0..=i).map(|j| value(i, j)).collect()).collect())
    }
}

impl Index<(usize, usize)> for Table {
    type Output = BigInt;

    fn index(&self, (i, j): (usize, usize)) -> &BigInt {
        static ZERO: BigInt = BigInt::ZERO;
        self.0[i].get(j).unwrap_or(&ZERO)
    }
}
