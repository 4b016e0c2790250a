use std::fmt::Debug;
use std::fmt::Display;
use std::hash::Hash;

use pascal_classical::{
    Base, BaseError, Comparison, ComparisonWorker, Contestant, Cost, CostError, Found, Kind, Score,
    Scores, Search, Test, Timed, cost, is_strong_probable_prime,
};
use pascal_kernel::Backend;
use pascal_kernel::Span;

use crate::{Plain, is};

const _: Test = Comparison::REFERENCE;
const _: fn(&[Contestant], Backend) -> Comparison = Comparison::new;
implements!(Comparison: Clone, Plain, pascal_scheduler::Job<Tally = Scores, Worker = ComparisonWorker>, Debug);

implements!(ComparisonWorker: Default);

fn match_contestant(it: Contestant) {
    match it {
        Contestant::Classical(a) => is::<Test>(a),
        Contestant::Pascal(a) => is::<pascal_kernel::Method>(a),
        Contestant::Sieve => {}
        Contestant::Primal => {}
        Contestant::MachinePrime => {}
        _ => {}
    }
}
fn contestant_all() -> impl Iterator<Item = Contestant> + Clone {
    Contestant::all()
}
fn contestant_name(this: Contestant) -> &'static str {
    Contestant::name(this)
}
const _: fn(Contestant) -> bool = Contestant::is_exact;
const _: fn(Contestant) -> u64 = Contestant::limit;
const _: fn(Contestant) -> u32 = Contestant::max_bits;
implements!(Contestant: Clone, Copy, Eq, PartialEq, Plain, Debug, Hash);

fn read_cost(it: Cost) {
    let _: Timed = it.primes;
    let _: Timed = it.composites;
}
implements!(Cost: Clone, Copy, Default, Eq, PartialEq, Plain, Debug);

fn match_cost_error(it: CostError) {
    match it {
        CostError::Size { contestant, bits } => is::<(Contestant, u32)>((contestant, bits)),
        CostError::Wrong { contestant, n } => is::<(Contestant, u64)>((contestant, n)),
        _ => {}
    }
}
implements!(CostError: Clone, Copy, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

fn read_score(it: Score) {
    let _: u64 = it.false_primes;
    let _: u64 = it.false_composites;
    let _: Vec<u64> = it.examples;
    let _: Cost = it.cost;
    let _: std::collections::BTreeMap<u32, Cost> = it.cost_by_bits;
}
const _: fn(&Score) -> u64 = Score::tested;
implements!(Score: Clone, Default, Eq, PartialEq, Plain, Debug);

const _: fn(&Scores, usize) -> Score = Scores::get;
implements!(Scores: Clone, Default, Eq, PartialEq, Plain, pascal_scheduler::Tally, Debug);

fn read_timed(it: Timed) {
    let _: u64 = it.count;
    let _: std::time::Duration = it.time;
}
const _: fn(Timed) -> Option<f64> = Timed::mean_nanos;
implements!(Timed: Clone, Copy, Default, Eq, PartialEq, Plain, Debug);

const _: fn(Contestant, u32, Backend) -> Result<Cost, CostError> = cost;

const _: Base = Base::TWO;
const _: fn(u64) -> Result<Base, BaseError> = Base::new;
const _: fn(Base) -> u64 = Base::get;
implements!(Base: Clone, Copy, Eq, PartialEq, Plain, Debug, Hash);

implements!(BaseError: Clone, Copy, Eq, PartialEq, Plain, std::error::Error, Debug, Display);

fn match_test(it: Test) {
    match it {
        Test::TrialDivision => {}
        Test::Wilson => {}
        Test::Fermat(a) => is::<Base>(a),
        Test::EulerJacobi(a) => is::<Base>(a),
        Test::Strong(a) => is::<Base>(a),
        Test::MillerRabin => {}
        Test::Fibonacci => {}
        Test::Lucas => {}
        Test::StrongLucas => {}
        Test::Bpsw => {}
        Test::Aks => {}
        _ => {}
    }
}
fn test_name(this: Test) -> &'static str {
    Test::name(this)
}
const _: fn(Test) -> bool = Test::is_exact;
const _: fn(Test, u64) -> bool = Test::passes;
implements!(Test: Clone, Copy, Eq, PartialEq, Plain, Debug, Display, Hash);

const _: fn(u64, &[Base]) -> bool = is_strong_probable_prime;

fn found_numbers(this: &Found) -> &[u64] {
    Found::numbers(this)
}
implements!(Found: Clone, Default, Eq, PartialEq, Plain, pascal_scheduler::Tally, Debug);

fn match_kind(it: Kind) {
    match it {
        Kind::Fibonacci => {}
        Kind::Fermat(a) => is::<Base>(a),
        Kind::EulerJacobi(a) => is::<Base>(a),
        Kind::Strong(a) => is::<Base>(a),
        Kind::Lucas => {}
        Kind::StrongLucas => {}
        Kind::Bpsw => {}
        Kind::Carmichael => {}
        _ => {}
    }
}
fn kind_all(base: Base) -> impl Iterator<Item = Kind> + Clone {
    Kind::all(base)
}
fn kind_name(this: Kind) -> &'static str {
    Kind::name(this)
}
const _: fn(Kind) -> Option<Base> = Kind::base;
const _: fn(Kind, u64) -> bool = Kind::contains;
implements!(Kind: Clone, Copy, Eq, PartialEq, Plain, Debug, Hash);

const _: fn(Kind, &[Span], Backend) -> Search = Search::new;
implements!(Search: Plain, pascal_scheduler::Job<Tally = Found, Worker = ()>);
