//! Allocations that give an error when memory runs out, and do not abort the process.

/// The system has no more memory for the sieve.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("out of memory: each thread of a sieve takes up to 170 MB, so use fewer threads")]
#[non_exhaustive]
pub struct OutOfMemory;

/// The words in a cache line.
pub(crate) const LINE: usize = 16;

/// Zeroed words that start on a cache line, so that no vector lies across two.
#[derive(Default)]
pub(crate) struct Aligned {
    words: Vec<u32>,
    start: usize,
}

impl Aligned {
    pub(crate) fn new(len: usize) -> Result<Self, OutOfMemory> {
        let mut words: Vec<u32> = bytemuck::try_zeroed_vec(len + LINE).map_err(|()| OutOfMemory)?;
        let start = words.as_ptr().addr().wrapping_neg() / 4 % LINE;
        words.truncate(start + len);
        Ok(Self { words, start })
    }

    pub(crate) fn words(&mut self) -> &mut [u32] {
        &mut self.words[self.start..]
    }
}

/// An empty list with room for `len` items. Room that is never touched costs nothing.
pub(crate) fn with_room<T>(len: usize) -> Result<Vec<T>, OutOfMemory> {
    let mut list = Vec::new();
    list.try_reserve_exact(len).map_err(|_| OutOfMemory)?;
    Ok(list)
}

/// Starts to fetch the cache line at `address`, which need not be valid.
#[inline(always)]
#[cfg_attr(
    any(target_arch = "x86_64", target_arch = "aarch64"),
    expect(unsafe_code, reason = "a vector back end's instruction")
)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it never faults.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(address.cast());
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: likewise.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, preserves_flags, readonly));
    }
    let _ = address;
}
