//! Aligned, zeroed memory, whose lack is an error and not an abort.

use memmap2::MmapMut;

/// The system has no more memory for the sieve's rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error(
    "out of memory: each thread keeps up to 7 bytes for each prime below the square root of the \
     range's end, so use fewer threads or a shorter range"
)]
#[non_exhaustive]
pub struct OutOfMemory;

/// Zeroed bytes that start on a page. Pages that are never touched cost nothing.
///
/// They are not huge pages. Those save the large rows a few percent, but a virtual machine may have
/// given its free ones back to the host, and fetching them again doubles the time of a high window.
pub(crate) fn pages(len: usize) -> Result<MmapMut, OutOfMemory> {
    MmapMut::map_anon(len).map_err(|_| OutOfMemory)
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
