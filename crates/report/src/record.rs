//! The record of one N: a line of `test --json` or of `list --json`.

use std::fmt::Display;

use serde::{Deserialize, Serialize, Serializer};

use crate::matrix::Integer;

/// The verdict on one number, with its evidence. `N` is the type that holds numbers of its size.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(bound(serialize = "N: Display"))]
#[non_exhaustive]
pub struct Record<N = u64> {
    /// The number.
    #[serde(serialize_with = "plain")]
    pub n: N,
    /// What it is.
    pub verdict: Verdict,
    /// A composite's counterexample, unless it is out of reach; otherwise null.
    pub witness: Option<Witness<N>>,
    /// The method that decided it.
    pub method: &'static str,
    /// For a composite whose witness is out of reach: the last row that is known to have no counterexample.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clear_to: Option<u64>,
}

/// What a number is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// 0 or 1.
    Neither,
    /// Every cell of X is 0 mod N.
    Prime,
    /// Some cell is not.
    Composite,
    /// It is 2^128 or more, and passes the Baillie–PSW test, as no known composite does.
    ProbablePrime,
}

/// A cell of X that is not 0 mod N. i − j is the least prime factor of N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(bound(serialize = "N: Display"))]
pub struct Witness<N = u64> {
    /// The row.
    #[serde(serialize_with = "plain")]
    pub i: N,
    /// The column.
    #[serde(serialize_with = "plain")]
    pub j: N,
    /// X(i,j) mod N.
    #[serde(serialize_with = "plain")]
    pub residue: N,
}

/// As a plain JSON integer, however large.
fn plain<S: Serializer>(n: &impl Display, serializer: S) -> Result<S::Ok, S::Error> {
    let digits = n.to_string();
    match digits.parse() {
        Ok(small) => serializer.serialize_u64(small),
        Err(_) => Integer::Large(digits).serialize(serializer),
    }
}

impl<N> Record<N> {
    /// A record of these fields.
    #[doc(hidden)]
    #[inline]
    pub fn new(n: N, verdict: Verdict, witness: Option<Witness<N>>, method: &'static str) -> Self {
        Self { n, verdict, witness, method, clear_to: None }
    }

    /// Whether the number is proved prime.
    pub fn is_prime(&self) -> bool {
        self.verdict == Verdict::Prime
    }

    /// A composite's counterexample.
    pub fn witness(&self) -> Option<Witness<N>>
    where
        N: Clone,
    {
        self.witness.clone()
    }
}

impl Verdict {
    /// As in JSON: `neither`, `prime`, `composite` or `probable-prime`.
    #[inline]
    pub fn name(self) -> &'static str {
        match self {
            Self::Neither => "neither",
            Self::Prime => "prime",
            Self::Composite => "composite",
            Self::ProbablePrime => "probable-prime",
        }
    }
}
