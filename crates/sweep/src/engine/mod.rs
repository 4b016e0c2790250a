//! The ways to decide a block of numbers.

mod one_by_one;
mod row_sieve;

pub use one_by_one::OneByOne;
use pascal_kernel::{Control, Span};
use pascal_scheduler::{Block, Growth, JobError};
use pascal_sieve::{Watcher, Witnesses};
pub use row_sieve::RowSieve;

use crate::{Check, compat};

/// How a sweep would like its range cut into blocks. No cut affects any result.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cuts {
    /// Blocks should not cross a multiple of `share` from `origin`.
    pub(crate) origin: u64,
    pub(crate) share: u64,
    /// The oracle's start costs so much that blocks should have this many numbers.
    pub(crate) least: u64,
    /// If the oracle tests one number at a time: the check, the numbers for each thread, and the threads.
    pub(crate) tested: Option<(Check, u64, usize)>,
}

/// Gives a verdict on every number of a block: [`RowSieve`] or [`OneByOne`].
///
/// An engine written against version 0.1.0 implements the deprecated methods, and a sweep still runs it.
pub trait Engine: Sync + Sized {
    /// What one thread keeps from block to block.
    type State: Default;

    /// The name of the method, for the report.
    fn name(&self) -> &'static str;

    /// As [`Job::block_len`](pascal_scheduler::Job::block_len).
    fn block_len(&self, first: u64) -> u64;

    /// As [`Job::grain`](pascal_scheduler::Job::grain).
    fn grain(&self, first: u64) -> u64 {
        self.block_len(first)
    }

    /// As [`Job::growth`](pascal_scheduler::Job::growth).
    fn growth(&self) -> Growth {
        Growth::Flat
    }

    /// The same engine, for a check that spends some 150 ns on every number.
    #[deprecated(since = "0.1.1", note = "to judge a test of your own, use `pascal_tiling::audit`")]
    #[must_use]
    fn for_slow_check(self) -> Self {
        self
    }

    /// The same engine, for a check of few numbers or none. Blocks of up to `most` numbers would
    /// still keep every thread busy.
    #[deprecated(since = "0.1.1", note = "to judge a test of your own, use `pascal_tiling::audit`")]
    #[must_use]
    fn for_sparse_check(self, _most: u64) -> Self {
        self
    }

    /// Decides `block`, and adds the verdicts to `found`. The ascending parts of it in `checked` are
    /// those whose [`primes`](Self::primes) will be asked for.
    ///
    /// # Errors
    /// Any error stops the sweep.
    #[deprecated(since = "0.1.1", note = "to judge a test of your own, use `pascal_tiling::audit`")]
    fn decide(
        &self,
        state: &mut Self::State,
        block: Block,
        checked: &[Span],
        found: &mut Witnesses,
    ) -> Result<(), JobError>;

    /// The primes of `span`, which lies in a checked part of the block that was decided last. Ascending.
    #[deprecated(since = "0.1.1", note = "to judge a test of your own, use `pascal_tiling::audit`")]
    fn primes(&self, state: &Self::State, span: Span) -> impl Iterator<Item = u64>;

    /// Whether the engine is faster than testing each number. Not a stable API, like the two below.
    #[doc(hidden)]
    fn outruns_a_test(&self) -> bool {
        matches!(self.growth(), Growth::Flat | Growth::Slow)
    }

    /// The same engine, with its blocks cut so. They are then only given to `show`.
    #[doc(hidden)]
    #[must_use]
    fn with_cuts(self, cuts: Cuts) -> Self {
        compat::fit(self, cuts)
    }

    /// Decides `block`, and shows `watcher` at least the primes in `checked`.
    #[doc(hidden)]
    fn show(
        &self,
        state: &mut Self::State,
        block: Block,
        checked: &[Span],
        watcher: &mut dyn Watcher,
        _control: &Control,
    ) -> Result<Witnesses, JobError> {
        compat::show(self, state, block, checked, watcher)
    }
}
