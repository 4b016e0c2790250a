//! What a comparison finds: each test's errors and time.

use std::collections::BTreeMap;
use std::time::Duration;

use pascal_scheduler::Tally;

use super::timing::Rate;

/// The errors that a [`Score`] lists.
const MAX_EXAMPLES: usize = 10;

/// The time that some numbers took.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timed {
    /// How many verdicts were given.
    pub count: u64,
    /// Their CPU time together.
    pub time: Duration,
    /// What `time` lacks by being whole nanoseconds. A few quick verdicts need it.
    picos: u64,
    /// The time in picoseconds, multiplied by its spread.
    doubt: u128,
}

impl Timed {
    /// Nanoseconds for one verdict, or `None` if there was none.
    pub fn mean_nanos(self) -> Option<f64> {
        (self.count > 0).then(|| self.nanos() / self.count as f64)
    }

    /// How far repeated timings differed, as a fraction of the time, or `None` if there was none.
    pub fn spread(self) -> Option<f64> {
        (self.nanos() > 0.0).then(|| self.doubt as f64 / 1000.0 / self.nanos())
    }

    /// `count` verdicts at this `rate`.
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "a measurement")]
    pub(super) fn at(rate: Rate, count: usize) -> Self {
        let nanos = rate.nanos * count as f64;
        Self {
            count: count as u64,
            time: Duration::from_nanos(nanos as u64),
            picos: (1000.0 * nanos.fract()) as u64,
            doubt: (1000.0 * nanos * rate.spread) as u128,
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.count += other.count;
        self.time += other.time;
        self.picos += other.picos;
        self.doubt += other.doubt;
    }

    fn nanos(self) -> f64 {
        self.time.as_nanos() as f64 + self.picos as f64 / 1000.0
    }
}

/// A test's time on primes and on composites.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cost {
    /// On primes.
    pub primes: Timed,
    /// On composites.
    pub composites: Timed,
}

impl Cost {
    fn add(&mut self, other: Self) {
        self.primes.add(other.primes);
        self.composites.add(other.composites);
    }
}

/// One test's record.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Score {
    /// The composites that it called prime.
    pub false_primes: u64,
    /// The primes that it called composite.
    pub false_composites: u64,
    /// The least ten numbers that it got wrong, ascending.
    pub examples: Vec<u64>,
    /// Its time over all the numbers that it decided.
    pub cost: Cost,
    /// The same by the number of bits in N. Empty for the sieve, whose work on one number is not
    /// its own.
    pub cost_by_bits: BTreeMap<u32, Cost>,
}

impl Score {
    /// How many numbers it decided.
    pub fn tested(&self) -> u64 {
        self.cost.primes.count + self.cost.composites.count
    }

    /// Records a wrong verdict on `n`, which is in truth `prime` or not.
    pub(super) fn record_error(&mut self, n: u64, prime: bool) {
        *if prime { &mut self.false_composites } else { &mut self.false_primes } += 1;
        self.record_example(n);
    }

    pub(super) fn record_cost(&mut self, bits: Option<u32>, cost: Cost) {
        self.cost.add(cost);
        if let Some(bits) = bits {
            self.cost_by_bits.entry(bits).or_default().add(cost);
        }
    }

    fn record_example(&mut self, n: u64) {
        self.examples.insert(self.examples.partition_point(|&lower| lower < n), n);
        self.examples.truncate(MAX_EXAMPLES);
    }

    fn merge(&mut self, other: Self) {
        self.false_primes += other.false_primes;
        self.false_composites += other.false_composites;
        for n in other.examples {
            self.record_example(n);
        }
        self.cost.add(other.cost);
        for (bits, cost) in other.cost_by_bits {
            self.cost_by_bits.entry(bits).or_default().add(cost);
        }
    }
}

/// The scores of a [`Comparison`](super::Comparison).
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Scores(BTreeMap<usize, Score>);

impl Scores {
    /// The score of the test at `index`; empty if no number was within its limit.
    pub fn get(&self, index: usize) -> Score {
        self.0.get(&index).cloned().unwrap_or_default()
    }

    pub(super) fn entry(&mut self, index: usize) -> &mut Score {
        self.0.entry(index).or_default()
    }
}

impl Tally for Scores {
    fn merge(&mut self, other: Self) {
        for (index, score) in other.0 {
            self.entry(index).merge(score);
        }
    }
}
