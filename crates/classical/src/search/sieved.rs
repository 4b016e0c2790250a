//! The sieved search: how a range is cut into blocks.
//!
//! A block finds the periods of all primes up to the root of its end, and a longer block repays more
//! splitting. So blocks are as long as a checkpoint and a fair share for each thread can bear.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pascal_kernel::{Backend, Span};

use super::Kind;
use super::block::{Blocks, is_wide};
use super::halt::Halt;

/// The first block of a search from 2. The next ones double, so that a list starts at once.
const FIRST_BLOCK: u64 = 1 << 30;
/// Some seconds.
const LONG_BLOCK: u64 = 1 << 42;
/// High up, a block is this many times the root of its start, so that the periods are a small part.
const ROOTS_PER_LONG_BLOCK: u64 = 1 << 15;
/// A block shorter than this many roots would be mostly periods, so threads do not share less.
const ROOTS_PER_SHORT_BLOCK: u64 = 1 << 11;
/// Threads end at about the same time if each has this many blocks.
const BLOCKS_PER_THREAD: u64 = 4;
/// About 40 ms at the top of `u64`.
const WINDOW_BLOCK: u64 = 1 << 20;

pub(super) struct Sieved {
    blocks: Blocks,
    /// Ascending.
    spans: Vec<Span>,
    /// A larger base has fewer terms that can be factored, and is about this many times slower.
    slowness: u64,
    /// The longest block that leaves each thread enough of them.
    share: AtomicU64,
}

impl Sieved {
    pub(super) fn new(kind: Kind, spans: &[Span], backend: Backend) -> Self {
        let mut spans = spans.to_vec();
        spans.sort_unstable_by_key(|span| span.first());
        let slowness = kind.base().map_or(1, |base| base.get().ilog2().into());
        Self { blocks: Blocks::new(kind, backend), spans, slowness, share: u64::MAX.into() }
    }

    /// The distance from `first` to the end of its block.
    pub(super) fn block_len(&self, first: u64) -> u64 {
        let begun = self.spans.partition_point(|span| span.first() <= first);
        let Some(&span) = self.spans[..begun].last() else { return u64::MAX };
        let len = if is_wide(span) {
            let root = first.isqrt();
            let long = LONG_BLOCK.max(ROOTS_PER_LONG_BLOCK * root) / self.slowness;
            let shared = self.share.load(Relaxed).max(ROOTS_PER_SHORT_BLOCK * root);
            // Powers of two, so that the ends of longer blocks are ends of shorter ones too.
            1 << long.min(shared).min(first.max(FIRST_BLOCK)).max(WINDOW_BLOCK).ilog2()
        } else {
            WINDOW_BLOCK
        };
        len - (first - span.first()) % len
    }

    /// Shortens the blocks, if they would be too few for `threads`.
    pub(super) fn share_among(&self, threads: usize) {
        let total = self.spans.iter().fold(0, |sum, span| span.count().saturating_add(sum));
        let share = if threads > 1 { total / BLOCKS_PER_THREAD / threads as u64 } else { u64::MAX };
        self.share.store(share, Relaxed);
    }

    /// The shortest stretch from `first` that is worth another thread.
    pub(super) fn grain(&self, first: u64) -> u64 {
        let is_short = |span: &Span| span.numbers().contains(&first) && !is_wide(*span);
        let roots = if self.spans.iter().any(is_short) { 0 } else { ROOTS_PER_SHORT_BLOCK / 2 };
        WINDOW_BLOCK.max(roots * first.isqrt())
    }

    /// The pseudoprimes in `block`, ascending, or `None` if the run is `stopped` meanwhile.
    pub(super) fn search(&self, block: Span, stopped: &dyn Fn() -> bool) -> Option<Vec<u64>> {
        self.blocks.search(block, &Halt::new(stopped)).ok()
    }
}
