//! The `verify` document.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::{Body, Range};

/// Saved reports, each derived again by another method.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Verify {
    /// What was found. The same for any threads.
    pub results: Results,
}

/// The outcome for each file.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Results {
    /// In the order in which they were given.
    pub files: Vec<File>,
}

/// What was compared in one file, and what differs.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct File {
    /// Its name, as it was given.
    pub file: String,
    /// The command that wrote it: `sweep`, `census`, `pseudoprimes` or `lucas`.
    pub command: String,
    /// The numbers that it reports on; null if there are none.
    pub numbers: Option<Range>,
    /// Whether anything differs.
    pub status: Status,
    /// Present if nothing differs but only a part of the results was derived again: what was shown,
    /// in a few words.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shown: Option<String>,
    /// `recount` or `resieve` for a sweep, `plain-test` for pseudoprimes, `plain-rule` for a census,
    /// `reduced-ratio` or `closed-forms` for a Lucas diagonal;
    /// `consistency` if the document contradicts itself and was not derived again.
    pub method: String,
    /// What was compared in full.
    pub covers: Vec<String>,
    /// What was compared only on the sample, or not at all.
    pub omits: Vec<String>,
    /// Null unless a sample was taken.
    pub sample: Option<Sample>,
    /// What was and was not covered, in words.
    pub note: String,
    /// The fields that differ: for each list, the first 100 of a kind.
    pub differences: Vec<Difference>,
    /// How many more differ.
    pub unlisted_differences: u64,
}

/// Whether a report stands.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// Nothing that was compared differs.
    Confirmed,
    /// Something differs.
    #[default]
    Refuted,
}

/// The part of a range that was derived again.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Sample {
    /// The seed that chose it.
    pub seed: u64,
    /// How many N it holds. An N that a search for omissions tested twice counts twice.
    pub checked: u64,
    /// How many the range holds.
    pub of: u64,
    /// The work that it was allowed, as a multiple of the default. Absent in older files.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub effort: Option<u64>,
    /// For a list of pseudoprimes: how many of the listed numbers the search for omissions found by
    /// itself. Their share of the list estimates the chance that it finds any one missing number.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rediscovered: Option<u64>,
}

/// A field whose value is wrong.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Difference {
    /// Its path. An entry of a list is named by its key, as in `results.by_row[row=7].count`.
    pub field: String,
    /// Its value in the file; null for an entry that the file lacks.
    pub reported: Value,
    /// The right value; null for an entry that should not be there, or if `reason` implies none.
    pub found: Value,
    /// Present if the document itself shows the field to be wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

impl Results {
    /// Whether no file is refuted.
    pub fn all_confirmed(&self) -> bool {
        self.files.iter().all(|file| file.status == Status::Confirmed)
    }
}

#[doc(hidden)]
impl Sample {
    pub fn new(seed: u64, checked: u64, of: u64) -> Self {
        Self { seed, checked, of, effort: None, rediscovered: None }
    }
}

#[doc(hidden)]
impl Difference {
    pub fn new(field: String, reported: Value, found: Value) -> Self {
        Self { field, reported, found, reason: None }
    }

    #[must_use]
    pub fn because(self, reason: String) -> Self {
        Self { reason: Some(reason), ..self }
    }
}

impl Body for Verify {
    const COMMAND: &'static str = "verify";
}
