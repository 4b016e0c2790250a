//! Sharing out work whose pieces are too many to list.

use std::sync::Mutex;

use pascal_kernel::Control;
use pascal_scheduler::{each, lock};

/// Does `work` on each of `pieces`, on the threads that `control` allows, until one fails. They are
/// started in order.
pub(crate) fn for_each<T, E: Send>(
    control: &Control,
    pieces: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let threads = control.threads().min(pieces.size_hint().1.unwrap_or(usize::MAX));
    let pieces = Mutex::new(Some(pieces));
    let next = || lock(&pieces).as_mut()?.next();
    each(control, vec![(); threads], |()| {
        std::iter::from_fn(next).try_for_each(&work).inspect_err(|_| *lock(&pieces) = None)
    })?;
    Ok(())
}

/// Runs `work` with a control that nobody watches. More than one thread means rayon's global pool.
#[cfg(test)]
pub(crate) fn unwatched<T, E: std::fmt::Debug>(
    threads: usize,
    work: impl FnOnce(&Control) -> Result<T, E>,
) -> T {
    work(&Control::unwatched().on_threads(threads)).unwrap()
}
