//! primal's primes from 2 upwards, sieved on a thread of their own when there is one to spare.

use std::{io, iter, thread};

use crossbeam::channel;
use pascal_kernel::Span;

/// The primes in one message: enough to hide its cost, few enough to stay in L2.
const BATCH: usize = 1 << 14;

/// How many batches primal may get ahead: a segment's worth, so that it need not wait while we sieve.
const LEAD: usize = 48;

/// A reader of primal's stream, which only moves forwards.
pub(crate) struct Stream {
    batches: Box<dyn Iterator<Item = Vec<u64>>>,
    batch: Vec<u64>,
    next: usize,
    read_to: u64,
    dried_up: bool,
}

impl Stream {
    pub(crate) fn new(own_thread: bool) -> io::Result<Self> {
        let batches: Box<dyn Iterator<Item = Vec<u64>>> = if own_thread {
            let (sender, receiver) = channel::bounded(LEAD);
            // The thread ends when the reader is dropped.
            let feed = move || batches().try_for_each(|batch| sender.send(batch));
            thread::Builder::new().name("primal".into()).spawn(feed)?;
            Box::new(receiver.into_iter())
        } else {
            Box::new(batches())
        };
        Ok(Self { batches, batch: Vec::new(), next: 0, read_to: 0, dried_up: false })
    }

    /// Whether `span` is still ahead.
    pub(crate) fn can_reach(&self, span: Span) -> bool {
        self.read_to < span.first()
    }

    /// Whether primal stopped before the end of a span, so that its primes were cut short.
    pub(crate) fn dried_up(&self) -> bool {
        self.dried_up
    }

    /// The primes of `span`.
    pub(crate) fn primes(&mut self, span: Span) -> impl Iterator<Item = u64> {
        self.read_to = span.last();
        while self.batch.last().is_none_or(|&prime| prime < span.first()) && self.refill() {}
        self.next = self.batch.partition_point(|&prime| prime < span.first());
        iter::from_fn(move || {
            if self.next == self.batch.len() {
                self.refill();
            }
            let prime = self.batch.get(self.next).copied().filter(|&prime| prime <= span.last())?;
            self.next += 1;
            Some(prime)
        })
    }

    #[cold]
    fn refill(&mut self) -> bool {
        self.batch = self.batches.next().unwrap_or_default();
        self.next = 0;
        self.dried_up = self.batch.is_empty();
        !self.dried_up
    }
}

fn batches() -> impl Iterator<Item = Vec<u64>> {
    let mut primes = primal::Primes::all();
    iter::repeat_with(move || {
        let mut batch = Vec::with_capacity(BATCH);
        batch.extend(primes.by_ref().take(BATCH).map(|prime| prime as u64));
        batch
    })
}
