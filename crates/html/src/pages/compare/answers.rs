//! The answers with which the page opens: which tests are exact, which is fastest, and where the
//! others first fail.

use std::collections::BTreeMap;

use maud::{Markup, html};
use pascal_report::compare::{MAX_STEADY_SPREAD, Time};

use super::entrant::{Entrant, FIGURES, Figure};
use crate::parts::{counted, duration, grouped, listed, percent};

/// Sizes are named in a sentence only while the lead changes less often than this.
const MOST_LEADERS: usize = 5;

/// Of fewer bits there are so few numbers that the winner is a matter of chance.
const LEAST_BITS: u32 = 8;

const WHY_A_SIEVE: &str = "It first finds the primes up to √N, and each then strikes only its own \
    multiples. Over a long range that set-up is shared, and a number costs a few strikes, so it wins \
    there. One number alone must pay for all the set-up, so there it loses.";

pub(super) fn answers(tests: &[Entrant], reference: &str) -> Markup {
    let names = |keep: &dyn Fn(&Entrant) -> bool| {
        Some(listed(tests.iter().filter(|test| keep(test)).map(|test| test.name)))
            .filter(|names| !names.is_empty())
    };
    let spotless = |test: &Entrant| test.score.is_some() && test.ran() && !test.erred();
    let failures = tests.iter().filter_map(|test| {
        Some(format!("{} at {}", test.name, grouped(test.score?.examples.first()?)))
    });
    let failures = Some(listed(failures)).filter(|failures| !failures.is_empty());
    let point = |title: &str, text: Option<String>| {
        html! { @if let Some(text) = text { li { strong { (title) } " " (text) } } }
    };
    html! {
        p.answer { (headline(tests)) }
        @for test in tests { (warning(test)) }
        ul.points {
            (point("Exact:", names(&|test| test.exact == Some(true)).map(|names| {
                format!("{names}. An exact test is proven never to err below 2⁶⁴.")
            })))
            (point("Not proven exact:", names(&|test| test.exact == Some(false) && test.score.is_none())
                .map(|names| names + ".")))
            (point("First failures:", failures.map(|failures| failures + ".")))
            (point("No error here, but not proven exact:",
                names(&|test| spotless(test) && test.exact == Some(false)).map(|names| names + ".")))
            (point("Not run:", names(&|test| !test.ran()).map(|names| {
                format!("{names}. No number of the range is within the limit of such a test.")
            })))
            (point("Fastest over the range:", fastest_overall(tests)))
            @for figure in FIGURES {
                (point(&format!("Fastest for {}, by size:", figure.0), fastest_by_size(tests, figure)))
            }
            (point("A range at once:", names(&|test| test.over_range == Some(true)).map(|names| {
                format!("{names} decides a whole range, and not one number at a time. {WHY_A_SIEVE}")
            })))
            (point("The yardstick:", Some(format!(
                "{reference}, which is exact. A test’s verdict counts as wrong if it differs from this one’s."
            ))))
            (point("Unsteady:", unsteady(tests)))
        }
    }
}

fn headline(tests: &[Entrant]) -> String {
    let count = |keep: fn(&Entrant) -> bool| tests.iter().filter(|test| keep(test)).count();
    let all = counted(tests.len(), "test");
    let exact = match count(|test| test.exact == Some(true)) {
        0 => "none is exact".into(),
        1 => "1 is exact".into(),
        exact => format!("{exact} are exact"),
    };
    if tests.iter().all(|test| test.exact.is_none()) {
        return format!(
            "This times {all} by size. The document is too old to say which are exact."
        );
    }
    if tests.iter().all(|test| test.score.is_none()) {
        return format!("This times {all} by size, of which {exact}.");
    }
    let erred = match tests.iter().filter(|test| test.erred()).count() {
        0 => "none".into(),
        erred => erred.to_string(),
    };
    match count(|test| !test.ran()) {
        0 => format!("Of {all}, {exact}, and {erred} gave a wrong verdict in this range."),
        idle => format!(
            "Of {all}, {exact}, {erred} gave a wrong verdict in this range, and {idle} did not run."
        ),
    }
}

/// For an error that no such test should make.
fn warning(test: &Entrant) -> Markup {
    html! {
        @if let Some(score) = test.score.filter(|score| score.is_faulty()) {
            p.alarm {
                (test.name) @if score.exact { " should be exact, but" } " called "
                (counted(score.false_primes, "composite")) " prime and "
                (counted(score.false_composites, "prime")) " composite. That is a fault."
            }
        }
    }
}

/// The quickest of `times`.
fn quickest<'a>(times: impl Iterator<Item = (&'a str, Time)>) -> Option<(&'a str, Time)> {
    times.min_by(|a, b| a.1.nanoseconds.total_cmp(&b.1.nanoseconds))
}

/// Only tests that saw the whole range compete, since a limit leaves a test the easiest numbers.
fn fastest_overall(tests: &[Entrant]) -> Option<String> {
    let among = |keep: fn(&Entrant) -> bool| {
        let winners = FIGURES.into_iter().filter_map(|(number, time)| {
            let rivals = tests.iter().filter(|test| test.limit().is_none() && keep(test));
            let (name, time) =
                quickest(rivals.filter_map(|it| Some((it.name, time(it.overall?)?))))?;
            let doubt = if time.is_unsteady() { ", unsteady" } else { "" };
            Some(format!("{name} for {number} ({}{doubt})", duration(time.nanoseconds / 1e9)))
        });
        Some(listed(winners)).filter(|winners| !winners.is_empty())
    };
    let all = among(|_| true)?;
    Some(match among(|test| test.exact == Some(true) && test.over_range == Some(false)) {
        Some(exact) if exact != all => {
            format!("{all}. Of the exact tests that take one number at a time: {exact}.")
        }
        _ => all + ".",
    })
}

fn fastest_by_size(tests: &[Entrant], (_, time): Figure) -> Option<String> {
    let among = |keep: fn(&Entrant) -> bool| {
        let mut by_bits: BTreeMap<u32, Vec<_>> = BTreeMap::new();
        for test in tests.iter().filter(|test| keep(test)) {
            for (bits, time) in test.sized.iter().filter_map(|it| it.bits.zip(time(it))) {
                by_bits.entry(bits).or_default().push((test.name, time));
            }
        }
        let winner = |(bits, times): (u32, Vec<_>)| Some((bits, quickest(times.into_iter())?));
        leaders(&by_bits.split_off(&LEAST_BITS).into_iter().filter_map(winner).collect::<Vec<_>>())
    };
    let all = among(|_| true)?;
    Some(match among(|test| test.exact == Some(true)) {
        Some(exact) if exact != all => format!("{all}. Of the exact tests: {exact}."),
        _ => all + ".",
    })
}

/// Who wins at which of several sizes, given the winner at each.
fn leaders(winners: &[(u32, (&str, Time))]) -> Option<String> {
    let runs: Vec<_> = winners.chunk_by(|a, b| a.1.0 == b.1.0).collect();
    let named = runs[runs.len().saturating_sub(MOST_LEADERS)..].iter().map(|run| {
        let ((first, (name, _)), (last, _)) = (run[0], run[run.len() - 1]);
        let is_unsteady = run.iter().any(|(_, (_, time))| time.is_unsteady());
        let doubt = if is_unsteady { " (unsteady)" } else { "" };
        let sizes =
            if first == last { format!("at {last}") } else { format!("from {first} to {last}") };
        format!("{name} {sizes} bits{doubt}")
    });
    let earlier = if runs.len() > MOST_LEADERS { "others at first, then " } else { "" };
    (winners.len() > 1).then(|| format!("{earlier}{}", listed(named)))
}

fn unsteady(tests: &[Entrant]) -> Option<String> {
    let timings = tests.iter().flat_map(|test| test.overall.into_iter().chain(test.sized));
    let times: Vec<Time> = timings.flat_map(|it| [it.prime(), it.composite()]).flatten().collect();
    let count = times.iter().filter(|time| time.is_unsteady()).count();
    (count > 0).then(|| {
        format!(
            "{count} of the {}. Their repeated timings differ by more than {}, so they are only a \
             rough guide. They are marked in the tables, and ringed in the plots.",
            counted(times.len(), "time"),
            percent(MAX_STEADY_SPREAD, 3)
        )
    })
}
