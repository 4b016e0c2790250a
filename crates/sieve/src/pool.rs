//! Lists of packed entries, in fixed-size buckets that are used again as soon as they are read.
#![expect(unsafe_code, reason = "the storage of the large rows' crossing-off loop")]

use std::ptr;

use memmap2::MmapMut;

use crate::memory::{self, OutOfMemory};

/// The size and alignment of a bucket. Each list wastes half of one, and each change of bucket is a
/// mispredicted branch and a cold start for the prefetcher. At most a page, which mappings start on.
const BUCKET: usize = 4096;

/// The bytes that are asked of the system at a time: enough that the calls cost nothing.
const SLAB: usize = 2 << 20;

/// The bytes in an entry.
const WIDTH: usize = 7;

/// A power of two above the entries in any bucket.
pub(crate) const MAX_ENTRIES: usize = BUCKET / 4;

/// A bucket starts with the list as it was before that bucket was added.
const HEADER: usize = size_of::<List>();

/// Entries are written and read as whole words, so none may start after this.
const LAST_START: usize = BUCKET - size_of::<u64>();

/// The end of a list: where its next entry goes. Only meaningful with the [`Pool`] that filled it.
#[derive(Clone, Copy)]
pub(crate) struct List(*mut u8);

impl List {
    /// It looks full, so that the first push takes a bucket.
    pub(crate) const EMPTY: Self = Self(ptr::without_provenance_mut(BUCKET - 1));

    fn is_empty(self) -> bool {
        self.0 == Self::EMPTY.0
    }

    fn used(self) -> usize {
        self.0.addr() % BUCKET
    }
}

/// The memory of all lists.
#[derive(Default)]
pub(crate) struct Pool {
    slabs: Vec<MmapMut>,
    free: Vec<List>,
}

/// The entries of one bucket, which is no longer in any list.
pub(crate) struct Bucket {
    start: *mut u8,
    used: usize,
}

impl Pool {
    /// Appends the low seven bytes of `entry`.
    ///
    /// # Safety
    /// `list` is empty or was filled by this pool.
    #[inline(always)]
    pub(crate) unsafe fn push(&mut self, list: &mut List, entry: u64) -> Result<(), OutOfMemory> {
        let mut end = *list;
        if end.used() > LAST_START {
            end = self.extend(end)?;
        }
        // SAFETY: a whole word is left in the bucket, so the new end is inside it too.
        unsafe {
            end.0.cast::<u64>().write_unaligned(entry.to_le());
            *list = List(end.0.add(WIDTH));
        }
        Ok(())
    }

    #[cold]
    fn extend(&mut self, full: List) -> Result<List, OutOfMemory> {
        loop {
            if let Some(List(start)) = self.free.pop() {
                // SAFETY: a free bucket is `BUCKET` bytes of a slab that nothing else refers to.
                return unsafe {
                    start.cast::<List>().write_unaligned(full);
                    Ok(List(start.add(HEADER)))
                };
            }
            let mut slab = memory::pages(SLAB)?;
            let base = slab.as_mut_ptr();
            self.free.extend((0..SLAB).step_by(BUCKET).rev().map(|at| List(base.wrapping_add(at))));
            self.slabs.push(slab);
        }
    }

    /// Takes the newest bucket off `list`.
    ///
    /// # Safety
    /// `list` is empty or was filled by this pool.
    #[inline(always)]
    pub(crate) unsafe fn pop(list: &mut List) -> Option<Bucket> {
        if list.is_empty() {
            return None;
        }
        let bucket = Bucket { start: list.0.wrapping_sub(list.used()), used: list.used() };
        // SAFETY: `extend` wrote the header.
        *list = unsafe { bucket.start.cast::<List>().read_unaligned() };
        Some(bucket)
    }

    /// Makes `bucket` free for another list.
    #[expect(clippy::needless_pass_by_value, reason = "the bucket must not be read again")]
    pub(crate) fn recycle(&mut self, bucket: Bucket) {
        self.free.push(List(bucket.start));
    }
}

impl Bucket {
    /// The entries, each with a stray top byte.
    ///
    /// # Safety
    /// The pool is alive.
    #[inline(always)]
    pub(crate) unsafe fn entries(&self) -> impl Iterator<Item = u64> {
        let mut next = self.start.wrapping_add(HEADER);
        let end = self.start.wrapping_add(self.used);
        std::iter::from_fn(move || {
            (next < end).then(|| {
                // SAFETY: `push` wrote a whole word here.
                let entry = unsafe { next.cast::<u64>().read_unaligned() };
                next = next.wrapping_add(WIDTH);
                u64::from_le(entry)
            })
        })
    }
}

// SAFETY: a list is only an address. Reading or writing through it takes its pool or itself by `&mut`.
unsafe impl Send for List {}
// SAFETY: as above.
unsafe impl Sync for List {}
