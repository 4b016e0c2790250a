//! The settings that all the blocks of a sieve share.

use pascal_kernel::Backend;

use crate::layout::geometry::Geometry;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) backend: Backend,
    pub(crate) geometry: Geometry,
    /// The rows below this are counted one by one.
    pub(crate) exact_rows: u64,
    #[cfg(feature = "faults")]
    pub(crate) faults: &'static [crate::faults::Fault],
}

impl Settings {
    pub(crate) fn new(backend: Backend, geometry: Geometry, exact_rows: u64) -> Self {
        Self {
            backend,
            geometry,
            exact_rows,
            #[cfg(feature = "faults")]
            faults: &[],
        }
    }
}
