//! One benchmark over the runs of one machine, with its regressions.
//!
//! Times from two runs do not compare: the machine may have been busier, or another of the same
//! name. So a regression is judged only by our ratio to a peer, which ran beside us.

use crate::bench::format::{Estimate, Outcome, Run};
use crate::gate;

/// Fewer rounds than this say too little about their own noise.
const LEAST_ROUNDS: usize = 3;

pub(super) struct Trend<'a, T> {
    pub(super) newest: &'a T,
    pub(super) points: Vec<Point<'a, T>>,
}

pub(super) struct Point<'a, T> {
    /// The run's number among the machine's, from 1.
    pub(super) number: usize,
    pub(super) run: &'a Run,
    pub(super) measured: &'a T,
    pub(super) regressed: bool,
}

impl<T> Trend<'_, T> {
    pub(super) fn has_just_regressed(&self) -> bool {
        self.points.last().is_some_and(|point| point.regressed)
    }
}

/// The whole-process cases of the newest run, back through `runs`, which are oldest first.
pub(super) fn of_cases<'a>(runs: &[&'a Run]) -> Vec<Trend<'a, Outcome>> {
    // A case whose command has changed is another benchmark.
    let same = |a: &Outcome, b: &Outcome| a.name == b.name && a.ours.command == b.ours.command;
    trends(runs, |run| &run.cases, same, regressed)
}

/// Likewise the criterion benchmarks, which have no peer and so no regressions.
pub(super) fn of_estimates<'a>(runs: &[&'a Run]) -> Vec<Trend<'a, Estimate>> {
    trends(runs, |run| &run.criterion, |a, b| a.name == b.name, |_, _| false)
}

fn trends<'a, T>(
    runs: &[&'a Run],
    benchmarks: impl Fn(&'a Run) -> &'a [T],
    same: impl Fn(&T, &T) -> bool,
    regressed: impl Fn(&T, &T) -> bool,
) -> Vec<Trend<'a, T>> {
    let trend = |newest| {
        let mut previous = None;
        let points = runs.iter().zip(1..).filter_map(|(&run, number)| {
            let measured = benchmarks(run).iter().find(|other| same(newest, other))?;
            let regressed = previous.replace(measured).is_some_and(|old| regressed(old, measured));
            Some(Point { number, run, measured, regressed })
        });
        Trend { newest, points: points.collect() }
    };
    runs.last().into_iter().flat_map(|run| benchmarks(run)).map(trend).collect()
}

/// The range of the ratios of the single rounds, without the lowest and the highest quarter. It is
/// widened to hold the ratio of the medians, which is the one that the page shows.
pub(super) fn noise(case: &Outcome) -> Option<(f64, f64)> {
    let peer = case.peer.as_ref()?;
    let rounds = case.ours.seconds.iter().zip(&peer.seconds);
    let mut ratios: Vec<f64> = rounds.map(|(ours, theirs)| ours / theirs).collect();
    ratios.sort_by(f64::total_cmp);
    let (count, shown) = (ratios.len(), case.ours.median / peer.median);
    (count >= LEAST_ROUNDS)
        .then(|| (ratios[count / 4].min(shown), ratios[count - 1 - count / 4].max(shown)))
}

/// Whether the ratio to the same version of the same peer has risen clear of both runs' noise.
fn regressed(before: &Outcome, after: &Outcome) -> bool {
    let (Some(old), Some(new), Some((_, old_high)), Some((new_low, _))) =
        (before.other_project(), after.other_project(), noise(before), noise(after))
    else {
        return false;
    };
    // As seconds on the later machine, since a millisecond is noise at any ratio.
    (&old.program, &old.command) == (&new.program, &new.command)
        && gate::is_worse(old_high * new.median, new_low * new.median)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::format::Timing;

    fn outcome(ours: &[f64], peer: &str, theirs: f64) -> Outcome {
        let timing =
            |program: &str, seconds| Timing { program: program.into(), ..Timing::of(seconds) };
        Outcome {
            ours: timing("ours", ours),
            peer: Some(timing(peer, &vec![theirs; ours.len()])),
            ..Outcome::default()
        }
    }

    #[test]
    fn only_the_ratio_counts() {
        let before = outcome(&[1.0; 3], "peer", 2.0);
        assert!(regressed(&before, &outcome(&[1.3; 3], "peer", 2.0)));
        assert!(regressed(&before, &outcome(&[0.7; 3], "peer", 1.0)), "on a faster machine");
        assert!(!regressed(&before, &outcome(&[3.0; 3], "peer", 6.0)), "on a slower machine");
        assert!(!regressed(&before, &outcome(&[1.05; 3], "peer", 2.0)));
    }

    #[test]
    fn a_rise_within_the_noise_of_either_run_is_none() {
        let (steady, slow) = (outcome(&[1.0; 3], "peer", 2.0), outcome(&[1.4; 3], "peer", 2.0));
        assert!(!regressed(&steady, &outcome(&[1.0, 1.4, 1.5], "peer", 2.0)));
        assert!(!regressed(&outcome(&[1.0, 1.0, 1.35], "peer", 2.0), &slow));
        assert!(regressed(&outcome(&[1.0, 1.0, 1.0, 1.0, 9.0], "peer", 2.0), &slow), "one outlier");
        assert!(!regressed(&steady, &outcome(&[2.0; 2], "peer", 2.0)), "too few rounds");
        assert!(!regressed(&outcome(&[0.001; 3], "peer", 2.0), &outcome(&[0.002; 3], "peer", 2.0)));
    }

    #[test]
    fn a_yardstick_that_has_changed_shows_nothing() {
        for (old, new) in [("peer 11", "peer 12"), ("ours", "ours")] {
            assert!(!regressed(&outcome(&[1.0; 3], old, 2.0), &outcome(&[1.0; 3], new, 1.0)));
        }
    }
}
