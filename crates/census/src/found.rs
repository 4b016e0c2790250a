//! The counts that one tile of the matrix gives.

use std::ops::Range;

use pascal_kernel::strip::Lane;

/// The counterexamples in one band of rows and one of columns.
pub(crate) struct Patch {
    /// The grid's (row, column) for the cells.
    pub(crate) place: (usize, usize),
    /// The same for their mirror images.
    pub(crate) mirror_place: (usize, usize),
    pub(crate) count: u64,
}

/// The counterexamples of one tile.
#[derive(Default)]
pub(crate) struct Found {
    pub(crate) patches: Vec<Patch>,
    /// The rows whose cell on the axis is one.
    pub(crate) axis: Vec<usize>,
    /// These three are empty unless lines are counted.
    pub(crate) rows: Run,
    pub(crate) columns: Run,
    pub(crate) diagonals: Run,
}

/// Counts for consecutive lines.
#[derive(Default)]
pub(crate) struct Run {
    pub(crate) first: usize,
    pub(crate) counts: Vec<u32>,
}

impl Run {
    pub(crate) fn new(lines: Range<usize>) -> Self {
        Self { first: lines.start, counts: vec![0; lines.len()] }
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, line: usize, count: u64) {
        self.counts[line - self.first] += u32::narrow(count);
    }
}
