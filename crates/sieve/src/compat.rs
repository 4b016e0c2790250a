//! What only programs written against version 0.1.0 need.

use pascal_kernel::{Control, Span};

use crate::listing::kept::Kept;
use crate::{Class, OutOfMemory, Sieve, Witnesses, block};

impl Sieve {
    /// As [`decide`](Self::decide).
    ///
    /// # Errors
    /// If memory runs out.
    #[deprecated(since = "0.1.1", note = "use `decide`, which needs no horizon")]
    pub fn run(
        &mut self,
        span: Span,
        _horizon: u64,
        found: &mut Witnesses,
    ) -> Result<(), OutOfMemory> {
        self.decide(span, found)
    }

    /// The same sieve with segments of about a million numbers, or more above 10^14.
    #[deprecated(since = "0.1.1", note = "give `decide` spans of the length that you want")]
    #[must_use]
    pub fn with_short_segments(self) -> Self {
        Self { short_segments: true, ..self }
    }

    /// How many numbers from `first` [`run_sampling`](Self::run_sampling) takes best at a time: a
    /// segment, or where it is faster a longer span of at most `most`.
    #[deprecated(since = "0.1.1", note = "use `segment_len`")]
    pub fn sampling_len(&self, first: u64, most: u64) -> u64 {
        let segment = self.segment_len(first);
        if most > segment { self.block_len(first, 0, most) } else { segment }
    }

    /// As [`decide`](Self::decide), but it keeps no segment. It returns the primes of a `sample` of the
    /// span, ascending.
    ///
    /// # Errors
    /// If memory runs out.
    #[deprecated(since = "0.1.1", note = "use `decide` and `primes`")]
    pub fn run_sampling(
        &mut self,
        span: Span,
        _horizon: u64,
        sample: &[Span],
        found: &mut Witnesses,
    ) -> Result<Vec<u64>, OutOfMemory> {
        self.kept = Kept::default();
        let mut primes = Vec::new();
        let mut keep = |class: Class| {
            primes.extend(sample.iter().flat_map(|&part| class.primes_in(part)));
        };
        block::sieve_all(self.settings, span, &mut keep, &Control::unwatched(), found)
            .or(Err(OutOfMemory))?;
        primes.sort_unstable();
        Ok(primes)
    }
}
