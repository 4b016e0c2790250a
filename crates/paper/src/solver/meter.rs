//! How far a long product is, for a caller who watches it.

use std::sync::atomic::{AtomicU64, Ordering};

use pascal_kernel::Control;
use rayon::prelude::*;

/// A product of no more factors than this takes some milliseconds, and reports nothing.
pub(super) const SHORT: u64 = 1 << 24;

/// Counts the factors of one product as they are taken in.
pub(super) struct Meter<'a> {
    control: Control<'a>,
    done: AtomicU64,
    total: u64,
}

impl<'a> Meter<'a> {
    pub(super) fn new(total: u64, control: Control<'a>) -> Self {
        Self { control, done: AtomicU64::new(0), total }
    }

    pub(super) fn advance(&self, factors: u64) {
        if self.total > SHORT {
            let done = self.done.fetch_add(factors, Ordering::Relaxed) + factors;
            (self.control.progress)(done, self.total);
        }
    }

    /// Once this is true, any unit will do as a product.
    pub(super) fn is_stopped(&self) -> bool {
        (self.control.is_stopped)()
    }

    pub(super) fn threads(&self) -> usize {
        if self.control.parallel { rayon::current_num_threads() } else { 1 }
    }

    /// The product, by `times`, of `part(0)` to `part(parts − 1)`, on the threads that are allowed.
    pub(super) fn share_out(
        &self,
        parts: u64,
        part: &(dyn Fn(u64) -> u128 + Sync),
        times: &(dyn Fn(u128, u128) -> u128 + Sync),
    ) -> u128 {
        let part = |index| if self.is_stopped() { 1 } else { part(index) };
        if parts > 1 && self.control.parallel {
            (0..parts).into_par_iter().map(part).reduce(|| 1, times)
        } else {
            (0..parts).map(part).fold(1, times)
        }
    }
}
