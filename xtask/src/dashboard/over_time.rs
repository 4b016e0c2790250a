//! The part of the page that follows each benchmark over a machine's runs.

use maud::{Markup, html};
use pascal_html::parts::{Axis, Mark, Plot, Table, duration, rounded};

use super::newest::{or_dash, ratio};
use super::trend::{self, Point, Trend};
use crate::bench::format::{Estimate, Outcome, Timing};

const TIMES_ONLY: &str =
    "Lower is faster. A time also moves with the machine and its load, so none is marked.";

pub(super) fn cases(trends: &[Trend<'_, Outcome>]) -> Markup {
    html! {
        @if !trends.is_empty() {
            section { h2 { "Each case over commits" } @for trend in trends { (case(trend)) } }
        }
    }
}

fn case(trend: &Trend<'_, Outcome>) -> Markup {
    let Trend { newest, points } = trend;
    let plot = if newest.ratio.is_some() {
        ratio_plot(points)
    } else {
        time_plot(points, |case| case.ours.median)
    };
    html! {
        details open[trend.has_just_regressed()] {
            summary {
                strong { (newest.name) } " " (newest.title) " · "
                @if newest.ratio.is_some() { (ratio(newest)) } @else { (duration(newest.ours.median)) }
                @if trend.has_just_regressed() { " · " span.alarm { "regression" } }
            }
            ul {
                @for timing in std::iter::once(&newest.ours).chain(&newest.peer) { li { (cost(timing)) } }
                @for goal in &newest.targets {
                    li { "Target " (goal.target) ": " @if goal.met { "met" } @else { span.alarm { "missed" } } }
                }
            }
            div.panels { (plot) (case_table(points)) }
        }
    }
}

fn cost(timing: &Timing) -> Markup {
    html! {
        code { (timing.command) } ": " (duration(timing.median)) ", spread " (timing.spread_shown())
        ", " (format!("{:.1} MiB", timing.peak_mib()))
    }
}

fn case_table(points: &[Point<'_, Outcome>]) -> Markup {
    let newest_first: Vec<_> = points.iter().rev().collect();
    let columns = ["Run", " Ratio", " Noise", "Ours", " Peer"];
    Table { caption: "Newest first", columns }.of(&newest_first, |point| {
        let case = point.measured;
        let range = |(low, high)| format!("{} to {}", rounded(low, 2), rounded(high, 2));
        [
            point.number.to_string(),
            ratio(case) + if point.regressed { " (regression)" } else { "" },
            or_dash(trend::noise(case).map(range)),
            duration(case.ours.median),
            or_dash(case.peer.as_ref().map(|peer| peer.program.clone())),
        ]
    })
}

pub(super) fn estimates(trends: &[Trend<'_, Estimate>]) -> Markup {
    let seconds = |estimate: &Estimate| estimate.median_ns / 1e9;
    let table = |points: &[Point<'_, Estimate>]| {
        let newest_first: Vec<_> = points.iter().rev().collect();
        Table { caption: "Newest first", columns: ["Run", " Commit", "Median"] }.of(
            &newest_first,
            |point| {
                [
                    point.number.to_string(),
                    point.run.commit.to_string(),
                    duration(seconds(point.measured)),
                ]
            },
        )
    };
    html! {
        @if !trends.is_empty() {
            section {
                h2 { "Criterion benchmarks over commits" }
                details {
                    summary { "Show all " (trends.len()) }
                    @for Trend { newest, points } in trends {
                        details {
                            summary { strong { (newest.name) } " · " (duration(seconds(newest))) }
                            div.panels { (time_plot(points, seconds)) (table(points)) }
                        }
                    }
                }
            }
        }
    }
}

fn over_runs(what: &str) -> Plot {
    Plot::new(Axis::linear("run, oldest first").whole(), Axis::linear(what).holding(0.0))
}

fn ratio_plot(points: &[Point<'_, Outcome>]) -> Markup {
    let place = |point: &Point<'_, Outcome>| Some((point.number as f64, point.measured.ratio?));
    let regressions = points.iter().filter(|point| point.regressed);
    over_runs("ratio of times")
        .with("ratio", 0, Mark::Joined, points.iter().filter_map(place))
        .with("regression", 3, Mark::Rings, regressions.filter_map(place))
        .figure("Lower is faster. A ring marks a ratio to a peer that rose by more than its noise.")
}

fn time_plot<T>(points: &[Point<'_, T>], seconds: impl Fn(&T) -> f64) -> Markup {
    let places = points.iter().map(|point| (point.number as f64, seconds(point.measured)));
    over_runs("median time (s)").with("ours", 0, Mark::Joined, places).figure(TIMES_ONLY)
}
