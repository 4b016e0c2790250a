//! The envelope that every report shares.

use std::fmt;
use std::ops::Deref;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::consistency::Audit;
use crate::{Json, ReadError};

/// The part of a [`Document`] that belongs to one command: its options and its `results`.
pub trait Body: Serialize + DeserializeOwned {
    /// The command, as it stands in `schema`.
    const COMMAND: &'static str;

    /// Whether a document with this body must have a range.
    #[doc(hidden)]
    fn needs_range(&self) -> bool {
        false
    }

    /// Tells `audit` of each way in which this body contradicts itself or its numbers.
    #[doc(hidden)]
    fn audit(&self, _audit: &mut Audit) {}

    /// As [`Json::document`]. Our bodies repeat this, so that their parsers are compiled here, and not
    /// again in each crate that reads one.
    #[doc(hidden)]
    fn read(json: &Json) -> Result<Document<Self>, ReadError> {
        json.document()
    }
}

/// A body that can be made in parts: by shards, or before and after a checkpoint.
pub trait Mergeable: Body + Clone {
    /// The options that two parts must share, spelled as on the command line.
    fn options(&self) -> String;

    /// Adds a part with the same options, whose numbers are disjoint from these but may lie among them.
    ///
    /// # Errors
    /// If a count would pass 2^64−1, which only a damaged file can bring about.
    fn absorb(&mut self, other: Self) -> Result<(), Overflow>;

    /// Adds what belongs to a finished document as a whole, and so cannot be added up from parts.
    #[doc(hidden)]
    fn complete(_document: &mut Document<Self>) {}
}

/// A merged count does not fit a `u64`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the counts add up to more than 2^64-1")]
pub struct Overflow;

impl Overflow {
    /// Adds `more` to `count`, unless that overflows.
    pub(crate) fn add(count: &mut u64, more: u64) -> Result<(), Self> {
        *count = count.checked_add(more).ok_or(Self)?;
        Ok(())
    }
}

/// A report of Pascal Tiling.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Document<B, T = NoTimings> {
    /// `pascal-tiling/COMMAND/VERSION`.
    pub schema: String,
    /// The range that was asked for, if the command takes one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub range: Option<Range>,
    /// Present if the results cover only one shard of the range.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shard: Option<Shard>,
    /// The command's options and results.
    #[serde(flatten)]
    pub body: B,
    /// How the results were computed. Nothing here affects them.
    pub run: Run<T>,
}

impl<B: Body, T> Document<B, T> {
    /// A document of the current version, with no range.
    pub fn new(body: B, run: Run<T>) -> Self {
        Self::of(B::COMMAND, body, run)
    }
}

impl<B, T> Document<B, T> {
    /// As `new`, for a body that is only ever written. For this workspace's crates; not a stable API.
    #[doc(hidden)]
    pub fn of(command: &str, body: B, run: Run<T>) -> Self {
        Self { schema: crate::json::schema_name(command), range: None, shard: None, body, run }
    }
}

/// The body's fields stand beside the envelope's, as they do in the file.
impl<B, T> Deref for Document<B, T> {
    type Target = B;

    fn deref(&self) -> &B {
        &self.body
    }
}

/// Consecutive numbers, with both ends included.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Range {
    /// The least.
    pub from: u64,
    /// The greatest.
    pub to: u64,
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.from, self.to)
    }
}

/// One of the parts that a range is cut into.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Shard {
    /// Which, from 0.
    pub index: u64,
    /// Of how many.
    pub count: u64,
    /// Its numbers, all at least 2; null if it has none.
    pub part: Option<Range>,
}

/// A counterexample of a number that is named elsewhere.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Cell {
    /// The row.
    pub i: u64,
    /// The column.
    pub j: u64,
    /// X(i,j) mod N.
    pub residue: u64,
}

/// The circumstances of a run.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Run<T = NoTimings> {
    /// The version of Pascal Tiling.
    pub version: String,
    /// The threads that it was given.
    pub threads: usize,
    /// The vector back end.
    pub simd: String,
    /// Wall-clock time, summed over resumptions and merged parts.
    pub seconds: f64,
    /// What else the command timed.
    #[serde(flatten)]
    pub timings: T,
}

/// The timings of a command that times only its whole run.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct NoTimings {}

impl Run {
    /// A run with no further timings.
    pub fn new(version: &str, threads: usize, simd: &str, seconds: f64) -> Self {
        Self { version: version.into(), threads, simd: simd.into(), seconds, timings: NoTimings {} }
    }

    /// The same run with `timings`, whose fields join its own.
    pub fn with<T>(self, timings: T) -> Run<T> {
        let Self { version, threads, simd, seconds, .. } = self;
        Run { version, threads, simd, seconds, timings }
    }
}
