use std::fmt::Debug;
use std::fmt::Display;

use pascal_claims::{BoundError, Counterexample, MAX_BOUND, Outcome, check};

use crate::Plain;

fn read_counterexample(it: Counterexample) {
    let _: u64 = it.n;
    let _: Vec<u64> = it.cell;
    let _: String = it.detail;
}
implements!(Counterexample: Clone, Eq, PartialEq, Plain, Debug);

fn read_outcome(it: Outcome) {
    let _: &'static str = it.id;
    let _: &'static str = it.statement;
    let _: u64 = it.to;
    let _: u64 = it.cases;
    let _: Option<Counterexample> = it.counterexample;
}
const _: fn(&Outcome) -> bool = Outcome::is_as_documented;
implements!(Outcome: Clone, Eq, PartialEq, Plain, Debug);

implements!(BoundError: Clone, Copy, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

const _: u64 = MAX_BOUND;
fn call_check(bound: u64, progress: impl Fn(u64, u64) + Sync) -> Result<Vec<Outcome>, BoundError> {
    check(bound, progress)
}
