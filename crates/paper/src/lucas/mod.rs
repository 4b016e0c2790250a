//! The Lucas diagonal: the cells of S with j ≤ i and i + j = N − 2, which add up to L(N) − 1.
//!
//! ```
//! use pascal_paper::lucas::{Diagonal, Verdict};
//!
//! let diagonal = Diagonal::new(9)?;
//! let residues: Vec<_> = diagonal.terms().map(|term| term.residue).collect();
//! assert_eq!(residues, [0, 0, 3, 0]);
//! assert_eq!(diagonal.summary().verdict(), Verdict::Composite);
//! # Ok::<(), pascal_paper::Error>(())
//! ```

mod sparse;
#[cfg(test)]
mod tests;
mod values;
mod walk;
mod zones;

use num_bigint::BigInt;
use num_integer::Integer;
use pascal_kernel::exact::binomial;

// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub use self::sparse::{Found, NonzeroTerms, Sparse, TooMuchWork, Unfinished};
pub(crate) use self::values::with_room;
use crate::Matrix;
use crate::error::{Error, checked_side};
use crate::split::{Split, Splitter};

/// The Lucas diagonal of one N, with each term made from the one before.
#[derive(Debug, Clone)]
pub struct Diagonal {
    n: u64,
    splitter: Splitter,
}

/// One cell of the diagonal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Term {
    /// The row, N − 2 − j.
    pub i: u64,
    /// The column.
    pub j: u64,
    /// gcd(j + 1, N). Where it is 1, the residue is 0.
    pub gcd: u64,
    /// S(i, j) mod N.
    pub residue: u64,
}

/// A cell where the paper proves that S is N / q mod N, for a prime q that divides a composite N.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark {
    /// The prime.
    pub q: u64,
    /// The row.
    pub i: u64,
    /// The column.
    pub j: u64,
    /// False for the paper's (i, j) with j = q − 1. True for its (i′, j′) with
    /// j′ = (N − q)/2 − 1, which exists when N / q is odd.
    pub primed: bool,
}

/// Running totals over the terms of a diagonal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    n: u64,
    /// How many terms there are.
    pub terms: u64,
    /// How many of them are not 0 mod N.
    pub nonzero: u64,
    /// Their sum mod N.
    pub sum: u64,
}

/// What the diagonal says of N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// Every term is 0 mod N.
    Prime,
    /// The sum is not 0 mod N.
    Composite,
    /// The sum is 0 mod N but some terms are not: a composite with L(N) ≡ 1.
    FibonacciPseudoprime,
}

impl Diagonal {
    /// The largest N. Its 5 · 10^8 terms take minutes.
    pub const MAX_N: u32 = 1_000_000_000;

    /// The diagonal of `n`.
    ///
    /// # Errors
    /// If `n` is below 2 or above [`MAX_N`](Self::MAX_N).
    pub fn new(n: u64) -> Result<Self, Error> {
        let side = checked_side(n, Self::MAX_N, "the Lucas diagonal")?;
        Ok(Self { n, splitter: Splitter::new(side) })
    }

    /// The ⌊N/2⌋ terms from j = 0, in constant memory.
    pub fn terms(&self) -> impl Iterator<Item = Term> {
        let Self { n, ref splitter } = *self;
        // S(i, j) = N · i! / ((j+1)! (i−j)!), so each term is a small multiple of the last.
        let (mut over, mut under) = (Split::ONE, Split::ONE);
        (0..n / 2).map(move |j| {
            let i = n - 2 - j;
            if j == 0 {
                splitter.scale(&mut over, n);
            } else {
                splitter.scale(&mut over, (i - j + 1) * (i - j + 2));
                splitter.scale(&mut under, (i + 1) * (j + 1));
            }
            Term { i, j, gcd: n.gcd(&(j + 1)), residue: splitter.quotient(&over, &under).into() }
        })
    }

    /// The cells of A, B and S along the diagonal, as integers, from j = 0.
    ///
    /// # Errors
    /// If N is above [`Matrix::MAX_EXACT_N`].
    pub fn exact(&self) -> Result<Vec<[BigInt; 3]>, Error> {
        exact(self.n)
    }

    /// The cells that the paper singles out, by ascending j. A prime has none.
    pub fn marks(&self) -> Vec<Mark> {
        marks(self.n, self.splitter.primes())
    }

    /// The totals of no terms yet, for a caller that goes through [`terms`](Self::terms) itself.
    pub fn empty_summary(&self) -> Summary {
        Summary { n: self.n, terms: 0, nonzero: 0, sum: 0 }
    }

    /// The totals of all the terms.
    pub fn summary(&self) -> Summary {
        let mut summary = self.empty_summary();
        self.terms().for_each(|term| summary.add(term));
        summary
    }
}

fn exact(n: u64) -> Result<Vec<[BigInt; 3]>, Error> {
    checked_side(n, Matrix::MAX_EXACT_N, "exact values")?;
    let cells = (0..n / 2).map(|j| {
        let (a, b) = (binomial(n - 2 - j, j), binomial(n - 1 - j, j + 1));
        let s = &a + &b;
        [a, b, s]
    });
    Ok(cells.collect())
}

fn marks(n: u64, primes: impl Iterator<Item = u64>) -> Vec<Mark> {
    let mut marks = Vec::new();
    for q in primes.filter(|&q| q < n) {
        let mark = |j, primed| Mark { q, i: n - 2 - j, j, primed };
        marks.push(mark(q - 1, false));
        if (n / q).is_odd() {
            marks.push(mark((n - q) / 2 - 1, true));
        }
    }
    marks.sort_by_key(|mark| mark.j);
    marks
}

impl Summary {
    /// Counts `term` in.
    pub fn add(&mut self, term: Term) {
        self.terms += 1;
        if term.residue != 0 {
            self.nonzero += 1;
            self.sum = (self.sum + term.residue) % self.n;
        }
    }

    /// The verdict, once every term is in.
    pub fn verdict(&self) -> Verdict {
        match (self.nonzero, self.sum) {
            (0, _) => Verdict::Prime,
            (_, 0) => Verdict::FibonacciPseudoprime,
            _ => Verdict::Composite,
        }
    }
}
