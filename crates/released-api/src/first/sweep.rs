use std::fmt::Debug;

use pascal_kernel::Backend;
use pascal_kernel::Span;
use pascal_sweep::{
    Check, Disagreement, Engine, OneByOne, Outcome, RowSieve, SieveState, Sweep, Worker,
};

use crate::{Mine, Plain, is};

fn match_check(it: Check) {
    match it {
        Check::All => {}
        Check::Sample { seed, first } => is::<(u64, u64)>((seed, first)),
        Check::None => {}
        _ => {}
    }
}
implements!(Check: Clone, Copy, Eq, PartialEq, Plain, Debug);

fn engine_name<Own: Engine>(this: &Own) -> &'static str {
    Own::name(this)
}
fn engine_block_len<Own: Engine>(this: &Own, first: u64) -> u64 {
    Own::block_len(this, first)
}
fn engine_grain<Own: Engine>(this: &Own, first: u64) -> u64 {
    Own::grain(this, first)
}
fn engine_growth<Own: Engine>(this: &Own) -> pascal_scheduler::Growth {
    Own::growth(this)
}
fn engine_for_slow_check<Own: Engine>(this: Own) -> Own {
    Own::for_slow_check(this)
}
fn engine_for_sparse_check<Own: Engine>(this: Own, a1: u64) -> Own {
    Own::for_sparse_check(this, a1)
}
fn engine_decide<Own: Engine>(
    this: &Own,
    state: &mut Own::State,
    block: pascal_scheduler::Block,
    checked: &[Span],
    found: &mut pascal_sieve::Witnesses,
) -> Result<(), pascal_scheduler::JobError> {
    Own::decide(this, state, block, checked, found)
}
fn engine_primes<Own: Engine>(
    this: &Own,
    state: &Own::State,
    span: Span,
) -> impl Iterator<Item = u64> {
    Own::primes(this, state, span)
}
impl Engine for Mine {
    type State = ();
    fn name(&self) -> &'static str {
        unreachable!()
    }
    fn block_len(&self, _: u64) -> u64 {
        unreachable!()
    }
    fn decide(
        &self,
        _: &mut Self::State,
        _: pascal_scheduler::Block,
        _: &[Span],
        _: &mut pascal_sieve::Witnesses,
    ) -> Result<(), pascal_scheduler::JobError> {
        unreachable!()
    }
    fn primes(&self, _: &Self::State, _: Span) -> impl Iterator<Item = u64> {
        std::iter::empty()
    }
}

const _: fn(pascal_kernel::Method, Backend, u64) -> OneByOne = OneByOne::new;
implements!(OneByOne: Clone, Copy, Engine<State = Vec<u64>>, Plain, Debug);

const _: fn(Backend, u64) -> RowSieve = RowSieve::new;
implements!(RowSieve: Clone, Copy, Engine<State = SieveState>, Plain, Debug);

implements!(SieveState: Default, Plain);

fn make_disagreement(n: u64, engine_says_prime: bool) -> Disagreement {
    Disagreement { n, engine_says_prime }
}
implements!(Disagreement: Clone, Copy, Eq, Ord, PartialEq, PartialOrd, Plain, Debug);

fn read_outcome(it: Outcome) {
    let _: u64 = it.tested;
    let _: pascal_sieve::Witnesses = it.witnesses;
    let _: u64 = it.checked;
    let _: u64 = it.disagreements;
    let _: Vec<Disagreement> = it.examples;
}
implements!(Outcome: Clone, Default, Eq, PartialEq, Plain, pascal_scheduler::Tally, Debug);

fn sweep_new<E: Engine>(engine: E, check: Check, pending: &[Span], threads: usize) -> Sweep<E> {
    Sweep::new(engine, check, pending, threads)
}
fn sweep_streams<E: Engine>(this: &Sweep<E>) -> bool {
    Sweep::streams(this)
}

implements!(Sweep<RowSieve>: Debug, Send, Sync, pascal_scheduler::Job<Tally = Outcome, Worker = Worker<SieveState>>);
implements!(Worker<()>: Default, Send);
