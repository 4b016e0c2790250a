//! Decide primality from Pascal's triangle: all that the `pascal-tiling` command does.
//!
//! N is prime exactly when every cell of a matrix X, built from Pascal's triangle, is 0 mod N. For a
//! composite, the first cell that is not 0 is its *witness*. Its row is the least prime factor of N.
//!
//! ```
//! let witness = pascal_tiling::test(91)?.witness().unwrap();
//! assert_eq!((witness.i, witness.residue), (7, 13));
//! # Ok::<(), pascal_tiling::Error>(())
//! ```
//!
//! # Ask, then run
//!
//! Each command that computes something has a function of the same name, with the same defaults. Most
//! do no work at once, but return a [`Task`]: set its options, then call `run`. The result serialises
//! to the document that the command prints with `--json`.
//!
//! ```
//! use pascal_tiling::sweep::Check;
//!
//! let report = pascal_tiling::sweep(2..=1_000_000).check(Check::Sample).run()?;
//! assert_eq!(report.results.primes, 78_498);
//! assert_eq!(report.check.disagreements, 0);
//! # Ok::<(), pascal_tiling::Error>(())
//! ```
//!
//! | For | Call |
//! |---|---|
//! | Single numbers | [`test()`], [`test_any`] for any size, and [`tester`] for many |
//! | Evidence for one number | [`factors`], [`certificate`] |
//! | A range | [`sweep()`] counts primes and composites, [`list()`] gives each verdict, [`census()`] counts the cells that are not 0 |
//! | A binomial or a cell above 2^64 | [`Task::binomial_wide`], [`Task::entry_wide`] |
//! | The paper's objects | [`binomial()`], [`entry`], [`matrix()`], [`simplex()`], [`lucas()`], [`draw()`], [`claims()`] |
//! | The classical tests | [`compare()`], [`pseudoprimes()`] |
//! | A primality test of your own | [`audit()`] for a function, [`audit::program()`], [`audit::cases()`] |
//! | Documents | [`save`], [`load`], [`merge`], [`verify()`], [`report`], [`report_all`], [`schema`] |
//!
//! # Long runs
//!
//! Any task takes a number of threads, and callbacks for progress and for cancelling. A sweep, a census
//! and a search for pseudoprimes can also keep a checkpoint, or do one *shard*: a part of the range.
//!
//! ```no_run
//! use std::sync::atomic::{AtomicBool, Ordering};
//!
//! static STOP: AtomicBool = AtomicBool::new(false);
//!
//! let report = pascal_tiling::pseudoprimes("strong", 2..=10_u64.pow(14))
//!     .shard(0, 8)
//!     .threads(4)
//!     .checkpoint("shard-0.checkpoint")
//!     .progress(|progress| eprint!("\r{:.1}%", 100.0 * progress.share))
//!     .cancel_if(|| STOP.load(Ordering::Relaxed))
//!     .run()?;
//! pascal_tiling::save(&report, "shard-0.json")?;
//! # Ok::<(), pascal_tiling::Error>(())
//! ```
//!
//! The library never prints, exits or handles a signal. Whatever fails gives an [`Error`], which displays
//! its cause and has an [`ErrorKind`].
//!
//! # Features
//!
//! All but the last are on by default. Without them the library needs no more than WebAssembly has.
//!
//! | Feature | Adds |
//! |---|---|
//! | `clock` | `run.seconds`, `compare` and `audit` |
//! | `files` | Checkpoints, `save`, and documents by their path |
//! | `pages` | `report` and `report_all` |
//! | `free-memory` | Work and results must fit in the machine's free memory, even where the system would promise more. Without it, only a cgroup's limit and `ulimit` are seen |

#[doc(hidden)]
pub mod atlas;
mod choice;
mod commands;
mod error;
#[cfg(feature = "files")]
mod files;
mod listing;
mod memory;
mod pretty;
mod record;
mod run;
mod runs;
mod saved;
#[doc(hidden)]
pub mod tables;

#[cfg(feature = "clock")]
pub use commands::audit::{self, audit};
pub use commands::binomial::{self, binomial, entry};
pub use commands::census::{self, census};
pub use commands::claims::{self, claims};
#[cfg(feature = "clock")]
pub use commands::compare::{self, compare};
pub use commands::draw::{self, draw};
pub use commands::list::{self, list, list_wide};
pub use commands::lucas::{self, lucas};
pub use commands::matrix::{self, matrix};
pub use commands::merge::merge;
pub use commands::pseudoprimes::{self, pseudoprimes};
#[cfg(feature = "pages")]
pub use commands::report::{report, report_all};
pub use commands::schema::schema;
pub use commands::simplex::{self, simplex};
pub use commands::sweep::{self, sweep};
pub use commands::test::{self, test, test_any, tester};
pub use commands::verify::{self, verify};
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "files")]
pub use files::save;
pub use num_bigint::{BigInt, BigUint};
pub use pascal_input as input;
pub use pascal_kernel::Backend;
pub use pascal_paper::Kind;
pub use pascal_report as documents;
pub use pascal_report::record::{Record, Verdict, Witness};
pub use pascal_report::{Document, Report};
pub use pascal_scheduler::MAX_THREADS;
pub use record::evidence::{certificate, factors};
pub use run::{Note, Progress, Resumable, Task};
pub use saved::{Source, load};

/// What this workspace's front ends share with the library. Not a stable API.
#[doc(hidden)]
pub mod plumbing {
    pub use crate::choice::Choice;
    pub use crate::commands::primality_tests::names_taking;
    #[cfg(feature = "files")]
    pub use crate::files::atomic;
    #[cfg(feature = "files")]
    pub use crate::files::save_bytes;
    pub use crate::memory::{Buffer, check_room, push, with_room};
    pub use crate::pretty::Pretty;
    pub use crate::run::{catch_up, default_backend, default_threads};
    pub use crate::runs::{Run, Runs};
    pub use pascal_classical::{PrimalityTest, Verdicts};
    pub use pascal_report::words::{count, duration, expected};
}
