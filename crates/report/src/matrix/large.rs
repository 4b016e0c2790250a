//! The `entry` and `binomial` documents, for arguments of any size.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Integer, Residue};
use crate::Body;

/// Under another name, so that serde does not try to borrow it from the text.
type Name = &'static str;

/// Every method that a release has named.
const METHODS: &[Name] = &["granville", "granville+bostan-gaudry-schost"];

fn method<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Name, D::Error> {
    let name = String::deserialize(deserializer)?;
    let known = METHODS.iter().copied().find(|known| *known == name);
    known.ok_or_else(|| D::Error::unknown_variant(&name, METHODS))
}

/// One cell of a matrix, mod N. Its JSON is that of an [`Entry`](super::Entry).
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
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
    #[serde(deserialize_with = "method")]
    #[cfg_attr(feature = "schemars", schemars(with = "String"))]
    pub method: Name,
    /// The answer.
    pub results: WideResidue,
}

/// The results of `entry` or `binomial`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct WideResidue {
    /// From 0 to the modulus less 1.
    pub residue: u128,
}

/// C(n, k) mod m, for an m below 2^64. Its JSON is that of a [`Binomial`](super::Binomial).
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct LargeBinomial {
    /// n.
    pub n: Integer,
    /// k.
    pub k: Integer,
    /// m.
    pub modulus: u64,
    /// How it was computed.
    #[serde(deserialize_with = "method")]
    #[cfg_attr(feature = "schemars", schemars(with = "String"))]
    pub method: Name,
    /// The answer.
    pub results: Residue,
}

/// C(n, k) mod m. Its JSON is that of a [`Binomial`](super::Binomial).
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct WideBinomial {
    /// n.
    pub n: Integer,
    /// k.
    pub k: Integer,
    /// m.
    pub modulus: u128,
    /// How it was computed.
    #[serde(deserialize_with = "method")]
    #[cfg_attr(feature = "schemars", schemars(with = "String"))]
    pub method: Name,
    /// The answer.
    pub results: WideResidue,
}

impl Body for WideBinomial {
    const COMMAND: &'static str = super::Binomial::COMMAND;
}

impl Body for WideEntry {
    const COMMAND: &'static str = super::Entry::COMMAND;
}

impl Body for LargeBinomial {
    const COMMAND: &'static str = super::Binomial::COMMAND;
}
