//! Predicts how many composites of a range have each least prime factor, from theory alone.
//!
//! A composite's witness is in the row of its least prime factor q. So row q holds the N = qm whose
//! *cofactor* m is at least q and has no prime factor below q. Near m such numbers have the density
//! ω(u) / ln q, where u = ln m / ln q and ω is Buchstab's function. A row's prediction is the integral
//! of that over its cofactors, and that of an *octave*, the rows from one power of two to the next, is
//! the sum over its primes. The manual's page on the mathematics has the derivation.
//!
//! No engine depends on this crate, and it is never shown a sweep's counts. It serves the others of its
//! workspace, and is not a stable API.
//!
//! ```
//! let model = pascal_theory::Model::new(2, 10_000_000_000);
//! assert!((model.primes() / 455_052_511.0 - 1.0).abs() < 1e-4);
//! assert!((model.row(5) / 666_666_666.0 - 1.0).abs() < 1e-6);
//! ```
#![doc(hidden)]

mod buchstab;
mod density;
mod interval;
mod model;
mod small_primes;

pub use buchstab::Buchstab;
pub use model::{Model, Scaled};
