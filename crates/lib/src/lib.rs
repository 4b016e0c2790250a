//! Decide primality from Pascal's triangle: all that the `pascal-tiling` command does.
//!
//! ```
//! let report = pascal_tiling::sweep(2..=1_000_000).run()?;
//! assert_eq!(report.results.primes, 78_498);
//! # Ok::<(), pascal_tiling::Error>(())
//! ```

mod choice;
mod commands;
mod error;
#[cfg(feature = "files")]
mod files;
mod listing;
mod record;
mod run;
mod saved;

pub use commands::binomial::{self, binomial, entry};
pub use commands::census::{self, census};
pub use commands::claims::{self, claims};
#[cfg(feature = "clock")]
pub use commands::compare::{self, compare};
pub use commands::draw::{self, draw};
pub use commands::list::{self, list};
pub use commands::lucas::{self, lucas};
pub use commands::matrix::{self, matrix};
pub use commands::merge::merge;
pub use commands::pseudoprimes::{self, pseudoprimes};
#[cfg(feature = "pages")]
pub use commands::report::report;
pub use commands::simplex::{self, simplex};
pub use commands::sweep::{self, sweep};
pub use commands::test::{self, test, tester};
pub use commands::verify::{self, verify};
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "files")]
pub use files::save;
pub use num_bigint::BigInt;
pub use pascal_input as input;
pub use pascal_kernel::Backend;
pub use pascal_paper::Kind;
pub use pascal_report as documents;
pub use pascal_report::Document;
pub use pascal_report::record::{Record, Verdict, Witness};
pub use pascal_scheduler::MAX_THREADS;
pub use run::{Note, Progress, Resumable, Task};
pub use saved::{Report, Source, load};

/// What this workspace's front ends share with the library. Not a stable API.
#[doc(hidden)]
pub mod plumbing {
    pub use crate::choice::Choice;
    #[cfg(feature = "files")]
    pub use crate::files::atomic;
    pub use crate::run::{catch_up, default_backend, default_threads};
    pub use crate::saved::write_json;
    pub use pascal_report::words::{count, duration};
}
