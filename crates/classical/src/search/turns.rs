//! One block, searched by several threads.
//!
//! Every thread walks through the same tasks in the same order, and does those that it reaches first.

use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use pascal_kernel::{Control, Step, Stopped};

/// One thread's place among the tasks.
pub(super) struct Turns<'a> {
    /// The block's control, which all threads share.
    shared: &'a Control<'a>,
    /// How many tasks some thread has taken.
    taken: &'a AtomicU64,
    reached: Cell<u64>,
}

impl Turns<'_> {
    /// Moves on to the next task, and says whether it falls to this thread.
    pub(super) fn take(&self) -> bool {
        self.reached.set(self.reached.get() + 1);
        self.taken.fetch_max(self.reached.get(), Relaxed) < self.reached.get()
    }

    /// How many threads there are.
    pub(super) fn threads(&self) -> u64 {
        self.shared.threads() as u64
    }

    /// Reports that this thread has done `steps` of those that the block has planned.
    pub(super) fn advance(&self, steps: u64) -> Step {
        self.shared.advance(steps)
    }
}

/// All that `search` finds on each of the threads of `control`, ascending and without repeats.
pub(super) fn in_turns(
    control: &Control,
    search: impl Fn(&Turns, &Control) -> Result<Vec<u64>, Stopped> + Send + Sync,
) -> Result<Vec<u64>, Stopped> {
    let taken = &AtomicU64::new(0);
    let parts = pascal_scheduler::each(control, vec![(); control.threads()], |()| {
        // An inner loop counts its work in its control, so each thread has its own.
        let turns = Turns { shared: control, taken, reached: Cell::new(0) };
        search(&turns, &Control::new(&|_, _| control.poll()))
    })?;
    let mut found = parts.concat();
    found.sort_unstable();
    found.dedup();
    Ok(found)
}
