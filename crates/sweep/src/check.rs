//! Which numbers are checked, and against what.

use pascal_kernel::Span;

/// A sample takes one block of this many numbers from each group.
const SAMPLE_BLOCK: u64 = 128;
/// The numbers in a group. With one block in 1024, checking the sample costs once or twice as much as
/// the sieve does.
const SAMPLE_GROUP: u64 = SAMPLE_BLOCK * 1024;

/// How much of a sweep is compared with its oracle.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// Every number.
    All,
    /// One block of 128 numbers in every 1024 blocks, and the first block of the range. With the second
    /// sieve, one of its 480 classes instead.
    Sample {
        /// Chooses the blocks. The choice does not depend on threads, shards or resumption.
        seed: u64,
        /// The first number of the whole range, so that even a short range has a block checked.
        first: u64,
    },
    /// Nothing.
    None,
}

/// What a sweep is compared with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Oracle {
    /// The primal crate, for the verdicts and the count of primes.
    Primal,
    /// A second sieve, for the verdicts and every statistic.
    Resieve {
        /// As the engine's: the rows below this are counted one by one.
        exact_rows: u64,
    },
}

impl Check {
    /// The share of the numbers that primal is asked about.
    pub(crate) fn share(self) -> f64 {
        match self {
            Self::All => 1.0,
            Self::Sample { .. } => SAMPLE_BLOCK as f64 / SAMPLE_GROUP as f64,
            Self::None => 0.0,
        }
    }

    /// The parts of `span` that primal is asked about, ascending.
    pub(crate) fn parts(self, span: Span) -> Vec<Span> {
        let (seed, first) = match self {
            Self::All => return vec![span],
            Self::None => return Vec::new(),
            Self::Sample { seed, first } => (seed, first),
        };
        let chosen = |group: u64| {
            let mixed = fastrand::Rng::with_seed(seed).u64(..) ^ group;
            let place = fastrand::Rng::with_seed(mixed).u64(..SAMPLE_GROUP);
            (group * SAMPLE_GROUP + place) / SAMPLE_BLOCK
        };
        let groups = span.first() / SAMPLE_GROUP..=span.last() / SAMPLE_GROUP;
        let mut blocks: Vec<u64> = groups.map(chosen).chain([first / SAMPLE_BLOCK]).collect();
        blocks.sort_unstable();
        blocks.dedup();
        let within = |block: u64| {
            let start = block * SAMPLE_BLOCK;
            Span::new(start, start + (SAMPLE_BLOCK - 1))?.overlap(span)
        };
        blocks.into_iter().filter_map(within).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn span(from: u64, to: u64) -> Span {
        Span::new(from, to).unwrap()
    }

    #[test]
    fn a_sample_depends_on_the_seed_and_not_on_the_cuts() {
        for whole in [span(2, 3_000_000), span(u64::MAX - 3_000_000, u64::MAX)] {
            let sample = |seed, chunk| -> Vec<u64> {
                let check = Check::Sample { seed, first: whole.first() };
                whole
                    .chunks(chunk)
                    .flat_map(|part| check.parts(part))
                    .flat_map(Span::numbers)
                    .collect()
            };
            let numbers = sample(1, u64::MAX);
            assert_eq!(numbers[0], whole.first());
            assert!((2800..3300).contains(&numbers.len()), "{}", numbers.len());
            assert_eq!(sample(1, 1000), numbers);
            assert_ne!(sample(2, 1000), numbers);
        }
    }
}
