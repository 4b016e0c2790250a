//! A count of every counterexample cell, for one N or a range.

use std::ops::RangeInclusive;

use pascal_census::Counts;
pub use pascal_census::{MAX_GRID, MAX_N};
use pascal_kernel::Span;
use pascal_report::census::{self as format, Lines, Number};
use pascal_report::{Cell, Document, Range};
use pascal_scheduler::{Growth, Job};

use crate::error::ensure;
use crate::memory::check_working_room;
use crate::run::long::{self, Parts, Plan};
use crate::run::{Context, range};
use crate::{Result, Resumable, Task};

/// Whose cells are counted. A `u64` and a range each turn into one by themselves.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Numbers {
    /// One N, which all the threads share.
    One(u64),
    /// Each N of a range, but for 0 and 1.
    Range(RangeInclusive<u64>),
}

impl From<u64> for Numbers {
    fn from(n: u64) -> Self {
        Self::One(n)
    }
}

impl From<RangeInclusive<u64>> for Numbers {
    fn from(range: RangeInclusive<u64>) -> Self {
        Self::Range(range)
    }
}

/// The question of [`census`].
#[derive(Debug, Clone)]
pub struct Census {
    numbers: Numbers,
    grid: usize,
    lines: bool,
    parts: Parts,
}

/// Counts every cell of X that is not 0 mod N, for one N or for each of a range.
///
/// ```
/// assert_eq!(pascal_tiling::census(9).run()?.results.totals(), (12, 45));
/// assert_eq!(pascal_tiling::census(2..=100).run()?.results.numbers.len(), 99);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn census<'a>(numbers: impl Into<Numbers>) -> Task<'a, Census> {
    Task::new(Census { numbers: numbers.into(), grid: 32, lines: false, parts: Parts::default() })
}

impl Resumable for Census {
    fn parts(&mut self) -> &mut Parts {
        &mut self.parts
    }
}

impl Task<'_, Census> {
    /// Counts the counterexamples by position, in a grid of `side` by `side`. The default is 32.
    pub fn grid(mut self, side: usize) -> Self {
        self.question.grid = side;
        self
    }

    /// For one N, also counts them in each row, column and diagonal.
    pub fn lines(mut self, lines: bool) -> Self {
        self.question.lines = lines;
        self
    }

    /// Takes the census.
    ///
    /// # Errors
    /// If an N is above [`MAX_N`], the grid's side is 0 or above [`MAX_GRID`], an option does not suit
    /// the numbers, the checkpoint cannot be used, or the task is cancelled.
    pub fn run(self) -> Result<Document<format::Census>> {
        let (Census { numbers, grid, lines, parts }, mut context) = self.start()?;
        let plan = Planned { engine: pascal_census::Census::new(grid, context.backend)?, grid };
        match numbers {
            Numbers::One(n) => {
                ensure!(
                    parts == Parts::default(),
                    "shards and checkpoints are for a range, not for one N"
                );
                plan.one_number(n, lines, &mut context)
            }
            Numbers::Range(range) => {
                ensure!(!lines, "lines are counted for one N, not for a range");
                let range = range::checked(&range)?;
                pascal_census::Census::check(range.to.max(2))?;
                long::run(&plan, range, &parts, &mut context)
            }
        }
    }
}

struct Planned {
    engine: pascal_census::Census,
    grid: usize,
}

impl Planned {
    /// About the memory that the census of `n` takes: a few columns, and a grid with its copy.
    fn bytes(&self, n: u64) -> u64 {
        16 * (n + (self.grid as u64).pow(2))
    }

    fn one_number(
        &self,
        n: u64,
        lines: bool,
        context: &mut Context,
    ) -> Result<Document<format::Census>> {
        pascal_census::Census::check(n)?;
        check_working_room(self.bytes(n) * if lines { 3 } else { 1 }, 1)?;
        let counts =
            context.controlled("cells", |control| self.engine.number_under(n, lines, control))?;
        let mut document = Document::new(self.body(&counts), context.run());
        document.range = Some(Range { from: n, to: n });
        Ok(document)
    }
}

impl Plan for Planned {
    type Job = pascal_census::Census;
    type Body = format::Census;

    fn growth(&self) -> Growth {
        self.engine.growth()
    }

    fn memory(&self, pending: &[Span], threads: usize) -> u64 {
        let numbers: u64 = pending.iter().map(|span| span.count()).sum();
        pending.last().map_or(0, |span| self.bytes(span.last()) * numbers.min(threads as u64))
    }

    fn job(&self, _pending: &[Span], _context: &mut Context) -> Self::Job {
        self.engine
    }

    fn body(&self, counts: &Counts) -> format::Census {
        let mut body = format::Census::empty(self.grid);
        let results = &mut body.results;
        results.extend(counts.numbers.iter().map(|count| Number {
            n: count.n,
            cells: count.cells,
            nonzero: count.nonzero,
            first: count.first.map(|cell| Cell { i: cell.i, j: cell.j, residue: cell.residue }),
        }));
        for (row, counts) in results.grid.iter_mut().zip(counts.grid.rows()) {
            row.copy_from_slice(counts);
        }
        results.lines = counts.lines.clone().map(|lines| Lines {
            rows: lines.rows,
            columns: lines.columns,
            diagonals: lines.diagonals,
        });
        body
    }
}
