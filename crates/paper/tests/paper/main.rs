//! The library against the paper's tables, big integers and algebraic identities.

mod atlas;
mod binomial;
mod entry;
mod lucas;
mod matrix;
mod simplex;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

/// The figures in the appendix tables of E. and G. Rousseau's paper.
fn tables() -> Value {
    serde_json::from_str(include_str!("tables.json")).unwrap()
}

fn reduce(value: &BigInt, modulus: u64) -> u64 {
    value.mod_floor(&modulus.into()).try_into().unwrap()
}

/// C(n, k), for k ≤ n.
fn short_binomial(n: &BigUint, k: u32) -> BigUint {
    (0..k).fold(1u8.into(), |product: BigUint, below| product * (n - below) / (below + 1))
}

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
