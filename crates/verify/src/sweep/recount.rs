//! Counts each row's composites by Legendre's recurrence, without a look at the numbers themselves.
//!
//! Let R(v) count the numbers from 2 to v that stand: no row so far has struck them. Row p strikes
//! p·m for each m ≥ p that stands, so for every v ≥ p² it lowers R(v) by
//!
//! ```text
//! R(⌊v/p⌋) − R(p−1)
//! ```
//!
//! For v = B that is the row's count up to B. Only the values v = ⌊B/k⌋ ever occur, and a later row
//! asks only for a k that still stands. So two tables are enough:
//!
//! - `large` holds R(⌊B/k⌋) for the odd k up to √B, in 4√B bytes;
//! - [`Small`] gives R(v) for v up to √B, and says which k stand.

use pascal_kernel::{Control, Span, Step};
use pascal_resieve::Tally;

use crate::Error;
use crate::factor::least_factor_to;
use crate::threads::for_each;

/// The greatest end of a range. The tables then take 1.6 GB.
pub(super) const LIMIT: u64 = 100_000_000_000_000_000;

/// The entries of `large` that one thread takes at a time: some tens of microseconds.
const CHUNK: usize = 1 << 13;

/// The time for `span` on one core, within a factor of two on a current processor.
pub(super) fn seconds(span: Span) -> f64 {
    let to = |bound: u64| (bound as f64).powf(0.75) / (bound as f64 + 2.0).ln() * 2e-9;
    to(span.first()) + to(span.last())
}

/// The memory for `span`: 5√B bytes for the tables, and about √B for the rows and their counts.
pub(super) fn bytes(span: Span) -> u64 {
    6 * span.last().isqrt()
}

/// The tally of `span`, which ends by [`LIMIT`]: the difference of the counts to its two ends.
pub(super) fn tally(span: Span, exact_rows: u64, control: &Control) -> Result<Tally, Error> {
    let (below, last) = (span.first() - 1, span.last());
    let primes = primal::Primes::all().map(|p| p as u64);
    let rows: Vec<u64> = primes.take_while(|p| p * p <= last).collect();
    let rows_below = &rows[..rows.partition_point(|p| p * p <= below)];
    let costs = |bound, rows: &[u64]| rows.iter().map(|&p| cost(bound, p)).sum::<u64>();
    control.plan(costs(last, &rows) + costs(below, rows_below));

    let mut counts = counts_to(last, &rows, control)?;
    for (count, lower) in counts.iter_mut().zip(counts_to(below, rows_below, control)?) {
        *count -= lower;
    }
    let by_row = rows.into_iter().zip(counts).filter(|&(_, count)| count > 0);
    let mut tally = Tally { primes: span.count(), ..Tally::default() };
    for (row, count) in by_row.clone() {
        tally.primes -= count;
        tally.by_octave[row.ilog2() as usize] += count;
        tally.by_row.extend((row < exact_rows).then_some((row, count)));
    }
    tally.deepest = by_row.rev().find_map(|(row, _)| Some((first_struck(span, row)?, row)));
    Ok(tally)
}

/// The least number of `span` whose least factor is `row`.
fn first_struck(span: Span, row: u64) -> Option<u64> {
    let mut cofactors = span.first().div_ceil(row).max(row)..=span.last() / row;
    cofactors.find(|&m| least_factor_to(m, row - 1).is_none()).map(|m| m * row)
}

/// Row `p` lowers R(⌊B/k⌋) for the k up to this.
fn reach(bound: u64, p: u64) -> u64 {
    bound.isqrt().min(bound / (p * p))
}

/// About how many entries row `p` lowers.
fn cost(bound: u64, p: u64) -> u64 {
    reach(bound, p).saturating_sub(p) / u64::from(p.ilog2())
}

/// The count of each of `rows`, the primes up to √`bound`, among the numbers up to `bound`.
fn counts_to(bound: u64, rows: &[u64], control: &Control) -> Result<Vec<u64>, Error> {
    if rows.is_empty() {
        return Ok(Vec::new());
    }
    // The tables start after row 2, where 2 and the odd numbers from 3 stand.
    let root = bound.isqrt();
    let mut counts = vec![bound / 2 - 1];
    let mut large = Vec::new();
    large.try_reserve_exact(place(root) + 1).map_err(|_| Error::Memory(5 * root))?;
    large.extend((1..=root).step_by(2).map(|k| (bound / k).div_ceil(2)));
    let mut small = Small::new(root);

    for (lesser_primes, &p) in (0..).zip(rows).skip(1) {
        counts.push(large[place(p)] - lesser_primes);
        let reach = reach(bound, p);
        if reach <= p {
            continue;
        }
        // ⌊⌊B/k⌋/p⌋ is in `large` while k·p ≤ √B. Ascending, each entry is read before it is lowered.
        let (first, end) = (place(p) + 1, place(reach) + 1);
        let middle = (root / p).div_ceil(2).clamp(first as u64, end as u64) as usize;
        small.for_each_standing(first, middle, |k| {
            large[place(k)] -= large[place(k * p)] - lesser_primes;
        });
        let quotient = bound / p;
        let chunks = large[middle..end].chunks_mut(CHUNK).enumerate();
        for_each(control, chunks, |(index, chunk)| -> Step {
            let start = middle + index * CHUNK;
            small.for_each_standing(start, start + chunk.len(), |k| {
                chunk[place(k) - start] -= small.count_to(quotient / k) - lesser_primes;
            });
            Ok(())
        })?;
        small.strike(p);
        control.advance(cost(bound, p))?;
    }
    Ok(counts)
}

/// The index of the greatest odd number up to `n`, which is at least 1.
fn place(n: u64) -> usize {
    ((n - 1) / 2) as usize
}

/// A bit for each odd number up to a bound, set while it stands. The bit of 1 counts for the prime 2.
struct Small {
    bound: u64,
    /// 64 bits, and how many are set before them.
    words: Vec<(u64, u64)>,
}

impl Small {
    fn new(bound: u64) -> Self {
        Self { bound, words: (0..=bound / 128).map(|index| (u64::MAX, 64 * index)).collect() }
    }

    /// R(v), for v from 2 to the bound.
    fn count_to(&self, v: u64) -> u64 {
        let (bits, before) = self.words[place(v) / 64];
        before + u64::from((bits << (63 - place(v) % 64)).count_ones())
    }

    /// Visits the standing numbers whose places are in `start..end`, ascending.
    fn for_each_standing(&self, start: usize, end: usize, mut visit: impl FnMut(u64)) {
        for index in start / 64..end.div_ceil(64) {
            let mut bits = self.words[index].0;
            while bits != 0 {
                let place = 64 * index + bits.trailing_zeros() as usize;
                if (start..end).contains(&place) {
                    visit(2 * place as u64 + 1);
                }
                bits &= bits - 1;
            }
        }
    }

    fn strike(&mut self, p: u64) {
        if p * p > self.bound {
            return;
        }
        for place in (place(p * p)..=place(self.bound)).step_by(p as usize) {
            self.words[place / 64].0 &= !(1 << (place % 64));
        }
        let mut seen = 0;
        for (bits, before) in &mut self.words {
            *before = seen;
            seen += u64::from(bits.count_ones());
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::threads::unwatched;

    fn recount(from: u64, to: u64, exact_rows: u64, threads: usize) -> Tally {
        unwatched(threads, |control| tally(Span::new(from, to).unwrap(), exact_rows, control))
    }

    fn one_by_one(from: u64, to: u64) -> Tally {
        let (mut tally, mut by_row) = (Tally::default(), BTreeMap::new());
        for n in from..=to {
            let Some(row) = (2..=n.isqrt()).find(|&d| n.is_multiple_of(d)) else {
                tally.primes += 1;
                continue;
            };
            *by_row.entry(row).or_default() += 1;
            tally.by_octave[row.ilog2() as usize] += 1;
            if tally.deepest.is_none_or(|(_, deepest)| row > deepest) {
                tally.deepest = Some((n, row));
            }
        }
        Tally { by_row: by_row.into_iter().collect(), ..tally }
    }

    #[test]
    fn every_small_bound_gives_the_counts_of_trial_division() {
        for to in 2..1500 {
            assert_eq!(recount(2, to, u64::MAX, 1), one_by_one(2, to), "{to}");
        }
    }

    #[test]
    fn windows_at_powers_of_primes_and_at_random_give_the_same() {
        let mut random = fastrand::Rng::with_seed(1808);
        let powers =
            [3, 7, 31, 127, 131, 257].into_iter().flat_map(|p: u64| [2, 3, 4].map(|e| p.pow(e)));
        let edges = powers.chain([1 << 16, 1 << 32]).flat_map(|n| [n - 1, n, n + 1]);
        let ends: Vec<u64> = edges.chain((8..34).map(|bits| random.u64(9..1 << bits))).collect();
        for to in ends {
            let from = to.saturating_sub(random.u64(..300)).max(2);
            assert_eq!(recount(from, to, u64::MAX, 2), one_by_one(from, to), "{from} to {to}");
        }
    }

    #[test]
    fn the_primes_are_the_published_counts_on_any_threads() {
        assert_eq!(recount(2, 10_u64.pow(12), 0, 3).primes, 37_607_912_018);
        assert_eq!(recount(2, 10_u64.pow(10), 99, 1), recount(2, 10_u64.pow(10), 99, 3));
    }
}
