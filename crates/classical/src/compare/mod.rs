//! Primality tests side by side: which are wrong, where, and at what cost.

mod score;
mod sizes;
mod timing;

use std::collections::HashMap;
use std::hint::black_box;
use std::iter::Peekable;
use std::sync::OnceLock;

use pascal_kernel::{Backend, Control, Span};
use pascal_scheduler::{Block, Job, JobError, Tally};
pub use score::{Cost, Score, Scores, Timed};
pub(crate) use sizes::MIN_BITS;
pub use sizes::cost_at_size;

use self::timing::{MIN_ROUND, Rate};
use crate::PrimalityTest;

/// A block while a test is still running whose limit is at most this: those take milliseconds for
/// each prime.
const SLOW_LIMIT: u64 = 1 << 20;
const SLOW_BLOCK: u64 = 1 << 9;
/// Long enough that reading the clock does not count, and short enough for trial division.
const BLOCK: u64 = 1 << 13;

/// The sieve is timed on at most this many numbers: a tenth of a second, and its set-up.
const MAX_TIMED_BY_SIEVE: u64 = 1 << 28;
/// Between two chances to stop, a test does this many times as many numbers as in a timed round.
const ROUNDS_PER_POLL: usize = 16;

/// Runs tests over a range, each as far as its limit allows.
#[derive(Debug, Clone)]
pub struct Comparison {
    tests: Vec<PrimalityTest>,
    range: Option<Span>,
    backend: Backend,
    sieve_rate: OnceLock<Rate>,
}

/// One thread's state in a [`Comparison`].
#[derive(Default)]
#[doc(hidden)]
pub struct ComparisonWorker {
    /// The numbers that the sieve has yet to give, and their primes.
    sieve: Option<(Span, Primes)>,
    /// By the test's index, the bits of N, and whether N is prime.
    rates: HashMap<(usize, u32, bool), Option<Rate>>,
}

type Primes = Peekable<Box<dyn Iterator<Item = u64>>>;

impl Comparison {
    /// A comparison whose [`Scores`] are in the order of `tests`. The sieve's time for one number
    /// depends on the whole `range`. If that is not given, the first stretch of work stands for it.
    pub fn of(tests: Vec<PrimalityTest>, range: Option<Span>, backend: Backend) -> Self {
        Self { tests, range, backend, sieve_rate: OnceLock::new() }
    }

    /// Asks `test` about `numbers`, which are of one size and all prime or all composite, and times it.
    ///
    /// The first such numbers are also timed in repeated rounds, which warms the test up and gives
    /// the spread. That `rate` is kept, and stands in wherever one pass is too short to be timed.
    fn ask(
        &self,
        test: &PrimalityTest,
        numbers: &[u64],
        rate: &mut Option<Rate>,
        control: &Control,
        mut take: impl FnMut(u64, bool),
    ) -> Result<Timed, JobError> {
        let mut timed = Timed::default();
        let rate = match *rate {
            _ if numbers.is_empty() => return Ok(timed),
            Some(known) if known.stands_for(numbers.len()) => known,
            _ => *rate.insert(timing::rate(numbers.len(), control, &mut |count| {
                test.decide_each(&numbers[..count], self.backend, |_, verdict| {
                    black_box(verdict);
                })
            })?),
        };
        for part in numbers.chunks(ROUNDS_PER_POLL * rate.steps) {
            control.poll()?;
            let time = timing::cpu_time_of(|| test.decide_each(part, self.backend, &mut take))?;
            let is_timed = time >= MIN_ROUND && rate.steps < numbers.len();
            let nanos =
                if is_timed { time.as_nanos() as f64 / part.len() as f64 } else { rate.nanos };
            timed.add(Timed::at(Rate { nanos, ..rate }, part.len()));
        }
        Ok(timed)
    }

    /// Holds the sieve's primes against `primes`.
    fn score_sieve(
        &self,
        worker: &mut ComparisonWorker,
        Block { span, horizon }: Block,
        primes: &[u64],
        control: &Control,
        score: &mut Score,
    ) -> Result<(), JobError> {
        let stretch = Span::new(span.first(), horizon).unwrap_or(span);
        let rate = self.sieve_rate(stretch, control)?;
        let goes_on =
            |(left, _): &(Span, Primes)| left.first() == span.first() && span.last() <= left.last();
        let (left, mut sieve) = worker.sieve.take().filter(goes_on).unwrap_or_else(|| {
            let sieve: Box<dyn Iterator<Item = u64>> =
                Box::new(pascal_sieve::primes(stretch, self.backend));
            (stretch, sieve.peekable())
        });
        let found: Vec<u64> = std::iter::from_fn(|| sieve.next_if(|&p| p <= span.last())).collect();
        worker.sieve = left.split(span.count()).1.map(|left| (left, sieve));

        for (these, those, prime) in [(&found[..], primes, false), (primes, &found[..], true)] {
            for &n in these.iter().filter(|n| those.binary_search(n).is_err()) {
                score.record_error(n, prime);
            }
        }
        let composites = Timed::at(rate, span.numbers().count() - primes.len());
        score.record_cost(None, Cost { primes: Timed::at(rate, primes.len()), composites });
        Ok(())
    }

    /// The time that the sieve takes over the range, set-up included, shared evenly among the numbers.
    fn sieve_rate(&self, stretch: Span, control: &Control) -> Result<Rate, JobError> {
        if let Some(&rate) = self.sieve_rate.get() {
            return Ok(rate);
        }
        let timed = self.range.unwrap_or(stretch).split(MAX_TIMED_BY_SIEVE).0;
        let whole = timing::rate(1, control, &mut |_| {
            black_box(pascal_sieve::primes(timed, self.backend).last());
            Ok(())
        })?;
        Ok(*self
            .sieve_rate
            .get_or_init(|| Rate { nanos: whole.nanos / timed.count() as f64, ..whole }))
    }
}

impl Job for Comparison {
    type Tally = Scores;
    type Worker = ComparisonWorker;

    fn block_len(&self, first: u64) -> u64 {
        let is_slow = |test: &PrimalityTest| (first..=SLOW_LIMIT).contains(&test.reach().limit);
        if self.tests.iter().any(is_slow) { SLOW_BLOCK } else { BLOCK }
    }

    fn run(
        &self,
        worker: &mut ComparisonWorker,
        block: Block,
        scores: &mut Scores,
    ) -> Result<(), JobError> {
        self.run_under(worker, block, scores, &Control::unwatched())
    }

    fn run_under(
        &self,
        worker: &mut ComparisonWorker,
        block: Block,
        scores: &mut Scores,
        control: &Control,
    ) -> Result<(), JobError> {
        // A block that is stopped must leave no trace in `scores`.
        let mut found = Scores::default();
        for (bits, span) in by_bits(block.span) {
            let [mut composites, mut primes] = [Vec::new(), Vec::new()];
            PrimalityTest::reference().decide_each(
                &span.numbers().collect::<Vec<_>>(),
                self.backend,
                |n, is_prime| if is_prime { &mut primes } else { &mut composites }.push(n),
            )?;
            for (index, test) in self.tests.iter().enumerate() {
                let limit = test.reach().limit;
                let Some(span) = Span::new(span.first(), span.last().min(limit)) else { continue };
                let [primes, composites] =
                    [&primes, &composites].map(|all| &all[..all.partition_point(|&n| n <= limit)]);
                let score = found.entry(index);
                if test.is_sieve() {
                    let block = Block { span, horizon: block.horizon.min(limit) };
                    self.score_sieve(worker, block, primes, control, score)?;
                    continue;
                }
                let mut time = |numbers: &[u64], is_prime| {
                    let rate = worker.rates.entry((index, bits, is_prime)).or_default();
                    self.ask(test, numbers, rate, control, |n, verdict| {
                        if verdict != is_prime {
                            score.record_error(n, is_prime);
                        }
                    })
                };
                let cost =
                    Cost { primes: time(primes, true)?, composites: time(composites, false)? };
                score.record_cost(Some(bits), cost);
            }
        }
        scores.merge(found);
        Ok(())
    }
}

/// The parts of `span` whose numbers have the same number of bits, each with that number.
fn by_bits(span: Span) -> impl Iterator<Item = (u32, Span)> {
    (span.first().ilog2()..=span.last().ilog2()).filter_map(move |top| {
        let part = Span::new(span.first().max(1 << top), span.last().min(u64::MAX >> (63 - top)))?;
        Some((top + 1, part))
    })
}
