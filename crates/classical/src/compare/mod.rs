//! Primality tests side by side: which are wrong, where, and at what cost.

mod contestant;
mod score;
mod sizes;

use std::iter::Peekable;
use std::time::Instant;

pub use contestant::Contestant;
use pascal_kernel::{Backend, Span};
use pascal_scheduler::{Block, Job, JobError};
pub use score::{Cost, Score, Scores, Timed};
pub use sizes::{CostError, cost};

use crate::Test;

/// A block while a test is still running whose limit is at most this: those take milliseconds for
/// each prime.
const SLOW_LIMIT: u64 = 1 << 20;
const SLOW_BLOCK: u64 = 1 << 9;
/// Long enough that reading the clock does not count, and short enough for trial division.
const BLOCK: u64 = 1 << 13;

/// Runs contestants over a range, each on the part within its [`limit`](Contestant::limit).
#[derive(Debug, Clone)]
pub struct Comparison {
    contestants: Vec<Contestant>,
    backend: Backend,
}

/// One thread's state in a [`Comparison`].
#[derive(Default)]
#[doc(hidden)]
pub struct ComparisonWorker {
    /// The numbers that the sieve has yet to give, and their primes.
    sieve: Option<(Span, Primes)>,
}

type Primes = Peekable<Box<dyn Iterator<Item = u64>>>;

impl Comparison {
    /// The test whose verdicts the others are held against. The other exact tests check it in turn.
    pub const REFERENCE: Test = Test::MillerRabin;

    /// A comparison whose [`Scores`] are in the order of `contestants`.
    pub fn new(contestants: &[Contestant], backend: Backend) -> Self {
        Self { contestants: contestants.to_vec(), backend }
    }
}

impl Job for Comparison {
    type Tally = Scores;
    type Worker = ComparisonWorker;

    fn block_len(&self, first: u64) -> u64 {
        let slow = self.contestants.iter().any(|one| (first..=SLOW_LIMIT).contains(&one.limit()));
        if slow { SLOW_BLOCK } else { BLOCK }
    }

    fn run(
        &self,
        worker: &mut ComparisonWorker,
        block: Block,
        scores: &mut Scores,
    ) -> Result<(), JobError> {
        for (bits, span) in by_bits(block.span) {
            let (primes, composites): (Vec<u64>, Vec<u64>) =
                span.numbers().partition(|&n| Self::REFERENCE.passes(n));
            for (index, &contestant) in self.contestants.iter().enumerate() {
                let limit = contestant.limit();
                let Some(span) = Span::new(span.first(), span.last().min(limit)) else { continue };
                let [primes, composites] =
                    [&primes, &composites].map(|all| &all[..all.partition_point(|&n| n <= limit)]);
                let score = scores.entry(index);
                if contestant == Contestant::Sieve {
                    let block = Block { span, horizon: block.horizon.min(limit) };
                    worker.score_sieve(block, self.backend, primes, score);
                    continue;
                }
                let mut time = |numbers, prime| {
                    let wrong = |n| score.record_error(n, prime);
                    Timed::of(numbers, contestant.time(numbers, prime, self.backend, wrong))
                };
                let cost = Cost { primes: time(primes, true), composites: time(composites, false) };
                score.record_cost(Some(bits), cost);
            }
        }
        Ok(())
    }
}

impl ComparisonWorker {
    /// Holds the sieve's primes against `primes`, and shares its time evenly among the numbers.
    fn score_sieve(&mut self, block: Block, backend: Backend, primes: &[u64], score: &mut Score) {
        let (first, last) = (block.span.first(), block.span.last());
        let mut found = Vec::with_capacity(primes.len());
        let start = Instant::now();
        let goes_on = |(left, _): &(Span, Primes)| left.first() == first && last <= left.last();
        let (left, mut sieve) = self.sieve.take().filter(goes_on).unwrap_or_else(|| {
            let stretch = Span::new(first, block.horizon.max(last)).unwrap_or(block.span);
            let sieve: Box<dyn Iterator<Item = u64>> =
                Box::new(pascal_sieve::primes(stretch, backend));
            (stretch, sieve.peekable())
        });
        found.extend(std::iter::from_fn(|| sieve.next_if(|&p| p <= last)));
        let time = start.elapsed();
        self.sieve = left.split(block.span.count()).1.map(|left| (left, sieve));

        for (these, those, prime) in [(&found[..], primes, false), (primes, &found[..], true)] {
            for &n in these.iter().filter(|n| those.binary_search(n).is_err()) {
                score.record_error(n, prime);
            }
        }
        let share =
            |count| Timed { count, time: time.mul_f64(count as f64 / block.span.count() as f64) };
        let count = primes.len() as u64;
        score.record_cost(
            None,
            Cost { primes: share(count), composites: share(block.span.count() - count) },
        );
    }
}

/// The parts of `span` whose numbers have the same number of bits, each with that number.
fn by_bits(span: Span) -> impl Iterator<Item = (u32, Span)> {
    (span.first().ilog2()..=span.last().ilog2()).filter_map(move |top| {
        let part = Span::new(span.first().max(1 << top), span.last().min(u64::MAX >> (63 - top)))?;
        Some((top + 1, part))
    })
}
