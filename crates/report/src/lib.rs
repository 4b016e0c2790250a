//! The file formats of Pascal Tiling: reports, shards and checkpoints.
//!
//! These types exist only to be written and read, so that no change to an engine can change a file.
//! Every report is a [`Document`] around the [`Body`] of one command.
//!
//! ```
//! use pascal_report::sweep::Sweep;
//! use pascal_report::{Document, Json, Run};
//!
//! let mut sweep = Sweep::default();
//! sweep.results.primes = 10;
//! let file = serde_json::to_vec(&Document::new(sweep, Run::new("0.1.0", 1, "scalar", 0.5)))?;
//!
//! let json = Json::read(file.as_slice())?;
//! assert_eq!(json.command(), "sweep");
//! let document: Document<Sweep> = json.document()?;
//! assert_eq!(document.body.results.primes, 10);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub mod audit;
pub mod census;
mod checkpoint;
pub mod claims;
pub mod compare;
#[doc(hidden)]
pub mod consistency;
mod document;
mod json;
mod listing;
pub mod lucas;
pub mod matrix;
pub mod merge;
mod predicted;
pub mod pseudoprimes;
pub mod record;
mod report;
pub mod schema;
pub mod sweep;
pub mod verify;
#[doc(hidden)]
pub mod words;

pub use checkpoint::Checkpoint;
pub use document::{Body, Cell, Document, Mergeable, NoTimings, Overflow, Range, Run, Shard};
pub use json::{Json, MAX_JSON_BYTES, ReadError};
pub use listing::Listing;
pub use report::Report;
