//! The dashboard's page: a part for each machine, since times compare only within one.

use maud::{Markup, html};
use pascal_html::parts::{self, Axis, Mark, Plot, Table, duration, facts, rounded, section};

use super::history::Entry;
use super::trend::{self, Point, Trend};
use crate::bench::format::{Outcome, Run};

/// Of each machine, only the newest runs are shown, so that the page stays quick to open.
const MOST_RUNS: usize = 100;

/// `entries` are oldest first.
pub(super) fn page(entries: &[Entry]) -> String {
    let mut machines: Vec<(String, Vec<&Entry>)> = Vec::new();
    for entry in entries.iter().rev() {
        let size = if entry.run.quick { ", quick runs" } else { "" };
        let name = format!("{}{size}", entry.run.machine);
        match machines.iter_mut().find(|(known, _)| *known == name) {
            Some((_, own)) if own.len() < MOST_RUNS => own.insert(0, entry),
            Some(_) => {}
            None => machines.push((name, vec![entry])),
        }
    }
    let body = html! {
        p { "Whole processes, timed in turn beside their peers. Each machine has a part of its own,
            the most recently measured first." }
        @if machines.len() > 1 {
            nav { ul { @for (index, (name, _)) in machines.iter().enumerate() {
                li { a href={ "#machine-" (index) } { (name) } }
            } } }
        }
        @for (index, (name, own)) in machines.iter().enumerate() {
            article id={ "machine-" (index) } { h1 { (name) } (machine(own)) }
        }
    };
    parts::document("Benchmarks", &body)
}

fn machine(entries: &[&Entry]) -> Markup {
    let runs: Vec<&Run> = entries.iter().map(|entry| &entry.run).collect();
    let Some(newest) = runs.last() else { return html! {} };
    let (cases, estimates) = (trend::of_cases(&runs), trend::of_estimates(&runs));
    let regressed = cases.iter().chain(&estimates).filter(|trend| regressed_last(trend));
    let regressed: Vec<&str> = regressed.map(|trend| trend.name).collect();
    let goals = || newest.cases.iter().flat_map(|case| &case.targets);
    let met = match goals().count() {
        0 => "none judged".into(),
        all => format!("{} of {all}", goals().filter(|goal| goal.met).count()),
    };
    html! {
        (facts(&[
            ("Newest run", newest.date.chars().take(10).collect()),
            ("Commit", commit(newest)),
            ("Targets met", met),
            ("New regressions", regressed.len().to_string()),
        ]))
        @if !regressed.is_empty() {
            p.alarm { "Slower than in the run before: " (regressed.join(", ")) "." }
        }
        @for case in newest.cases.iter().filter(|case| case.answers_agree == Some(false)) {
            p.alarm { "In " (case.name) ", our answer differs from the peer’s." }
        }
        @for peer in &newest.missing_peers {
            p { "Not measured, since it was missing: " (peer.name) "." }
        }
        (ratios(&newest.cases))
        (trends("Each case over commits", &cases, true))
        (trends("Criterion benchmarks over commits", &estimates, false))
        (section("The runs", &[run_table(entries)]))
    }
}

fn commit(run: &Run) -> String {
    format!("{:.7}{}", run.commit.id, if run.commit.dirty { " (modified)" } else { "" })
}

fn regressed_last(trend: &Trend<'_>) -> bool {
    trend.points.last().is_some_and(|point| point.regressed)
}

fn or_dash(text: Option<String>) -> String {
    text.unwrap_or_else(|| "–".into())
}

fn ratios(cases: &[Outcome]) -> Markup {
    let plot = |against_itself: bool, reading: &str| {
        let chosen = |case: &&Outcome| {
            case.peer
                .as_ref()
                .is_some_and(|peer| (peer.program == case.ours.program) == against_itself)
        };
        let cases: Vec<&Outcome> = cases.iter().filter(chosen).collect();
        let dots = |on_target: bool| {
            let rows = cases.iter().zip(0..);
            let rows =
                rows.filter(move |(case, _)| case.targets.iter().all(|goal| goal.met) == on_target);
            rows.filter_map(|(case, y)| Some((case.ratio?, f64::from(y))))
        };
        let x = Axis::log("ratio of times").holding(0.5).holding(2.0);
        let plot = Plot::new(x, Axis::names("case", cases.iter().map(|case| case.name.clone())))
            .with("equal time", 7, Mark::Dashes, [(1.0, -0.5), (1.0, cases.len() as f64 - 0.5)])
            .with("ratio", 0, Mark::Dots, dots(true))
            .with("ratio, in a case that misses a target", 3, Mark::Dots, dots(false));
        (!cases.is_empty()).then(|| plot.figure(reading))
    };
    let columns = [
        " Case",
        "Ratio",
        " Peer",
        "Ours",
        "Spread",
        "Peer’s",
        "Our MiB",
        "Peer’s MiB",
        " Targets",
    ];
    let table = Table { caption: "Median times and peak memory in the newest run", columns };
    let table = table.of(cases, |case| {
        let peer = case.peer.as_ref();
        let verdict = |met| if met { "met" } else { "MISSED" };
        let goals =
            case.targets.iter().map(|goal| format!("{}: {}", goal.target, verdict(goal.met)));
        [
            format!("{}: {}", case.name, case.title),
            or_dash(case.ratio.map(|ratio| rounded(ratio, 3))),
            or_dash(peer.map(|peer| peer.program.clone())),
            duration(case.ours.median),
            case.ours.spread_shown(),
            or_dash(peer.map(|peer| duration(peer.median))),
            format!("{:.1}", case.ours.peak_mib()),
            or_dash(peer.map(|peer| format!("{:.1}", peer.peak_mib()))),
            goals.collect::<Vec<_>>().join("; "),
        ]
    });
    let panels = [
        plot(
            false,
            "Our median time divided by the peer’s: left of the dashed line, we are faster.",
        ),
        plot(
            true,
            "One way of running the product divided by another: left of the dashed line, the \
             first is faster.",
        ),
        Some(html! { div.long.wide { (table) } }),
    ];
    section("The current ratio to each peer", &panels.into_iter().flatten().collect::<Vec<_>>())
}

fn trends(title: &str, trends: &[Trend<'_>], unfolded: bool) -> Markup {
    html! {
        @if !trends.is_empty() {
            section {
                h2 { (title) }
                @for trend in trends {
                    details open[unfolded && trend.points.len() > 1 || regressed_last(trend)] {
                        summary {
                            strong { (trend.name) } " " (trend.title)
                            @if let Some(point) = trend.points.last() {
                                " · " (duration(point.seconds))
                            }
                            @if regressed_last(trend) { " · " span.alarm { "regression" } }
                        }
                        div.panels { (trend_plot(&trend.points)) (trend_table(&trend.points)) }
                    }
                }
            }
        }
    }
}

fn trend_plot(points: &[Point<'_>]) -> Markup {
    let ours = |point: &Point<'_>| (point.number as f64, point.seconds);
    let peer = points.iter().filter_map(|point| Some((point.number as f64, point.peer_seconds?)));
    Plot::new(
        Axis::linear("run, oldest first").whole(),
        Axis::linear("median time (s)").holding(0.0),
    )
    .with("peer", 7, Mark::Joined, peer)
    .with("ours", 0, Mark::Joined, points.iter().map(ours))
    .with("regression", 3, Mark::Rings, points.iter().filter(|point| point.regressed).map(ours))
    .figure(
        "Lower is faster. A ring marks a run that is slower than the one before by \
             more than noise.",
    )
}

fn trend_table(points: &[Point<'_>]) -> Markup {
    let newest_first: Vec<_> = points.iter().rev().collect();
    let columns = ["Run", "Commit", "Ours", "Peer’s", "Note"];
    Table { caption: "Median times, newest first", columns }.of(&newest_first, |point| {
        [
            point.number.to_string(),
            commit(point.run),
            duration(point.seconds),
            or_dash(point.peer_seconds.map(duration)),
            if point.regressed { "regression" } else { "" }.into(),
        ]
    })
}

fn run_table(entries: &[&Entry]) -> Markup {
    let newest_first: Vec<_> = entries.iter().enumerate().rev().collect();
    let columns = ["Run", "Date", " Commit measured", " Recorded in", " Compiler"];
    Table { caption: "Newest first", columns }.of(&newest_first, |(index, entry)| {
        [
            (index + 1).to_string(),
            entry.run.date.clone(),
            format!("{} {}", commit(&entry.run), entry.run.commit.subject),
            entry.recorded_in.clone().unwrap_or_else(|| "the working tree".into()),
            entry.run.machine.rustc.clone(),
        ]
    })
}
