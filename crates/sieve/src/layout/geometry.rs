//! The sizes that fit the sieve to a processor. No choice here affects any result.

use fearless_simd::{dispatch, prelude::*};
use pascal_kernel::Backend;

use super::caches::Caches;
use super::class::RUN;

/// The most words in the bitmap of a class. With no more, an `f32` holds the position of each bit
/// exactly.
pub(crate) const MAX_CLASS: usize = 144 << 10;
const _: () = assert!(32 * MAX_CLASS < 1 << 23);

/// Lengths in words, and the rows at which one tier hands over to the next.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Geometry {
    /// The words that the patterns and the small rows strike at a time: whole runs.
    pub(crate) piece: usize,
    /// The words of the longest class that is wanted.
    pub(crate) class: usize,
    /// Rows below this are small.
    pub(crate) small_rows: u32,
    /// No row below this is sparse. At least 2310.
    pub(crate) least_sparse_row: u32,
    /// If no row is above this many times a class's bits, no row is large.
    pub(crate) reach: u32,
    /// Otherwise the rows above this many times its bits are.
    pub(crate) large_reach: u32,
}

impl Geometry {
    /// The geometry for this processor.
    pub(crate) fn detect(backend: Backend) -> Self {
        Self::new(Caches::detect(), dispatch!(backend.level(), simd => lanes(simd)))
    }

    /// The geometry for these caches, and vectors of `lanes` 32-bit numbers.
    #[expect(clippy::cast_possible_truncation, reason = "a piece is at most 2^15 words")]
    pub(crate) fn new(caches: Caches, lanes: u32) -> Self {
        let piece = caches.level1.clamp(16 << 10, 128 << 10) / 4 / RUN * RUN;
        Self {
            piece,
            // Half of the second level leaves room for the rows to stream through it.
            class: (caches.level2 / 2).clamp(256 << 10, 512 << 10) / 4,
            // The last small row strikes a piece four times, which just pays for its visit.
            small_rows: 32 * piece as u32 / 4,
            // From here, an octave has 150 or more rows for each remainder by 2310: enough to sort.
            least_sparse_row: 1 << 20,
            // A sparse row costs more to set up than a large one, and less for each strike, the more so as
            // vectors get wider. The two factors were measured with eight lanes.
            reach: 32 * lanes.min(8),
            large_reach: 8 * lanes.min(8),
        }
    }
}

#[expect(clippy::cast_possible_truncation, reason = "at most 16")]
fn lanes<S: Simd>(_: S) -> u32 {
    S::u32s::LEN as u32
}
