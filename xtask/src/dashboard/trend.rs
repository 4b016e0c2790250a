//! One benchmark over the runs of one machine, with its regressions.
//!
//! Times from two runs do not compare: the machine may have been busier, or another of the same
//! name. So a regression is judged only by our ratio to a peer, which ran beside us.

use std::fmt;

use crate::bench::format::{Estimate, Outcome, Run};
use crate::gate;

/// Fewer rounds than this say too little about their own noise.
const LEAST_ROUNDS: usize = 3;

pub(super) struct Trend<'a, T> {
    pub(super) newest: &'a T,
    /// Oldest first. The last is of `newest`.
    pub(super) points: Vec<Point<'a, T>>,
}

pub(super) struct Point<'a, T> {
    pub(super) run: &'a Run,
    pub(super) measured: &'a T,
    pub(super) change: Change,
}

/// How a benchmark compares with the last run that timed it against a peer.
#[derive(Debug, PartialEq)]
pub(super) enum Change {
    Regression,
    NoRegression,
    Unknown(Obstacle),
}

/// Why two runs of a benchmark cannot be compared.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Obstacle {
    NoPeer,
    NoEarlierRun,
    /// The earlier peer, and the later one.
    OtherPeer(String, String),
    OtherCommand,
    FewRounds,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoPeer => write!(f, "no other project’s program ran beside ours"),
            Self::NoEarlierRun => write!(f, "timed against a peer for the first time"),
            Self::OtherPeer(old, new) => write!(f, "the peer changed from {old} to {new}"),
            Self::OtherCommand => write!(f, "the peer’s command changed"),
            Self::FewRounds => write!(f, "timed too few times to know the noise"),
        }
    }
}

impl<T> Trend<'_, T> {
    pub(super) fn change(&self) -> &Change {
        &self.points[self.points.len() - 1].change
    }

    pub(super) fn has_just_regressed(&self) -> bool {
        *self.change() == Change::Regression
    }
}

/// The whole-process cases of the newest run, back through `runs`, which are oldest first.
pub(super) fn of_cases<'a>(runs: &[&'a Run]) -> Vec<Trend<'a, Outcome>> {
    // A case whose command has changed is another benchmark.
    let same = |a: &Outcome, b: &Outcome| a.name == b.name && a.ours.command == b.ours.command;
    // A run that lacked the peer must not hide a regression that spans it.
    trends(
        runs,
        |run| &run.cases,
        same,
        |earlier, case| {
            change(
                earlier.iter().map(|it| it.measured).rfind(|it| it.other_project().is_some()),
                case,
            )
        },
    )
}

/// Likewise the criterion benchmarks of the newest run that has any. They have no peer.
pub(super) fn of_estimates<'a>(runs: &[&'a Run]) -> Vec<Trend<'a, Estimate>> {
    let end = runs.iter().rposition(|run| !run.criterion.is_empty()).map_or(0, |last| last + 1);
    let unknown = |_: &[Point<'_, Estimate>], _: &Estimate| Change::Unknown(Obstacle::NoPeer);
    trends(&runs[..end], |run| &run.criterion, |a, b| a.name == b.name, unknown)
}

fn trends<'a, T>(
    runs: &[&'a Run],
    benchmarks: impl Fn(&'a Run) -> &'a [T],
    same: impl Fn(&T, &T) -> bool,
    change: impl Fn(&[Point<'a, T>], &T) -> Change,
) -> Vec<Trend<'a, T>> {
    let trend = |newest| {
        let mut points = Vec::new();
        for &run in runs {
            if let Some(measured) = benchmarks(run).iter().find(|other| same(newest, other)) {
                points.push(Point { run, measured, change: change(&points, measured) });
            }
        }
        Trend { newest, points }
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

/// A regression is a ratio to the same version of the same peer that has risen clear of both runs' noise.
fn change(before: Option<&Outcome>, after: &Outcome) -> Change {
    let Some(new) = after.other_project() else { return Change::Unknown(Obstacle::NoPeer) };
    let Some(old) = before.and_then(Outcome::other_project) else {
        return Change::Unknown(Obstacle::NoEarlierRun);
    };
    if old.program != new.program {
        return Change::Unknown(Obstacle::OtherPeer(old.program.clone(), new.program.clone()));
    }
    if old.command != new.command {
        return Change::Unknown(Obstacle::OtherCommand);
    }
    let Some(((_, old_high), (new_low, _))) = before.and_then(noise).zip(noise(after)) else {
        return Change::Unknown(Obstacle::FewRounds);
    };
    // As seconds on the later machine, since a millisecond is noise at any ratio.
    if gate::is_worse(old_high * new.median, new_low * new.median) {
        Change::Regression
    } else {
        Change::NoRegression
    }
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

    fn regressed(before: &Outcome, after: &Outcome) -> bool {
        change(Some(before), after) == Change::Regression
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
