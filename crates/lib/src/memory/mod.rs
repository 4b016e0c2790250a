//! Results that may not fit in memory. Running out would abort the process, or have it killed.

#![expect(clippy::missing_errors_doc, reason = "each fails if the memory is not there")]

mod cgroup;

use std::io::{self, Write};
use std::path::Path;

use crate::{Error, ErrorKind, Result};

/// Asking the system what is free takes longer than filling less than this does.
const WORTH_ASKING: u64 = 1 << 24;

/// Whether `bytes` more can be had.
pub(crate) fn has_room(bytes: u64) -> bool {
    let is_within_limit =
        || !cfg!(target_os = "linux") || cgroup::room(Path::new("/")).is_none_or(|it| bytes <= it);
    // A system that overcommits grants more than it has, and kills the process that then uses it.
    (bytes < WORTH_ASKING || (is_within_limit() && is_free(bytes)))
        && pascal_kernel::can_reserve(bytes)
}

/// Fails unless `bytes` more can be had.
pub fn check_room(bytes: u64) -> Result<()> {
    if has_room(bytes) {
        return Ok(());
    }
    let needed = match bytes >> 20 {
        mebibytes @ ..10_240 => format!("{} MiB", mebibytes.max(1)),
        _ if bytes == u64::MAX => "16 EiB".to_owned(),
        mebibytes => format!("{} GiB", mebibytes >> 10),
    };
    let message = format!(
        "the result is too large for memory, as it needs {needed} or more: take it piece by piece"
    );
    Err(Error::new(ErrorKind::Memory, message))
}

/// Fails unless each of `threads` can have `bytes` to work in.
pub(crate) fn check_working_room(bytes: u64, threads: usize) -> Result<()> {
    if has_room(bytes.saturating_mul(threads as u64)) {
        return Ok(());
    }
    let (each, advice) = (bytes.div_ceil(1 << 20), if threads > 1 { ", so use fewer" } else { "" });
    Err(Error::new(
        ErrorKind::Memory,
        format_args!("out of memory: each thread takes about {each} MiB{advice}"),
    ))
}

/// The most threads, up to `asked`, that there is room for. `bytes` gives the memory that the work takes
/// on a number of threads.
pub(crate) fn threads_that_fit(asked: usize, bytes: &dyn Fn(usize) -> u64) -> Result<usize> {
    (1..=asked).rev().find(|&threads| has_room(bytes(threads))).ok_or_else(|| {
        let needed = bytes(1).div_ceil(1 << 20);
        let message =
            format_args!("out of memory: even on one thread this takes about {needed} MiB");
        Error::new(ErrorKind::Memory, message)
    })
}

#[cfg(feature = "free-memory")]
fn is_free(bytes: u64) -> bool {
    let mut system = sysinfo::System::new();
    system.refresh_memory();
    system.total_memory() == 0 || bytes <= system.available_memory() + system.free_swap()
}

#[cfg(not(feature = "free-memory"))]
fn is_free(_bytes: u64) -> bool {
    true
}

/// An empty list with room for `len` items.
pub fn with_room<T>(len: u64) -> Result<Vec<T>> {
    let mut items = Vec::new();
    check_room(len.saturating_mul(size_of::<T>() as u64))?;
    let reserved = usize::try_from(len).is_ok_and(|len| items.try_reserve_exact(len).is_ok());
    if reserved { Ok(items) } else { Err(Error::too_large()) }
}

/// As `Vec::push`.
#[inline]
pub fn push<T>(items: &mut Vec<T>, item: T) -> Result<()> {
    if items.len() == items.capacity() {
        grow(items, 1)?;
    }
    items.push(item);
    Ok(())
}

/// Makes room for `more` items, and for half as many as there are.
#[cold]
fn grow<T>(items: &mut Vec<T>, more: usize) -> Result<()> {
    let more = more.max(items.len() / 2).max(16);
    check_room((more as u64).saturating_mul(size_of::<T>() as u64))?;
    items.try_reserve_exact(more).map_err(|_| Error::too_large())
}

/// Bytes in memory. A write that does not fit gives [`io::ErrorKind::OutOfMemory`].
#[derive(Debug, Default)]
pub struct Buffer(pub Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.capacity() - self.0.len() < bytes.len() {
            grow(&mut self.0, bytes.len())
                .map_err(|error| io::Error::new(io::ErrorKind::OutOfMemory, error))?;
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
