//! The `compare` document: a [`Document`](crate::Document) of [`Compare`] and [`Timings`].

use serde::{Deserialize, Serialize};

use crate::Body;
use crate::consistency::Audit;

/// Primality tests side by side: over a range, or with `--sizes` on samples of each size.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Compare {
    /// The exact test whose verdicts the others are held against.
    pub reference: String,
    /// What was found.
    pub results: Results,
}

/// Where each test is wrong.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Results {
    /// One entry for each test. Empty with `--sizes`, which only times.
    pub tests: Vec<Score>,
}

/// One test's errors over the range.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Score {
    /// The test, as `--tests` spells it.
    pub name: String,
    /// Whether it is proven never to err below 2^64.
    pub exact: bool,
    /// Present if the test left out the numbers of the range above this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<u64>,
    /// The numbers that it decided.
    pub tested: u64,
    /// The composites that it called prime.
    pub false_primes: u64,
    /// The primes that it called composite.
    pub false_composites: u64,
    /// The least ten numbers that it got wrong, ascending.
    pub examples: Vec<u64>,
}

/// The part of `run` that holds each test's cost.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Timings {
    /// In the order of `results.tests`; with `--sizes`, by test and then by ascending size.
    pub timings: Vec<Timing>,
}

/// One test's mean time for one number.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Timing {
    /// The test.
    pub name: String,
    /// With `--sizes`, the bits of the numbers timed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bits: Option<u32>,
    /// Nanoseconds for a prime; null if the test met none.
    pub prime_ns: Option<f64>,
    /// Nanoseconds for a composite; null if the test met none. With `--sizes`, the composites are
    /// products of two primes of about the same size.
    pub composite_ns: Option<f64>,
}

impl Body for Compare {
    const COMMAND: &'static str = "compare";

    fn needs_range(&self) -> bool {
        !self.results.tests.is_empty()
    }

    fn audit(&self, audit: &mut Audit) {
        self.audit_scores(audit);
    }
}
