//! Giving a long block up when the run is stopped.

use std::cell::Cell;

/// Work between two questions, in nanoseconds or so.
const WORK_PER_QUESTION: u64 = 1 << 20;

/// The run was stopped, and the block is given up.
#[derive(Debug)]
pub(super) struct Stopped;

/// A step of a block's work.
pub(super) type Step = Result<(), Stopped>;

/// Asks, now and then, whether the run is stopped.
pub(super) struct Halt<'a> {
    stopped: &'a dyn Fn() -> bool,
    work: Cell<u64>,
}

impl<'a> Halt<'a> {
    pub(super) fn new(stopped: &'a dyn Fn() -> bool) -> Self {
        Self { stopped, work: Cell::new(0) }
    }

    /// Notes about as much work as testing `candidates` numbers.
    #[inline]
    pub(super) fn after(&self, candidates: usize) -> Step {
        self.spend(8 * (candidates as u64 + 16))
    }

    /// Notes `work`, in nanoseconds or so.
    #[inline]
    pub(super) fn spend(&self, work: u64) -> Step {
        self.work.set(self.work.get() + work);
        if self.work.get() >= WORK_PER_QUESTION {
            self.work.set(0);
            if (self.stopped)() {
                return Err(Stopped);
            }
        }
        Ok(())
    }
}
