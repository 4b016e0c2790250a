//! The page of a comparison: each test's errors, and its cost.

use maud::{Markup, html};
use pascal_kernel::Method;
use pascal_report::Document;
use pascal_report::compare::{Compare, Score, Timing, Timings};

use super::frame;
use crate::parts::{Axis, Mark, Plot, Table, duration, facts, section};

/// More than there are, so that only a damaged file is cut short.
const MOST_TESTS: usize = 40;

/// Drawn in every plot of cost against size, so that the plots can be compared.
const YARDSTICK: &str = "miller-rabin";

const TIME: &str = "time for one N (ns)";

pub(crate) fn page(document: &Document<Compare, Timings>, source: &str) -> String {
    let scores = &document.body.results.tests;
    let (sized, overall): (Vec<&Timing>, Vec<&Timing>) =
        document.run.timings.timings.iter().partition(|timing| timing.bits.is_some());
    let erring = scores.iter().filter(|s| s.false_primes > 0 || s.false_composites > 0).count();
    let body = html! {
        @if !scores.is_empty() {
            (facts(&[
                ("Tests", scores.len().to_string()),
                ("Tests that erred", erring.to_string()),
                ("Held against", document.body.reference.clone()),
            ]))
            (errors(scores))
        }
        @if !overall.is_empty() { (cost_over_the_range(&overall)) }
        @for family in [Family::Pascal, Family::Exact, Family::Probable] {
            (cost_by_size(&sized, family))
        }
        @if scores.is_empty() {
            p { "The composites are products of two primes of about the same size. For each test’s
                errors, make the page of " code { "compare --to 1e6" } "." }
        } @else {
            p { "For cost up to 64 bits, make the page of " code { "compare --sizes" } "." }
        }
    };
    frame("Primality tests compared", document, source, &body)
}

fn errors(scores: &[Score]) -> Markup {
    let plotted = || scores.iter().take(MOST_TESTS);
    let bars = |count: fn(&Score) -> u64, shift: f64| {
        plotted().zip(0..).map(move |(score, y)| (count(score) as f64, f64::from(y) + shift))
    };
    let x = Axis::linear("wrong verdicts (count)").whole().holding(0.0);
    let plot = Plot::new(x, Axis::names("test", plotted().map(|score| score.name.clone())))
        .with("composites called prime", 0, Mark::Bars, bars(|s| s.false_primes, -0.2))
        .with("primes called composite", 1, Mark::Bars, bars(|s| s.false_composites, 0.2))
        .figure(
            "A bar counts the N that a test got wrong, so a test with no bar made no error. A costly \
             test saw only the start of the range: the table says how much.",
        );
    let columns = [" Test", "False primes", "False composites", "N tested"];
    let counts = Table { caption: "Errors", columns }.of(scores, |score| {
        [
            score.name.clone(),
            score.false_primes.to_string(),
            score.false_composites.to_string(),
            score.tested.to_string(),
        ]
    });
    let erring: Vec<&Score> = scores.iter().filter(|score| !score.examples.is_empty()).collect();
    let examples =
        Table { caption: "The first errors", columns: [" Test", " N"] }.of(&erring, |score| {
            let examples: Vec<String> = score.examples.iter().map(u64::to_string).collect();
            [score.name.clone(), examples.join(", ")]
        });
    section("Errors for each test", &[plot, html! { div.long { (counts) } }, examples])
}

fn time(nanoseconds: Option<f64>) -> String {
    nanoseconds.map_or("–".into(), |nanoseconds| duration(nanoseconds / 1e9))
}

fn cost_over_the_range(timings: &[&Timing]) -> Markup {
    let plotted = || timings.iter().take(MOST_TESTS);
    let dots = |cost: fn(&Timing) -> Option<f64>| {
        plotted().zip(0..).filter_map(move |(timing, y)| Some((cost(timing)?, f64::from(y))))
    };
    let plot = Plot::new(Axis::log(TIME), Axis::names("test", plotted().map(|t| t.name.clone())))
        .with("a prime", 0, Mark::Dots, dots(|timing| timing.prime_ns))
        .with("a composite", 1, Mark::Rings, dots(|timing| timing.composite_ns))
        .figure(
            "Further left is faster. Each is a mean over the N that the test saw, which for a costly \
             test are only the smallest.",
        );
    let table = Table { caption: "Mean time", columns: [" Test", "A prime", "A composite"] };
    let table = table.of(timings, |t| [t.name.clone(), time(t.prime_ns), time(t.composite_ns)]);
    section("Cost over the range", &[plot, html! { div.long { (table) } }])
}

/// All the tests in one plot would be a tangle.
#[derive(Clone, Copy, PartialEq)]
enum Family {
    Pascal,
    Exact,
    Probable,
}

impl Family {
    fn of(name: &str) -> Self {
        let probable = [
            "fermat",
            "euler-jacobi",
            "strong",
            "fibonacci",
            "lucas",
            "frobenius",
            "extra-strong-lucas",
            "catalan",
        ];
        if name == "sieve" || Method::ALL.iter().any(|method| method.name() == name) {
            Self::Pascal
        } else if probable.iter().any(|start| name.starts_with(start)) {
            Self::Probable
        } else {
            Self::Exact
        }
    }

    fn title(self) -> &'static str {
        match self {
            Self::Pascal => "Cost against size: the Pascal methods",
            Self::Exact => "Cost against size: other exact tests",
            Self::Probable => "Cost against size: probable-prime tests",
        }
    }
}

fn cost_by_size(all: &[&Timing], family: Family) -> Markup {
    let timings: Vec<&Timing> =
        all.iter().copied().filter(|t| Family::of(&t.name) == family).collect();
    if timings.is_empty() {
        return html! {};
    }
    let mut names: Vec<&str> = timings.iter().map(|timing| timing.name.as_str()).collect();
    names.dedup();
    names.retain(|&name| name != YARDSTICK);
    let figure = |kind: &str, cost: fn(&Timing) -> Option<f64>| {
        let curve = |name| {
            let own = all.iter().filter(move |timing| timing.name == name);
            own.filter_map(|timing| Some((f64::from(timing.bits?).exp2(), cost(timing)?)))
        };
        let mut plot =
            Plot::new(Axis::log("size of N"), Axis::log(&format!("time for {kind} (ns)")));
        for (ink, &name) in names.iter().enumerate().take(MOST_TESTS) {
            plot = plot.with(name, ink, Mark::Joined, curve(name));
        }
        plot.with(YARDSTICK, 7, Mark::Dashes, curve(YARDSTICK)).figure(&format!(
            "The time to decide {kind} of each size; lower is faster. A straight, rising line is a \
             power of N, and a line that ends early has met its test’s limit."
        ))
    };
    let columns = [" Test", "Bits of N", "A prime", "A composite"];
    let table = Table { caption: "Mean time", columns }.of(&timings, |t| {
        [t.name.clone(), t.bits.unwrap_or(0).to_string(), time(t.prime_ns), time(t.composite_ns)]
    });
    let plots = [figure("a prime", |t| t.prime_ns), figure("a composite", |t| t.composite_ns)];
    section(family.title(), &[&plots[..], &[table]].concat())
}
