//! Verdicts in ascending order, for callers that want the numbers and not their counts.

pub(crate) mod kept;
pub(crate) mod verdicts;
