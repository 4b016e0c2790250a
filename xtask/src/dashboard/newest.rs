//! The part of the page that shows a machine's newest run.

use maud::{Markup, html};
use pascal_html::parts::{Axis, GREY, Mark, Plot, RED, Row, Table, duration, rounded, section};

use crate::bench::format::Outcome;
use crate::bench::grid;

/// What a table shows where nothing was measured.
pub(super) fn or_dash(text: Option<String>) -> String {
    text.unwrap_or_else(|| "–".into())
}

pub(super) fn ratio(case: &Outcome) -> String {
    or_dash(case.ratio.map(|ratio| rounded(ratio, 3)))
}

/// Whether another project's program was faster.
pub(super) fn is_loss(case: &Outcome) -> bool {
    case.other_project().is_some() && case.ratio.is_some_and(|ratio| ratio > 1.0)
}

fn misses_a_target(case: &Outcome) -> bool {
    case.targets.iter().any(|goal| !goal.met)
}

/// The cases against each other project's program, under its name and version.
fn by_peer(cases: &[Outcome]) -> Vec<(&str, Vec<&Outcome>)> {
    let mut groups: Vec<(&str, Vec<&Outcome>)> = Vec::new();
    for case in cases {
        let Some(peer) = case.other_project() else { continue };
        match groups.iter_mut().find(|(name, _)| *name == peer.program) {
            Some((_, group)) => group.push(case),
            None => groups.push((&peer.program, vec![case])),
        }
    }
    groups
}

/// The first case against each peer, whether we win it or not.
pub(super) fn headlines(cases: &[Outcome]) -> Markup {
    html! {
        dl.facts.headlines {
            @for (peer, group) in by_peer(cases) {
                div { dt { (group[0].title) } dd { (ratio(group[0])) "×" small { "the time of " (peer) } } }
            }
        }
    }
}

pub(super) fn every_case(cases: &[Outcome]) -> Markup {
    let chosen =
        |keep: fn(&Outcome) -> bool| cases.iter().filter(|case| keep(case)).collect::<Vec<_>>();
    // The heat map has the grid's ratios, which would crowd the others out of the plot.
    let raced = chosen(|case| case.other_project().is_some() && !grid::holds(&case.name));
    let own = chosen(|case| case.peer.is_some() && case.other_project().is_none());
    let alone = chosen(|case| case.peer.is_none());

    let mut tables: Vec<_> = by_peer(cases)
        .into_iter()
        .map(|(peer, group)| (format!("Against {peer}"), group))
        .collect();
    tables.push(("Against another way of running the product".into(), own));
    tables.push(("With no peer".into(), alone));
    tables.retain(|(_, group)| !group.is_empty());

    let tables = tables.iter().map(|(caption, group)| table(caption, group));
    let panels: Vec<_> =
        (!raced.is_empty()).then(|| plot(&raced)).into_iter().chain(tables).collect();
    section("Every case of the newest run", &panels)
}

fn plot(cases: &[&Outcome]) -> Markup {
    let dots = |keep: fn(&Outcome) -> bool| {
        let rows = cases.iter().zip(0..).filter(move |(case, _)| keep(case));
        rows.filter_map(|(case, y)| Some((case.ratio?, f64::from(y))))
    };
    let x = Axis::log("ratio of times").holding(0.5).holding(2.0);
    Plot::new(x, Axis::names("case", cases.iter().map(|case| case.name.clone())))
        .with("equal time", GREY, Mark::Dashes, [(1.0, -0.5), (1.0, cases.len() as f64 - 0.5)])
        .with("we are faster", 0, Mark::Dots, dots(|case| !is_loss(case)))
        .with("we are slower", RED, Mark::Symbols, dots(is_loss))
        .with("a target of our own is missed", GREY, Mark::Rings, dots(misses_a_target))
        .figure(
            "Our median time divided by the peer’s. Left of the dashed line we are faster, and right \
             of it we are slower. The tables say what each case times.",
        )
}

fn table(caption: &str, cases: &[&Outcome]) -> Markup {
    let columns = [" Case", "Ratio", "Ours", "Peer’s", " Result", " What is timed"];
    let table = Table { caption, columns }.of(cases, |case| {
        let differs = case.answers_agree == Some(false);
        let race = case.other_project().map(|_| if is_loss(case) { "slower" } else { "faster" });
        let target = if misses_a_target(case) { "target missed" } else { "target met" };
        let outcome = [
            if differs { Some("answers differ") } else { race },
            (!case.targets.is_empty()).then_some(target),
        ];
        let cells = [
            case.name.clone(),
            ratio(case),
            duration(case.ours.median),
            or_dash(case.peer.as_ref().map(|peer| duration(peer.median))),
            outcome.into_iter().flatten().collect::<Vec<_>>().join(", "),
            case.title.clone(),
        ];
        Row { cells, alarming: differs || is_loss(case) }
    });
    html! { div.long.stacked.wide { (table) } }
}
