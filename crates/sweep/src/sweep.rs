//! The sweep as a job for the scheduler: it decides each block, and checks it against the oracle.

use pascal_kernel::{Control, Span};
use pascal_scheduler::{Block, Growth, Job, JobError, Leader, Tally};
use pascal_sieve::Watcher;

use crate::engine::Cuts;
use crate::oracle::{self, Streamer};
use crate::{Check, Engine, Oracle, Outcome, cost};

/// Decides every number with an engine, and compares the verdicts with an oracle's.
///
/// The check may shorten the engine's blocks. It changes nothing else about how the engine runs.
#[derive(Debug)]
pub struct SweepJob<E> {
    engine: E,
    check: Check,
    way: Way,
    /// The last number that is pending.
    last: u64,
    seconds: [f64; 2],
    /// How many workers have numbers to do, and the most that each takes at once.
    busy: u64,
    share: u64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Way {
    /// `primal::is_prime`, on every worker.
    Test,
    /// `primal::Primes`, which is several times slower than the sieve and cannot be shared out. One
    /// worker keeps up with it, and any others test numbers from the top of the range down.
    Stream { own_thread: bool },
    /// The second sieve, on every worker.
    Resieve { exact_rows: u64 },
}

/// One thread's state in a [`SweepJob`].
#[derive(Default)]
pub struct Worker<S> {
    engine: S,
    streamer: Option<Streamer>,
    /// Whether this is the leader, which streams.
    leads: bool,
}

impl<E: Engine> SweepJob<E> {
    /// A sweep that is checked against primal. It is fastest for doing `pending` on `threads` threads, and
    /// right for anything.
    pub fn new(engine: E, check: Check, pending: &[Span], threads: usize) -> Self {
        Self::with_oracle(engine, check, Oracle::Primal, pending, threads)
    }

    /// As [`new`](Self::new), with a choice of oracle.
    pub fn with_oracle(
        engine: E,
        check: Check,
        oracle: Oracle,
        pending: &[Span],
        threads: usize,
    ) -> Self {
        let threads = threads.max(1);
        let (streaming, testing) = (cost::streaming(pending), cost::testing(pending, threads));
        let resieving = cost::resieving(pending, threads);
        let (way, seconds) = match (check, oracle) {
            (Check::All | Check::Sample { .. }, Oracle::Resieve { exact_rows }) => {
                (Way::Resieve { exact_rows }, resieving)
            }
            (Check::All, _) if engine.outruns_a_test() && streaming < testing => {
                (Way::Stream { own_thread: threads > 1 }, streaming)
            }
            _ => (Way::Test, testing * check.share()),
        };
        let (cuts, count) = (cuts(check, way, pending, threads), cost::count(pending));
        let engine = engine.with_cuts(cuts);
        let busy = count.div_ceil(1 << 22).min(threads as u64);
        let share = cuts.share.min(count / busy.max(1));
        let (last, seconds) = (cost::last(pending), [seconds, resieving]);
        Self { engine, check, way, last, seconds, busy, share }
    }

    /// Tells the trace how the sweep will be checked.
    #[doc(hidden)]
    pub fn trace(&self) {
        tracing::info!(method = self.engine.name(), check = ?self.check, oracle = ?self.way, "sweep");
    }

    /// Whether the check streams primal's primes from 2. The sweep then waits while the stream passes
    /// the numbers below its own.
    pub fn streams(&self) -> bool {
        matches!(self.way, Way::Stream { .. })
    }

    /// About how many seconds pass before the check reaches `first`.
    #[doc(hidden)]
    pub fn wait_for(&self, first: u64) -> f64 {
        if self.streams() { first as f64 * cost::STREAM_SECONDS } else { 0.0 }
    }

    /// About how many seconds this check takes, and how many a full one by the second sieve would.
    #[doc(hidden)]
    pub fn seconds(&self) -> [f64; 2] {
        self.seconds
    }

    /// About the most memory that the job takes, if its engine is the sieve and counts the rows below
    /// `exact_rows` one by one.
    #[doc(hidden)]
    pub fn bytes(&self, exact_rows: u64) -> u64 {
        let [engine, oracle] = cost::sieve_bytes(self.share, self.last);
        let tally = cost::tally_bytes(exact_rows, self.share, self.last);
        match self.way {
            Way::Test => self.busy * (engine + tally),
            // Only one worker keeps up with the stream. The others take few numbers at a time.
            Way::Stream { .. } => {
                cost::STREAM_BYTES.min(self.last / 8) + engine + self.busy * tally
            }
            Way::Resieve { .. } => self.busy * (engine + oracle + tally),
        }
    }
}

fn cuts(check: Check, way: Way, pending: &[Span], threads: usize) -> Cuts {
    let (per_thread, root) =
        (cost::count(pending).div_ceil(threads as u64), cost::last(pending).isqrt());
    // Starting a block costs the sieve about as much as sieving √N / 2 numbers, or testing √N / 500.
    let share = match (check, way) {
        (_, Way::Stream { .. }) => Streamer::MAX_BLOCK,
        (Check::All, Way::Test) => per_thread.clamp(root / 500, root / 32 + (1 << 20)).max(1 << 12),
        _ => per_thread.max(root / 2).max(1 << 24),
    };
    // It costs the second sieve about as much as factoring √N / 1024.
    let least = if let Way::Resieve { .. } = way { root / 1024 } else { 0 };
    let tested = (way == Way::Test).then_some((check, per_thread, threads));
    Cuts { origin: pending.first().map_or(0, |span| span.first()), share, least, tested }
}

impl<E: Engine> Job for SweepJob<E> {
    type Tally = Outcome;
    type Worker = Worker<E::State>;

    fn block_len(&self, first: u64) -> u64 {
        self.engine.block_len(first).min(match self.way {
            Way::Test => u64::MAX,
            Way::Stream { .. } => Streamer::MAX_BLOCK,
            Way::Resieve { .. } => pascal_resieve::MAX_BLOCK,
        })
    }

    fn grain(&self, first: u64) -> u64 {
        // Beside the stream, a grain is what another worker tests at a time: some 40 ms.
        if self.streams() { 1 << 18 } else { self.engine.grain(first) }
    }

    fn growth(&self) -> Growth {
        self.engine.growth()
    }

    fn workers(&self, threads: usize) -> usize {
        // The stream has a thread to itself.
        if self.streams() { threads.saturating_sub(1).max(1) } else { threads }
    }

    fn leader(&self) -> Option<Leader<Self::Worker>> {
        let worker = Worker { leads: true, ..Worker::default() };
        self.streams().then_some(Leader { worker, pace: cost::TEST_OVER_STREAM })
    }

    fn run(
        &self,
        worker: &mut Self::Worker,
        block: Block,
        outcome: &mut Outcome,
    ) -> Result<(), JobError> {
        // A caller that hands out the blocks itself knows of no leader.
        worker.leads = true;
        self.run_under(worker, block, outcome, &Control::unwatched())
    }

    fn run_under(
        &self,
        worker: &mut Self::Worker,
        block: Block,
        outcome: &mut Outcome,
        control: &Control,
    ) -> Result<(), JobError> {
        let span = block.span;
        let run = &mut |checked: &[Span], watcher: &mut dyn Watcher| {
            self.engine.show(&mut worker.engine, block, checked, watcher, control)
        };
        let checked = match self.way {
            Way::Stream { own_thread } if worker.leads && span.count() <= Streamer::MAX_BLOCK => {
                let streamer =
                    worker.streamer.get_or_insert_with(|| Streamer::new(own_thread, self.last));
                streamer.check(span, run, control)
            }
            Way::Test | Way::Stream { .. } => oracle::by_testing(span, self.check, run, control),
            Way::Resieve { exact_rows } => {
                oracle::by_resieving(span, self.check, exact_rows, run, control)
            }
        }?;
        if checked.witnesses.primes() + checked.witnesses.composites() != span.count() {
            return Err("the engine did not give exactly one verdict for each".into());
        }
        outcome.merge(Outcome { tested: span.count(), ..checked });
        Ok(())
    }
}
