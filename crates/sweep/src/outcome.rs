//! What a sweep finds.

use pascal_kernel::Span;
use pascal_scheduler::Tally;
use pascal_sieve::Witnesses;

/// The most disagreements that are kept.
const MAX_EXAMPLES: usize = 100;

/// The verdicts on some numbers, and how they compare with primal's.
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
}

/// A number on which the engine and primal differ.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Disagreement {
    /// The number.
    pub n: u64,
    /// Whether it is the engine that calls it prime.
    pub engine_says_prime: bool,
}

impl Outcome {
    /// Compares every verdict in `span`, given the primes that each side finds there, ascending.
    pub(crate) fn compare(
        &mut self,
        span: Span,
        engine: impl Iterator<Item = u64>,
        mut oracle: impl Iterator<Item = u64>,
    ) {
        // Folding keeps the loop's state in registers, and the engine's iterator in one piece.
        let first = oracle.next();
        let (expected, rest) = engine.fold((first, oracle), |(mut expected, mut oracle), n| {
            if expected != Some(n) {
                while let Some(missed) = expected.filter(|&prime| prime < n) {
                    self.disagree(missed, false);
                    expected = oracle.next();
                }
                if expected != Some(n) {
                    self.disagree(n, true);
                    return (expected, oracle);
                }
            }
            (oracle.next(), oracle)
        });
        for missed in expected.into_iter().chain(rest) {
            self.disagree(missed, false);
        }
        self.checked += span.count();
    }

    #[cold]
    fn disagree(&mut self, n: u64, engine_says_prime: bool) {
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
    }
}
