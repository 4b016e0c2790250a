use pascal_kernel::Span;
use pascal_sweep::Difference;
use pascal_sweep::Oracle;
use pascal_sweep::Sweep;
use std::fmt::Debug;

use crate::{Plain, is};

fn match_oracle(it: Oracle) {
    match it {
        Oracle::Primal => {}
        Oracle::Resieve { exact_rows } => is::<u64>(exact_rows),
        _ => {}
    }
}
implements!(Oracle: Debug, Clone, Copy, PartialEq, Eq, Plain);

fn read_difference(it: Difference) {
    let _: Span = it.span;
    let _: String = it.field;
    let _: u64 = it.engine;
    let _: u64 = it.oracle;
}
implements!(Difference: Debug, Clone, PartialEq, Eq, Plain);

fn read_outcome(it: pascal_sweep::Outcome) {
    let _: Vec<Difference> = it.differences;
}

fn sweep_with_oracle<E: pascal_sweep::Engine>(
    engine: E,
    check: pascal_sweep::Check,
    oracle: Oracle,
    pending: &[Span],
    threads: usize,
) -> Sweep<E> {
    <Sweep<E>>::with_oracle(engine, check, oracle, pending, threads)
}
