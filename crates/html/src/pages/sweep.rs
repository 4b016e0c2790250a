//! The page of a sweep: where the witnesses lie, beside where they are expected.

use maud::{Markup, html};
use pascal_report::Document;
use pascal_report::sweep::{Check, OctaveCount, Results, RowStatistics, Sweep};

use super::prediction::Prediction;
use super::{covered, frame, share};
use crate::parts::{Axis, Mark, Plot, Table, facts, rounded, section};

const SHARE: &str = "share of the N tested";

pub(crate) fn page(document: &Document<Sweep>, source: &str) -> String {
    let Sweep { method, results, check, .. } = &document.body;
    // No witness lies past the square root of the last N.
    let last_row = covered(document).map_or(u64::MAX, |range| range.to).isqrt();
    let prediction = Prediction::new(last_row);
    let body = html! {
        (facts(&[
            ("Numbers tested", results.tested.to_string()),
            ("Primes", results.primes.to_string()),
            ("Composites", results.composites.to_string()),
            ("Method", method.clone()),
            (&format!("Checked by {}", check.oracle), checked(check, results.tested)),
            ("Disagreements", check.disagreements.to_string()),
        ]))
        p {
            "N is prime when every cell of its matrix X is 0 mod N. A composite’s witness is the first
            cell that is not: it lies in column 0, in the row of the least prime factor."
        }
        p {
            @match results.deepest {
                Some(w) => {
                    "The deepest witness is " strong { "(" (w.i) ", " (w.j) ") for N = " (w.n) }
                    ", with residue " (w.residue) "."
                }
                None => "There is no composite here, and so no witness.",
            }
        }
        @if !check.passed() { (disagreements(check)) }
        @if !results.by_row.is_empty() { (by_row(&document.body, &prediction)) }
        @if !results.by_octave.is_empty() { (by_octave(results, &prediction, last_row)) }
        @if let Some(statistics) = &results.witness_row { (quantiles(statistics)) }
    };
    frame("Sweep", document, source, &body)
}

fn checked(check: &Check, tested: u64) -> String {
    // Rounded down, so that nearly all never reads as all.
    let per_mille = (u128::from(check.checked) * 1000).checked_div(tested.into()).unwrap_or(0);
    match check.checked {
        0 => "none".into(),
        count if count == tested => format!("all {count}"),
        count if per_mille == 0 => format!("{count} (under 0.1%)"),
        count => format!("{count} ({}.{}%)", per_mille / 10, per_mille % 10),
    }
}

fn disagreements(check: &Check) -> Markup {
    let table = Table {
        caption: "The first disagreements",
        columns: ["N", " The sweep’s verdict", &format!(" {}’s verdict", check.oracle)],
    };
    let statistics = Table {
        caption: "The first statistics that differ",
        columns: [" Numbers", " Field", "The sweep’s", &format!("{}’s", check.oracle)],
    };
    html! {
        p.alarm { "The check failed: do not rely on these results." }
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

fn by_row(sweep: &Sweep, prediction: &Prediction) -> Markup {
    let Results { by_row, tested, .. } = &sweep.results;
    let found = by_row.iter().map(|entry| (entry.row as f64, share(entry.count, *tested)));
    let expected = by_row.iter().map(|entry| (entry.row as f64, prediction.row(entry.row)));
    let plot = Plot::new(Axis::log("witness row q").whole(), Axis::log(SHARE))
        .with("predicted", 1, Mark::Line, expected)
        .with("found", 0, Mark::Dots, found)
        .figure(
            "Each dot is the share of N whose witness is in row q. The line is the share among \
             all integers, (1/q)·∏(1\u{A0}−\u{A0}1/p) over the primes p < q. Dots leave it as q \
             nears √N, and level off where a row holds just one composite.",
        );
    let caption = match sweep.exact_rows {
        Some(bound) => format!("The rows below {bound} that hold a witness"),
        None => "The rows that hold a witness".into(),
    };
    let table =
        Table { caption: &caption, columns: ["Row", "Composites", "Share of N", "Predicted"] };
    let table = table.of(by_row, |entry| {
        let [found, expected] = [share(entry.count, *tested), prediction.row(entry.row)];
        [entry.row.to_string(), entry.count.to_string(), rounded(found, 4), rounded(expected, 4)]
    });
    section("Witnesses by row", &[plot, table])
}

fn by_octave(results: &Results, prediction: &Prediction, last_row: u64) -> Markup {
    let Results { by_octave, tested, .. } = results;
    let k = |octave: &OctaveCount| f64::from(octave.from.max(1).ilog2());
    let found = |octave: &OctaveCount| share(octave.count, *tested);
    let expected = |octave: &OctaveCount| prediction.rows(octave.from, octave.to.min(last_row));
    // Room for the outer columns' width, and for the shortest one's height.
    let x = Axis::linear("octave k: rows 2ᵏ to 2ᵏ⁺¹ − 1").whole().holding(0.5);
    let x = x.holding(by_octave.last().map_or(1.0, k) + 0.5);
    let y = Axis::log(SHARE).holding(by_octave.iter().map(found).fold(1.0, f64::min) / 2.0);
    let plot = Plot::new(x, y)
        .with("found", 0, Mark::Columns, by_octave.iter().map(|o| (k(o), found(o))))
        .with("predicted", 1, Mark::Joined, by_octave.iter().map(|o| (k(o), expected(o))))
        .figure(
            "Each column is the share of N whose witness is in one octave of rows, so every composite \
             counts once. The line adds up the predicted shares of the octave’s rows, as far as √N.",
        );
    let columns = ["k", "From row", "Composites", "Share of N", "Predicted"];
    let table = Table { caption: "The octaves that hold a witness", columns }.of(by_octave, |o| {
        [
            k(o).to_string(),
            o.from.to_string(),
            o.count.to_string(),
            rounded(found(o), 4),
            rounded(expected(o), 4),
        ]
    });
    section("Witnesses by octave", &[plot, table])
}

fn quantiles(statistics: &RowStatistics) -> Markup {
    let caption = format!("The mean row is {}", rounded(statistics.mean, 6));
    let table = Table { caption: &caption, columns: ["Share of the witnesses", "At or below row"] };
    let table = table.of(&statistics.quantiles, |quantile| {
        [format!("{}%", rounded(quantile.share * 100.0, 6)), quantile.row.to_string()]
    });
    section("How deep a witness lies", &[table])
}
