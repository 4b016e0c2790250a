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
mod run;
mod saved;
mod words;

pub use commands::census::{self, census};
pub use commands::merge::merge;
pub use commands::pseudoprimes::{self, pseudoprimes};
#[cfg(feature = "pages")]
pub use commands::report::report;
pub use commands::sweep::{self, sweep};
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "files")]
pub use files::save;
pub use pascal_kernel::Backend;
pub use pascal_report as documents;
pub use pascal_report::Document;
pub use pascal_scheduler::MAX_THREADS;
pub use run::{Note, Progress, Resumable, Task};
pub use saved::{Report, Source, load};

/// What this workspace's front ends share with the library. Not a stable API.
#[doc(hidden)]
pub mod plumbing {
    pub use crate::choice::Choice;
    #[cfg(feature = "files")]
    pub use crate::files::atomic;
    pub use crate::run::{default_backend, default_threads};
    pub use crate::saved::write_json;
    pub use crate::words::{count, duration};
}
