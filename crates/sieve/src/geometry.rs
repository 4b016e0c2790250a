//! The sizes that fit the sieve to the processor's caches.

use std::sync::LazyLock;

use pascal_kernel::Backend;

use crate::scan;

/// A segment has at most 2^19 bytes, so that a large row's state packs into 7 bytes.
pub(crate) const MAX_SEGMENT_BITS: u32 = 19;

/// Where one tier of rows hands over to the next. No choice affects any result.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Geometry {
    /// The bytes that the small rows strike at a time. A multiple of [`STEP`](crate::patterns::STEP).
    pub(crate) block: usize,
    /// The middle and large rows strike 2^this bytes at a time.
    pub(crate) segment_bits: u32,
    /// Rows below this are small.
    pub(crate) small_rows: u32,
    /// Rows below this, or below the cube root of the numbers, are middle.
    pub(crate) middle_rows: u32,
    /// Rows below this are sparse, and the rest are large. At most [`scan::ROW_LIMIT`].
    pub(crate) sparse_rows: u32,
    /// [Classes](crate::classes) pay while the last row is within this many times their bytes.
    pub(crate) class_reach: u64,
}

impl Geometry {
    /// The geometry for this processor.
    pub(crate) fn detect(backend: Backend) -> Self {
        static CACHES: LazyLock<(u32, u32)> =
            LazyLock::new(|| cache_sizes().unwrap_or((32 << 10, 512 << 10)));
        // Half of L2 leaves room for the rows' state to stream through.
        Self::new(backend, CACHES.0, (CACHES.1 / 2).max(1).ilog2().clamp(17, MAX_SEGMENT_BITS))
    }

    /// The geometry for `level1` bytes of L1 data cache, and segments of 2^`segment_bits` bytes.
    pub(crate) fn new(backend: Backend, level1: u32, segment_bits: u32) -> Self {
        let block = (level1.clamp(16 << 10, 128 << 10) >> 12) << 12;
        // Without an instruction that packs a vector's chosen lanes, a visit to a row costs far more.
        let packs_lanes = backend.name() != "scalar";
        Self {
            block: block as usize,
            segment_bits,
            // A larger row strikes a block so seldom that it gains from waiting for the whole segment,
            // although each strike then misses L1. Half or twice this costs a few percent.
            small_rows: if packs_lanes { block } else { block / 3 },
            // A larger row makes no whole turn. Half or four times this costs about the same.
            middle_rows: 1 << segment_bits,
            // The last sparse row strikes one segment in eight. Twice this costs about the same.
            sparse_rows: (if packs_lanes { 64_u32 } else { 4 } << segment_bits)
                .min(scan::ROW_LIMIT),
            // Each class visits every row. At twice this, the visits cost all that the wheel saves.
            class_reach: if packs_lanes { 6 } else { 2 },
        }
    }

    /// The bytes in a segment.
    pub(crate) fn segment(self) -> usize {
        1 << self.segment_bits
    }

    /// The numbers from `first` to the end of its segment. Segments lie on a fixed grid.
    pub(crate) fn rest_of_segment(self, first: u64) -> u64 {
        let numbers = 30 << self.segment_bits;
        numbers - first % numbers
    }
}

/// The bytes of L1 data cache and of L2 cache.
#[cfg(target_arch = "x86_64")]
fn cache_sizes() -> Option<(u32, u32)> {
    let (mut level1, mut level2) = (None, None);
    for cache in raw_cpuid::CpuId::new().get_cache_parameters()? {
        let bytes = cache.associativity() * cache.coherency_line_size() * cache.sets();
        match (cache.level(), cache.cache_type()) {
            (1, raw_cpuid::CacheType::Data) => level1 = u32::try_from(bytes).ok(),
            (2, _) => level2 = u32::try_from(bytes).ok(),
            _ => {}
        }
    }
    level1.zip(level2)
}

/// Other architectures tell only the operating system. Their current cores have at least this much.
#[cfg(not(target_arch = "x86_64"))]
#[expect(clippy::unnecessary_wraps, reason = "the signature of the x86-64 version")]
fn cache_sizes() -> Option<(u32, u32)> {
    Some((64 << 10, 1 << 20))
}
