//! Where a number's bit lies, and how long and large things are.

pub(crate) mod caches;
pub(crate) mod class;
pub(crate) mod geometry;
pub(crate) mod memory;
pub(crate) mod plan;
pub(crate) mod wheel;
