//! A *sweep*: deciding every number of a range, and checking the verdicts against another program.
//!
//! A [`SweepJob`] is a job for the scheduler. Its [`Engine`], usually the sieve, decides each number
//! and counts the composites by their least prime factor. The other program is the *oracle*, which is
//! the crate primal or our second sieve. The engine never sees the oracle's answers. The sweep compares
//! the two, number by number.
//!
//! ```
//! use pascal_kernel::{Backend, Span};
//! use pascal_sweep::{Check, RowSieve, SweepJob};
//!
//! let (span, threads) = (Span::new(2, 1_000_000).unwrap(), 2);
//! let sweep = SweepJob::new(RowSieve::new(Backend::detect(), 256), Check::All, &[span], threads);
//! let outcome = pascal_scheduler::run(&sweep, span, threads)?;
//! assert_eq!(outcome.witnesses.primes(), 78498);
//! assert_eq!((outcome.checked, outcome.disagreements), (999_999, 0));
//! # Ok::<(), pascal_scheduler::Error>(())
//! ```

mod check;
mod compat;
mod cost;
mod engine;
#[cfg(test)]
mod faults;
mod oracle;
mod outcome;
mod sweep;

pub use check::{Check, Oracle};
pub use compat::SieveState;
#[expect(deprecated, reason = "it is still exported")]
pub use compat::Sweep;
pub use cost::sieve_bytes;
pub use engine::{Engine, OneByOne, RowSieve};
pub use outcome::{Difference, Disagreement, Outcome};
pub use sweep::{SweepJob, Worker};
