//! A plain sieve that keeps each number's least prime factor, and so its witness, and not just counts.

use pascal_kernel::{Backend, Control, Span, Verdict, Witness};

use crate::block;
use crate::layout::class::Class;
use crate::layout::geometry::Geometry;
use crate::layout::memory::OutOfMemory;
use crate::layout::wheel;
use crate::settings::Settings;
use crate::watcher::Unfinished;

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
        Self::under(span, backend, &Control::unwatched()).or(Err(OutOfMemory))
    }

    /// As [`new`](Self::new), unless `control` stops it. For this workspace's crates; not a stable API.
    #[doc(hidden)]
    pub fn under(span: Span, backend: Backend, control: &Control) -> Result<Self, Unfinished> {
        let odd_start = span.first() | 1;
        let len = usize::try_from(span.count() / 2 + 1).map_err(|_| OutOfMemory)?;
        let mut rows: Vec<u32> = Vec::new();
        rows.try_reserve_exact(len).map_err(|_| OutOfMemory)?;
        rows.resize(len, 0);

        let mut strike =
            |class: Class| class.for_each_prime(|row| strike(&mut rows, odd_start, row));
        if let Some(odd_rows) = Span::new(3, wheel::last_row(span.last()).into()) {
            let settings = Settings::new(backend, Geometry::detect(backend), 0);
            block::find_rows(settings, odd_rows, control, &mut strike)?;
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

/// Lets `row` strike `rows`, which has an entry for each odd number from `odd_start`.
#[expect(clippy::cast_possible_truncation, reason = "a row is below 2^32, and an index is checked")]
fn strike(rows: &mut [u32], odd_start: u64, row: u64) {
    let multiplier = odd_start.div_ceil(row).max(row) | 1;
    let index = multiplier.wrapping_mul(row).wrapping_sub(odd_start) / 2;
    if index < rows.len() as u64 {
        for first_row in rows[index as usize..].iter_mut().step_by(row as usize) {
            // Takes the smaller row, where 0 counts as the largest: no branch to mispredict.
            *first_row = first_row.wrapping_sub(1).min(row as u32 - 1) + 1;
        }
    }
}
