//! One module for each command.

pub mod census;
pub(crate) mod merge;
pub mod pseudoprimes;
#[cfg(feature = "pages")]
pub(crate) mod report;
pub mod sweep;
