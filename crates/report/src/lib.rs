//! The file formats of Pascal Tiling: reports, shards and checkpoints.

pub mod claims;
pub mod compare;
pub mod lucas;
pub mod pseudoprimes;
