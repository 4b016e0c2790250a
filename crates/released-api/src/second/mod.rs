//! What the second release, commit 871a7d9, added.

mod claims;
mod classical;
mod input;
mod library;
mod paper;
mod report;
mod sweep;
