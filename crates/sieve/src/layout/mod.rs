//! Where a number's bit lies, and how the sizes of blocks, bitmaps and tiers are chosen.

pub(crate) mod caches;
pub(crate) mod class;
pub(crate) mod geometry;
pub(crate) mod memory;
pub(crate) mod plan;
pub(crate) mod wheel;
