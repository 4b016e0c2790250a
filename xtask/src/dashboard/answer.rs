//! What a machine's part of the page opens with: what the newest commit slowed, and where we lose.

use std::collections::BTreeMap;

use maud::{Markup, html};
use pascal_html::parts::{counted, duration, listed};

use super::newest::{is_loss, ratio};
use super::trend::{Change, Obstacle, Trend};
use crate::bench::format::{Outcome, Run};
use crate::bench::grid;

pub(super) fn answer(run: &Run, trends: &[Trend<'_, Outcome>]) -> Markup {
    let raced: Vec<_> = run.cases.iter().filter(|case| case.other_project().is_some()).collect();
    let losses: Vec<_> = raced.iter().filter(|case| is_loss(case)).collect();
    let (windows, others): (Vec<&Outcome>, Vec<_>) =
        losses.iter().copied().partition(|case| grid::holds(&case.name));
    let behind = |case: &&Outcome| Some(case.ours.median - case.peer.as_ref()?.median);
    let most_behind = windows.iter().filter_map(behind).reduce(f64::max);
    let slowed: Vec<_> = trends.iter().filter(|trend| trend.has_just_regressed()).collect();
    let compared = trends.iter().filter(|it| !matches!(it.change(), Change::Unknown(_))).count();
    html! {
        p.answer {
            @match (slowed.len(), compared) {
                (_, 0) => {
                    "No case can be compared with an earlier run, so we cannot tell whether commit "
                    (run.commit) " brought a regression."
                }
                (0, _) => {
                    "Commit " (run.commit) " shows no regression in the " (counted(compared, "case"))
                    " that could be compared with an earlier run."
                }
                (count, _) => span.alarm {
                    "Commit " (run.commit) " shows a regression in " (counted(count, "case")) ", of "
                    (compared) " that could be compared with an earlier run: "
                    (listed(slowed.iter().map(|trend| &trend.newest.name))) "."
                },
            }
        }
        @for case in run.cases.iter().filter(|case| case.answers_agree == Some(false)) {
            p.alarm { "In " (case.name) ", our answer differs from the peer’s, so one of the two is wrong." }
        }
        p.answer {
            @match (losses.len(), raced.len()) {
                (_, 0) => "No case was timed against another project’s program.",
                (0, all) => { "We are slower in no case, of " (all) " timed against a peer." }
                (lost, all) => { "We are slower in " (counted(lost, "case")) ", of " (all) " timed against a peer." }
            }
        }
        ul.points {
            @if let Some(seconds) = most_behind {
                li {
                    strong { "Short windows:" } " we are slower in " (counted(windows.len(), "cell"))
                    " of the heat map below, by at most " (duration(seconds)) "."
                }
            }
            @for case in others {
                li {
                    strong { (case.name) ":" } " " (ratio(case)) " times as long as "
                    (case.other_project().map_or("", |peer| &peer.program)) ". " (case.title) "."
                }
            }
        }
        @for peer in &run.missing_peers {
            p { (peer.name) " was missing, so no case was timed against it." }
        }
        (not_compared(trends))
    }
}

fn not_compared(trends: &[Trend<'_, Outcome>]) -> Markup {
    let mut counts: BTreeMap<&Obstacle, usize> = BTreeMap::new();
    for trend in trends {
        if let Change::Unknown(obstacle) = trend.change() {
            *counts.entry(obstacle).or_default() += 1;
        }
    }
    let reason = |(obstacle, count)| format!("{} ({obstacle})", counted(count, "case"));
    html! {
        @if !counts.is_empty() {
            p { "Not compared with an earlier run: " (listed(counts.into_iter().map(reason))) "." }
        }
    }
}
