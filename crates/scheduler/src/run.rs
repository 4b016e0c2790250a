//! Starting the workers, and gathering what they find.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use pascal_kernel::Span;

use crate::queue::{Hand, Queue};
use crate::threads::{self, TICK};
use crate::worker::{Crew, Message};
use crate::{Error, Job, MAX_THREADS, Observer, Progress, Stopwatch};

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
    let crew = &Crew::new(job, queue, observer.save_every().map(|every| every / 2));
    let progress = Progress { pending: pending.to_vec(), tally: J::Tally::default() };
    let mut office = Office { crew, observer, progress, saved: Stopwatch::start(), unsaved: false };
    if threads == 1 {
        hands.into_iter().try_for_each(|hand| work_here(&mut office, hand))?;
    } else {
        work_on_threads(&mut office, hands)?;
    }
    Ok(office.progress)
}

/// The calling thread is the worker, and attends to the observer between blocks.
fn work_here<J: Job>(office: &mut Office<J>, hand: Hand) -> Result<(), Error> {
    let mut attended = Stopwatch::start();
    let last = office.crew.work(0, hand, &mut |receipt| {
        if let Some(receipt) = receipt {
            office.accept(Ok(receipt))?;
        } else if !attended.has_passed(TICK) {
            return Ok(());
        }
        attended = Stopwatch::start();
        office.attend()
    });
    office.accept(last)?;
    office.attend()
}

fn work_on_threads<J: Job>(office: &mut Office<J>, hands: Vec<Hand>) -> Result<(), Error> {
    let (crew, count) = (office.crew, hands.len());
    let hands = Mutex::new(hands.into_iter().map(Some).collect::<Vec<_>>());
    let posted = Mutex::new(VecDeque::new());
    let work = |index: usize, ring: &dyn Fn()| {
        let Some(hand) = lock(&hands)[index].take() else { return };
        let post = |message| {
            lock(&posted).push_back(message);
            ring();
        };
        post(crew.work(index, hand, &mut |receipt| {
            receipt.into_iter().map(Ok).for_each(post);
            Ok(())
        }));
    };
    let mut attend = |rings| {
        let mut messages = (0..rings).filter_map(|_| lock(&posted).pop_front());
        messages.try_for_each(|message| office.accept(message))?;
        office.attend()
    };
    threads::supervise(count, &work, &mut attend, &|| crew.stop())
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The calling thread's part: it merges what the workers hand in, and keeps the observer informed.
struct Office<'a, J: Job> {
    crew: &'a Crew<'a, J>,
    observer: &'a mut dyn Observer<J::Tally>,
    progress: Progress<J::Tally>,
    saved: Stopwatch,
    unsaved: bool,
}

impl<J: Job> Office<'_, J> {
    fn accept(&mut self, message: Message<J::Tally>) -> Result<(), Error> {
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

    fn attend(&mut self) -> Result<(), Error> {
        let (numbers, cost) = self.crew.done();
        let stopping = self.observer.tick(numbers, cost).is_break();
        if stopping {
            self.crew.stop();
        }
        // When stopping, save at once: the process may be killed before the last block ends.
        let due = |every| stopping || self.saved.has_passed(every);
        if self.unsaved && self.observer.save_every().is_some_and(due) {
            self.observer.save(&self.progress).map_err(Error::Save)?;
            (self.saved, self.unsaved) = (Stopwatch::start(), false);
        }
        Ok(())
    }
}
