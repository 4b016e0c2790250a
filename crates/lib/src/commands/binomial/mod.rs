//! One binomial coefficient mod m, or one cell of a matrix.
//!
//! [`binomial`] and [`entry`] give just the residue. [`Task::binomial`] and [`Task::entry`] give the
//! command's document, and can show progress or be cancelled: a large prime in the modulus can take minutes.
//! [`Task::binomial_wide`] and [`Task::entry_wide`] do the same for arguments above 2^64−1.

mod compat;

use num_bigint::BigUint;
use pascal_kernel::Control;
use pascal_paper::{Solution, Solver};
use pascal_report::Body;
use pascal_report::matrix::{self as format, Integer, Residue, WideResidue};

#[expect(deprecated, reason = "it is still exported")]
pub use self::compat::LargeBinomial;
use crate::run::Context;
use crate::{Document, Kind, Result, Task};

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

/// The question of [`Task::binomial_wide`].
#[derive(Debug, Clone)]
pub struct WideBinomial {
    n: BigUint,
    k: BigUint,
    modulus: u128,
}

/// The question of [`Task::entry_wide`].
#[derive(Debug, Clone)]
pub struct WideEntry {
    kind: Kind,
    n: u128,
    i: u128,
    j: u128,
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
        let Solution { residue, method } = solve(&mut context, &|solver| {
            solver.binomial_any(&n.into(), &k.into(), modulus.into())
        })?;
        let (method, results) = (method.into(), Residue { residue: narrow(residue) });
        Ok(Document::new(format::Binomial { n, k, modulus, method, results }, context.run()))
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
        let Solution { residue, method } =
            solve(&mut context, &|solver| solver.entry_wide(kind, n.into(), i.into(), j.into()))?;
        let (method, results) = (method.into(), Residue { residue: narrow(residue) });
        let body = format::Entry { kind: kind.to_string(), n, i, j, method, results };
        Ok(Document::new(body, context.run()))
    }
}

impl Task<'_, WideBinomial> {
    /// [`Task::binomial`] for n and k of up to 4096 bits, and a modulus up to 2^128−1.
    ///
    /// ```
    /// use pascal_tiling::Task;
    ///
    /// let document = Task::binomial_wide(100_u32.into(), 50_u32.into(), 10_u128.pow(20)).run()?;
    /// assert_eq!(document.results.residue, 45_564_193_334_812_497_256);
    /// # Ok::<(), pascal_tiling::Error>(())
    /// ```
    pub fn binomial_wide(n: BigUint, k: BigUint, modulus: u128) -> Self {
        Self::new(WideBinomial { n, k, modulus })
    }

    /// Computes the residue.
    ///
    /// # Errors
    /// As [`binomial()`], if n or k has too many bits, or if the task is cancelled.
    pub fn run(self) -> Result<Document<format::WideBinomial>> {
        let (WideBinomial { n, k, modulus }, mut context) = self.start()?;
        let Solution { residue, method } =
            solve(&mut context, &|solver| solver.binomial_any(&n, &k, modulus))?;
        let [n, k] = [n, k].map(|number| Integer::Large(number.to_string()));
        let body = format::WideBinomial { n, k, modulus, method, results: WideResidue { residue } };
        Ok(Document::of(format::Binomial::COMMAND, body, context.run()))
    }
}

impl Task<'_, WideEntry> {
    /// [`Task::entry`] for N up to 2^128−1.
    ///
    /// ```
    /// use pascal_tiling::{Kind, Task};
    ///
    /// let witness = Task::entry_wide(Kind::X, (1 << 64) + 1, 274_177, 0).run()?;
    /// assert_eq!(witness.results.residue, 67_280_421_310_721);
    /// # Ok::<(), pascal_tiling::Error>(())
    /// ```
    pub fn entry_wide(kind: Kind, n: u128, i: u128, j: u128) -> Self {
        Self::new(WideEntry { kind, n, i, j })
    }

    /// Computes the residue.
    ///
    /// # Errors
    /// As [`entry`], or if the task is cancelled.
    pub fn run(self) -> Result<Document<format::WideEntry>> {
        let (WideEntry { kind, n, i, j }, mut context) = self.start()?;
        let Solution { residue, method } =
            solve(&mut context, &|solver| solver.entry_wide(kind, n, i, j))?;
        let results = WideResidue { residue };
        let body = format::WideEntry { kind: kind.to_string(), n, i, j, method, results };
        Ok(Document::of(format::Entry::COMMAND, body, context.run()))
    }
}

fn narrow(residue: u128) -> u64 {
    residue.try_into().expect("a residue is below its modulus")
}

type Question<'a> = &'a (dyn Fn(Solver) -> Result<Solution, pascal_paper::Error> + Sync);

/// Most questions take microseconds, far less than starting threads. So it is first tried here, and
/// given up at the first report of progress, which comes some milliseconds into a long product.
fn solve(context: &mut Context, question: Question) -> Result<Solution> {
    let solver = Solver::new(context.backend).with_memory(crate::memory::has_room);
    match question(solver.with_control(&Control::stopped())) {
        Err(pascal_paper::Error::Stopped(_)) => {
            context.controlled("factors", |control| question(solver.with_control(control)))
        }
        quick => Ok(quick?),
    }
}
