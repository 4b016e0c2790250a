//! Modular arithmetic, and the Pascal tiling criterion for one number.
//!
//! For 0 ≤ j ≤ i < N, let X(i,j) = C(i,j) − (−1)^(i+j) · C(N−1−j, N−1−i). N is prime exactly when every
//! X(i,j) is 0 mod N. For a composite, the first cell that is not 0 is its [`Witness`], whose row i is
//! the least prime factor of N.
//!
//! ```
//! use pascal_kernel::{Backend, Method, Verdict, Witness, column};
//!
//! let witness = Witness { i: 7, j: 0, residue: 13 };
//! assert_eq!(column(91, Backend::detect()), Verdict::Composite(witness));
//! assert_eq!(column(97, Backend::detect()), Verdict::Prime);
//!
//! // The same from Pascal's triangle alone, without dividing 91 by anything.
//! assert_eq!(Method::Triangle.decide(91, Backend::detect())?, Verdict::Composite(witness));
//! # Ok::<(), pascal_kernel::LimitError>(())
//! ```
//!
//! This crate does no I/O and starts no threads.

mod backend;
mod column;
mod control;
// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub mod convolution;
mod cutoff;
pub mod exact;
mod factor;
mod half;
mod memory;
mod method;
// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub mod modular;
mod power;
mod rows;
mod span;
// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub mod strip;
mod triangle;
mod verdict;

pub use backend::{Backend, BackendError};
pub use column::column;
// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub use control::{Control, Step, Stopped};
pub use factor::factorize;
// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub use factor::{curves, is_prime, jacobi, least_prime, odd_primes_below, tested_primes};
// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub use memory::can_reserve;
pub use method::{LimitError, Method};
// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub use modular::{Modulus, Montgomery};
pub use span::Span;
pub use verdict::{Verdict, Witness};

/// The most bits in any number that is read, tested or put in a binomial. Not a stable API.
#[doc(hidden)]
pub const MAX_BITS: u64 = 4096;

/// The most disagreements that a sweep keeps, and that its report lists. Not a stable API.
#[doc(hidden)]
pub const MAX_EXAMPLES: usize = 100;
