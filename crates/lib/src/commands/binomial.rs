//! One binomial coefficient mod m, or one cell of a matrix.
//!
//! [`binomial`] and [`entry`] give just the residue. [`Task::binomial`] and [`Task::entry`] give the
//! command's document, and can show progress or be cancelled: a large prime in the modulus can take minutes.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use pascal_kernel::Control;
use pascal_paper::Solver;
use pascal_report::matrix::{self as format, Residue};

use crate::run::Context;
use crate::{Document, Kind, Result, Task};

const METHOD: &str = "granville";

/// C(n, k) mod m, which is 0 when k is above n.
///
/// ```
/// assert_eq!(pascal_tiling::binomial(5, 3, 9)?, 1);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
///
/// # Errors
/// If m is 0, or the work is past the limit.
pub fn binomial(n: u64, k: u64, m: u64) -> Result<u64> {
    Ok(Task::binomial(n, k, m).run()?.results.residue)
}

/// Cell (i, j) of the matrix `kind` of side `n`, mod `n`.
///
/// ```
/// assert_eq!(pascal_tiling::entry(pascal_tiling::Kind::X, 91, 7, 0)?, 13);
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
///
/// # Errors
/// If n is below 2, the cell is outside the matrix, or the work is past the limit.
pub fn entry(kind: Kind, n: u64, i: u64, j: u64) -> Result<u64> {
    Ok(Task::entry(kind, n, i, j).run()?.results.residue)
}

/// The question of [`Task::binomial`].
#[derive(Debug, Clone)]
pub struct Binomial {
    n: u64,
    k: u64,
    modulus: u64,
}

/// The question of [`Task::entry`].
#[derive(Debug, Clone)]
pub struct Entry {
    kind: Kind,
    n: u64,
    i: u64,
    j: u64,
}

impl Task<'_, Binomial> {
    /// [`binomial()`] as a task.
    pub fn binomial(n: u64, k: u64, modulus: u64) -> Self {
        Self::new(Binomial { n, k, modulus })
    }

    /// Computes the residue.
    ///
    /// # Errors
    /// As [`binomial()`], or if the task is cancelled.
    pub fn run(self) -> Result<Document<format::Binomial>> {
        let (Binomial { n, k, modulus }, mut context) = self.start()?;
        let results = solve(&mut context, &|solver| solver.binomial(n, k, modulus))?;
        Ok(Document::new(
            format::Binomial { n, k, modulus, method: METHOD.into(), results },
            context.run(),
        ))
    }
}

impl Task<'_, Entry> {
    /// [`entry`] as a task.
    pub fn entry(kind: Kind, n: u64, i: u64, j: u64) -> Self {
        Self::new(Entry { kind, n, i, j })
    }

    /// Computes the residue.
    ///
    /// # Errors
    /// As [`entry`], or if the task is cancelled.
    pub fn run(self) -> Result<Document<format::Entry>> {
        let (Entry { kind, n, i, j }, mut context) = self.start()?;
        let results = solve(&mut context, &|solver| solver.entry(kind, n, i, j))?;
        let body =
            format::Entry { kind: kind.to_string(), n, i, j, method: METHOD.into(), results };
        Ok(Document::new(body, context.run()))
    }
}

type Question<'a> = &'a (dyn Fn(Solver) -> Result<u64, pascal_paper::Error> + Sync);

/// Most questions take microseconds, far less than starting threads. So it is first tried here, and
/// given up at the first report of progress, which comes some milliseconds into a long product.
fn solve(context: &mut Context, question: Question) -> Result<Residue> {
    let (solver, is_long) = (Solver::new(context.backend), AtomicBool::new(false));
    let quick = question(solver.with_control(Control {
        parallel: false,
        progress: &|_, _| is_long.store(true, Relaxed),
        is_stopped: &|| is_long.load(Relaxed),
    }));
    let residue = if is_long.into_inner() {
        context.controlled("factors", |control| question(solver.with_control(control)))?
    } else {
        quick
    }?;
    Ok(Residue { residue })
}
