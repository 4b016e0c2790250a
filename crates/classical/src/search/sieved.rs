//! The sieved search: how a range is cut into blocks.
//!
//! Each block must find the periods of all primes up to the square root of its end, and a longer block
//! also rules out a greater share of its numbers. So long blocks are quicker. What limits them is that
//! a checkpoint saves only whole blocks, and that every thread needs a fair share of them.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pascal_kernel::{Backend, Control, Span, Stopped};

use super::Congruence;
use super::block::{Blocks, is_wide};
use crate::PrimalityTest;

/// The length of the first block of a search from 2. It is short so that the first results come at
/// once, and the next ones double.
const FIRST_BLOCK: u64 = 1 << 30;
/// The usual length of a block, which takes some seconds. A Lucas test is slower, so its blocks are a
/// quarter as long.
const LONG_BLOCK: u64 = 1 << 42;
/// Among large numbers, a block is this many times as long as the square root of its start, so that
/// finding the periods is a small part of its work.
const ROOTS_PER_LONG_BLOCK: u64 = 1 << 15;
/// A block shorter than this many times that square root would spend most of its time on the periods.
/// So blocks are not cut shorter in order to share them among threads.
const ROOTS_PER_SHORT_BLOCK: u64 = 1 << 11;
/// Workers end at about the same time if each has this many blocks.
const BLOCKS_PER_WORKER: u64 = 4;
/// The length of a block that is searched by a plain sieve. It takes about 40 ms near 2^64.
const WINDOW_BLOCK: u64 = 1 << 20;

pub(super) struct Sieved {
    blocks: Blocks,
    /// Ascending.
    spans: Vec<Span>,
    /// A sequence that grows faster has fewer terms that can be factored, and is about this many
    /// times slower.
    slowness: u64,
    long_block: u64,
    /// How many numbers the spans hold.
    total: u64,
    workers: AtomicU64,
}

impl Sieved {
    pub(super) fn new(
        test: &PrimalityTest,
        congruence: Congruence,
        spans: &[Span],
        backend: Backend,
    ) -> Self {
        let mut spans = spans.to_vec();
        spans.sort_unstable_by_key(|span| span.first());
        let blocks = Blocks::new(test, congruence, backend);
        Self {
            slowness: congruence.bits_per_term().into(),
            long_block: if blocks.has_several_rules() { LONG_BLOCK / 4 } else { LONG_BLOCK },
            total: spans.iter().fold(0, |sum, span| span.count().saturating_add(sum)),
            workers: 1.into(),
            blocks,
            spans,
        }
    }

    /// How many of `threads` are to be workers. The blocks are then cut to suffice for those.
    pub(super) fn workers(&self, threads: usize) -> usize {
        let share = self.total / BLOCKS_PER_WORKER / threads.max(1) as u64;
        let is_short = |&span: &Span| is_wide(span) && share < self.short_block(span.last());
        let workers = if self.spans.iter().all(is_short) { 1 } else { threads.max(1) };
        self.workers.store(workers as u64, Relaxed);
        workers
    }

    /// The span that holds `n`, if it is to be searched by trees.
    fn wide_span(&self, n: u64) -> Option<Span> {
        let begun = self.spans.partition_point(|span| span.first() <= n);
        self.spans[..begun].last().copied().filter(|&span| is_wide(span))
    }

    /// The distance from `first` to the end of its block.
    pub(super) fn block_len(&self, first: u64) -> u64 {
        let Some(span) = self.wide_span(first) else { return WINDOW_BLOCK - first % WINDOW_BLOCK };
        let root = first.isqrt();
        let long = self.long_block.max(ROOTS_PER_LONG_BLOCK * root) / self.slowness;
        let shared = match self.workers.load(Relaxed) {
            1 => u64::MAX,
            workers => (self.total / BLOCKS_PER_WORKER / workers).max(self.short_block(first)),
        };
        // Powers of two, so that the ends of longer blocks are ends of shorter ones too.
        let len = 1 << long.min(shared).min(first.max(FIRST_BLOCK)).ilog2();
        len - (first - span.first()) % len
    }

    /// The shortest stretch from `first` that is worth another thread.
    pub(super) fn grain(&self, first: u64) -> u64 {
        if self.wide_span(first).is_some() { self.short_block(first) / 2 } else { WINDOW_BLOCK }
    }

    fn short_block(&self, first: u64) -> u64 {
        WINDOW_BLOCK.max(ROOTS_PER_SHORT_BLOCK * first.isqrt() / self.slowness)
    }

    /// The pseudoprimes in `block`, ascending.
    pub(super) fn search(&self, block: Span, control: &Control) -> Result<Vec<u64>, Stopped> {
        self.blocks.search(block, control)
    }
}
