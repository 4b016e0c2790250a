//! Every number is done exactly once, whatever the threads, the stops and the failures.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use pascal_kernel::Span;
use pascal_scheduler::{Block, Error, Growth, Job, JobError, Observer, Progress, Tally};
use pascal_scheduler::{run, run_observed};

/// The blocks done, each with whether it followed its worker's last.
#[derive(Default, Debug)]
struct Seen(Vec<(Span, bool)>);

impl Tally for Seen {
    fn merge(&mut self, other: Self) {
        self.0.extend(other.0);
    }
}

struct Recorder<F> {
    grid: u64,
    growth: Growth,
    visit: F,
}

fn recorder<F: Fn(Span) -> Result<(), JobError>>(grid: u64, visit: F) -> Recorder<F> {
    Recorder { grid, growth: Growth::Flat, visit }
}

impl<F: Fn(Span) -> Result<(), JobError> + Sync> Job for Recorder<F> {
    type Tally = Seen;
    type Worker = u64;

    fn block_len(&self, first: u64) -> u64 {
        self.grid - first % self.grid
    }

    fn growth(&self) -> Growth {
        self.growth
    }

    fn run(&self, previous: &mut u64, block: Block, seen: &mut Seen) -> Result<(), JobError> {
        assert!(block.span.last() <= block.horizon);
        seen.0.push((block.span, *previous == block.span.first() - 1));
        *previous = block.span.last();
        (self.visit)(block.span)
    }
}

fn span(from: u64, to: u64) -> Span {
    Span::new(from, to).unwrap()
}

fn assert_covers(seen: &Seen, pending: &[Span], whole: Span) {
    let mut spans: Vec<Span> = seen.0.iter().map(|seen| seen.0).chain(pending.to_vec()).collect();
    spans.sort();
    assert_eq!((spans[0].first(), spans.last().unwrap().last()), (whole.first(), whole.last()));
    assert!(spans.windows(2).all(|pair| pair[0].last() + 1 == pair[1].first()), "{spans:?}");
}

#[test]
fn every_number_is_done_once_in_blocks_on_the_grid() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let count = rng.u64(..5000) >> rng.u32(..12);
        let from = rng.choice([2, 1 << 32, u64::MAX - count]).unwrap();
        let whole = span(from, from + count);
        let growth = rng.choice([Growth::Flat, Growth::Square]).unwrap();
        let job = Recorder { growth, ..recorder(rng.u64(1..50), |_| Ok(())) };
        let seen = run(&job, whole, rng.usize(1..9)).unwrap();
        assert_covers(&seen, &[], whole);
        assert!(
            seen.0.iter().all(|(block, _)| block.first() % job.grid == 0 || block.first() == from)
        );
    }
}

#[test]
fn workers_seldom_leave_their_stretch() {
    let jumps = |threads| {
        let seen = run(&recorder(10, |_| Ok(())), span(2, 1_000_000), threads).unwrap();
        seen.0.iter().filter(|(_, adjacent)| !adjacent).count()
    };
    assert_eq!(jumps(1), 1);
    assert!(jumps(4) < 1000);
}

#[test]
fn a_stalled_worker_has_its_work_stolen() {
    // The first block ends only after another worker has reached into the same stretch.
    let stolen = AtomicBool::new(false);
    let job = recorder(10, |block: Span| {
        while block.first() == 2 && !stolen.load(Ordering::SeqCst) {
            std::thread::yield_now();
        }
        stolen.fetch_or(block.first() == 100, Ordering::SeqCst);
        Ok(())
    });
    assert_covers(&run(&job, span(2, 10_000), 2).unwrap(), &[], span(2, 10_000));
}

#[test]
fn an_error_or_a_panic_stops_a_run_that_would_never_end() {
    for threads in [1, 2, 7] {
        let failing =
            recorder(10, |block| if block.first() == 2 { Err("no ink".into()) } else { Ok(()) });
        let error = run(&failing, span(2, u64::MAX), threads).unwrap_err();
        assert_eq!(error.to_string(), "in the numbers 2 to 9: no ink");

        let panicking = recorder(10, |block| {
            assert!(block.first() != 2, "no paper");
            Ok(())
        });
        let error = run(&panicking, span(2, u64::MAX), threads).unwrap_err();
        assert_eq!(error.to_string(), "a worker panicked: no paper");
    }
}

/// Checks each saved state, then stops the run or fails.
struct Saver {
    saves: usize,
    fails: bool,
}

impl Observer<Seen> for Saver {
    fn tick(&mut self, _numbers: u64, _cost: f64) -> ControlFlow<()> {
        if self.saves < 3 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    fn save_every(&self) -> Option<Duration> {
        Some(Duration::ZERO)
    }

    fn save(&mut self, progress: &Progress<Seen>) -> Result<(), JobError> {
        assert_covers(&progress.tally, &progress.pending, span(2, 1_000_000));
        self.saves += 1;
        if self.fails { Err("disk full".into()) } else { Ok(()) }
    }
}

#[test]
fn a_stopped_run_resumes_on_other_threads() {
    let (job, whole) = (recorder(10, |_| Ok(())), span(2, 1_000_000));
    for threads in [1, 3] {
        let mut saver = Saver { saves: 0, fails: false };
        let mut stopped = run_observed(&job, &[whole], threads, &mut saver).unwrap();
        assert!(!stopped.pending.is_empty());
        let rest = run_observed(&job, &stopped.pending, 5, &mut ()).unwrap();
        assert!(rest.pending.is_empty());
        stopped.tally.merge(rest.tally);
        assert_covers(&stopped.tally, &[], whole);
    }
}

#[test]
fn a_failed_save_ends_the_run() {
    for threads in [1, 3] {
        let (job, mut saver) = (recorder(10, |_| Ok(())), Saver { saves: 0, fails: true });
        let outcome = run_observed(&job, &[span(2, 1_000_000)], threads, &mut saver);
        assert_eq!((outcome.unwrap_err().to_string().as_str(), saver.saves), ("disk full", 1));
    }
}

#[test]
fn one_thread_is_the_calling_thread() {
    let caller = std::thread::current().id();
    let job = recorder(10, |_| {
        if std::thread::current().id() == caller { Ok(()) } else { Err("elsewhere".into()) }
    });
    assert_covers(&run(&job, span(2, 1000), 1).unwrap(), &[], span(2, 1000));
    assert!(run(&job, span(2, 1000), 2).is_err());
}

#[test]
fn bad_arguments_are_refused() {
    let job = recorder(10, |_| Ok(()));
    assert!(matches!(run(&job, span(2, 9), 0), Err(Error::Threads(0))));
    assert!(matches!(run(&job, span(2, 9), 1025), Err(Error::Threads(1025))));
    let overlapping = [span(2, 9), span(9, 20)];
    assert!(matches!(run_observed(&job, &overlapping, 1, &mut ()), Err(Error::Disordered)));
    assert!(run_observed(&job, &[], 2, &mut ()).unwrap().tally.0.is_empty());
}
