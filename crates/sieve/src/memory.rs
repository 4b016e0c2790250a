//! Aligned, zeroed memory, whose lack is an error and not an abort.

use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;

/// The size and alignment of a huge page on x86-64 and arm64.
pub(crate) const HUGE_PAGE: usize = 2 << 20;

/// The system has no more memory for the sieve's rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error(
    "out of memory: each thread keeps up to 7 bytes for each prime below the square root of the \
     range's end, so use fewer threads or a shorter range"
)]
#[non_exhaustive]
pub struct OutOfMemory;

/// Zeroed bytes that start on a page. Pages that are never touched cost nothing.
pub(crate) struct Pages {
    map: MmapMut,
    start: usize,
    len: usize,
}

impl Pages {
    pub(crate) fn new(len: usize) -> Result<Self, OutOfMemory> {
        Ok(Self { map: MmapMut::map_anon(len).map_err(|_| OutOfMemory)?, start: 0, len })
    }

    /// As huge pages, where the system has them: far fewer page faults and TLB misses.
    pub(crate) fn huge(len: usize) -> Result<Self, OutOfMemory> {
        let map = Self::new(len + HUGE_PAGE)?.map;
        #[cfg(target_os = "linux")]
        map.advise(memmap2::Advice::HugePage).ok();
        Ok(Self { start: map.as_ptr().align_offset(HUGE_PAGE), map, len })
    }
}

impl Deref for Pages {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.map[self.start..][..self.len]
    }
}

impl DerefMut for Pages {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.map[self.start..][..self.len]
    }
}

/// Starts to fetch the cache line at `address`, which need not be valid.
#[inline(always)]
#[cfg_attr(target_arch = "x86_64", expect(unsafe_code, reason = "a vector back end's instruction"))]
pub(crate) fn prefetch(address: *const u8) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    let _ = address;
}
