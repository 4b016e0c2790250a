//! Primality tests, primality proofs and factoring for numbers above 2^64.
//!
//! For a composite N, this crate finds the least prime factor. That is the row of N's *witness*, the
//! first cell of the Pascal tiling matrix X that is not 0 mod N.
//!
//! | N | Primes | Composites |
//! |---|---|---|
//! | To 2^128−1 | Proved: [`is_prime`] | Factored whole, by elliptic curves and a quadratic sieve: [`least_factor`] |
//! | Beyond | Only probable: [`huge::decide`] | The least prime factor is sought by trial division, up to a bound |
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
