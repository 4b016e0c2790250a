//! An engine's [`Control`], joined to the task's callbacks.

use std::sync::Mutex;

use pascal_kernel::{Control, Stopped};
use pascal_scheduler::{Pool, lock};

use super::Context;
use crate::{Error, Progress, Result};

impl Context<'_> {
    /// Does `work` on the task's threads, while this thread serves the callbacks. `unit` says what the
    /// steps are that the work counts.
    pub(crate) fn controlled<T: Send, E: Into<Error> + Send>(
        &mut self,
        unit: &'static str,
        work: impl FnOnce(&Control) -> Result<T, E> + Send,
    ) -> Result<T> {
        if self.threads == 1 {
            return self.controlled_here(unit, work);
        }
        let (work, made) = (Mutex::new(Some(work)), Mutex::new(None));
        self.serve(unit, &|control| *lock(&made) = lock(&work).take().map(|work| work(control)))?;
        self.unless_cancelled(lock(&made).take().expect("the work has been done"))
    }

    /// As [`controlled`](Self::controlled), on the calling thread alone.
    pub(crate) fn controlled_here<T, E: Into<Error>>(
        &mut self,
        unit: &'static str,
        work: impl FnOnce(&Control) -> Result<T, E>,
    ) -> Result<T> {
        let mut watch = |done, total: u64| {
            self.tick(Progress::even(done, total.max(1), unit)).continue_value().ok_or(Stopped)
        };
        let made = Control::here(&mut watch, |control| work(&control));
        self.unless_cancelled(made)
    }

    /// Each engine has its own way to say that it was stopped.
    fn unless_cancelled<T>(&self, made: Result<T, impl Into<Error>>) -> Result<T> {
        made.map_err(|error| if self.is_cancelled { Error::cancelled() } else { error.into() })
    }

    fn serve(&mut self, unit: &'static str, work: &(dyn Fn(&Control) + Sync)) -> Result<()> {
        let work = |_, control: &Control, _: &dyn Fn(())| work(control);
        Pool::start(self.threads)?.supervise(1, &work, &mut |news| {
            let (done, total) = news.progress;
            Ok(self.tick(Progress::even(done, total.max(1), unit)))
        })
    }
}
