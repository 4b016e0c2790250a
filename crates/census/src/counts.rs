//! What a census finds.

use pascal_kernel::Witness;

/// The census of one or more numbers.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// One entry for each N, ascending.
    pub numbers: Vec<Count>,
    /// Where the counterexamples of all of them lie.
    pub grid: Grid,
    /// The counts for each line, if the census was of one N and asked for them.
    pub lines: Option<Lines>,
}

/// The counterexamples of one N, among the cells with j ≤ i < N.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Count {
    /// N.
    pub n: u64,
    /// How many cells there are.
    pub cells: u64,
    /// How many of them are not 0 mod N.
    pub nonzero: u64,
    /// The first of those in row-major order.
    pub first: Option<Witness>,
}

/// Counterexamples by position: cell (i,j) of N counts in row ⌊iG/N⌋ and column ⌊jG/N⌋ of G × G.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Grid {
    side: usize,
    counts: Vec<u64>,
}

impl Grid {
    /// The G rows, each of G counts.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[u64]> {
        self.counts.chunks_exact(self.side.max(1))
    }

    pub(crate) fn new(side: usize) -> Self {
        Self { side, counts: vec![0; side * side] }
    }

    pub(crate) fn side(&self) -> usize {
        self.side
    }

    pub(crate) fn add(&mut self, (row, column): (usize, usize), count: u64) {
        self.counts[row * self.side + column] += count;
    }

    /// Adds a grid of the same side. The default grid has none, and adds nothing.
    pub(crate) fn merge(&mut self, other: Self) {
        if self.side == 0 {
            *self = other;
        } else {
            self.counts.iter_mut().zip(other.counts).for_each(|(count, more)| *count += more);
        }
    }
}

/// The counterexamples on each line of one triangle. Each list has N entries.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lines {
    /// By i.
    pub rows: Vec<u32>,
    /// By j.
    pub columns: Vec<u32>,
    /// By i − j.
    pub diagonals: Vec<u32>,
}

impl Lines {
    pub(crate) fn new(n: usize) -> Self {
        Self { rows: vec![0; n], columns: vec![0; n], diagonals: vec![0; n] }
    }
}
