//! The `claims` document.

use serde::{Deserialize, Serialize};

use crate::Body;

/// A check of every statement of the paper.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Claims {
    /// The bound on N for matrices.
    pub to: u64,
    /// How the values were computed.
    pub method: String,
    /// What was found.
    pub results: Results,
}

impl Body for Claims {
    const COMMAND: &'static str = "claims";
}

/// The outcomes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Results {
    /// In the paper's order.
    pub claims: Vec<Claim>,
}

/// The outcome for one statement.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Claim {
    /// The number of the result or table in the paper, and perhaps a word.
    pub id: String,
    /// The claim in words.
    pub statement: String,
    /// The bound on N for this claim.
    pub to: u64,
    /// How many instances were tried.
    pub cases: u64,
    /// Whether any failed.
    pub status: Status,
    /// The first that did, or null.
    pub counterexample: Option<Counterexample>,
    /// Whether the documentation gives this outcome.
    pub as_documented: bool,
}

/// Whether a counterexample was found.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// None was.
    Holds,
    /// One was.
    Refuted,
}

/// An instance in which a claim fails.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Counterexample {
    /// N.
    pub n: u64,
    /// (i, j), or the vector k; empty if the claim is about N as a whole.
    pub cell: Vec<u64>,
    /// What was found there.
    pub detail: String,
}
