//! What the sieve reports: the counts of composites by their least prime factor, and the deepest
//! witness.

pub(crate) mod deepest;
pub(crate) mod witnesses;
