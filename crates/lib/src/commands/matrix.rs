//! Whole matrices, row by row.

use std::io::Write;

use pascal_paper::Shape;
use pascal_report::matrix::{self as format, Answered, Integer, Rows};

use crate::listing::{self, Counter, Listing, large, value_bytes};
use crate::run::Context;
use crate::{BigInt, Document, Kind, Result, Task};

/// The question of [`matrix`].
#[derive(Debug, Clone)]
pub struct Matrix {
    pub(crate) kind: Kind,
    pub(crate) n: u64,
    square: bool,
    pub(crate) exact: bool,
}

/// The matrix `kind` of side `n`: by default its lower triangle, mod `n`.
///
/// ```
/// use pascal_tiling::{Kind, matrix};
///
/// let rows: Result<Vec<_>, _> = matrix(Kind::S, 3).square(true).rows()?.collect();
/// assert_eq!(rows?, [[2, 0, 2], [0, 2, 0], [2, 0, 2]]);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn matrix<'a>(kind: Kind, n: u64) -> Task<'a, Matrix> {
    Task::new(Matrix { kind, n, square: false, exact: false })
}

impl Task<'_, Matrix> {
    /// Gives the symmetric square instead of the triangle.
    pub fn square(mut self, square: bool) -> Self {
        self.question.square = square;
        self
    }

    /// Puts integers in the document instead of residues.
    pub fn exact(mut self, exact: bool) -> Self {
        self.question.exact = exact;
        self
    }

    /// The whole document.
    ///
    /// # Errors
    /// If N is below 2 or past its limit, the matrix would not fit in memory, or the task is cancelled.
    pub fn run(self) -> Result<Document<Answered<format::Matrix, Rows>>> {
        listing::collect(self, |rows, ()| Rows { rows })
    }

    /// Writes the document as it is computed, in a few rows' worth of memory.
    ///
    /// # Errors
    /// As `run`, or if `out` fails.
    pub fn write_json(self, out: &mut dyn Write) -> Result<()> {
        listing::write_json(self, out)
    }

    /// The rows from the top, as residues, each computed when it is asked for.
    ///
    /// # Errors
    /// If N is below 2 or past its limit. A row is an error once the task is cancelled.
    pub fn rows(self) -> Result<impl Iterator<Item = Result<Vec<u32>>>> {
        let rows = self.question.engine()?.residues();
        self.counted(rows)
    }

    /// The same as integers.
    ///
    /// # Errors
    /// As `rows`, with a lower limit.
    pub fn exact_rows(self) -> Result<impl Iterator<Item = Result<Vec<BigInt>>>> {
        let rows = self.question.engine()?.exact()?;
        self.counted(rows)
    }

    fn counted<V>(
        self,
        rows: impl Iterator<Item = Vec<V>>,
    ) -> Result<impl Iterator<Item = Result<Vec<V>>>> {
        let (question, mut context) = self.start()?;
        let mut counter = Counter::new(question.cells());
        Ok(rows.map(move |row| counter.add(row.len(), &mut context).map(|()| row)))
    }
}

impl Matrix {
    pub(crate) fn engine(&self) -> Result<pascal_paper::Matrix> {
        let shape = if self.square { Shape::Square } else { Shape::Triangle };
        Ok(pascal_paper::Matrix::new(self.kind, self.n, shape)?)
    }

    /// For an N that the engine accepts.
    fn cells(&self) -> u64 {
        if self.square { self.n * self.n } else { self.n * (self.n + 1) / 2 }
    }
}

impl Listing for Matrix {
    type Heading = format::Matrix;

    fn heading(&self) -> Result<(format::Matrix, u64)> {
        let (Self { kind, n, square, exact }, engine) = (self.clone(), self.engine()?);
        exact.then(|| engine.exact()).transpose()?;
        let heading =
            format::Matrix { kind: kind.to_string(), n, exact, square, method: "pascal-rule" };
        Ok((heading, self.cells() * value_bytes(n, exact)))
    }

    fn produce(
        &self,
        context: &mut Context,
        take: &mut dyn FnMut(Vec<Integer>) -> Result<()>,
    ) -> Result<()> {
        let (engine, mut counter) = (self.engine()?, Counter::new(self.cells()));
        let mut give = |row: Vec<Integer>| counter.add(row.len(), context).and_then(|()| take(row));
        if self.exact {
            engine.exact()?.try_for_each(|row| give(row.iter().map(large).collect()))
        } else {
            engine
                .residues()
                .try_for_each(|row| give(row.into_iter().map(Integer::Small).collect()))
        }
    }
}
