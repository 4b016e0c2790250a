//! The dashboard's page: a part for each machine, since even ratios differ between processors.

use maud::{Markup, html};
use pascal_html::parts::{self, Table, section};

use super::history::Entry;
use super::{answer, heat_map, newest, over_time, trend};
use crate::bench::format::Run;

/// Of each machine, only the newest runs are shown, so that the page stays quick to open.
const MOST_RUNS: usize = 100;

/// The folder of the site in which the page looks for the explorer.
pub(super) const EXPLORER: &str = "explorer";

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
    let guide = html! {
        p { "Each ratio is our time divided by a peer’s, with both timed in turn in one run. Below 1,
            we are faster. A regression is a ratio that has risen by over 10%, beyond the noise of
            both runs." }
        p { a href={ (EXPLORER) "/index.html" } { "The explorer" } " draws the matrices in your browser." }
        @if machines.len() > 1 {
            p { "Each machine has its own part of this page, the most recently measured first:" }
            nav { ul { @for (index, (name, _)) in machines.iter().enumerate() {
                li { a href={ "#machine-" (index) } { (name) } }
            } } }
        }
    };
    let body = html! {
        @for (index, (name, own)) in machines.iter().enumerate() {
            article.fit id={ "machine-" (index) } {
                h1 { (name) }
                (machine(own, (index == 0).then_some(&guide)))
            }
        }
    };
    parts::document("Benchmarks", &body)
}

/// `guide` stands after the answer.
fn machine(entries: &[&Entry], guide: Option<&Markup>) -> Markup {
    let runs: Vec<&Run> = entries.iter().map(|entry| &entry.run).collect();
    let Some(run) = runs.last() else { return html! {} };
    let cases = trend::of_cases(&runs);
    let goals = || run.cases.iter().flat_map(|case| &case.targets);
    html! {
        (answer::answer(run, &cases))
        (newest::headlines(&run.cases))
        p {
            "Measured on " (format!("{:.10}", run.date)) ", at commit " (run.commit) "."
            @if goals().count() > 0 {
                " Targets met: " (goals().filter(|goal| goal.met).count()) " of " (goals().count()) "."
            }
        }
        @if let Some(guide) = guide { (guide) }
        (heat_map::windows(&run.cases))
        (newest::every_case(&run.cases))
        (over_time::cases(&cases))
        (over_time::estimates(&trend::of_estimates(&runs)))
        (section("The runs", &[run_table(entries)]))
    }
}

fn run_table(entries: &[&Entry]) -> Markup {
    let newest_first: Vec<_> = entries.iter().rev().collect();
    let columns = [" Commit measured", " Date", " Recorded in", " Compiler"];
    Table { caption: "Newest first, in UTC", columns }.of(&newest_first, |entry| {
        [
            format!("{} {}", entry.run.commit, entry.run.commit.subject),
            format!("{:.16}", entry.run.date.replace('T', " ")),
            entry.recorded_in.clone().unwrap_or_else(|| "the working tree".into()),
            entry.run.machine.rustc.clone(),
        ]
    })
}
