//! The cases of an audit, for a test suite of one's own.

use std::io::Write;

use pascal_audit::{Cases, Number, WIDTHS};

use super::{Audit, DEFAULT_BITS, task, verdict};
use crate::memory::{check_room, push};
use crate::{BigUint, Result, Task, Verdict};

/// About what one case takes in memory, with its digits.
const CASE_BYTES: u64 = 96;

/// The first cases are by far the slowest to make, so their rate would foretell a run of days.
const SLOW_START: u64 = 30_000;

/// The subject of [`cases()`].
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct List;

/// A number that an audit asks about.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// The number.
    pub n: BigUint,
    /// What it is. This is certain, and so never [`Verdict::ProbablePrime`].
    pub verdict: Verdict,
    /// The name of its family, such as `carmichael`.
    pub family: &'static str,
}

/// The numbers that an audit would ask about, in its order and with their verdicts.
///
/// ```
/// use pascal_tiling::Verdict;
///
/// let cases = pascal_tiling::audit::cases().bits(32).count(100).run()?;
/// let largest_prime = cases.iter().find(|case| case.n == 4_294_967_291_u32.into()).unwrap();
/// assert_eq!((largest_prime.verdict, largest_prime.family), (Verdict::Prime, "edges"));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn cases<'a>() -> Task<'a, Audit<List>> {
    task(List, DEFAULT_BITS, *WIDTHS.end())
}

type Take<'f> = &'f mut dyn FnMut(&Number, Verdict, &'static str) -> Result<()>;

impl Task<'_, Audit<List>> {
    /// Makes all the cases.
    ///
    /// # Errors
    /// If an option is out of range, the cases do not fit in memory, or the task is cancelled.
    pub fn run(self) -> Result<Vec<Case>> {
        let (bits, _, count) = self.question.options.cases()?;
        check_room(count.min(1 << bits.min(63)).saturating_mul(CASE_BYTES))?;
        let mut all = Vec::new();
        self.each(&mut |n, verdict, family| {
            push(&mut all, Case { n: n.to_big(), verdict, family })
        })?;
        Ok(all)
    }

    /// Writes the cases as they are made, as CSV with the columns `n`, `verdict` and `family`.
    ///
    /// # Errors
    /// If an option is out of range, `out` fails, or the task is cancelled.
    pub fn write(self, mut out: impl Write) -> Result<()> {
        self.question.options.cases()?;
        writeln!(out, "n,verdict,family")?;
        self.each(&mut |n, verdict, family| Ok(writeln!(out, "{n},{},{family}", verdict.name())?))
    }

    fn each(self, take: Take) -> Result<()> {
        let (Audit { options, .. }, mut context) = self.start()?;
        let (bits, seed, count) = options.cases()?;
        let mut cases = Cases::new(bits, seed, count);
        context.controlled_here("cases", |control| -> Result<()> {
            control.plan(cases.count());
            let mut made = 0;
            while let Some((case, family)) = cases.next(control)? {
                take(&case.n, verdict(&case.n, case.is_prime), family.name())?;
                made += 1;
                match made {
                    ..SLOW_START => control.poll()?,
                    SLOW_START => control.advance(made)?,
                    _ => control.count(1)?,
                }
            }
            Ok(())
        })
    }
}
