//! The cells of one N with i + j = N − 2 and i + j = N − 1, and its Fibonacci and Lucas numbers.

mod claims;
mod ours;

use num_bigint::BigInt;

use crate::number::{Number, fibonacci, lucas};
use crate::trial::{Claim, Facts};

/// Each list is indexed by j, and has the cells with j ≤ i.
#[derive(Clone)]
pub(crate) struct Diagonal {
    pub(crate) number: Number,
    /// A, B, S and W where i + j = N − 2.
    pub(crate) a: Vec<BigInt>,
    b: Vec<BigInt>,
    pub(crate) s: Vec<BigInt>,
    pub(crate) w: Vec<BigInt>,
    /// S where i + j = N − 1.
    pub(crate) middle: Vec<BigInt>,
    /// F(N) and L(N).
    pub(crate) fibonacci: BigInt,
    pub(crate) lucas: BigInt,
}

/// C(`sum` − k, k) for each k up to `sum` / 2, each from the last by the product formula.
fn shallow_diagonal(sum: usize) -> Vec<BigInt> {
    let mut c = BigInt::from(1);
    let terms = (0..=sum / 2).map(|k| {
        if k > 0 {
            let gap = sum + 2 - 2 * k;
            c *= gap * (gap - 1);
            c /= k * (sum + 1 - k);
        }
        c.clone()
    });
    terms.collect()
}

impl Diagonal {
    pub(crate) fn new(n: usize) -> Self {
        // Where i + j = N − 2, B is C(N−1−j, j+1). Where i + j = N − 1, it is A again.
        let (a, b) = (shallow_diagonal(n - 2), shallow_diagonal(n).split_off(1));
        Self {
            number: Number::new(n),
            s: a.iter().zip(&b).map(|(a, b)| a + b).collect(),
            w: a.iter().zip(&b).map(|(a, b)| a - b).collect(),
            a,
            b,
            middle: shallow_diagonal(n - 1).into_iter().map(|a| a * 2).collect(),
            fibonacci: fibonacci(n),
            lucas: lucas(n),
        }
    }

    /// (i, j) for the cell in column `j`.
    fn cell(&self, j: usize) -> [usize; 2] {
        [self.number.n - 2 - j, j]
    }

    fn is_pseudoprime(&self) -> bool {
        !self.number.is_prime() && self.number.divides(&(&self.lucas - 1))
    }

    fn nonzero_terms(&self) -> usize {
        self.s.iter().filter(|term| !self.number.divides(term)).count()
    }
}

impl Facts for Diagonal {
    const CLAIMS: &[&[Claim<Self>]] = &[claims::CLAIMS, ours::CLAIMS];

    fn number(&self) -> &Number {
        &self.number
    }
}
