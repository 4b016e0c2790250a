//! The page of a comparison: its answers in words, then each test's errors and its cost.
//!
//! All that it says of a test comes from the document, in which a name is only text.

mod answers;
mod cost;
mod entrant;
mod errors;

use maud::{Markup, html};
use pascal_report::Document;
use pascal_report::compare::{Compare, Timings};

use self::entrant::Entrant;
use super::{frame, parameters};
use crate::parts::{Table, section};

/// More than there are, so that only a damaged file has a plot cut short.
const MOST_PLOTTED: usize = 70;

pub(crate) fn page(document: &Document<Compare, Timings>, source: &str) -> String {
    let Compare { reference, bases, p, q, results, .. } = &document.body;
    let (tests, range) = (Entrant::all(document), document.numbers());
    let parameters = parameters(bases, *p, *q);
    let body = html! {
        (answers::answers(&tests, reference))
        @if !parameters.is_empty() {
            p { "The tests that take them ran with " (parameters.join(", and with ")) "." }
        }
        (errors::errors(&tests, reference))
        (cost::over_the_range(&tests))
        (cost::by_size(&tests, range))
        (definitions(&tests))
        @if results.tests.is_empty() {
            p { "The composites are products of two primes of about the same size. For each test’s
                errors, make the page of " code { "compare --to 1e6" } "." }
        } @else {
            p { "For cost up to 64 bits, make the page of " code { "compare --sizes" } "." }
        }
    };
    frame("Primality tests compared", document, source, &body)
}

fn definitions(tests: &[Entrant]) -> Markup {
    if tests.iter().all(|test| test.definition.is_none()) {
        return html! {};
    }
    let table = Table {
        caption: "An exact test is proven never to err below 2⁶⁴",
        columns: [" Test", " Exact", " Definition"],
    };
    let table = table.in_groups(tests, Entrant::heading, |test| {
        [test.label(), test.exactness(), test.definition.unwrap_or_default().into()]
    });
    section("What each test computes", &[html! { div.long.stacked { (table) } }])
}
