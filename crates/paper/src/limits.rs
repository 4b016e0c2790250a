//! The limits that both an error's message and the code behind it need.

pub(crate) const MAX_FACTORS: u64 = 1_000_000_000_000;
pub(crate) const MAX_DIM: usize = 1000;
pub(crate) const MAX_CELLS: u64 = 100_000_000;
