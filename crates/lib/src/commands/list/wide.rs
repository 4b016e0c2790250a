//! Lists that may pass 2^64. There the small rows are sieved, and what they leave is factored.

use std::io::Write;
use std::ops::RangeInclusive;

use pascal_scheduler::each;

use super::{Format, List, Only, is_narrow};
use crate::error::ensure;
use crate::memory::{check_room, push};
use crate::record::large::{factored, line, widened};
use crate::run::Context;
use crate::{Error, Note, Record, Result, Task};

/// The numbers that are decided at a time: a fraction of a second.
const BLOCK: usize = 1 << 11;

/// [`list`](super::list) for a range that may reach 2^128−1. It may hold up to 2^64−1 numbers above 2^64−1.
///
/// ```
/// use pascal_tiling::list::Only;
///
/// let primes = pascal_tiling::list_wide(1 << 64..=(1 << 64) + 40).only(Only::Primes).run()?;
/// assert!(primes.iter().map(|record| record.n - (1 << 64)).eq([13, 37]));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn list_wide<'a>(range: RangeInclusive<u128>) -> Task<'a, List<u128>> {
    Task::new(List { range, only: None })
}

impl Task<'_, List<u128>> {
    /// All the records.
    ///
    /// # Errors
    /// If the range is reversed or too long, the records would not fit in memory, or the task is cancelled.
    pub fn run(self) -> Result<Vec<Record<u128>>> {
        let (question, mut context) = self.start()?;
        let (low, high) = question.parts()?;
        // Below 2^128, a long stretch has a prime for about every 89 numbers or fewer.
        let least = (question.range.end() - question.range.start()) / 90;
        check_room(
            least.saturating_mul(size_of::<Record<u128>>() as u128).try_into().unwrap_or(u64::MAX),
        )?;
        let mut records = Vec::new();
        low.stream(&mut context, &mut |record| push(&mut records, widened(record)))?;
        high.decide(&mut context, &mut |block| {
            block.iter().try_for_each(|&record| push(&mut records, record))
        })?;
        Ok(records)
    }

    /// Writes the records as lines.
    ///
    /// # Errors
    /// As `run`, or if `out` fails.
    pub fn write(self, format: Format, out: &mut (dyn Write + Send)) -> Result<()> {
        let (question, mut context) = self.start()?;
        let (low, high) = question.parts()?;
        if high.count > 0
            && format != Format::Jsonl
            && !low.span()?.is_some_and(|span| is_narrow(span, low.only))
        {
            context.note(Note::Factoring);
        }
        low.write(&mut context, format, out)?;
        high.decide(&mut context, &mut |block| {
            let lines: String = block.iter().map(|record| line(format.layout(), record)).collect();
            Ok(out.write_all(lines.as_bytes()).and_then(|()| out.flush())?)
        })
    }
}

impl List<u128> {
    /// The numbers below 2^64, and the others.
    fn parts(&self) -> Result<(List, High)> {
        let (&from, &to, only) = (self.range.start(), self.range.end(), self.only);
        ensure!(from <= to, "the range is reversed: {from} is above {to}");
        // 0 has no record, so that stands for no numbers.
        let low =
            u64::try_from(from).map_or(0..=0, |from| from..=to.try_into().unwrap_or(u64::MAX));
        let first = from.max(1 << 64);
        let count = u64::try_from(to.saturating_sub(first - 1)).map_err(|_| {
            Error::input("the range is too long: it may have up to 2^64-1 numbers above 2^64-1")
        })?;
        Ok((List { range: low, only }, High { first, count, only }))
    }
}

/// Consecutive numbers from 2^64 on.
struct High {
    first: u128,
    count: u64,
    only: Option<Only>,
}

/// Takes the records of one block after another.
type Take<'a> = &'a mut (dyn FnMut(&[Record<u128>]) -> Result<()> + Send);

impl High {
    fn decide(&self, context: &mut Context, take: Take) -> Result<()> {
        if self.count == 0 {
            return Ok(());
        }
        context.controlled("numbers", |control| {
            control.plan(self.count);
            for done in (0..self.count).step_by(BLOCK) {
                let len = usize::try_from(self.count - done).map_or(BLOCK, |left| left.min(BLOCK));
                let first = self.first + u128::from(done);
                let numbers = (first..=u128::MAX).zip(pascal_wide::small_factors(first, len));
                let record = |(n, small)| {
                    // Near 2^128, a block of composites takes seconds.
                    let goes_on = if small == 0 { control.poll() } else { Ok(()) };
                    goes_on.map(|()| self.record(n, small))
                };
                let records = each(control, numbers.collect(), record)?;
                take(&records.into_iter().flatten().collect::<Vec<_>>())?;
                control.advance(len as u64)?;
            }
            Ok::<_, Error>(())
        })
    }

    /// `small` is the least factor of `n`, or 0 if the sieve found none.
    fn record(&self, n: u128, small: u32) -> Option<Record<u128>> {
        if self.only == Some(Only::Primes) {
            return (small == 0 && pascal_wide::is_prime(n)).then(|| factored(n, n));
        }
        let least = if small == 0 { pascal_wide::least_factor(n) } else { small.into() };
        (self.only.is_none() || least < n).then(|| factored(n, least))
    }
}
