//! Which numbers are checked, and which of primal's two ways is the cheaper.

use pascal_kernel::Span;

/// A sample takes one block of this many numbers from each group.
const SAMPLE_BLOCK: u64 = 128;
/// At one block in 1024, the sample costs once or twice as much as the sieve does.
const SAMPLE_GROUP: u64 = SAMPLE_BLOCK * 1024;

/// `primal::is_prime` on one number costs about as much as streaming past this many.
const TEST_OVER_STREAM: f64 = 300.0;

/// How much of a sweep is compared with primal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Check {
    /// Every number.
    All,
    /// One block of 128 numbers in every 1024 blocks, and the first block of the range.
    Sample {
        /// Chooses the blocks. The choice does not depend on threads, shards or resumption.
        seed: u64,
        /// The first number of the whole range, so that even a short range has a block checked.
        first: u64,
    },
    /// Nothing.
    None,
}

impl Check {
    /// The parts of `span` to check, ascending.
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

/// Whether one thread streaming primal's primes from 2 beats all threads testing each pending number.
pub(crate) fn streaming_is_cheaper(pending: &[Span], threads: usize) -> bool {
    let numbers: f64 = pending.iter().map(|span| span.count() as f64).sum();
    let end = pending.iter().map(|span| span.last()).max().unwrap_or(0);
    // The stream counts in `usize`.
    usize::try_from(end).is_ok() && (end as f64) < numbers * TEST_OVER_STREAM / threads as f64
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

    #[test]
    fn the_stream_is_for_work_that_reaches_far_down() {
        let (billion, end) = (1_000_000_000, 4_000_000_000);
        assert!(streaming_is_cheaper(&[span(2, end)], 2));
        assert!(streaming_is_cheaper(&[span(billion, 2 * billion), span(3 * billion, end)], 2));
        assert!(!streaming_is_cheaper(&[span(end - 1_000_000, end)], 2));
        assert!(!streaming_is_cheaper(&[span(2, end)], 1024));
    }
}
