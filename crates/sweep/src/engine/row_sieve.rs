//! The sieve as an engine.

use pascal_kernel::{Backend, Span};
use pascal_scheduler::{Block, Growth, JobError};
use pascal_sieve::{Sieve, Unfinished, Watcher, Witnesses};

use super::{Cuts, Engine, among};

/// The `sieve` method.
#[derive(Debug, Clone, Copy)]
pub struct RowSieve {
    backend: Backend,
    exact_rows: u64,
    blocks: Blocks,
    #[cfg(test)]
    pub(crate) faults: &'static [pascal_sieve::faults::Fault],
}

/// What the sieve takes at a time. A [`Sweep`](crate::Sweep) always chooses `Cut`, whatever its check. The
/// others serve an engine that wraps this one, and reads its primes in order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Blocks {
    Cut(Cuts),
    Segments,
    ShortSegments,
    /// Spans of up to `most` numbers, of which only the checked parts are kept.
    Sampled {
        most: u64,
    },
}

/// One thread's state in a [`RowSieve`].
#[derive(Default)]
pub struct SieveState {
    sieve: Option<Sieve>,
    /// The primes of the checked parts, if only those were kept.
    sampled: Option<Vec<u64>>,
}

impl RowSieve {
    /// A sieve that counts the rows below `exact_rows` one by one.
    pub fn new(backend: Backend, exact_rows: u64) -> Self {
        Self {
            backend,
            exact_rows,
            blocks: Blocks::Segments,
            #[cfg(test)]
            faults: &[],
        }
    }

    fn sieve(&self) -> Sieve {
        let sieve = Sieve::new(self.backend, self.exact_rows);
        #[cfg(test)]
        let sieve = if self.faults.is_empty() { sieve } else { sieve.with_faults(self.faults) };
        if self.blocks == Blocks::ShortSegments { sieve.with_short_segments() } else { sieve }
    }
}

impl Engine for RowSieve {
    type State = SieveState;

    fn name(&self) -> &'static str {
        "sieve"
    }

    fn block_len(&self, first: u64) -> u64 {
        match self.blocks {
            Blocks::Cut(cuts) => self.sieve().block_len(first, cuts.origin, cuts.share),
            Blocks::Sampled { most } => self.sieve().sampling_len(first, most),
            Blocks::Segments | Blocks::ShortSegments => self.sieve().segment_len(first),
        }
    }

    fn grain(&self, first: u64) -> u64 {
        if let Blocks::Cut(cuts) = self.blocks {
            // Blocks keep no state, so any end of a block is a good place to cut.
            return (cuts.share / 2).min(1 << 24);
        }
        // A new start costs about as much as sieving √N / 2 numbers, or checking a hundredth of that.
        let start = first.isqrt() / if self.blocks == Blocks::ShortSegments { 500 } else { 2 };
        start.max(self.block_len(0))
    }

    fn growth(&self) -> Growth {
        Growth::Slow
    }

    fn for_slow_check(self) -> Self {
        Self { blocks: Blocks::ShortSegments, ..self }
    }

    fn for_sparse_check(self, most: u64) -> Self {
        Self { blocks: Blocks::Sampled { most }, ..self }
    }

    fn decide(
        &self,
        state: &mut SieveState,
        block: Block,
        checked: &[Span],
        found: &mut Witnesses,
    ) -> Result<(), JobError> {
        let sieve = state.sieve.get_or_insert_with(|| self.sieve());
        if let Blocks::Sampled { .. } = self.blocks {
            state.sampled = Some(sieve.run_sampling(block.span, block.horizon, checked, found)?);
        } else {
            sieve.run(block.span, block.horizon, found)?;
        }
        Ok(())
    }

    fn primes(&self, state: &SieveState, span: Span) -> impl Iterator<Item = u64> {
        let whole = state.sieve.iter().filter(|_| state.sampled.is_none());
        let sampled = among(state.sampled.as_deref().unwrap_or_default(), span);
        whole.flat_map(move |sieve| sieve.primes(span)).chain(sampled.iter().copied())
    }

    fn with_cuts(self, cuts: Cuts) -> Self {
        Self { blocks: Blocks::Cut(cuts), ..self }
    }

    fn show(
        &self,
        _: &mut SieveState,
        block: Block,
        _checked: &[Span],
        watcher: &mut dyn Watcher,
    ) -> Result<Option<Witnesses>, JobError> {
        match self.sieve().run_block(block.span, watcher) {
            Ok(found) => Ok(Some(found)),
            Err(Unfinished::Stopped) => Ok(None),
            Err(Unfinished::OutOfMemory(error)) => Err(error.into()),
        }
    }
}
