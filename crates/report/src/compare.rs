//! The `compare` document: a [`Document`](crate::Document) of [`Compare`] and [`Timings`].

use serde::{Deserialize, Serialize};

use crate::Body;
use crate::consistency::Audit;

/// A time whose spread is above this share of it is unsteady.
pub const MAX_STEADY_SPREAD: f64 = 0.25;

/// Primality tests side by side: over a range, or with `--sizes` on samples of each size.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Compare {
    /// The exact test whose verdicts the others are held against.
    pub reference: String,
    /// The bases that were asked for. A test that takes a base passes N only if it passes to all.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bases: Vec<u64>,
    /// P, if the Lucas tests were asked to use x² − Px + Q in place of their usual parameters.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub p: Option<i64>,
    /// Q, likewise.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub q: Option<i64>,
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
    /// With `--sizes`, one entry for each test that was timed. Older documents lack it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub timed: Vec<Timed>,
}

/// The group in which a test is listed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// A classical test that every prime passes, and some composites may.
    #[default]
    Probable,
    /// A classical test that is proven never to err below 2^64.
    Exact,
    /// One of this project's methods.
    Pascal,
    /// The test of another crate.
    Library,
    /// A user's own function.
    User,
}

impl Kind {
    /// What stands above the tests of this kind in a table.
    #[doc(hidden)]
    pub fn heading(self) -> &'static str {
        match self {
            Self::Probable => "Probable-prime tests",
            Self::Exact => "Classical exact tests",
            Self::Pascal => "Pascal methods",
            Self::Library => "Other libraries",
            Self::User => "Your own tests",
        }
    }
}

/// A test that was timed by size, described as in `results.tests`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Timed {
    /// The test, as `run.timings` names it.
    pub name: String,
    /// Whether it is proven never to err below 2^64.
    pub exact: bool,
    /// Its group.
    pub kind: Kind,
    /// What it computes, in a sentence.
    pub definition: String,
    /// Whether it decides a whole range at once, as a sieve does.
    pub over_range: bool,
}

/// One test's errors over the range.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Score {
    /// The test, as `--tests` spells it. A user's own function may have any name.
    pub name: String,
    /// Whether it is proven never to err below 2^64.
    pub exact: bool,
    /// Its group. Older documents lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kind: Option<Kind>,
    /// What it computes, in a sentence. Older documents lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub definition: Option<String>,
    /// Whether it decides a whole range at once, as a sieve does. Older documents lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub over_range: Option<bool>,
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

impl Score {
    /// Whether it made an error that it should not. Only a test that is not exact may pass a composite,
    /// and none may fail a prime.
    #[doc(hidden)]
    pub fn is_faulty(&self) -> bool {
        self.false_composites > 0 || (self.exact && self.false_primes > 0)
    }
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
    /// How far the repeated timings behind `prime_ns` differ, as a fraction of it. Above 0.25 the time
    /// is unsteady. Null if that was not measured.
    #[serde(default)]
    pub prime_spread: Option<f64>,
    /// The same for `composite_ns`.
    #[serde(default)]
    pub composite_spread: Option<f64>,
}

impl Timing {
    /// The time for a prime, if the test met one.
    pub fn prime(&self) -> Option<Time> {
        Some(Time { nanoseconds: self.prime_ns?, spread: self.prime_spread })
    }

    /// The time for a composite, if the test met one.
    pub fn composite(&self) -> Option<Time> {
        Some(Time { nanoseconds: self.composite_ns?, spread: self.composite_spread })
    }
}

/// One of the two figures of a [`Timing`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Time {
    /// The time for one number.
    pub nanoseconds: f64,
    /// How far repeated timings differ, as a fraction of the time, if that was measured.
    pub spread: Option<f64>,
}

impl Time {
    /// Whether the spread is above [`MAX_STEADY_SPREAD`], so that the time is only a rough guide.
    pub fn is_unsteady(self) -> bool {
        self.spread.is_some_and(|spread| spread > MAX_STEADY_SPREAD)
    }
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_measured_spread_above_a_quarter_is_unsteady() {
        let unsteady = |spread| Time { nanoseconds: 1.0, spread }.is_unsteady();
        assert_eq!([None, Some(0.25), Some(0.26)].map(unsteady), [false, false, true]);
    }
}
