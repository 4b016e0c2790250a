//! The `entry` and `binomial` documents, for arguments of any size.

use serde::Serialize;

use super::{Integer, Residue};

/// One cell of a matrix, mod N. Its JSON is that of an [`Entry`](super::Entry).
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct WideEntry {
    /// `A`, `B`, `S`, `W`, `X` or `Y`.
    pub kind: String,
    /// N.
    pub n: u128,
    /// The row.
    pub i: u128,
    /// The column.
    pub j: u128,
    /// How it was computed.
    pub method: &'static str,
    /// The answer.
    pub results: WideResidue,
}

/// The results of `entry`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct WideResidue {
    /// From 0 to N − 1.
    pub residue: u128,
}

/// C(n, k) mod m. Its JSON is that of a [`Binomial`](super::Binomial).
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct LargeBinomial {
    /// n.
    pub n: Integer,
    /// k.
    pub k: Integer,
    /// m.
    pub modulus: u64,
    /// How it was computed.
    pub method: &'static str,
    /// The answer.
    pub results: Residue,
}
