//! The workers' threads. Nothing here is generic, so it is compiled once and not for each job.

use std::thread;
use std::time::Duration;

use crossbeam::channel::{self, RecvTimeoutError};

use crate::{Error, MAX_THREADS};

/// The longest that the calling thread leaves its observer alone.
pub(crate) const TICK: Duration = Duration::from_millis(50);

/// A worker, given its index and a bell to ring for each message that it has posted. Ringing blocks
/// while the calling thread is behind.
type Work<'a> = &'a (dyn Fn(usize, &dyn Fn()) + Sync);

/// Runs `count` workers until all have ended. Meanwhile `attend` is called with the number of rings
/// since its last call. However this ends, it calls `stop` before it waits for the workers.
pub(crate) fn supervise(
    count: usize,
    work: Work,
    attend: &mut dyn FnMut(usize) -> Result<(), Error>,
    stop: &dyn Fn(),
) -> Result<(), Error> {
    thread::scope(|scope| {
        let _stop_on_any_exit = OnDrop(stop);
        let (bell, rings) = channel::bounded(count);
        for index in 0..count {
            let (bell, run) = (bell.clone(), tracing::Span::current());
            // Nobody listens only if the run has already failed.
            let work = move || work(index, &|| _ = bell.send(()));
            thread::Builder::new()
                .name(format!("worker {index}"))
                .spawn_scoped(scope, move || run.in_scope(work))
                .map_err(Error::Spawn)?;
        }
        drop(bell);
        loop {
            match rings.recv_timeout(TICK) {
                Ok(()) => attend(1 + rings.try_iter().take(MAX_THREADS).count())?,
                Err(RecvTimeoutError::Timeout) => attend(0)?,
                Err(RecvTimeoutError::Disconnected) => return Ok(()),
            }
        }
    })
}

struct OnDrop<'a>(&'a dyn Fn());

impl Drop for OnDrop<'_> {
    fn drop(&mut self) {
        self.0();
    }
}
