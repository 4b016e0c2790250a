//! The engine that decides a block with the sieve.

use pascal_kernel::{Backend, Control, Span, Stopped};
use pascal_scheduler::{Block, Growth, JobError};
use pascal_sieve::{Sieve, Unfinished, Watcher, Witnesses};

use super::{Cuts, Engine};
use crate::compat::{Segments, SieveState};

/// The `sieve` method.
#[derive(Debug, Clone, Copy)]
pub struct RowSieve {
    backend: Backend,
    exact_rows: u64,
    /// A sweep always sets these, unless an engine of version 0.1.0 wraps this one.
    cuts: Option<Cuts>,
    /// What such an engine gets instead.
    segments: Segments,
    #[cfg(test)]
    pub(crate) faults: Option<&'static [pascal_sieve::faults::Fault]>,
}

impl RowSieve {
    /// A sieve that counts the rows below `exact_rows` one by one.
    pub fn new(backend: Backend, exact_rows: u64) -> Self {
        Self {
            backend,
            exact_rows,
            cuts: None,
            segments: Segments::Whole,
            #[cfg(test)]
            faults: None,
        }
    }

    fn sieve(&self) -> Sieve {
        let sieve = Sieve::new(self.backend, self.exact_rows);
        #[cfg(test)]
        let sieve = if let Some(faults) = self.faults { sieve.with_faults(faults) } else { sieve };
        sieve
    }
}

impl Engine for RowSieve {
    type State = SieveState;

    fn name(&self) -> &'static str {
        "sieve"
    }

    fn block_len(&self, first: u64) -> u64 {
        match self.cuts {
            Some(cuts) => self.sieve().block_len(first, cuts.origin, cuts.share),
            None => self.segments.len(self.sieve(), first),
        }
    }

    fn grain(&self, first: u64) -> u64 {
        match self.cuts {
            // Blocks keep no state, so any end of a block is a good place to cut.
            Some(cuts) => (cuts.share / 2).min(1 << 24),
            None => self.segments.grain(self.sieve(), first),
        }
    }

    fn growth(&self) -> Growth {
        Growth::Slow
    }

    fn with_cuts(self, cuts: Cuts) -> Self {
        Self { cuts: Some(cuts), ..self }
    }

    fn show(
        &self,
        _: &mut SieveState,
        block: Block,
        _checked: &[Span],
        watcher: &mut dyn Watcher,
        control: &Control,
    ) -> Result<Witnesses, JobError> {
        self.sieve().run_block(block.span, watcher, control).map_err(
            |unfinished| match unfinished {
                Unfinished::Stopped => Stopped.into(),
                Unfinished::OutOfMemory(error) => error.into(),
            },
        )
    }

    fn for_slow_check(self) -> Self {
        Self { segments: Segments::Short, ..self }
    }

    fn for_sparse_check(self, most: u64) -> Self {
        Self { segments: Segments::Sampled { most }, ..self }
    }

    fn decide(
        &self,
        state: &mut SieveState,
        block: Block,
        checked: &[Span],
        found: &mut Witnesses,
    ) -> Result<(), JobError> {
        Ok(self.segments.decide(self.sieve(), state, block.span, checked, found)?)
    }

    fn primes(&self, state: &SieveState, span: Span) -> impl Iterator<Item = u64> {
        state.primes(span)
    }
}
