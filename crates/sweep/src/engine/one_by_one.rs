//! An engine that decides the numbers of a block one by one, with any method for a single number.

use pascal_kernel::{Backend, Control, Method, Span};
use pascal_scheduler::{Block, Growth, JobError};
use pascal_sieve::{Watcher, Witnesses};

use super::{Cuts, Engine};
use crate::compat;

/// A method for one number, applied to each in turn. Its witnesses must lie in column 0.
#[derive(Debug, Clone, Copy)]
pub struct OneByOne {
    method: Method,
    backend: Backend,
    exact_rows: u64,
    /// The length of a block of the `factor` method.
    factored: u64,
}

impl OneByOne {
    /// An engine that counts the rows below `exact_rows` one by one.
    pub fn new(method: Method, backend: Backend, exact_rows: u64) -> Self {
        Self { method, backend, exact_rows, factored: 1 << 11 }
    }

    /// Decides `n` and counts it in `found`. Returns whether it is prime.
    fn record(&self, n: u64, found: &mut Witnesses, control: &Control) -> Result<bool, JobError> {
        self.method.check(n)?;
        let verdict = self.method.decide_under(n, self.backend, control)?;
        let witness = verdict.witness();
        // The tally keeps only the row, so the rest of the cell is checked here.
        let as_proved =
            witness.is_none_or(|cell| cell.j == 0 && cell.i.checked_mul(cell.residue) == Some(n));
        if !(as_proved && found.record(n, witness.map(|cell| cell.i), self.exact_rows)) {
            return Err(
                format!("{} gave {n} an impossible witness: {witness:?}", self.name()).into()
            );
        }
        Ok(witness.is_none())
    }
}

impl Engine for OneByOne {
    type State = Vec<u64>;

    fn name(&self) -> &'static str {
        self.method.name()
    }

    fn block_len(&self, first: u64) -> u64 {
        if self.method == Method::Factor {
            return self.factored;
        }
        // Some tens of milliseconds, most of which go to the block's primes.
        let len = match self.growth() {
            Growth::Square => (1 << 31) / first.max(1000).saturating_pow(2),
            _ => (1 << 28) / first.max(1),
        };
        len.clamp(1, 1024)
    }

    fn growth(&self) -> Growth {
        match self.method {
            Method::Triangle => Growth::Square,
            Method::Factor => Growth::Slow,
            _ => Growth::Linear,
        }
    }

    fn decide(
        &self,
        primes: &mut Vec<u64>,
        block: Block,
        _checked: &[Span],
        found: &mut Witnesses,
    ) -> Result<(), JobError> {
        compat::decide(self, primes, block, found)
    }

    fn primes(&self, primes: &Vec<u64>, span: Span) -> impl Iterator<Item = u64> {
        compat::among(primes, span).iter().copied()
    }

    fn outruns_a_test(&self) -> bool {
        false
    }

    fn with_cuts(self, cuts: Cuts) -> Self {
        Self { factored: self.factored.max(cuts.least), ..self }
    }

    fn show(
        &self,
        _: &mut Vec<u64>,
        block: Block,
        _checked: &[Span],
        watcher: &mut dyn Watcher,
        control: &Control,
    ) -> Result<Witnesses, JobError> {
        let mut found = Witnesses::default();
        for part in block.span.chunks(1 << 11) {
            control.poll()?;
            for n in part.numbers() {
                if self.record(n, &mut found, control)? {
                    watcher.prime(n);
                }
            }
        }
        Ok(found)
    }
}
