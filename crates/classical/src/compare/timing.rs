//! Timing that a busy machine does not upset.
//!
//! The clock is the CPU time of the calling thread, so time spent waiting for a core does not count.
//! The work is done once to warm it up, and then in several rounds, of which the median is taken.

use std::time::Duration;

use pascal_kernel::Control;
use pascal_scheduler::{JobError, thread_time};

/// A round lasts at least this long, so that reading the clock does not count.
pub(super) const MIN_ROUND: Duration = Duration::from_micros(100);
/// A round takes no more of the numbers than fill this time.
const FULL_ROUND: Duration = Duration::from_millis(2);
/// The rounds, if each is shorter than `SLOW_ROUND`, and otherwise.
const ROUNDS: (usize, usize) = (5, 3);
const SLOW_ROUND: Duration = Duration::from_millis(50);

/// The time of one step of some work, from repeated rounds.
#[derive(Debug, Clone, Copy)]
pub(super) struct Rate {
    /// How many different steps a round had.
    pub(super) steps: usize,
    pub(super) nanos: f64,
    /// How far the rounds differ, as a fraction of the median. Of five rounds, the quickest and the
    /// slowest are left out.
    pub(super) spread: f64,
}

impl Rate {
    /// Whether timing work of this many steps would take in about as many of them.
    pub(super) fn stands_for(self, available: usize) -> bool {
        available <= 2 * self.steps
            || 2.0 * self.nanos * self.steps as f64 >= FULL_ROUND.as_nanos() as f64
    }
}

/// Does the first so many steps of some work.
pub(super) type Work<'a> = &'a mut dyn FnMut(usize) -> Result<(), JobError>;

/// Times `work`, which has `available` steps, at least one.
pub(super) fn rate(available: usize, control: &Control, work: Work) -> Result<Rate, JobError> {
    work(1)?;
    let (mut steps, mut laps) = (1, 1);
    loop {
        let mut round = || {
            control.poll()?;
            cpu_time_of(|| (0..laps).try_for_each(|_| work(steps)))
        };
        let enough = if steps < available { FULL_ROUND } else { MIN_ROUND };
        let first = round()?;
        if first >= enough {
            let rounds = if first < SLOW_ROUND { ROUNDS.0 } else { ROUNDS.1 };
            let mut times = (1..rounds).map(|_| round()).collect::<Result<Vec<_>, _>>()?;
            times.push(first);
            times.sort_unstable();
            let (median, left_out) = (times[rounds / 2], rounds / 4);
            // Otherwise the first round was long only because of some set-up.
            if median >= enough / 2 {
                let nanos = median.as_nanos() as f64 / (steps * laps) as f64;
                let range = times[rounds - 1 - left_out].abs_diff(times[left_out]);
                return Ok(Rate { steps, nanos, spread: range.div_duration_f64(median) });
            }
        }
        if steps < available {
            steps = available.min(2 * steps + 1);
        } else {
            laps *= 2;
        }
    }
}

pub(super) fn cpu_time_of(
    work: impl FnOnce() -> Result<(), JobError>,
) -> Result<Duration, JobError> {
    let start = thread_time();
    work()?;
    Ok(thread_time().saturating_sub(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spin(time: Duration) {
        let end = thread_time() + time;
        while thread_time() < end {}
    }

    /// The set-up is 1000 times a step, and comes only with the third one.
    #[test]
    fn a_late_set_up_is_left_out_of_every_round() {
        let (mut is_set_up, mut most) = (false, 0);
        let mut work = |steps: usize| {
            if steps >= 3 && !std::mem::replace(&mut is_set_up, true) {
                spin(10 * FULL_ROUND);
            }
            most = steps.max(most);
            Ok(())
        };
        let rate = rate(100, &Control::unwatched(), &mut work).unwrap();
        assert_eq!((rate.steps, most), (100, 100));
    }

    #[test]
    fn slow_work_is_timed_on_few_steps_but_repeatedly() {
        let mut calls = Vec::new();
        let mut work = |steps| {
            calls.push(steps);
            spin(FULL_ROUND);
            Ok(())
        };
        let rate = rate(100, &Control::unwatched(), &mut work).unwrap();
        assert!(calls.len() > ROUNDS.1 && calls.iter().all(|&steps| steps == 1), "{calls:?}");
        assert!(rate.nanos >= FULL_ROUND.as_nanos() as f64);
    }
}
