//! The tiers: five ways to strike, each the fastest for rows of some size.

mod band;
pub(crate) mod large;
mod patterns;
mod rounds;
pub(crate) mod sparse;
mod strikes;
pub(crate) mod visitors;
