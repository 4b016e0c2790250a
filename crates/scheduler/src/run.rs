//! Starting the workers, and gathering what they find.

use std::thread;
use std::time::{Duration, Instant};

use crossbeam::channel::{self, Receiver, RecvTimeoutError};
use pascal_kernel::Span;

use crate::queue::Queue;
use crate::worker::{Crew, Message};
use crate::{Job, JobError, Observer, Progress};

/// The most threads that a run may have.
pub const MAX_THREADS: usize = 1024;

const TICK: Duration = Duration::from_millis(50);

/// Why a run ended without a result.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number of threads is 0 or above [`MAX_THREADS`].
    #[error("the number of threads must be from 1 to {MAX_THREADS}, not {0}")]
    Threads(usize),
    /// The spans to do overlap, or do not ascend.
    #[error("the spans to do must ascend, and must not overlap")]
    Disordered,
    /// The system would not start a thread.
    #[error("cannot start another thread, so try fewer: {0}")]
    Spawn(std::io::Error),
    /// The job gave an error.
    #[error("in the numbers {span}: {cause}")]
    Job {
        /// The block that it was doing.
        span: Span,
        /// Its error.
        cause: JobError,
    },
    /// The job panicked.
    #[error("a worker panicked: {0}")]
    Panic(String),
    /// The observer could not save.
    #[error("{0:#}")]
    Save(JobError),
}

/// Does `job` for every number of `span`.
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
    let run_span = tracing::info_span!("run", workers = hands.len()).entered();
    // Twice for each save, so that a save is never much older than its interval.
    let crew = &Crew::new(job, queue, observer.save_every().map(|every| every / 2));
    thread::scope(|scope| {
        let _stop_on_any_exit = StopOnDrop(crew);
        let (sender, receiver) = channel::bounded(hands.len());
        for (index, hand) in hands.into_iter().enumerate() {
            let sender = sender.clone();
            let span = tracing::info_span!(parent: &*run_span, "worker", index);
            thread::Builder::new()
                .name(format!("worker {index}"))
                .spawn_scoped(scope, move || span.in_scope(|| crew.work(hand, &sender)))
                .map_err(Error::Spawn)?;
        }
        drop(sender);
        gather(crew, pending, &receiver, observer)
    })
}

struct StopOnDrop<'a, J: Job>(&'a Crew<'a, J>);

impl<J: Job> Drop for StopOnDrop<'_, J> {
    fn drop(&mut self) {
        self.0.stop();
    }
}

fn gather<J: Job>(
    crew: &Crew<J>,
    pending: &[Span],
    receiver: &Receiver<Message<J::Tally>>,
    observer: &mut impl Observer<J::Tally>,
) -> Result<Progress<J::Tally>, Error> {
    let mut progress = Progress { pending: pending.to_vec(), tally: J::Tally::default() };
    let mut saved = Instant::now();
    let mut unsaved = false;
    loop {
        match receiver.recv_timeout(TICK) {
            Ok(first) => {
                for message in std::iter::once(first).chain(receiver.try_iter().take(MAX_THREADS)) {
                    match message {
                        Ok(receipt) => progress.accept(receipt),
                        Err(error) => {
                            // What was handed in is sound, and the worker's error is the one to report.
                            if observer.save_every().is_some() {
                                observer.save(&progress).ok();
                            }
                            return Err(error);
                        }
                    }
                }
                // A finished run is the caller's to save.
                unsaved = !progress.pending.is_empty();
            }
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(progress),
        }
        let (numbers, cost) = crew.done();
        let stopping = observer.tick(numbers, cost).is_break();
        if stopping {
            crew.stop();
        }
        // When stopping, save at once: the process may be killed before the last block ends.
        let due = |every| stopping || saved.elapsed() >= every;
        if unsaved && observer.save_every().is_some_and(due) {
            observer.save(&progress).map_err(Error::Save)?;
            (saved, unsaved) = (Instant::now(), false);
        }
    }
}
