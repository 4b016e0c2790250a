//! The multinomial coefficients and their decompositions, cell by cell.

use std::io::Write;

pub use pascal_paper::simplex::Kind;
use pascal_paper::simplex::{total, total_plus_axis};
use pascal_report::matrix::{self as format, Answered, Cells, Integer, SimplexCell};

use crate::choice::choice;
use crate::listing::{self, Counter, Listing, large, value_bytes};
use crate::run::Context;
use crate::{BigInt, Document, Result, Task};

choice! {
    /// The z of U and V.
    Z, "z" {
        /// The sum of the indices.
        Total = "total",
        /// That sum plus the r-th index.
        TotalPlusAxis = "total+axis",
    }
}

impl Z {
    pub(crate) fn function(self) -> fn(usize, &[u32]) -> i64 {
        match self {
            Self::Total => total,
            Self::TotalPlusAxis => total_plus_axis,
        }
    }
}

/// The question of [`simplex`].
#[derive(Debug, Clone)]
pub struct Simplex {
    kind: Kind,
    pub(crate) n: u64,
    dim: u64,
    axis: u64,
    z: Z,
    pub(crate) exact: bool,
}

/// The simplex `kind` mod `n`: a value for each list of `dim` indices whose sum is below `n`.
///
/// ```
/// use pascal_tiling::simplex::Kind;
///
/// // 5 is prime, so X vanishes in any dimension.
/// for cell in pascal_tiling::simplex(Kind::X, 5, 3).cells()? {
///     assert_eq!(cell?.1, 0);
/// }
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn simplex<'a>(kind: Kind, n: u64, dim: u64) -> Task<'a, Simplex> {
    Task::new(Simplex { kind, n, dim, axis: 1, z: Z::Total, exact: false })
}

impl Task<'_, Simplex> {
    /// r: the index that T replaces, counted from 1. The default is 1.
    pub fn axis(mut self, axis: u64) -> Self {
        self.question.axis = axis;
        self
    }

    /// The z of U and V. The default is the sum of the indices.
    pub fn z(mut self, z: Z) -> Self {
        self.question.z = z;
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
    /// If a number is past its limit, the simplex would not fit in memory, or the task is cancelled.
    pub fn run(self) -> Result<Document<Answered<format::Simplex, Cells>>> {
        listing::collect(self, |cells, ()| Cells { cells })
    }

    /// Writes the document as it is computed.
    ///
    /// # Errors
    /// As `run`, or if `out` fails.
    pub fn write_json(self, out: &mut dyn Write) -> Result<()> {
        listing::write_json(self, out)
    }

    /// How many cells there are.
    ///
    /// # Errors
    /// If a number is past its limit.
    pub fn cell_count(&self) -> Result<u64> {
        Ok(self.question.engine()?.cell_count()?)
    }

    /// Each cell's indices and residue, in lexicographic order, computed when it is asked for.
    ///
    /// # Errors
    /// If a number is past its limit. A cell is an error once the task is cancelled.
    pub fn cells(self) -> Result<impl Iterator<Item = Result<(Vec<u32>, u32)>>> {
        let (question, mut context) = self.start()?;
        let values = question.engine()?.residues(question.kind, question.z.function());
        question.walk(move |counter, k| counter.add(1, &mut context).and(Ok(values.at(k)?)))
    }

    /// The same as integers.
    ///
    /// # Errors
    /// As `cells`, with a lower limit.
    pub fn exact_cells(self) -> Result<impl Iterator<Item = Result<(Vec<u32>, BigInt)>>> {
        let (question, mut context) = self.start()?;
        let values = question.engine()?.exact(question.kind, question.z.function())?;
        question.walk(move |counter, k| counter.add(1, &mut context).and(Ok(values.at(k)?)))
    }
}

impl Simplex {
    pub(crate) fn engine(&self) -> Result<pascal_paper::simplex::Simplex> {
        Ok(pascal_paper::simplex::Simplex::new(self.n, self.dim, self.axis)?)
    }

    /// Each cell with what `value` makes of it.
    fn walk<V>(
        self,
        mut value: impl FnMut(&mut Counter, &[u32]) -> Result<V>,
    ) -> Result<impl Iterator<Item = Result<(Vec<u32>, V)>>> {
        let engine = self.engine()?;
        let mut counter = Counter::new(engine.cell_count()?);
        Ok(engine.cells()?.map(move |k| value(&mut counter, &k).map(|value| (k, value))))
    }
}

impl Listing for Simplex {
    type Heading = format::Simplex;

    fn heading(&self) -> Result<(format::Simplex, u64)> {
        let (Self { kind, n, dim, z, exact, .. }, engine) = (self.clone(), self.engine()?);
        exact.then(|| engine.exact(kind, z.function())).transpose()?;
        let bytes = engine.cell_count()? * (value_bytes(n, exact) + 48 + 4 * dim);
        let (dim, axis, z) = (engine.dim(), engine.axis(), z.name());
        Ok((
            format::Simplex {
                kind: kind.to_string(),
                n,
                dim,
                axis,
                z,
                exact,
                method: "factorials",
            },
            bytes,
        ))
    }

    fn produce(
        &self,
        context: &mut Context,
        take: &mut dyn FnMut(SimplexCell) -> Result<()>,
    ) -> Result<()> {
        let (engine, z) = (self.engine()?, self.z.function());
        let exact = self.exact.then(|| engine.exact(self.kind, z)).transpose()?;
        let residues = engine.residues(self.kind, z);
        let mut cells = self.clone().walk(|counter, k| {
            counter.add(1, context)?;
            Ok(match &exact {
                Some(values) => large(&values.at(k)?),
                None => Integer::Small(residues.at(k)?),
            })
        })?;
        cells.try_for_each(|cell| cell.and_then(|(k, value)| take(SimplexCell { k, value })))
    }
}
