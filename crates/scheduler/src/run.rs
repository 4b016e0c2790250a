//! Starting the workers, and gathering what they find.

use std::ops::ControlFlow;
use std::sync::Mutex;

use pascal_kernel::{Control, Span};

use crate::pool::{Pool, lock};
use crate::queue::Queue;
use crate::worker::{Message, Shared};
use crate::{Error, Job, MAX_THREADS, Observer, Progress, Stopwatch, Tally};

/// Does `job` for every number of `span`. One thread means the calling thread.
///
/// # Errors
/// If `threads` is out of range, or if the job fails or panics. The other workers then stop.
pub fn run<J: Job>(job: &J, span: Span, threads: usize) -> Result<J::Tally, Error> {
    run_observed(job, &[span], threads, &mut ()).map(|progress| progress.tally)
}

/// Does `job` for every number of `pending`, unless `observer` stops it first. To resume a run, pass
/// its [`Progress::pending`] and merge the two tallies.
///
/// # Errors
/// As [`run`]; or if `pending` is not ascending and disjoint, or the observer cannot save.
pub fn run_observed<J: Job>(
    job: &J,
    pending: &[Span],
    threads: usize,
    observer: &mut impl Observer<J::Tally>,
) -> Result<Progress<J::Tally>, Error> {
    if !(1..=MAX_THREADS).contains(&threads) {
        return Err(Error::Threads(threads));
    }
    if pending.windows(2).any(|pair| pair[0].last() >= pair[1].first()) {
        return Err(Error::Disordered);
    }
    let (queue, hands) = Queue::deal(job, pending, job.workers(threads).clamp(1, threads));
    let _run = tracing::info_span!("run", workers = hands.len()).entered();
    // Twice for each save, so that a save is never much older than its interval.
    let shared = &Shared::new(job, queue, observer.save_every().map(|every| every / 2));
    let progress = Progress { pending: pending.to_vec(), tally: J::Tally::default() };
    let mut office = Office { observer, progress, saved: Stopwatch::start(), unsaved: false };
    let started = if hands.len() == 1 && job.shares_blocks() { threads } else { hands.len() };
    let pool = if threads == 1 { Pool::default() } else { Pool::start(started)? };
    let (workers, hands) = (hands.len(), Mutex::new(hands.into_iter().enumerate()));
    let work = |_, control: &Control, post: &dyn Fn(Message<J::Tally>)| {
        let Some((index, hand)) = lock(&hands).next() else { return };
        post(shared.work(index, hand, control, post));
    };
    pool.supervise(workers, &work, &mut |news| {
        news.messages.into_iter().try_for_each(|message| office.accept(message))?;
        office.attend(shared.done())
    })?;
    Ok(office.progress)
}

/// The calling thread's part: it merges what the workers hand in, and keeps the observer informed.
struct Office<'a, T> {
    observer: &'a mut dyn Observer<T>,
    progress: Progress<T>,
    saved: Stopwatch,
    unsaved: bool,
}

impl<T: Tally> Office<'_, T> {
    fn accept(&mut self, message: Message<T>) -> Result<(), Error> {
        let receipt = message.inspect_err(|error| {
            // What was handed in is sound, and the worker's error is the one to report.
            if self.observer.save_every().is_some() && !matches!(error, Error::Save(_)) {
                self.observer.save(&self.progress).ok();
            }
        })?;
        self.progress.accept(receipt);
        // A finished run is the caller's to save.
        self.unsaved = !self.progress.pending.is_empty();
        Ok(())
    }

    fn attend(&mut self, (numbers, cost): (u64, f64)) -> Result<ControlFlow<()>, Error> {
        let flow = self.observer.tick(numbers, cost);
        // When stopping, save at once: the process may be killed before the last block ends.
        let due = |every| flow.is_break() || self.saved.has_passed(every);
        if self.unsaved && self.observer.save_every().is_some_and(due) {
            self.observer.save(&self.progress).map_err(Error::Save)?;
            (self.saved, self.unsaved) = (Stopwatch::start(), false);
        }
        Ok(flow)
    }
}
