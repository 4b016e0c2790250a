//! primal's primes from 2 upwards, sieved on a thread of their own when there is one to spare.

use std::{mem, thread};

use crossbeam::channel::{self, Receiver, Sender};
use pascal_kernel::Span;
use pascal_scheduler::JobError;

use crate::engine::among;

/// The primes in one message: enough to hide its cost, few enough to stay in L2.
const BATCH: usize = 1 << 14;

/// How many batches primal may get ahead: enough that it need not wait while we sieve a segment.
const LEAD: usize = 32;

const ENDED: &str = "primal's stream of primes ended early";

/// A reader of primal's stream, which only moves forwards.
pub(crate) struct Stream {
    source: Source,
    batch: Vec<u64>,
    read_to: u64,
}

enum Source {
    Here(Box<primal::Primes>),
    /// The batches go round, since fresh memory would cost primal's thread a page fault after another.
    Thread {
        empty: Sender<Vec<u64>>,
        full: Receiver<Vec<u64>>,
    },
}

impl Stream {
    pub(crate) fn new(own_thread: bool) -> Result<Self, JobError> {
        let source = if own_thread {
            let (empty, to_fill) = channel::bounded(LEAD + 1);
            let (filled, full) = channel::bounded(LEAD + 1);
            (0..LEAD).try_for_each(|_| empty.send(Vec::new()))?;
            // The thread ends when the reader is dropped.
            thread::Builder::new().name("primal".into()).spawn(move || {
                let mut primes = primal::Primes::all();
                to_fill.iter().try_for_each(|batch| filled.send(fill(batch, &mut primes)))
            })?;
            Source::Thread { empty, full }
        } else {
            Source::Here(Box::new(primal::Primes::all()))
        };
        Ok(Self { source, batch: Vec::new(), read_to: 0 })
    }

    /// Whether `span` is still ahead.
    pub(crate) fn can_reach(&self, span: Span) -> bool {
        self.read_to < span.first()
    }

    /// Shows `visit` consecutive parts that make up `span`, each with its primes.
    pub(crate) fn read(
        &mut self,
        span: Span,
        mut visit: impl FnMut(Span, &[u64]),
    ) -> Result<(), JobError> {
        self.read_to = span.last();
        let mut rest = Some(span);
        while let Some(left) = rest {
            let Some(&known_to) = self.batch.last().filter(|&&prime| prime >= left.first()) else {
                self.refill()?;
                continue;
            };
            let part;
            (part, rest) = left.split(known_to - left.first() + 1);
            visit(part, among(&self.batch, part));
        }
        Ok(())
    }

    fn refill(&mut self) -> Result<(), JobError> {
        let used = mem::take(&mut self.batch);
        self.batch = match &mut self.source {
            Source::Here(primes) => fill(used, primes),
            Source::Thread { empty, full } => {
                empty.send(used).ok().and_then(|()| full.recv().ok()).ok_or(ENDED)?
            }
        };
        if self.batch.is_empty() { Err(ENDED.into()) } else { Ok(()) }
    }
}

/// The next primes. This loop sets the pace of a checked sweep, so it does nothing but store them.
#[inline(never)]
fn fill(mut batch: Vec<u64>, primes: &mut primal::Primes) -> Vec<u64> {
    batch.resize(BATCH, 0);
    let mut count = 0;
    for (slot, prime) in batch.iter_mut().zip(primes) {
        *slot = prime as u64;
        count += 1;
    }
    batch.truncate(count);
    batch
}
