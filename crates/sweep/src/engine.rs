//! The ways to decide a block of numbers.

use pascal_kernel::{Backend, Method, Span};
use pascal_scheduler::{Block, Growth, JobError};
use pascal_sieve::{Sieve, Witnesses};

/// Gives a verdict on every number of a block.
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
    #[must_use]
    fn for_slow_check(self) -> Self {
        self
    }

    /// The same engine, for a check of few numbers or none. Blocks of up to `most` numbers would
    /// still keep every thread busy.
    #[must_use]
    fn for_sparse_check(self, _most: u64) -> Self {
        self
    }

    /// Decides `block`, and adds the verdicts to `found`. The ascending parts of it in `checked` are
    /// those whose [`primes`](Self::primes) will be asked for.
    ///
    /// # Errors
    /// Any error stops the sweep.
    fn decide(
        &self,
        state: &mut Self::State,
        block: Block,
        checked: &[Span],
        found: &mut Witnesses,
    ) -> Result<(), JobError>;

    /// The primes of `span`, which lies in a checked part of the block that was decided last. Ascending.
    fn primes(&self, state: &Self::State, span: Span) -> impl Iterator<Item = u64>;
}

/// The `sieve` method.
#[derive(Debug, Clone, Copy)]
pub struct RowSieve {
    backend: Backend,
    exact_rows: u64,
    blocks: Blocks,
}

/// What the sieve takes at a time, which depends on what the check needs.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Blocks {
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
        Self { backend, exact_rows, blocks: Blocks::Segments }
    }

    fn sieve(&self) -> Sieve {
        let sieve = Sieve::new(self.backend, self.exact_rows);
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
            Blocks::Sampled { most } => self.sieve().sampling_len(first, most),
            Blocks::Segments | Blocks::ShortSegments => self.sieve().segment_len(first),
        }
    }

    fn grain(&self, first: u64) -> u64 {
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
}

/// Those of the ascending `numbers` that lie in `span`.
pub(crate) fn among(numbers: &[u64], span: Span) -> &[u64] {
    let from_first = &numbers[numbers.partition_point(|&n| n < span.first())..];
    &from_first[..from_first.partition_point(|&n| n <= span.last())]
}

/// A method for one number, applied to each in turn. Its witnesses must lie in column 0.
#[derive(Debug, Clone, Copy)]
pub struct OneByOne {
    method: Method,
    backend: Backend,
    exact_rows: u64,
}

impl OneByOne {
    /// An engine that counts the rows below `exact_rows` one by one.
    pub fn new(method: Method, backend: Backend, exact_rows: u64) -> Self {
        Self { method, backend, exact_rows }
    }
}

impl Engine for OneByOne {
    type State = Vec<u64>;

    fn name(&self) -> &'static str {
        self.method.name()
    }

    fn block_len(&self, first: u64) -> u64 {
        // Some tens of milliseconds, most of which go to the block's primes.
        let len = match self.growth() {
            Growth::Square => (1 << 31) / first.max(1000).saturating_pow(2),
            _ => (1 << 28) / first.max(1),
        };
        len.clamp(1, 1024)
    }

    fn growth(&self) -> Growth {
        if self.method == Method::Triangle { Growth::Square } else { Growth::Linear }
    }

    fn decide(
        &self,
        primes: &mut Vec<u64>,
        block: Block,
        _checked: &[Span],
        found: &mut Witnesses,
    ) -> Result<(), JobError> {
        primes.clear();
        for n in block.span.numbers() {
            let witness = self.method.decide(n, self.backend)?.witness();
            // The tally keeps only the row, so the rest of the cell is checked here.
            let as_proved = witness
                .is_none_or(|cell| cell.j == 0 && cell.i.checked_mul(cell.residue) == Some(n));
            if !(as_proved && found.record(n, witness.map(|cell| cell.i), self.exact_rows)) {
                return Err(
                    format!("{} gave {n} an impossible witness: {witness:?}", self.name()).into()
                );
            }
            primes.extend(witness.is_none().then_some(n));
        }
        Ok(())
    }

    fn primes(&self, primes: &Vec<u64>, span: Span) -> impl Iterator<Item = u64> {
        among(primes, span).iter().copied()
    }
}
