//! Threads for the engines that use rayon.
//!
//! Each task has a pool of its own. rayon's global pool is never started: its threads would be missing
//! in a process that is forked later, and work given to it there would wait for ever.

use std::io;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use pascal_kernel::Control;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Context, Slot};
use crate::{Error, ErrorKind, Progress, Result};

/// Takes progress from any thread, and says whether to go on.
pub(crate) type Watcher<'a> = &'a (dyn Fn(Progress) -> ControlFlow<()> + Sync);

impl Context<'_> {
    /// `None` for one thread, which is the calling thread.
    pub(crate) fn pool(&self) -> Result<Option<ThreadPool>> {
        let pool =
            (self.threads > 1).then(|| ThreadPoolBuilder::new().num_threads(self.threads).build());
        pool.transpose().map_err(|cause| {
            let message = format!("cannot start {} threads, so try fewer: {cause}", self.threads);
            Error::new(ErrorKind::Io(io::ErrorKind::Other), message)
        })
    }

    /// Does `work` inside the pool, while this thread serves the callbacks. With one thread there is no
    /// pool, and `work` must not use rayon. `start` is the progress until `work` tells of any.
    pub(crate) fn in_pool<T: Send>(
        &mut self,
        start: Progress,
        work: impl FnOnce(Watcher) -> T + Send,
    ) -> Result<T> {
        let (mut work, mut made) = (Some(work), None);
        self.serve(start, &mut |watcher| made = work.take().map(|work| work(watcher)))?;
        Ok(made.expect("the work has been done"))
    }

    fn serve(&mut self, start: Progress, work: &mut (dyn FnMut(Watcher) + Send)) -> Result<()> {
        let Some(pool) = self.pool()? else {
            let context = Mutex::new(self);
            work(&|progress| lock(&context).tick(progress));
            return Ok(());
        };
        let latest = Mutex::new((start, ControlFlow::Continue(())));
        let watcher = |progress| {
            let mut latest = lock(&latest);
            latest.0 = progress;
            latest.1
        };
        let ended = Slot::new();
        pool.in_place_scope(|scope| {
            scope.spawn(|_| ended.fill(|| work(&watcher)));
            ended.take(&mut || {
                let progress = lock(&latest).0;
                let flow = self.tick(progress);
                lock(&latest).1 = flow;
                Ok(())
            })
        })
    }

    /// As [`in_pool`](Self::in_pool), for an engine that takes a [`Control`] and counts in `unit`.
    pub(crate) fn controlled<T: Send>(
        &mut self,
        unit: &'static str,
        work: impl FnOnce(Control) -> T + Send,
    ) -> Result<T> {
        let (parallel, stopped) = (self.threads > 1, AtomicBool::new(false));
        let result = self.in_pool(Progress::even(0, 1, unit), |watcher| {
            let progress = |done, total| {
                stopped.fetch_or(watcher(Progress::even(done, total, unit)).is_break(), Relaxed);
            };
            work(Control { parallel, progress: &progress, is_stopped: &|| stopped.load(Relaxed) })
        })?;
        if stopped.into_inner() { Err(Error::cancelled()) } else { Ok(result) }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
