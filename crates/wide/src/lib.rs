//! The Pascal tiling criterion for numbers above 2^64.
//!
//! The witness of a composite is in the row of its least prime factor, so that is what this crate finds.
//!
//! | N | Primes | Composites |
//! |---|---|---|
//! | To 2^128−1 | Proved: [`is_prime`] | Factored whole, by elliptic curves and a quadratic sieve: [`least_factor`] |
//! | Beyond | Only probable: [`huge::decide`] | The rows are searched to some depth |
//!
//! ```
//! assert_eq!(pascal_wide::least_factor((1 << 64) + 1), 274_177);
//! assert!(pascal_wide::is_prime((1 << 127) - 1));
//! ```
//!
//! This crate serves the others of its workspace, and is not a stable API.
#![doc(hidden)]

mod factor;
pub mod huge;
mod quadratic;
mod rows;
mod strong;

pub use factor::{factorize, factors, is_prime, least_factor, proof};
pub use rows::small_factors;

type Ring = pascal_kernel::Montgomery<u128>;

fn odd_ring(n: u128) -> Ring {
    Ring::new(n).expect("an even number has been settled by its factor 2")
}
