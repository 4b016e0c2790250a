//! The progress bar on stderr, and the early warning that a run will take days.

use std::io::{self, Write};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};
use pascal_tiling::Progress;
use pascal_tiling::plumbing::duration;

use crate::output::{Sink, note};

/// The bar's length. It moves by cost, so the time left is right when later numbers cost more.
const STEPS: f64 = 1e9;

/// A run that ends sooner shows no bar. It is also how long the rate is watched before a warning.
const QUIET: Duration = Duration::from_millis(300);

const DAY: f64 = 86_400.0;

/// The bars that are on the screen.
static SCREEN: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// The progress of one run. The bar shows only on a terminal, and goes when this is dropped.
pub(crate) struct Meter {
    bar: ProgressBar,
    started: Instant,
    /// The first sight of progress. Rates are taken from here, which leaves the set-up out.
    baseline: Option<(Instant, u64, f64)>,
    /// Added to the warning; `None` once it is given.
    advice: Option<&'static str>,
}

impl Meter {
    /// `advice` ends the warning for a run of days.
    pub(crate) fn new(advice: &'static str) -> Self {
        let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {msg:44}");
        let bar = ProgressBar::new(steps(1.0))
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_finish(ProgressFinish::AndClear);
        Self { bar: SCREEN.add(bar), started: Instant::now(), baseline: None, advice: Some(advice) }
    }

    pub(crate) fn show(&mut self, Progress { done, share, unit, .. }: Progress) {
        if self.baseline.is_none() && done > 0 {
            self.baseline = Some((Instant::now(), done, share));
        }
        if self.started.elapsed() < QUIET {
            return;
        }
        self.bar.set_position(steps(share));
        let settled =
            |&(since, earlier, _): &(Instant, u64, f64)| since.elapsed() >= QUIET && done > earlier;
        let Some((since, earlier_done, earlier_share)) = self.baseline.filter(settled) else {
            // With no rate yet, the time is the only sign of life.
            return self.bar.set_message(format!("{} s so far", self.started.elapsed().as_secs()));
        };

        let seconds = since.elapsed().as_secs_f64();
        let seconds_left = (1.0 - share).max(0.0) / (share - earlier_share) * seconds;
        let left = duration(seconds_left.max(1.0));
        let rate = (done - earlier_done) as f64 / seconds;
        self.bar.set_message(format!("{rate:.2e} {unit}/s, {left} left"));
        if seconds_left >= DAY
            && let Some(advice) = self.advice.take()
        {
            aside(|| {
                note(format_args!("note: at this rate the run will take about {left}. {advice}"));
            });
        }
    }
}

/// A meter for a task that prints answers as it goes, and may wait for input between them. It starts
/// afresh each time that it has been cleared.
#[derive(Clone, Default)]
pub(crate) struct MeterBetweenAnswers(Arc<Mutex<Option<Meter>>>);

impl MeterBetweenAnswers {
    pub(crate) fn show(&self, progress: Progress) {
        self.lock().get_or_insert_with(|| Meter::new("")).show(progress);
    }

    /// Lets `answer` write to `sink`. The bar goes before each write to a terminal, and at the end.
    pub(crate) fn beside<T>(&self, sink: &mut Sink, answer: impl FnOnce(&mut dyn Write) -> T) -> T {
        let made =
            if sink.is_terminal() { answer(&mut Clearing(self, sink)) } else { answer(sink) };
        self.lock().take();
        made
    }

    fn lock(&self) -> MutexGuard<'_, Option<Meter>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Clearing<'a>(&'a MeterBetweenAnswers, &'a mut Sink);

impl Write for Clearing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().take();
        self.1.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.flush()
    }
}

/// Runs `print` with the bar, if there is one, out of its way.
pub(crate) fn aside<R>(print: impl FnOnce() -> R) -> R {
    SCREEN.suspend(print)
}

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "a share of STEPS")]
fn steps(share: f64) -> u64 {
    (share * STEPS) as u64
}
