//! The `matrix`, `simplex`, `entry` and `binomial` documents.

mod large;
mod stream;

use std::fmt;
use std::ops::Deref;

use serde::ser::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

pub use self::large::{LargeBinomial, WideBinomial, WideEntry, WideResidue};
// How the library writes these; not a stable API.
#[doc(hidden)]
pub use self::stream::{Heading, Stream};
use crate::Body;

/// A plain JSON integer of any length.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Integer {
    /// A residue.
    Small(u32),
    /// An exact value in decimal, which may be far past what a `u64` or a float can hold.
    Large(String),
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Small(value) => value.serialize(serializer),
            Self::Large(value) => {
                let digits = RawValue::from_string(value.clone()).map_err(S::Error::custom)?;
                digits.serialize(serializer)
            }
        }
    }
}

/// Any integer is read as [`Integer::Large`].
impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text: String = Box::<RawValue>::deserialize(deserializer)?.get().into();
        if text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit()) {
            Ok(Self::Large(text))
        } else {
            Err(serde::de::Error::custom("expected an integer, written in full"))
        }
    }
}

#[cfg(feature = "schemars")]
impl schemars::JsonSchema for Integer {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Integer".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({"type": "integer", "description": "Of any length."})
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Small(value) => value.fmt(f),
            Self::Large(digits) => f.pad(digits),
        }
    }
}

/// A question `Q`, whose fields stand beside its `results`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Answered<Q, R> {
    /// What was asked.
    #[serde(flatten)]
    pub question: Q,
    /// The answer.
    pub results: R,
}

impl<Q, R> Deref for Answered<Q, R> {
    type Target = Q;

    fn deref(&self) -> &Q {
        &self.question
    }
}

/// The results of `matrix`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Rows {
    /// From the top.
    pub rows: Vec<Vec<Integer>>,
}

/// The results of `simplex`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Cells {
    /// In lexicographic order.
    pub cells: Vec<SimplexCell>,
}

/// Which matrix `results.rows` holds, from the top.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Matrix {
    /// `A`, `B`, `S`, `W`, `X` or `Y`.
    pub kind: String,
    /// N.
    pub n: u64,
    /// Whether the values are integers, or residues mod N.
    pub exact: bool,
    /// Whether every row has N values, or row i has i + 1.
    pub square: bool,
    /// How the values were computed.
    pub method: &'static str,
}

impl Heading for Matrix {
    const COMMAND: &'static str = "matrix";
    const LIST: &'static str = "rows";
    type Item = Vec<Integer>;
    type Totals = ();
}

/// Which simplex `results.cells` holds, in lexicographic order.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Simplex {
    /// `C`, `T`, `X`, `Y`, `U`, `V`, `Usum` or `Vsum`.
    pub kind: String,
    /// N.
    pub n: u64,
    /// M.
    pub dim: usize,
    /// r, from 1.
    pub axis: usize,
    /// `total` or `total+axis`.
    pub z: &'static str,
    /// Whether the values are integers, or residues mod N.
    pub exact: bool,
    /// How the values were computed.
    pub method: &'static str,
}

/// One cell of a simplex.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct SimplexCell {
    /// Its M indices.
    pub k: Vec<u32>,
    /// Its value.
    pub value: Integer,
}

impl Heading for Simplex {
    const COMMAND: &'static str = "simplex";
    const LIST: &'static str = "cells";
    type Item = SimplexCell;
    type Totals = ();
}

/// One cell of a matrix, mod N.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Entry {
    /// `A`, `B`, `S`, `W`, `X` or `Y`.
    pub kind: String,
    /// N.
    pub n: u64,
    /// The row.
    pub i: u64,
    /// The column.
    pub j: u64,
    /// How it was computed.
    pub method: String,
    /// The answer.
    pub results: Residue,
}

impl Body for Entry {
    const COMMAND: &'static str = "entry";
}

/// C(n, k) mod m.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Binomial {
    /// n.
    pub n: u64,
    /// k.
    pub k: u64,
    /// m.
    pub modulus: u64,
    /// How it was computed.
    pub method: String,
    /// The answer.
    pub results: Residue,
}

impl Body for Binomial {
    const COMMAND: &'static str = "binomial";
}

/// The results of `entry` and `binomial`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Residue {
    /// From 0 to one less than the modulus.
    pub residue: u64,
}
