//! Each test's wrong verdicts over a range.

use maud::{Markup, html};
use pascal_report::compare::Score;

use super::MOST_PLOTTED;
use super::entrant::Entrant;
use crate::parts::{Axis, Mark, Plot, RED, Row, Table, section};

pub(super) fn errors(tests: &[Entrant], reference: &str) -> Markup {
    let scored: Vec<_> = tests.iter().filter_map(|test| Some((test, test.score?))).collect();
    if scored.is_empty() {
        return html! {};
    }
    let table = Table {
        caption: &format!("The verdicts that differ from those of {reference}"),
        columns: [
            " Test",
            " Exact",
            "False primes",
            "False compo\u{AD}sites",
            "N tested",
            " Outcome",
        ],
    };
    let table = table.in_groups(
        &scored,
        |(test, _)| test.heading(),
        |&(test, score)| {
            let [primes, composites] = [score.false_primes, score.false_composites]
                .map(|count| if test.ran() { count.to_string() } else { "–".into() });
            let (tested, outcome) = (score.tested.to_string(), outcome(test, score));
            let cells = [test.name.into(), test.exactness(), primes, composites, tested, outcome];
            Row { cells, alarming: score.is_faulty() }
        },
    );
    let erring = scored.iter().filter(|(test, _)| test.erred()).map(|&(_, score)| score);
    let erring: Vec<_> = erring.take(MOST_PLOTTED).collect();
    let plot = (!erring.is_empty()).then(|| plot(&erring));
    let table = html! { div.long.stacked.wide { (table) } };
    section("Errors for each test", &plot.into_iter().chain([table]).collect::<Vec<_>>())
}

fn outcome(test: &Entrant, score: &Score) -> String {
    let examples: Vec<String> = score.examples.iter().map(u64::to_string).collect();
    let errors = u128::from(score.false_primes) + u128::from(score.false_composites);
    let found = match errors {
        _ if !test.ran() => "not run".into(),
        0 if test.is_yardstick => "the yardstick".into(),
        0 => "no error".into(),
        _ if errors > examples.len() as u128 => format!("wrong on {}, …", examples.join(", ")),
        _ => format!("wrong on {}", examples.join(", ")),
    };
    score.limit.map_or(found.clone(), |limit| format!("{found}; its limit is N ≤ {limit}"))
}

fn plot(scores: &[&Score]) -> Markup {
    let bars = |count: fn(&Score) -> u64, shift: f64| {
        let counts = scores.iter().map(move |score| count(score)).zip(0..);
        counts.filter(|&(count, _)| count > 0).map(move |(x, y)| (x as f64, f64::from(y) + shift))
    };
    let x = Axis::linear("wrong verdicts (count)").whole().holding(0.0);
    let shift = if scores.iter().any(|score| score.false_composites > 0) { 0.2 } else { 0.0 };
    Plot::new(x, Axis::names("test", scores.iter().map(|score| score.name.clone())))
        .with("composites called prime", 0, Mark::Bars, bars(|it| it.false_primes, -shift))
        .with("primes called composite", RED, Mark::Bars, bars(|it| it.false_composites, shift))
        .figure(
            "A bar counts the N that a test got wrong. Only the tests that erred are here. A costly \
             test saw only the start of the range: the table says how much.",
        )
}
