//! The part of the page that follows each benchmark over a machine's runs.

use maud::{Markup, html};
use pascal_html::parts::{Axis, GREY, Mark, Plot, RED, Row, Table, duration, rounded};

use super::newest::{or_dash, ratio};
use super::trend::{self, Change, Obstacle, Point, Trend};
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
                    li { "Target " (goal.target) ": " @if goal.met { "met" } @else { strong { "missed" } } }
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
    let columns = [" Commit", " Ratio", " Noise", "Ours", " Peer"];
    Table { caption: "Newest first", columns }.of(&newest_first, |point| {
        let (case, regressed) = (point.measured, point.change == Change::Regression);
        let range = |(low, high)| format!("{} to {}", rounded(low, 2), rounded(high, 2));
        let cells = [
            point.run.commit.to_string(),
            ratio(case) + if regressed { " (regression)" } else { "" },
            or_dash(trend::noise(case).map(range)),
            duration(case.ours.median),
            or_dash(case.peer.as_ref().map(|peer| peer.program.clone())),
        ];
        Row { cells, alarming: regressed }
    })
}

pub(super) fn estimates(trends: &[Trend<'_, Estimate>]) -> Markup {
    let Some(last) = trends.first().and_then(|trend| trend.points.last()) else {
        return html! { p { "No run on this machine included the criterion benchmarks." } };
    };
    let seconds = |estimate: &Estimate| estimate.median_ns / 1e9;
    let line = |name: String, estimate: &Estimate| {
        let [median, low, high] =
            [estimate.median_ns, estimate.low_ns, estimate.high_ns].map(|ns| duration(ns / 1e9));
        [name, median, format!("{low} to {high}")]
    };
    let caption = &format!("Single functions, timed by criterion at commit {}", last.run.commit);
    let newest = Table { caption, columns: [" Benchmark", "Median", "95% interval"] };
    let history = |points: &[Point<'_, Estimate>]| {
        let newest_first: Vec<_> = points.iter().rev().collect();
        Table { caption: "Newest first", columns: [" Commit", "Median", "95% interval"] }
            .of(&newest_first, |point| line(point.run.commit.to_string(), point.measured))
    };
    html! {
        section {
            h2 { "Criterion benchmarks" }
            (newest.of(trends, |trend| line(trend.newest.name.clone(), trend.newest)))
            details {
                summary { "Each of them over commits" }
                @for Trend { newest, points } in trends {
                    details {
                        summary { strong { (newest.name) } " · " (duration(seconds(newest))) }
                        div.panels { (time_plot(points, seconds)) (history(points)) }
                    }
                }
            }
        }
    }
}

fn over_commits<T>(points: &[Point<'_, T>], what: &str) -> Plot {
    let commits = points.iter().map(|point| format!("{:.7}", point.run.commit.id));
    Plot::new(Axis::sequence("commit, oldest first", commits), Axis::linear(what).holding(0.0))
}

fn ratio_plot(points: &[Point<'_, Outcome>]) -> Markup {
    let ratios = |keep: fn(&Change) -> bool| {
        let kept = points.iter().zip(0..).filter(move |(point, _)| keep(&point.change));
        kept.filter_map(|(point, x)| Some((f64::from(x), point.measured.ratio?)))
    };
    let has_new_peer = |change: &Change| matches!(change, Change::Unknown(Obstacle::OtherPeer(..)));
    over_commits(points, "ratio of times")
        .with("ratio", 0, Mark::Joined, ratios(|_| true))
        .with("regression", RED, Mark::Rings, ratios(|change| *change == Change::Regression))
        .with("the peer changed", GREY, Mark::Rings, ratios(has_new_peer))
        .figure(
            "Lower is faster. A regression is a ratio to a peer that rose by more than its noise.",
        )
}

fn time_plot<T>(points: &[Point<'_, T>], seconds: impl Fn(&T) -> f64) -> Markup {
    let places = points.iter().zip(0..).map(|(point, x)| (f64::from(x), seconds(point.measured)));
    over_commits(points, "median time (s)").with("ours", 0, Mark::Joined, places).figure(TIMES_ONLY)
}
