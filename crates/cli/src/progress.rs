//! The progress bar on stderr, and the early warning that a run will take days.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};
use pascal_tiling::Progress;
use pascal_tiling::plumbing::duration;

use crate::output::note;

/// The bar's length. It moves by cost, so the time left is right when later numbers cost more.
const STEPS: f64 = 1e9;

/// A run that ends sooner shows no bar. It is also how long the rate is watched before a warning.
pub(crate) const QUIET: Duration = Duration::from_millis(300);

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
            return;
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

/// Runs `print` with the bar, if there is one, out of its way.
pub(crate) fn aside<R>(print: impl FnOnce() -> R) -> R {
    SCREEN.suspend(print)
}

#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "a share of STEPS")]
fn steps(share: f64) -> u64 {
    (share * STEPS) as u64
}
