//! One benchmark over the runs of one machine, with its regressions.

use crate::bench::format::{Estimate, Outcome, Run};
use crate::gate;

pub(super) struct Trend<'a> {
    pub(super) name: &'a str,
    /// What the newest run says that the benchmark does.
    pub(super) title: &'a str,
    pub(super) points: Vec<Point<'a>>,
}

pub(super) struct Point<'a> {
    /// The run's number among the machine's, from 1.
    pub(super) number: usize,
    pub(super) run: &'a Run,
    pub(super) seconds: f64,
    pub(super) peer_seconds: Option<f64>,
    pub(super) regressed: bool,
}

/// The whole-process cases of the newest run, back through `runs`, which are oldest first.
pub(super) fn of_cases<'a>(runs: &[&'a Run]) -> Vec<Trend<'a>> {
    let trend = |newest: &'a Outcome| {
        // A case whose command has changed is another benchmark.
        let same =
            |case: &&Outcome| case.name == newest.name && case.ours.command == newest.ours.command;
        let seconds =
            |case: &Outcome| (case.ours.median, case.peer.as_ref().map(|peer| peer.median));
        let points = points(runs, |run| run.cases.iter().find(same), seconds, case_regressed);
        Trend { name: &newest.name, title: &newest.title, points }
    };
    runs.last().into_iter().flat_map(|run| &run.cases).map(trend).collect()
}

/// Likewise the criterion benchmarks.
pub(super) fn of_estimates<'a>(runs: &[&'a Run]) -> Vec<Trend<'a>> {
    let trend = |newest: &'a Estimate| {
        let find =
            |run: &'a Run| run.criterion.iter().find(|estimate| estimate.name == newest.name);
        let points =
            points(runs, find, |estimate| (estimate.median_ns / 1e9, None), estimate_regressed);
        Trend { name: &newest.name, title: "", points }
    };
    runs.last().into_iter().flat_map(|run| &run.criterion).map(trend).collect()
}

fn points<'a, T: 'a>(
    runs: &[&'a Run],
    find: impl Fn(&'a Run) -> Option<&'a T>,
    seconds: impl Fn(&T) -> (f64, Option<f64>),
    regressed: impl Fn(&T, &T) -> bool,
) -> Vec<Point<'a>> {
    let mut previous = None;
    let points = runs.iter().zip(1..).filter_map(|(&run, number)| {
        let found = find(run)?;
        let regressed = previous.replace(found).is_some_and(|before| regressed(before, found));
        let (seconds, peer_seconds) = seconds(found);
        Some(Point { number, run, seconds, peer_seconds, regressed })
    });
    points.collect()
}

/// If another project's program slowed as much in the same run, the machine was having a bad day.
fn case_regressed(before: &Outcome, after: &Outcome) -> bool {
    let machine_slowed = before.peer.as_ref().zip(after.peer.as_ref()).is_some_and(|(old, new)| {
        let (ours, theirs) = (after.ours.median / before.ours.median, new.median / old.median);
        new.program != after.ours.program && ours <= theirs * (1.0 + gate::TOLERANCE)
    });
    gate::is_slower(&before.ours, &after.ours) && !machine_slowed
}

fn estimate_regressed(before: &Estimate, after: &Estimate) -> bool {
    after.low_ns > before.high_ns * (1.0 + gate::TOLERANCE)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bench::format::Timing;

    fn outcome(ours: f64, peer: &str, theirs: f64) -> Outcome {
        let timing =
            |program: &str, seconds| Timing { program: program.into(), ..Timing::of(&[seconds]) };
        Outcome {
            ours: timing("ours", ours),
            peer: Some(timing(peer, theirs)),
            ..Outcome::default()
        }
    }

    #[test]
    fn a_slow_day_for_the_peer_too_is_no_regression() {
        let before = outcome(1.0, "primesieve", 2.0);
        assert!(case_regressed(&before, &outcome(1.3, "primesieve", 2.0)));
        assert!(!case_regressed(&before, &outcome(1.3, "primesieve", 2.6)));
        assert!(!case_regressed(&before, &outcome(1.05, "primesieve", 2.0)));
    }

    #[test]
    fn the_product_is_no_alibi_for_itself() {
        assert!(case_regressed(&outcome(1.0, "ours", 2.0), &outcome(1.3, "ours", 2.6)));
    }

    #[test]
    fn an_estimate_regresses_when_the_intervals_part() {
        let around = |ns: f64| Estimate {
            name: String::new(),
            median_ns: ns,
            low_ns: ns - 5.0,
            high_ns: ns + 5.0,
        };
        assert!(estimate_regressed(&around(100.0), &around(125.0)));
        assert!(!estimate_regressed(&around(100.0), &around(115.0)));
    }
}
