//! The second sieve over a whole range, which is cheaper than the recount in a high window.

use std::cmp::Reverse;
use std::sync::Mutex;

use pascal_kernel::{Control, Span};
use pascal_resieve::{Block, Tally, block_len};
use pascal_scheduler::lock;

use crate::Error;
use crate::threads::for_each;

/// The time for `span` on one core, within a factor of two on a current processor.
pub(super) fn seconds(span: Span) -> f64 {
    let blocks = span.count().div_ceil(block_len(span.first()));
    span.count() as f64 * 0.5e-9 + blocks as f64 * span.last().isqrt() as f64 * 1e-9
}

/// The numbers in each block.
fn len_on(span: Span, threads: usize) -> u64 {
    // Each block first finds the rows up to √N, so a shorter one is not worth a thread.
    let share = span.count().div_ceil(threads as u64).max(span.last().isqrt());
    block_len(span.last()).min(share).min(span.count())
}

/// About the memory for `span`. A block keeps its rows or, if they are many, a bit for each candidate.
pub(super) fn bytes(span: Span, threads: usize) -> u64 {
    let len = len_on(span, threads);
    span.last().isqrt().min(len / 32) * span.count().div_ceil(len).min(threads as u64)
}

pub(super) fn tally(span: Span, exact_rows: u64, control: &Control) -> Result<Tally, Error> {
    let sum = Mutex::default();
    control.plan(span.count());
    for_each(control, span.chunks(len_on(span, control.threads())), |block| {
        let tally = Block::new(block.first(), block.last(), exact_rows, control)?.finish()?;
        add(&mut lock(&sum), tally);
        Ok::<_, Error>(control.advance(block.count())?)
    })?;
    Ok(std::mem::take(&mut lock(&sum)))
}

fn add(Tally { primes, by_row, by_octave, deepest }: &mut Tally, more: Tally) {
    *primes += more.primes;
    by_octave.iter_mut().zip(more.by_octave).for_each(|(count, more)| *count += more);
    let rows = crate::differences::by_key(std::mem::take(by_row), more.by_row);
    by_row.extend(rows.map(|(row, ours, theirs)| (row, ours + theirs)));
    *deepest =
        deepest.iter().copied().chain(more.deepest).max_by_key(|&(n, row)| (row, Reverse(n)));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sweep::recount;
    use crate::threads::unwatched;

    #[test]
    fn blocks_add_up_to_the_recount() {
        for (from, to) in [(2, 2), (2, 100_000), (4_294_000_000, 4_296_000_000)] {
            let span = Span::new(from, to).unwrap();
            for (exact_rows, threads) in [(0, 1), (256, 2), (u64::MAX, 5)] {
                assert_eq!(
                    unwatched(threads, |control| tally(span, exact_rows, control)),
                    unwatched(1, |control| recount::tally(span, exact_rows, control))
                );
            }
        }
    }
}
