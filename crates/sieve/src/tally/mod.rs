//! What the sieve reports: counts of strikes, and the deepest witness.

pub(crate) mod deepest;
pub(crate) mod witnesses;
