//! Any part of a matrix, for any N below 2^64, cut into tiles as a map is.
//!
//! A *tile* has up to 64 rows and 64 columns. At *level* 0 they are neighbours. The cells on the tile's
//! top and left edges are then *single entries*, each computed from its definition, and Pascal's rule
//! fills in the rest. At level l the tile is *sampled*: it has one row and one column in every 2^l, and
//! every cell is a single entry.
//!
//! A single entry is two quotients of factorials. A tile's entries share a few hundred factorials, which
//! are found modulo each prime power in N, from a table or from the short stretches between them. The
//! cost of both is known first, so a tile that is out of reach is refused before any long product.

mod batch;
mod fill;
mod part;
mod stretches;

use self::batch::Binomials;
use crate::kind::Combination;
use crate::{Error, Kind};

/// The tiles and cells of all six matrices for one N. It keeps the tables that it has built.
pub struct Atlas {
    n: u64,
    binomials: Binomials,
}

/// How much work a caller will wait for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// Some hundredths of a second.
    Quick,
    /// Some seconds for a table, which then serves every tile, or a tenth for this tile alone.
    Patient,
}

/// Which tile. `row` and `column` count tiles of this level.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Place {
    /// The tile has one row and one column in every 2^level.
    pub level: u32,
    /// The tiles above it.
    pub row: u64,
    /// The tiles to its left.
    pub column: u64,
}

/// The cells where some rows meet some columns. Both alternate between even and odd, from even, so
/// that a checkerboard is still one when it is sampled.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Tile {
    /// Each i, ascending. There are none past the end of the matrix.
    pub rows: Vec<u64>,
    /// Each j, likewise.
    pub columns: Vec<u64>,
    /// The cells mod N, row by row.
    pub residues: Vec<u64>,
}

/// One cell, and the two binomials that it is made of, all mod N.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    /// The cell of A.
    pub a: u64,
    /// The cell of B.
    pub b: u64,
    /// The cell of the matrix that was asked for.
    pub residue: u64,
}

impl Atlas {
    /// The rows of a whole tile, and its columns.
    pub const SIDE: u64 = 64;

    /// The atlas of `n`. It factors `n`, and builds no table yet.
    ///
    /// # Errors
    /// If `n` is below 2.
    pub fn new(n: u64) -> Result<Self, Error> {
        if n < 2 {
            return Err(Error::TooSmall(n));
        }
        Ok(Self { n, binomials: Binomials::new(n) })
    }

    /// N.
    pub fn n(&self) -> u64 {
        self.n
    }

    /// Whether [`Effort::Patient`] is sure to reach every tile. It is, unless N has a prime factor above
    /// 2^31, or the square of one above 2^25.
    pub fn reaches_everywhere(&self) -> bool {
        self.binomials.can_all_be_tabled()
    }

    /// The tile of `kind` at `place`, or `None` if that takes more than this `effort`.
    pub fn tile(&mut self, kind: Kind, place: Place, effort: Effort) -> Option<Tile> {
        let [rows, columns] = [place.row, place.column].map(|at| self.lines(place.level, at));
        let cells = || rows.iter().flat_map(|&i| columns.iter().map(move |&j| (i, j)));
        let pairs = if place.level == 0 && cells().next().is_some() {
            fill::from_edges(&mut self.binomials, &rows, &columns, effort)?
        } else {
            self.binomials.of_cells(cells(), effort)?
        };
        let residues = cells().zip(pairs).map(|(cell, pair)| self.combine(kind, cell, pair));
        let residues = residues.collect();
        Some(Tile { rows, columns, residues })
    }

    /// Cell (i, j) of `kind`, or `None` if that takes more than this `effort`.
    ///
    /// # Errors
    /// If an index is not below N.
    pub fn cell(
        &mut self,
        kind: Kind,
        (i, j): (u64, u64),
        effort: Effort,
    ) -> Result<Option<Cell>, Error> {
        if i.max(j) >= self.n {
            return Err(Error::OutsideMatrix { n: self.n, i, j });
        }
        Ok(self.binomials.of_cells([(i, j)], effort).map(|pairs| {
            let [a, b] = pairs[0];
            Cell { a, b, residue: self.combine(kind, (i, j), [a, b]) }
        }))
    }

    /// The row or column that stands at this `level` for the block of 2^level that holds `index`.
    pub fn sample(&self, level: u32, index: u64) -> u64 {
        let block = index.min(self.n - 1).checked_shr(level).unwrap_or(0);
        let start = block.checked_shl(level).unwrap_or(0);
        match (start ^ block) % 2 {
            0 => start,
            // A last block of one even row has no odd row of its own, and borrows its neighbour's.
            _ if start + 1 == self.n => start - 1,
            _ => start + 1,
        }
    }

    /// The rows of the tile that has `before` tiles above it.
    fn lines(&self, level: u32, before: u64) -> Vec<u64> {
        let last = (self.n - 1).checked_shr(level).unwrap_or(0);
        let blocks = (before.saturating_mul(Self::SIDE)..=last).zip(0..Self::SIDE);
        blocks.map(|(block, _)| self.sample(level, block.checked_shl(level).unwrap_or(0))).collect()
    }

    fn combine(&self, kind: Kind, (i, j): (u64, u64), [a, b]: [u64; 2]) -> u64 {
        match kind.combination((i ^ j) % 2 == 1) {
            Combination::A => a,
            Combination::B => b,
            Combination::Sum => self.binomials.ring.add(a, b),
            Combination::Difference => self.binomials.ring.sub(a, b),
        }
    }
}
