//! The page of a sweep: whether its check passed, and where the witnesses lie.

pub(super) mod check;
pub(super) mod theory;

use maud::{Markup, html};
use pascal_report::Document;
use pascal_report::sweep::{RowStatistics, Sweep};

use super::frame;
use crate::parts::{Table, counted, facts, grouped, percent, rounded, section};

pub(crate) fn page(document: &Document<Sweep>, source: &str) -> String {
    let Sweep { method, results, check, .. } = &document.body;
    // Made anew, so that it is there for an older report, and fits the rows of any.
    let predicted = document.prediction();
    let octaves = theory::octaves(results, &predicted);
    let body = html! {
        p.answer.alarm[!check.passed()] {
            "The sweep found " (counted(results.primes, "prime")) " among "
            (counted(results.tested, "number")) ". " (check::sentence(check, results.tested))
        }
        (facts(&[
            ("Numbers tested", grouped(results.tested)),
            ("Primes", grouped(results.primes)),
            ("Composites", grouped(results.composites)),
            ("Method", method.clone()),
            ("Check", check::outcome(check).into()),
        ]))
        (check::failures(check))
        p {
            "N is prime when every cell of its matrix X is 0 mod N. A composite’s witness is the first
            cell that is not: it lies in column 0, in the row of the least prime factor. "
            @match results.deepest {
                Some(w) => {
                    "The deepest witness is "
                    strong { "(" (grouped(w.i)) ",\u{A0}" (w.j) ") for N\u{A0}=\u{A0}" (grouped(w.n)) }
                    ", with residue " (grouped(w.residue)) "."
                }
                None => "There is no composite here, and so no witness.",
            }
        }
        (theory::agreement(results, &predicted, &octaves))
        @if !octaves.is_empty() { (theory::by_octave(&octaves, results.tested)) }
        @if !results.by_row.is_empty() { (theory::by_row(&document.body, &predicted)) }
        @if let Some(statistics) = &results.witness_row { (quantiles(statistics)) }
    };
    frame("Sweep", document, source, &body)
}

fn quantiles(statistics: &RowStatistics) -> Markup {
    let caption = format!("The mean row is {}", rounded(statistics.mean, 6));
    let table = Table { caption: &caption, columns: ["Share of the witnesses", "At or below row"] };
    let table = table.of(&statistics.quantiles, |quantile| {
        [percent(quantile.share, 6), quantile.row.to_string()]
    });
    section("How deep a witness lies", &[table])
}
