//! What only programs written against version 0.1.0 need. Its engines decide a block first, and are
//! then asked for its primes.
#![expect(deprecated, reason = "this is where the old methods are still called")]

use pascal_kernel::{Control, Span};
use pascal_scheduler::{Block, JobError};
use pascal_sieve::{Class, OutOfMemory, Sieve, Watcher, Witnesses};

use crate::engine::Cuts;
use crate::{Check, Engine, OneByOne, SweepJob};

/// The old name of [`SweepJob`].
#[deprecated(since = "0.1.1", note = "use `SweepJob`")]
pub type Sweep<E> = SweepJob<E>;

/// Tells an old engine what kind of check it faces.
pub(crate) fn fit<E: Engine>(engine: E, cuts: Cuts) -> E {
    match cuts.tested {
        None => engine,
        Some((Check::All, ..)) => engine.for_slow_check(),
        Some((_, _, 1)) => engine.for_sparse_check(u64::MAX),
        // With 16 blocks for each thread, waiting for the last one costs about 3%.
        Some((_, per_thread, _)) => engine.for_sparse_check(per_thread / 16),
    }
}

/// [`Engine::show`] for an old engine.
pub(crate) fn show<E: Engine>(
    engine: &E,
    state: &mut E::State,
    block: Block,
    checked: &[Span],
    watcher: &mut dyn Watcher,
) -> Result<Witnesses, JobError> {
    let mut found = Witnesses::default();
    engine.decide(state, block, checked, &mut found)?;
    checked.iter().flat_map(|&part| engine.primes(state, part)).for_each(|n| watcher.prime(n));
    Ok(found)
}

/// [`Engine::decide`] for [`OneByOne`].
pub(crate) fn decide(
    engine: &OneByOne,
    primes: &mut Vec<u64>,
    block: Block,
    found: &mut Witnesses,
) -> Result<(), JobError> {
    primes.clear();
    let keep = &mut |class: Class| class.for_each_prime(|n| primes.push(n));
    found.merge(engine.show(&mut Vec::new(), block, &[], keep, &Control::unwatched())?);
    Ok(())
}

/// Those of the ascending `numbers` that lie in `span`.
pub(crate) fn among(numbers: &[u64], span: Span) -> &[u64] {
    let from_first = &numbers[numbers.partition_point(|&n| n < span.first())..];
    &from_first[..from_first.partition_point(|&n| n <= span.last())]
}

/// What a [`RowSieve`](crate::RowSieve) takes at a time for an old engine that wraps it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Segments {
    Whole,
    Short,
    /// Spans of up to `most` numbers, of which only the checked parts are kept.
    Sampled {
        most: u64,
    },
}

/// One thread's state in a [`RowSieve`](crate::RowSieve). Only the deprecated methods use it.
#[derive(Default)]
pub struct SieveState {
    sieve: Option<Sieve>,
    /// The primes of the checked parts, if only those were kept.
    sampled: Vec<u64>,
}

impl Segments {
    pub(crate) fn len(self, sieve: Sieve, first: u64) -> u64 {
        match self {
            Self::Whole => sieve.segment_len(first),
            Self::Short => sieve.with_short_segments().segment_len(first),
            Self::Sampled { most } => sieve.sampling_len(first, most),
        }
    }

    pub(crate) fn grain(self, sieve: Sieve, first: u64) -> u64 {
        // A new start costs about as much as sieving √N / 2 numbers, or checking a hundredth of that.
        (first.isqrt() / if self == Self::Short { 500 } else { 2 }).max(self.len(sieve, 0))
    }

    pub(crate) fn decide(
        self,
        mut sieve: Sieve,
        state: &mut SieveState,
        span: Span,
        checked: &[Span],
        found: &mut Witnesses,
    ) -> Result<(), OutOfMemory> {
        *state = SieveState::default();
        if let Self::Sampled { .. } = self {
            state.sampled = sieve.run_sampling(span, 0, checked, found)?;
            return Ok(());
        }
        state.sieve.insert(sieve).decide(span, found)
    }
}

impl SieveState {
    pub(crate) fn primes(&self, span: Span) -> impl Iterator<Item = u64> {
        let whole = self.sieve.iter().flat_map(move |sieve| sieve.primes(span));
        whole.chain(among(&self.sampled, span).iter().copied())
    }
}
