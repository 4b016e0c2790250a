//! The second sieve over a whole range, which is cheaper than the recount in a high window.

use std::cmp::Reverse;

use pascal_kernel::{Control, Span, Stopped};
use pascal_resieve::{Block, Tally, block_len};

use crate::Error;
use crate::crew::Crew;

/// The time for `span` on one core, within a factor of two on a current processor.
pub(super) fn seconds(span: Span) -> f64 {
    let blocks = span.count().div_ceil(block_len(span.first()));
    span.count() as f64 * 0.5e-9 + blocks as f64 * span.last().isqrt() as f64 * 1e-9
}

pub(super) fn tally(span: Span, exact_rows: u64, crew: &mut Crew) -> Result<Tally, Error> {
    // Each block first finds the rows up to √N, so a shorter one is not worth a thread.
    let share = span.count().div_ceil(crew.threads() as u64).max(span.last().isqrt());
    crew.plan(1.0);
    let sum = crew.each_block(
        &[span],
        1.0,
        |first| block_len(first).min(share),
        |block, sum: &mut Sum, stopped| {
            let watch = |_, _| if stopped() { Err(Stopped) } else { Ok(()) };
            let control = Control::new(&watch);
            sum.add(Block::new(block.first(), block.last(), exact_rows, &control)?.finish()?);
            Ok(())
        },
    )?;
    Ok(sum.0)
}

#[derive(Default)]
struct Sum(Tally);

impl Sum {
    fn add(&mut self, more: Tally) {
        let Tally { primes, by_row, by_octave, deepest } = &mut self.0;
        *primes += more.primes;
        by_octave.iter_mut().zip(more.by_octave).for_each(|(count, more)| *count += more);
        let rows = crate::differences::by_key(std::mem::take(by_row), more.by_row);
        by_row.extend(rows.map(|(row, ours, theirs)| (row, ours + theirs)));
        *deepest =
            deepest.iter().copied().chain(more.deepest).max_by_key(|&(n, row)| (row, Reverse(n)));
    }
}

impl pascal_scheduler::Tally for Sum {
    fn merge(&mut self, other: Self) {
        self.add(other.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::crew::unwatched;
    use crate::sweep::recount;

    #[test]
    fn blocks_add_up_to_the_recount() {
        for (from, to) in [(2, 2), (2, 100_000), (4_294_000_000, 4_296_000_000)] {
            let span = Span::new(from, to).unwrap();
            for (exact_rows, threads) in [(0, 1), (256, 2), (u64::MAX, 5)] {
                assert_eq!(
                    unwatched(threads, |crew| tally(span, exact_rows, crew)),
                    unwatched(1, |crew| recount::tally(span, exact_rows, crew))
                );
            }
        }
    }
}
