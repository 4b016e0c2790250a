//! Runs a search over a range of integers on many threads, by work stealing.
//!
//! A [`Job`] says how to do one *block* of consecutive numbers, and adds what it finds to a *tally*.
//! The tallies must give the same result in whatever order they are merged. Each thread works upwards
//! through a contiguous stretch of the range, so it can keep its state from block to block. A thread
//! that runs out of work takes the far half of what another has left.
//!
//! ```
//! use pascal_kernel::Span;
//! use pascal_scheduler::{Block, Job, JobError, Tally};
//!
//! #[derive(Default)]
//! struct Count(usize);
//!
//! impl Tally for Count {
//!     fn merge(&mut self, other: Self) {
//!         self.0 += other.0;
//!     }
//! }
//!
//! struct Squares;
//!
//! impl Job for Squares {
//!     type Tally = Count;
//!     type Worker = ();
//!
//!     fn block_len(&self, _first: u64) -> u64 {
//!         1000
//!     }
//!
//!     fn run(&self, (): &mut (), block: Block, count: &mut Count) -> Result<(), JobError> {
//!         count.0 += block.span.numbers().filter(|n| n.isqrt().pow(2) == *n).count();
//!         Ok(())
//!     }
//! }
//!
//! let span = Span::new(2, 1_000_000).unwrap();
//! assert_eq!(pascal_scheduler::run(&Squares, span, 4)?.0, 999);
//! # Ok::<(), pascal_scheduler::Error>(())
//! ```

mod clock;
mod ends;
mod error;
mod growth;
mod job;
mod pool;
mod progress;
mod queue;
mod run;
mod worker;

// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub use clock::{Stopwatch, thread_time};
pub use error::{Error, MAX_THREADS};
pub use growth::Growth;
#[doc(hidden)]
pub use job::Leader;
pub use job::{Block, Job, JobError, Tally};
#[doc(hidden)]
pub use pool::{News, Pool, each, lock};
pub use progress::{Observer, Progress};
pub use run::{run, run_observed};
