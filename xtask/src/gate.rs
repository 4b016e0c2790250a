//! The regression gate: what counts as a slowdown, and when it has repeated.

use anyhow::Result;

use crate::bench::format::Timing;

/// Shared runners wander by a few per cent between neighbouring runs; this is clear of that.
pub(crate) const TOLERANCE: f64 = 0.10;

/// Starting a process varies by about this many seconds, whatever it then does.
const LEAST_SECONDS: f64 = 0.003;

/// A slowdown must show in this many heats running.
pub(crate) const HEATS: usize = 3;

/// Whether `after` is slower than `before` by more than noise. Noise only ever adds time, so the
/// fastest runs must differ as well as the medians.
pub(crate) fn is_slower(before: &Timing, after: &Timing) -> bool {
    is_worse(before.median, after.median) && is_worse(before.fastest(), after.fastest())
}

/// Whether `new` seconds are enough more than `old` to matter.
pub(crate) fn is_worse(old: f64, new: f64) -> bool {
    new - old > (old * TOLERANCE).max(LEAST_SECONDS)
}

/// How a race ended.
pub(crate) struct Verdict {
    /// The base's and the candidate's runs in the last heat.
    pub(crate) last: [Timing; 2],
    /// The heats in which the candidate was slower.
    pub(crate) slower_heats: usize,
}

impl Verdict {
    pub(crate) fn fails(&self) -> bool {
        self.slower_heats == HEATS
    }
}

/// Runs heats, each of which times the base and the candidate, until one clears the candidate.
pub(crate) fn judge(mut heat: impl FnMut() -> Result<[Timing; 2]>) -> Result<Verdict> {
    let mut slower_heats = 0;
    loop {
        let last = heat()?;
        let slower = is_slower(&last[0], &last[1]);
        slower_heats += usize::from(slower);
        if !slower || slower_heats == HEATS {
            return Ok(Verdict { last, slower_heats });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Five runs near `seconds`: 4% of jitter, and one run in ten disturbed by up to a half.
    fn noisy(seconds: f64, rng: &mut fastrand::Rng) -> Timing {
        Timing::of(&[(); 5].map(|()| {
            let disturbance = if rng.u8(..10) == 0 { 0.5 * rng.f64() } else { 0.0 };
            seconds * (1.0 + 0.04 * rng.f64() + disturbance)
        }))
    }

    fn failures(slowdown: f64) -> usize {
        let mut rng = fastrand::Rng::with_seed(8);
        let mut race = || judge(|| Ok([noisy(1.0, &mut rng), noisy(slowdown, &mut rng)])).unwrap();
        (0..1000).filter(|_| race().fails()).count()
    }

    #[test]
    fn noise_and_speed_ups_pass() {
        assert_eq!(failures(1.0), 0);
        assert_eq!(failures(0.7), 0);
    }

    #[test]
    fn slowed_figures_fail() {
        assert!(failures(1.25) >= 980, "{}", failures(1.25));
        assert_eq!(failures(2.0), 1000);
    }

    #[test]
    fn a_slowdown_that_does_not_repeat_passes() {
        let mut candidate = [2.0, 2.0, 1.0].into_iter();
        let heat = || Ok([Timing::of(&[1.0]), Timing::of(&[candidate.next().unwrap()])]);
        let verdict = judge(heat).unwrap();
        assert_eq!((verdict.slower_heats, verdict.fails()), (2, false));
    }

    #[test]
    fn a_millisecond_is_no_slowdown() {
        assert!(!is_slower(&Timing::of(&[0.002]), &Timing::of(&[0.003])));
    }
}
