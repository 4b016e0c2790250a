//! The plain row sieve, which keeps the witness of each number and not just counts.

use pascal_kernel::{Backend, Span, Verdict, Witness};

use crate::primes::Rows;
use crate::{OutOfMemory, wheel};

/// The verdict of each number of a span. Takes two bytes a number.
pub struct Verdicts {
    span: Span,
    /// For each odd number, the first row that strikes it, or 0.
    rows: Vec<u32>,
}

impl Verdicts {
    /// How many numbers to decide at a time, near `n`: few enough for L2 when that is possible, and
    /// otherwise up to 32 MiB of them, to spread the cost of finding the rows again.
    pub fn best_len(n: u64) -> u64 {
        (4 * n.isqrt()).clamp(1 << 18, 1 << 24)
    }

    /// Decides every number of `span`, in about √N steps more than there are numbers.
    ///
    /// # Errors
    /// If the span does not fit in memory.
    pub fn new(span: Span, backend: Backend) -> Result<Self, OutOfMemory> {
        let odd_start = span.first() | 1;
        let len = usize::try_from(span.count() / 2 + 1).map_err(|_| OutOfMemory)?;
        let mut rows: Vec<u32> = Vec::new();
        rows.try_reserve_exact(len).map_err(|_| OutOfMemory)?;
        rows.resize(len, 0);

        let last_row = wheel::last_row(span.last());
        let mut supply = Rows::new(3, last_row, backend);
        while let batch @ [_, ..] = supply.take_to(last_row)? {
            for &row in batch {
                let step = u64::from(row);
                let multiplier = odd_start.div_ceil(step).max(step) | 1;
                let index = multiplier.wrapping_mul(step).wrapping_sub(odd_start) / 2;
                if index < len as u64 {
                    for first_row in rows[index as usize..].iter_mut().step_by(row as usize) {
                        // Takes the smaller row, where 0 counts as the largest: no branch to mispredict.
                        *first_row = first_row.wrapping_sub(1).min(row - 1) + 1;
                    }
                }
            }
        }
        Ok(Self { span, rows })
    }

    /// The verdict of `n`, or `None` if it is outside the span.
    #[inline]
    pub fn get(&self, n: u64) -> Option<Verdict> {
        if !self.span.numbers().contains(&n) {
            return None;
        }
        let (row, residue) = if n.is_multiple_of(2) {
            (if n == 2 { 0 } else { 2 }, n / 2)
        } else {
            let index = usize::try_from((n - self.span.first()) / 2).ok()?;
            let row = u64::from(self.rows[index]);
            (row, n / row.max(1))
        };
        Some(if row == 0 {
            Verdict::Prime
        } else {
            Verdict::Composite(Witness { i: row, j: 0, residue })
        })
    }
}
