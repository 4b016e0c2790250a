//! The tiers: five ways to cross off multiples, each the fastest for sieving primes of some size.

mod band;
pub(crate) mod large;
mod patterns;
mod rounds;
pub(crate) mod sparse;
mod strikes;
pub(crate) mod visitors;
