//! The one way to make threads for work.
//!
//! Each task has a pool of its own. rayon's global pool is never started: its threads would be missing
//! in a process that is forked later, and work given to it there would wait for ever.
#![expect(clippy::missing_errors_doc, reason = "only this workspace calls these")]

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crossbeam::channel::{self, RecvTimeoutError};
use pascal_kernel::{Control, Stopped};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{Error, MAX_THREADS, Stopwatch};

/// The longest that the calling thread goes without news.
const TICK: Duration = Duration::from_millis(50);

/// Some threads, or only the calling thread.
#[derive(Default)]
pub struct Pool(Option<ThreadPool>);

/// What the calling thread hears from the workers.
pub struct News<M> {
    /// What they have posted since the last news.
    pub messages: Vec<M>,
    /// The steps done and the steps in all, as a worker last told its [`Control`].
    pub progress: (u64, u64),
}

/// One worker, given its index, its control and a way to post a message. Posting waits while the
/// calling thread is behind.
type Work<'a, M> = &'a (dyn Fn(usize, &Control, &dyn Fn(M)) + Sync);

/// Takes the news on the calling thread. `Break` asks the workers to stop, and their last messages
/// still arrive. An error stops them too, and nothing more arrives.
type Attend<'a, M, E> = &'a mut dyn FnMut(News<M>) -> Result<ControlFlow<()>, E>;

impl Pool {
    /// Starts `threads` threads. The default pool has none, and works on the calling thread.
    pub fn start(threads: usize) -> Result<Self, Error> {
        let builder = ThreadPoolBuilder::new().num_threads(threads.max(1));
        let pool = builder.thread_name(|index| format!("worker {index}")).build();
        pool.map(|pool| Self(Some(pool)))
            .map_err(|cause| Error::Spawn(std::io::Error::other(cause)))
    }

    /// Whether it has threads of its own.
    pub fn is_started(&self) -> bool {
        self.0.is_some()
    }

    /// Runs `workers` workers until all have ended, and meanwhile calls `attend` some twenty times a
    /// second and whenever there is a message.
    pub fn supervise<M: Send, E: From<Error>>(
        &self,
        workers: usize,
        work: Work<M>,
        attend: Attend<M, E>,
    ) -> Result<(), E> {
        // Messages wait here, so that the rest is compiled once and not for each kind of message.
        let (posted, mut outcome) = (Mutex::new(VecDeque::new()), Ok(()));
        let work = |index, control: &Control, ring: &dyn Fn()| {
            work(index, control, &|message| {
                lock(&posted).push_back(message);
                ring();
            });
        };
        let mut attend = |rings, progress| {
            let messages = lock(&posted).drain(..rings).collect();
            let flow = outcome.is_ok().then(|| attend(News { messages, progress }));
            flow.and_then(|flow| flow.map_err(|error| outcome = Err(error)).ok())
                .unwrap_or(ControlFlow::Break(()))
        };
        match &self.0 {
            Some(pool) => on_threads(pool, workers, &work, &mut attend)?,
            None => here(workers, &work, &mut attend),
        }
        outcome
    }
}

/// A worker that rings a bell for each message.
type Ringer<'a> = &'a (dyn Fn(usize, &Control, &dyn Fn()) + Sync);
/// Is told the number of rings since its last call, and the progress.
type Listener<'a> = &'a mut dyn FnMut(usize, (u64, u64)) -> ControlFlow<()>;

/// The calling thread is the worker, so it attends whenever it polls.
fn here(workers: usize, work: Ringer, attend: Listener) {
    let (attend, attended) = (RefCell::new(attend), Cell::new(Stopwatch::start()));
    let is_stopped = Cell::new(false);
    let hear = |rings, progress| {
        if rings > 0 || attended.get().has_passed(TICK) {
            attended.set(Stopwatch::start());
            is_stopped.set(attend.borrow_mut()(rings, progress).is_break() | is_stopped.get());
        }
        if is_stopped.get() { Err(Stopped) } else { Ok(()) }
    };
    Control::here(&mut |done, total| hear(0, (done, total)), |control| {
        (0..workers).for_each(|index| work(index, &control, &|| _ = hear(1, (0, 0))));
    });
}

fn on_threads(
    pool: &ThreadPool,
    workers: usize,
    work: Ringer,
    attend: Listener,
) -> Result<(), Error> {
    let (is_stopped, progress) = (&AtomicBool::new(false), &Mutex::new((0, 0)));
    let watch = &|done, total| {
        if total > 0 {
            *lock(progress) = (done, total);
        }
        if is_stopped.load(Relaxed) { Err(Stopped) } else { Ok(()) }
    };
    // Workers that share a pool have one thread each.
    let threads = if workers == 1 { pool.current_num_threads() } else { 1 };
    let outcome = &Mutex::new(Ok(()));
    pool.in_place_scope(|scope| {
        let _stop_on_any_exit = StopOnDrop(is_stopped);
        let (bell, rings) = channel::bounded(workers);
        for index in 0..workers {
            let (bell, span) = (bell.clone(), tracing::Span::current());
            scope.spawn(move |_| {
                let control = Control::new(watch).on_threads(threads);
                // Nobody listens only if the calling thread has panicked.
                let work = || work(index, &control, &|| _ = bell.send(()));
                if let Err(panic) = caught(|| span.in_scope(work)) {
                    *lock(outcome) = Err(panic);
                    is_stopped.store(true, Relaxed);
                }
            });
        }
        drop(bell);
        loop {
            let count = match rings.recv_timeout(TICK) {
                Ok(()) => 1 + rings.try_iter().take(MAX_THREADS).count(),
                Err(RecvTimeoutError::Timeout) => 0,
                Err(RecvTimeoutError::Disconnected) => break,
            };
            let latest = *lock(progress);
            is_stopped.fetch_or(attend(count, latest).is_break(), Relaxed);
        }
    });
    std::mem::replace(&mut lock(outcome), Ok(()))
}

/// What `work` makes of each of `items`, in order, on the threads that `control` allows.
pub fn each<T: Send, U: Send, E: Send>(
    control: &Control,
    items: Vec<T>,
    work: impl Fn(T) -> Result<U, E> + Send + Sync,
) -> Result<Vec<U>, E> {
    if control.threads() > 1 && items.len() > 1 {
        let longest = items.len().div_ceil(64 * control.threads());
        items.into_par_iter().with_max_len(longest).map(work).collect()
    } else {
        items.into_iter().map(work).collect()
    }
}

/// What `work` gives, or its panic as an error.
pub(crate) fn caught<T>(work: impl FnOnce() -> T) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
        Error::Panic(text.unwrap_or("no message").to_owned())
    })
}

/// The lock, even if a thread has panicked while it held it. That panic is reported by other means.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct StopOnDrop<'a>(&'a AtomicBool);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_messages_arrive_after_a_stop_but_not_after_an_error() {
        let work = |_, control: &Control, post: &dyn Fn(&'static str)| {
            post("first");
            while control.poll().is_ok() {}
            post("last");
        };
        for pool in [Pool::default(), Pool::start(2).unwrap()] {
            for fails in [false, true] {
                let mut heard = Vec::new();
                let outcome = pool.supervise(1, &work, &mut |news| {
                    heard.extend(news.messages);
                    match heard.len() {
                        0 => Ok(ControlFlow::Continue(())),
                        _ if fails => Err(Error::Disordered),
                        _ => Ok(ControlFlow::Break(())),
                    }
                });
                assert_eq!((outcome.is_err(), heard.len()), (fails, if fails { 1 } else { 2 }));
            }
        }
    }

    #[test]
    fn a_panic_stops_the_other_workers_and_arrives_as_an_error() {
        let work = |index, control: &Control, _: &dyn Fn(())| {
            assert!(index == 0, "planted");
            while control.poll().is_ok() {}
        };
        let pool = Pool::start(2).unwrap();
        let outcome = pool.supervise(2, &work, &mut |_| Ok(ControlFlow::Continue(())));
        assert!(matches!(outcome, Err(Error::Panic(text)) if text == "planted"));
    }
}
