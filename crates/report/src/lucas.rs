//! The `lucas` document.

use serde::Serialize;

use crate::matrix::{Heading, Integer};

/// Whose diagonal `results.terms` holds.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Lucas {
    /// N.
    pub n: u64,
    /// Which terms are listed: `all`, `nonzero` or `marked`. The totals are always over all.
    pub listed: &'static str,
    /// How the terms were computed.
    pub method: &'static str,
}

/// Cell (N − 2 − j, j) of S.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Term {
    /// The column.
    pub j: u64,
    /// gcd(j + 1, N).
    pub gcd: u64,
    /// The cell mod N.
    pub residue: u64,
    /// The cell of A, B and S as integers, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub exact: Option<[Integer; 3]>,
}

/// The results of `lucas`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Results {
    /// The terms that are listed, by ascending j.
    pub terms: Vec<Term>,
    /// The totals of all the terms.
    #[serde(flatten)]
    pub totals: Totals,
}

/// The rest of `results`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Totals {
    /// How many terms the diagonal has.
    pub count: u64,
    /// How many of them are not 0 mod N.
    pub nonzero: u64,
    /// Their sum, which is L(N) − 1, mod N.
    pub sum: u64,
    /// `prime`, `composite` or `fibonacci-pseudoprime`.
    pub verdict: &'static str,
    /// The cells that the paper singles out, by ascending j.
    pub marks: Vec<Mark>,
}

/// A cell that is N / q mod N.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Mark {
    /// A prime factor of N.
    pub q: u64,
    /// The row.
    pub i: u64,
    /// The column.
    pub j: u64,
    /// Whether it is the paper's (i′, j′) for q, or its (i, j).
    pub primed: bool,
}

impl Heading for Lucas {
    const COMMAND: &'static str = "lucas";
    const LIST: &'static str = "terms";
    type Item = Term;
    type Totals = Totals;
}
