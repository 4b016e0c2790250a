//! Finds faults in a primality test, which may be a program or a function, by asking it about hard
//! cases.
//!
//! An audit treats a test as a black box. It asks about numbers whose verdicts are certain, and counts
//! the wrong answers. The numbers are chosen so that each kind of fault that is known to have shipped
//! in a primality test gives some wrong answer.
//!
//! ```
//! use pascal_audit::{Number, Questions, Reply, audit_function};
//! use pascal_kernel::Control;
//!
//! // This trial division stops just short of the square root.
//! let is_prime = |n: u128| n > 1 && (2..n).take_while(|d| d * d < n).all(|d| n % d != 0);
//! let mut ask = |n: &Number| Ok(Reply::from(is_prime(n.to_u128().unwrap())));
//! let outcome = audit_function(Questions::cases(8, 0, 256), &mut ask, 0, &Control::unwatched())?;
//! assert_eq!(outcome.failures[0].n, Number::Word(4));
//! # Ok::<(), pascal_audit::Error>(())
//! ```
//!
//! # Where to read on
//!
//! | Module | Job |
//! |---|---|
//! | `families` | Makes the cases, a file for each kind. `construct` has the sieves and proofs that they use |
//! | `cases` | Mixes the families into one stream. Its `plan` is the table of how much each one gets |
//! | `questions` | Cuts that stream, or a range, into batches |
//! | `function`, `program` | Put a batch to the test. `program` also finds the N that crashed or stalled it |
//! | `tally`, `cause` | Count the wrong answers, keep the smallest, and suggest why they were given |
//!
//! This crate serves the others of its workspace, and is not a stable API.
#![doc(hidden)]

mod case;
mod cases;
mod cause;
mod construct;
mod families;
mod family;
mod function;
mod program;
mod published;
mod questions;
mod replies;
mod tally;

pub use case::{Case, Number};
pub use cases::{Cases, WIDTHS, default_count};
pub use family::Family;
pub use function::{SharedFunction, audit_function, audit_function_within, catch_panic};
pub use program::{Program, audit_program};
pub use questions::Questions;
pub use replies::{Answer, Mishap, Reply};
pub use tally::{Count, Failure, Outcome};

/// Why an audit has no outcome.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The system would not start the program, or a thread.
    #[error("cannot start {what}: {cause}")]
    Start {
        /// What was to be started.
        what: String,
        /// What the system said.
        cause: std::io::Error,
    },
    /// The caller stopped the audit.
    #[error(transparent)]
    Stopped(#[from] pascal_kernel::Stopped),
}

/// Starts a thread that is never waited for, because it may be blocked for ever by the test.
fn detach(work: impl FnOnce() + Send + 'static) -> Result<(), Error> {
    let started = std::thread::Builder::new().name("audit".into()).spawn(work);
    started.map(drop).map_err(|cause| Error::Start { what: "a thread".into(), cause })
}
