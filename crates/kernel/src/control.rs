//! The one way in which a long loop says how far it is, and learns that it must stop.
#![expect(clippy::missing_errors_doc, reason = "the one error is `Stopped`")]

use std::cell::RefCell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use send_wrapper::SendWrapper;

/// The work that [`Control::spend`] lets pass between two polls, in nanoseconds or so.
const NANOS_BETWEEN_POLLS: u64 = 1 << 20;
/// [`Control::count`] takes a step to last this long, which is generous.
const NANOS_IN_A_STEP: u64 = 1 << 10;

/// The work was given up, because its caller asked.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("the work was stopped")]
pub struct Stopped;

/// Whether to go on.
pub type Step = Result<(), Stopped>;

/// The caller's hold on a long computation. Every long loop takes one, and calls one of its methods
/// at least every few tenths of a second.
pub struct Control<'a> {
    watch: &'a (dyn Fn(u64, u64) -> Step + Sync),
    threads: usize,
    done: AtomicU64,
    total: AtomicU64,
    unpolled_nanos: AtomicU64,
}

impl<'a> Control<'a> {
    /// A control for work on one thread. `watch` is given the steps done and the steps in all, and
    /// may stop the work. Once it has done so, it must do so whenever it is asked again.
    pub fn new(watch: &'a (dyn Fn(u64, u64) -> Step + Sync)) -> Self {
        let (done, total, unpolled_nanos) = Default::default();
        Self { watch, threads: 1, done, total, unpolled_nanos }
    }

    /// Does `work` under a `watch` that cannot leave this thread, on which alone the work may poll.
    pub fn here<T>(watch: &mut dyn FnMut(u64, u64) -> Step, work: impl FnOnce(Control) -> T) -> T {
        let watch = SendWrapper::new(RefCell::new(watch));
        work(Control::new(&|done, total| watch.borrow_mut()(done, total)))
    }

    /// A control that lets the work run to its end.
    pub fn unwatched() -> Self {
        Self::new(&|_, _| Ok(()))
    }

    /// A control that stops the work at the first chance.
    pub fn stopped() -> Self {
        Self::new(&|_, _| Err(Stopped))
    }

    /// The same control, for work that may use rayon's current pool, which has this many threads.
    #[must_use]
    pub fn on_threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// How many threads the work may use. With one, it must not use rayon.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// Says how many steps the work has, and that none is done. Without this there is no progress
    /// to show.
    pub fn plan(&self, total: u64) {
        self.done.store(0, Relaxed);
        self.total.store(total, Relaxed);
    }

    /// Asks whether to go on. That can take some tens of nanoseconds.
    pub fn poll(&self) -> Step {
        (self.watch)(self.done.load(Relaxed), self.total.load(Relaxed))
    }

    /// Reports that `steps` more are done, on any thread, and asks whether to go on.
    pub fn advance(&self, steps: u64) -> Step {
        let done = self.done.fetch_add(steps, Relaxed).saturating_add(steps);
        (self.watch)(done, self.total.load(Relaxed))
    }

    /// As [`poll`](Self::poll), for an inner loop on one thread, which has worked for about `nanos`
    /// since its last call. It only polls about once a millisecond.
    #[inline]
    pub fn spend(&self, nanos: u64) -> Step {
        let unpolled = self.unpolled_nanos.load(Relaxed) + nanos;
        let is_due = unpolled >= NANOS_BETWEEN_POLLS;
        self.unpolled_nanos.store(if is_due { 0 } else { unpolled }, Relaxed);
        if is_due { self.poll() } else { Ok(()) }
    }

    /// As [`advance`](Self::advance), for an inner loop on one thread. It only polls once in about a
    /// thousand steps.
    #[inline]
    pub fn count(&self, steps: u64) -> Step {
        self.done.store(self.done.load(Relaxed) + steps, Relaxed);
        self.spend(steps * NANOS_IN_A_STEP)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn short_steps_are_all_counted_but_seldom_reported() {
        let seen = Mutex::new(Vec::new());
        let watch = |done, total| {
            seen.lock().unwrap().push((done, total));
            if done < 3000 { Ok(()) } else { Err(Stopped) }
        };
        let control = Control::new(&watch);
        control.plan(5000);
        assert_eq!(control.advance(5), Ok(()));
        assert_eq!((0..5000).try_for_each(|_| control.count(1)), Err(Stopped));
        assert_eq!(*seen.lock().unwrap(), [5, 1029, 2053, 3077].map(|done| (done, 5000)));
    }
}
