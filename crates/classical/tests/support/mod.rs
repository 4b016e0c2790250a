//! Tests of the table, by name.
#![allow(dead_code, reason = "each test program uses some of these")]

use pascal_classical::{Base, Parameters, PrimalityTest, Quadratic};

pub(crate) fn named(name: &str) -> &'static PrimalityTest {
    PrimalityTest::named(name).unwrap()
}

pub(crate) fn to_bases(name: &str, bases: &[u64]) -> PrimalityTest {
    let mut parameters = Parameters::default();
    parameters.bases = bases.iter().map(|&base| Base::new(base).unwrap()).collect();
    named(name).with(&parameters)
}

pub(crate) fn with_quadratic(name: &str, p: i64, q: i64) -> PrimalityTest {
    let mut parameters = Parameters::default();
    parameters.quadratic = Some(Quadratic::new(p, q).unwrap());
    named(name).with(&parameters)
}
