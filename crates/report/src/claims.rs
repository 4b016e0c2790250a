//! The `claims` document.

use serde::{Deserialize, Serialize};

use crate::Body;
use crate::consistency::Audit;

/// A check of every statement of the paper, and of this project's own about the Lucas diagonal.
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

    fn audit(&self, audit: &mut Audit) {
        self.audit_results(audit);
    }
}

/// The outcomes.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Results {
    /// The paper's, in its order, and then ours.
    pub claims: Vec<Claim>,
}

/// The outcome for one statement.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Claim {
    /// The number of the result or table in the paper, and perhaps a word; or `ours-` and a word.
    pub id: String,
    /// Whose statement it is. The first release has only the paper's, and does not say so.
    #[serde(default)]
    pub source: Source,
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

/// Who makes a claim.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Source {
    /// The paper.
    #[default]
    Paper,
    /// This project. The paper does not make it.
    Ours,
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
