//! The record of one N: a line of `test --json` or of `list --json`.

use serde::{Deserialize, Serialize};

/// The verdict on one number, with its evidence. `N` is the type that holds numbers of its size.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Record<N = u64> {
    /// The number.
    pub n: N,
    /// What it is.
    pub verdict: Verdict,
    /// A composite's counterexample; otherwise null.
    pub witness: Option<Witness<N>>,
    /// The method that decided it.
    pub method: &'static str,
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
}

/// A cell of X that is not 0 mod N. i − j is the least prime factor of N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Witness<N = u64> {
    /// The row.
    pub i: N,
    /// The column.
    pub j: N,
    /// X(i,j) mod N.
    pub residue: N,
}

impl<N> Record<N> {
    /// A record of these fields.
    #[doc(hidden)]
    #[inline]
    pub fn new(n: N, verdict: Verdict, witness: Option<Witness<N>>, method: &'static str) -> Self {
        Self { n, verdict, witness, method }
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
    /// As in JSON: `neither`, `prime` or `composite`.
    #[inline]
    pub fn name(self) -> &'static str {
        match self {
            Self::Neither => "neither",
            Self::Prime => "prime",
            Self::Composite => "composite",
        }
    }
}
