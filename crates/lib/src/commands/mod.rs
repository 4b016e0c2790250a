//! One module for each command.

#[cfg(feature = "clock")]
pub mod audit;
pub mod binomial;
pub mod census;
pub mod claims;
#[cfg(feature = "clock")]
pub mod compare;
pub mod draw;
pub mod list;
pub mod lucas;
pub mod matrix;
pub(crate) mod merge;
pub(crate) mod primality_tests;
pub mod pseudoprimes;
#[cfg(feature = "pages")]
pub(crate) mod report;
pub(crate) mod schema;
pub mod simplex;
pub mod sweep;
pub mod test;
pub mod verify;
