//! The row sieve: the Pascal tiling criterion over a range, on one thread.
//!
//! Column 0 of X first fails in the row of N's least prime factor. So over a range, row i strikes the
//! multiples of i that no earlier row struck: the sieve of Eratosthenes, with each strike credited to
//! its row. [`Sieve`] counts the strikes, and [`Verdicts`] gives each number's own witness.
//!
//! ```
//! use pascal_kernel::{Backend, Span};
//! use pascal_sieve::{Sieve, Witnesses};
//!
//! let span = Span::new(2, 30).unwrap();
//! let mut found = Witnesses::default();
//! Sieve::new(Backend::detect(), 256).run(span, span.last(), &mut found)?;
//! assert_eq!(found.primes(), 10);
//! assert_eq!(found.by_row(), [(2, 14), (3, 4), (5, 1)]);
//! assert_eq!(found.deepest().map(|(n, witness)| (n, witness.i)), Some((25, 5)));
//! # Ok::<(), pascal_sieve::OutOfMemory>(())
//! ```
//!
//! This crate does no I/O and starts no threads.

mod bitmap;
mod buckets;
mod classes;
mod deepest;
mod dense;
mod geometry;
mod lanes;
mod ledger;
mod memory;
mod patterns;
mod pool;
mod primes;
mod scan;
mod sieve;
mod spokes;
mod stretch;
#[cfg(test)]
mod tests;
mod turns;
mod verdicts;
mod wheel;
mod witnesses;

pub use memory::OutOfMemory;
pub use primes::primes;
pub use sieve::Sieve;
pub use verdicts::Verdicts;
pub use witnesses::Witnesses;
