//! The settings of a census, and the census of one N.

use std::ops::ControlFlow;

use pascal_kernel::{Backend, Control, Stopped, Witness};

use crate::bands::Bands;
use crate::counts::{Count, Counts, Grid, Lines};
use crate::edge::column_zero;
use crate::ring::{Eager, Lazy, Ring};
use crate::tile::Triangle;
use crate::walk::{Plan, Totals, walk};

/// The greatest N. It has 5 · 10^13 cells, which take one core about half an hour.
pub const MAX_N: u64 = 10_000_000;
/// The greatest side of the grid. Each thread holds 8 MiB of it.
pub const MAX_GRID: usize = 1024;

/// Why there is no census.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// N is 0 or 1.
    #[error("{0} is neither prime nor composite: a census needs N of at least 2")]
    TooSmall(u64),
    /// N is above [`MAX_N`].
    #[error(
        "{0} is too large for a census, whose limit is {MAX_N}; \
         the column method would find its first counterexample"
    )]
    TooLarge(u64),
    /// The side of the grid is 0 or above [`MAX_GRID`].
    #[error("the grid's side must be from 1 to {MAX_GRID}, not {0}")]
    Grid(usize),
    /// The caller stopped it.
    #[error("the census was stopped")]
    Stopped,
}

/// Counts every cell of X that is not 0 mod N.
///
/// [`number`](Self::number) shares one N among rayon's threads. For a range, a `Census` is a
/// [`Job`](pascal_scheduler::Job) that gives each N to one thread.
#[derive(Debug, Clone, Copy)]
pub struct Census {
    grid: usize,
    backend: Backend,
}

impl Census {
    /// A census whose position grid is `grid` × `grid`.
    ///
    /// # Errors
    ///
    /// Unless `grid` is from 1 to [`MAX_GRID`].
    pub fn new(grid: usize, backend: Backend) -> Result<Self, Error> {
        (1..=MAX_GRID).contains(&grid).then_some(Self { grid, backend }).ok_or(Error::Grid(grid))
    }

    /// Whether a census accepts `n`.
    ///
    /// # Errors
    ///
    /// Unless `n` is from 2 to [`MAX_N`].
    pub fn check(n: u64) -> Result<(), Error> {
        narrow(n).map(drop)
    }

    /// The census of `n`, on the current rayon pool.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check).
    pub fn number(&self, n: u64) -> Result<Counts, Error> {
        self.watched(n, false, |_| ControlFlow::Continue(()))
    }

    /// As [`number`](Self::number), with [`Counts::lines`] too if `lines` is set, which takes two
    /// or three times as long. `watch` is called now and then with the share of the work that is done.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check), or [`Error::Stopped`] if `watch` breaks.
    pub fn watched(
        &self,
        n: u64,
        lines: bool,
        mut watch: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Counts, Error> {
        let mut watch = |done: u64, total: u64| {
            watch(done as f64 / total as f64).continue_value().ok_or(Stopped)
        };
        Control::here(&mut watch, |control| {
            self.number_under(n, lines, &control.on_threads(rayon::current_num_threads()))
        })
    }

    /// As [`watched`](Self::watched), counting in cells. For this workspace's crates; not a stable API.
    #[doc(hidden)]
    pub fn number_under(&self, n: u64, lines: bool, control: &Control) -> Result<Counts, Error> {
        let n = narrow(n)?;
        let mut counts =
            Counts { lines: lines.then(|| Lines::new(n as usize)), ..Counts::default() };
        self.add(n, &mut counts, control)?;
        Ok(counts)
    }

    /// Adds `n`, which [`narrow`] accepts, to `counts`.
    pub(crate) fn add(&self, n: u32, counts: &mut Counts, control: &Control) -> Result<(), Error> {
        if counts.grid.side() != self.grid {
            counts.grid = Grid::new(self.grid);
        }
        let column = column_zero(n);
        // Pascal's rule makes nothing but zeros until column 0 brings something else.
        let first = (0..).zip(&column).find(|&(_, &residue)| residue != 0);
        let first = first.map(|(i, &residue)| Witness { i, j: 0, residue: residue.into() });
        let lines = counts.lines.is_some();
        let mut totals =
            Totals { nonzero: 0, grid: &mut counts.grid, lines: counts.lines.as_mut() };
        let plan = Plan::new(n as usize, control.threads());
        let walked = match Eager::new(n) {
            Some(ring) => walk(&self.triangle(n, ring, lines), column, plan, &mut totals, control),
            None => {
                walk(&self.triangle(n, Lazy::new(n), lines), column, plan, &mut totals, control)
            }
        };
        walked.or(Err(Error::Stopped))?;
        let n = u64::from(n);
        counts.numbers.push(Count { n, cells: n * (n + 1) / 2, nonzero: totals.nonzero, first });
        Ok(())
    }

    fn triangle<R: Ring>(&self, n: u32, ring: R, lines: bool) -> Triangle<R> {
        let n = n as usize;
        Triangle { n, ring, bands: Bands::new(n, self.grid), backend: self.backend, lines }
    }
}

pub(crate) fn narrow(n: u64) -> Result<u32, Error> {
    if n < 2 {
        return Err(Error::TooSmall(n));
    }
    u32::try_from(n).ok().filter(|_| n <= MAX_N).ok_or(Error::TooLarge(n))
}
