//! primal's primes from 2 upwards, sieved on a thread of their own when there is one to spare.

use std::{mem, thread};

use crossbeam::channel::{self, Receiver, Sender};
use pascal_kernel::{Control, Span};
use pascal_scheduler::JobError;

/// The most primes in one message: enough to make the cost of sending it small, few enough to stay in
/// L2.
const BATCH: usize = 1 << 16;

/// How many batches primal may get ahead: enough that it need not wait while the engine decides a
/// block.
const LEAD: u64 = 160;

const ENDED: &str = "primal's stream of primes ended early";

/// Consecutive primes, at a byte each.
#[derive(Default)]
struct Batch {
    /// Half of the gap before each prime. The first is 0, and stands for `first`.
    half_gaps: Vec<u8>,
    first: u64,
    last: u64,
}

/// primal's stream, as it is cut into batches.
struct Source {
    primes: primal::Primes,
    /// The first prime of the next batch.
    next: Option<usize>,
}

impl Source {
    fn new() -> Self {
        // Taking the first prime here would be a second call of `next`, which would keep the compiler from
        // inlining the one in `fill`. So the stream starts with 0, which no block holds.
        Self { primes: primal::Primes::all(), next: Some(0) }
    }

    /// The next primes, in the memory of `batch`. This loop sets the pace of a checked sweep, so it does
    /// nothing but store them. A gap that a byte cannot hold ends the batch.
    #[inline(never)]
    #[expect(clippy::cast_possible_truncation, reason = "the gap is tested first")]
    fn fill(&mut self, Batch { mut half_gaps, .. }: Batch) -> Batch {
        let Some(first) = self.next.take() else { return Batch::default() };
        half_gaps.resize(BATCH, 0);
        let (mut last, mut count) = (first, 1);
        for prime in &mut self.primes {
            let gap = prime - last;
            let Some(slot) = half_gaps.get_mut(count).filter(|_| gap & !(0xff << 1) == 0) else {
                self.next = Some(prime);
                break;
            };
            *slot = (gap / 2) as u8;
            (last, count) = (prime, count + 1);
        }
        half_gaps.truncate(count);
        Batch { half_gaps, first: first as u64, last: last as u64 }
    }
}

enum Supply {
    Here(Box<Source>),
    /// The batches go round, since fresh memory would cost primal's thread a page fault after another.
    Thread {
        empty: Sender<Batch>,
        full: Receiver<Batch>,
    },
}

/// A reader of primal's stream, which only moves forwards.
pub(super) struct Stream {
    supply: Supply,
    batch: Batch,
    read_to: u64,
}

impl Stream {
    /// A stream that will be read to about `last`.
    pub(super) fn new(own_thread: bool, last: u64) -> Result<Self, JobError> {
        let supply = if own_thread {
            let (empty, to_fill) = channel::unbounded();
            let (filled, full) = channel::unbounded();
            (0..LEAD.min(2 + (last >> 21))).try_for_each(|_| empty.send(Batch::default()))?;
            // The thread ends when the reader is dropped.
            thread::Builder::new().name("primal".into()).spawn(move || {
                let mut source = Source::new();
                to_fill.iter().try_for_each(|batch| filled.send(source.fill(batch)))
            })?;
            Supply::Thread { empty, full }
        } else {
            Supply::Here(Box::new(Source::new()))
        };
        Ok(Self { supply, batch: Batch::default(), read_to: 0 })
    }

    /// Whether `span` is still ahead.
    pub(super) fn can_reach(&self, span: Span) -> bool {
        self.read_to < span.first()
    }

    /// Shows `visit` the primes of `span`, ascending.
    pub(super) fn read(
        &mut self,
        span: Span,
        control: &Control,
        mut visit: impl FnMut(u64),
    ) -> Result<(), JobError> {
        self.read_to = span.last();
        let (first, last) = (span.first(), span.last());
        loop {
            control.poll()?;
            if self.batch.last >= first {
                let mut prime = self.batch.first;
                for &half_gap in &self.batch.half_gaps {
                    prime += 2 * u64::from(half_gap);
                    if (first..=last).contains(&prime) {
                        visit(prime);
                    }
                }
            }
            if self.batch.last >= last {
                return Ok(());
            }
            self.refill()?;
        }
    }

    fn refill(&mut self) -> Result<(), JobError> {
        let used = mem::take(&mut self.batch);
        self.batch = match &mut self.supply {
            Supply::Here(source) => source.fill(used),
            Supply::Thread { empty, full } => {
                empty.send(used).ok().and_then(|()| full.recv().ok()).ok_or(ENDED)?
            }
        };
        if self.batch.half_gaps.is_empty() { Err(ENDED.into()) } else { Ok(()) }
    }
}
