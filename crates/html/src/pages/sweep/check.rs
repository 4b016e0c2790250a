//! What a sweep's check showed, and no more.

use maud::{Markup, html};
use pascal_report::sweep::Check;

use crate::parts::{Table, counted, grouped, listed};

/// In a word or two.
pub(crate) fn outcome(check: &Check) -> &'static str {
    match check.mode.as_str() {
        _ if !check.passed() => "failed",
        _ if check.checked == 0 => "not run",
        "sample" => "sample passed",
        _ => "passed",
    }
}

pub(super) fn sentence(check: &Check, tested: u64) -> String {
    let Check { oracle, checked, .. } = check;
    if !check.passed() {
        let verdicts = (check.disagreements > 0).then(|| counted(check.disagreements, "verdict"));
        let statistics = (!check.differences.is_empty()).then(|| "some statistics".to_owned());
        let what = listed(verdicts.into_iter().chain(statistics));
        return format!(
            "The check failed: {oracle} disagrees on {what}. Do not rely on these results."
        );
    }
    if *checked == 0 {
        return "It was not checked: no verdict was compared with another program’s.".into();
    }
    if *checked < tested {
        // Rounded down, so that nearly all never reads as all.
        let share = match u128::from(*checked) * 1000 / u128::from(tested) {
            0 => "under 0.1".into(),
            per_mille => format!("{}.{}", per_mille / 10, per_mille % 10),
        };
        return format!(
            "The check of a sample passed: {oracle} agrees on {} of the verdicts ({share}%), and \
             was not asked about the others.",
            grouped(checked)
        );
    }
    let more = match check.covered() {
        covered if covered.contains(&"deepest") => ", and on every statistic",
        covered if covered.contains(&"primes") => ", and on the count of primes",
        _ => "",
    };
    format!("The check passed: {oracle} agrees on every verdict{more}.")
}

/// The tables of what differs, if anything does.
pub(super) fn failures(check: &Check) -> Markup {
    let table = Table {
        caption: "The first disagreements",
        columns: ["N", " The sweep’s verdict", &format!(" {}’s verdict", check.oracle)],
    };
    let statistics = Table {
        caption: "The first statistics that differ",
        columns: [" Numbers", " Field", "The sweep’s", &format!("{}’s", check.oracle)],
    };
    html! {
        @if !check.examples.is_empty() {
            (table.of(&check.examples, |e| [e.n.to_string(), e.verdict.clone(), e.oracle.clone()]))
        }
        @if !check.differences.is_empty() {
            (statistics.of(&check.differences, |d| {
                [d.range.to_string(), d.field.clone(), d.reported.to_string(), d.found.to_string()]
            }))
        }
    }
}
