//! What a sweep finds.

use std::fmt::Display;

use pascal_kernel::{MAX_EXAMPLES, Span};
use pascal_scheduler::Tally;
use pascal_sieve::Witnesses;

/// The verdicts on some numbers, and how they compare with the oracle's.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// The numbers that the engine was given.
    pub tested: u64,
    /// Its verdicts.
    pub witnesses: Witnesses,
    /// The numbers whose verdict was compared.
    pub checked: u64,
    /// Those where the two differ.
    pub disagreements: u64,
    /// The least 100 of those, ascending.
    pub examples: Vec<Disagreement>,
    /// The statistics that the oracle counts otherwise: the first 100, by block.
    pub differences: Vec<Difference>,
}

/// A statistic of one block on which the engine and the oracle differ.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The block.
    pub span: Span,
    /// The statistic, as a report names it: `primes` or `by_row[row=13].count`, for example.
    pub field: String,
    /// The engine's value, or 0 if it has none.
    pub engine: u64,
    /// The oracle's.
    pub oracle: u64,
}

/// A number on which the engine and the oracle differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Disagreement {
    /// The number.
    pub n: u64,
    /// Whether it is the engine that calls it prime.
    pub engine_says_prime: bool,
}

impl Outcome {
    /// Compares the primes that each side finds among some numbers, ascending.
    pub(crate) fn compare_primes(&mut self, engine: &[u64], oracle: &[u64]) {
        if engine == oracle {
            return;
        }
        for (side, other, engine_says_prime) in [(engine, oracle, true), (oracle, engine, false)] {
            for &n in side.iter().filter(|n| other.binary_search(n).is_err()) {
                self.disagree(n, engine_says_prime);
            }
        }
    }

    /// Compares one statistic of the block `span`.
    pub(crate) fn compare_count(
        &mut self,
        span: Span,
        field: impl Display,
        engine: u64,
        oracle: u64,
    ) {
        if engine != oracle && self.differences.len() < MAX_EXAMPLES {
            self.differences.push(Difference { span, field: field.to_string(), engine, oracle });
        }
    }

    #[cold]
    pub(crate) fn disagree(&mut self, n: u64, engine_says_prime: bool) {
        self.disagreements += 1;
        self.keep(Disagreement { n, engine_says_prime });
    }

    fn keep(&mut self, example: Disagreement) {
        self.examples.insert(self.examples.partition_point(|kept| *kept < example), example);
        self.examples.truncate(MAX_EXAMPLES);
    }
}

impl Tally for Outcome {
    fn merge(&mut self, other: Self) {
        self.tested += other.tested;
        self.witnesses.merge(other.witnesses);
        self.checked += other.checked;
        self.disagreements += other.disagreements;
        for example in other.examples {
            self.keep(example);
        }
        self.differences.extend(other.differences);
        self.differences.sort_by_key(|difference| difference.span.first());
        self.differences.truncate(MAX_EXAMPLES);
    }
}
