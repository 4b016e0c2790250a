//! The limits that both an error's message and the code behind it need.

pub(crate) const MAX_FACTORS: u64 = 5_000_000_000_000_000;
/// The most factors in a product modulo a prime power above 2^64, where they are multiplied one by one.
pub(crate) const MAX_WIDE_FACTORS: u64 = 10_000_000_000;
pub(crate) const MAX_DIM: usize = 1000;
pub(crate) const MAX_CELLS: u64 = 100_000_000;
