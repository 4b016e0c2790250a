//! The job: decide a block, then check it.

use pascal_kernel::Span;
use pascal_scheduler::{Block, Growth, Job, JobError};

use crate::check::streaming_is_cheaper;
use crate::stream::Stream;
use crate::{Check, Engine, Outcome};

/// Decides every number with an engine, and compares the verdicts with primal's.
#[derive(Debug)]
pub struct Sweep<E> {
    engine: E,
    check: Check,
    oracle: Oracle,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Oracle {
    /// `primal::is_prime`, on every worker.
    Test,
    /// `primal::Primes`, which is several times slower than the sieve and cannot be shared out. One
    /// worker keeps up with it.
    Stream { own_thread: bool },
}

/// One thread's state in a [`Sweep`].
#[derive(Default)]
pub struct Worker<S> {
    engine: S,
    stream: Option<Stream>,
}

impl<E: Engine> Sweep<E> {
    /// A sweep that is fastest for doing `pending` on `threads` threads, and right for anything.
    pub fn new(engine: E, check: Check, pending: &[Span], threads: usize) -> Self {
        // Beside any engine slower than a sieve, testing each number costs nothing.
        let is_fast = matches!(engine.growth(), Growth::Flat | Growth::Slow);
        let (engine, oracle) = match check {
            Check::All if is_fast && streaming_is_cheaper(pending, threads) => {
                (engine, Oracle::Stream { own_thread: threads > 1 })
            }
            Check::All => (engine.for_slow_check(), Oracle::Test),
            Check::Sample { .. } | Check::None => {
                (engine.for_sparse_check(longest_block(pending, threads)), Oracle::Test)
            }
        };
        if !pending.is_empty() {
            tracing::info!(method = engine.name(), ?check, ?oracle, "sweep");
        }
        Self { engine, check, oracle }
    }

    /// Whether the check streams primal's primes from 2. The sweep then waits while the stream passes
    /// the numbers below its own.
    pub fn streams(&self) -> bool {
        self.oracle != Oracle::Test
    }
}

/// With 16 blocks for each thread, waiting for the last one costs about 3%.
fn longest_block(pending: &[Span], threads: usize) -> u64 {
    let numbers = pending.iter().map(|span| span.count()).fold(0, u64::saturating_add);
    if threads > 1 { numbers / 16 / threads as u64 } else { u64::MAX }
}

impl<E: Engine> Job for Sweep<E> {
    type Tally = Outcome;
    type Worker = Worker<E::State>;

    fn block_len(&self, first: u64) -> u64 {
        self.engine.block_len(first)
    }

    fn grain(&self, first: u64) -> u64 {
        self.engine.grain(first)
    }

    fn growth(&self) -> Growth {
        self.engine.growth()
    }

    fn workers(&self, threads: usize) -> usize {
        if self.streams() { 1 } else { threads }
    }

    fn run(
        &self,
        worker: &mut Self::Worker,
        block: Block,
        outcome: &mut Outcome,
    ) -> Result<(), JobError> {
        let verdicts =
            |outcome: &Outcome| outcome.witnesses.primes() + outcome.witnesses.composites();
        let checked = self.check.parts(block.span);
        self.engine.decide(&mut worker.engine, block, &checked, &mut outcome.witnesses)?;
        outcome.tested += block.span.count();
        if verdicts(outcome) != outcome.tested {
            return Err("the engine did not give exactly one verdict for each".into());
        }

        for part in checked {
            let ours = |part| self.engine.primes(&worker.engine, part);
            let Oracle::Stream { own_thread } = self.oracle else {
                outcome.compare(part, ours(part), part.numbers().filter(|&n| primal::is_prime(n)));
                continue;
            };
            let stream = match worker.stream.take().filter(|stream| stream.can_reach(part)) {
                Some(stream) => worker.stream.insert(stream),
                None => worker.stream.insert(Stream::new(own_thread)?),
            };
            stream.read(part, |part, primes| {
                outcome.compare(part, ours(part), primes.iter().copied());
            })?;
        }
        Ok(())
    }
}
