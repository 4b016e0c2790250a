//! Threads for the engines that use rayon.
//!
//! Each task has a pool of its own. rayon's global pool is never started: its threads would be missing
//! in a process that is forked later, and work given to it there would wait for ever.

use std::io;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};

use pascal_kernel::Control;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::context::{Context, TICK};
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
        let Some(pool) = self.pool()? else {
            let context = Mutex::new(self);
            return Ok(work(&|progress| lock(&context).tick(progress)));
        };
        let latest = Mutex::new((start, ControlFlow::Continue(())));
        let watcher = |progress| {
            let mut latest = lock(&latest);
            latest.0 = progress;
            latest.1
        };
        let (sender, receiver) = mpsc::channel();
        let outcome = pool.in_place_scope(|scope| {
            scope.spawn(move |_| _ = sender.send(work(&watcher)));
            loop {
                match receiver.recv_timeout(TICK) {
                    Err(RecvTimeoutError::Timeout) => {}
                    ended => return ended,
                }
                let progress = lock(&latest).0;
                let flow = self.tick(progress);
                lock(&latest).1 = flow;
            }
        });
        outcome.map_err(|_| Error::new(ErrorKind::Fault, "a thread failed"))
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
