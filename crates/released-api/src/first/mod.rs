//! The first release, commit 1765897.

mod census;
mod claims;
mod classical;
mod draw;
mod html;
mod input;
mod kernel;
mod paper;
mod report;
mod scheduler;
mod sieve;
mod sweep;
