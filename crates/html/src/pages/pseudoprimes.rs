//! The page of a pseudoprime search: the count against the bound.

use maud::{Markup, html};
use pascal_report::pseudoprimes::{Pseudoprime, Pseudoprimes};
use pascal_report::{Document, Range};

use super::{Window, covered, frame, parameters};
use crate::parts::{Axis, Mark, Plot, Table, counted, facts, grouped, section};

pub(crate) fn page(document: &Document<Pseudoprimes>, source: &str) -> String {
    let Pseudoprimes { test, base, bases, p, q, search, results, .. } = &document.body;
    let found = &results.pseudoprimes;
    // An older document has only `base`.
    let bases = if bases.is_empty() { base.as_slice() } else { bases };
    let test = [vec![test.clone()], parameters(bases, *p, *q)].concat().join(", ");
    let end = |p: Option<&Pseudoprime>| p.map_or("none".into(), |p| grouped(p.n));
    let body = html! {
        p.answer {
            @match &found[..] {
                [] => "No composite of this range passes the test.",
                [only] => { "Just one composite of this range passes the test: " (grouped(only.n)) "." }
                [least, ..] => {
                    (counted(found.len(), "composite")) " of this range pass the test. The least is "
                    (grouped(least.n)) "."
                }
            }
        }
        (facts(&[
            ("Test", test.clone()),
            ("Pseudoprimes", grouped(results.count)),
            ("Least", end(found.first())),
            ("Greatest", end(found.last())),
        ]))
        @if let Some(search) = search { p { "The range was searched by the " (search) " method." } }
        @if !found.is_empty() {
            p { "No pseudoprime passes the Pascal criterion: each has a witness, a
                cell of X that is not 0 mod N, whose row is its least prime factor." }
        }
        @if let Some(range) = covered(document) { (counts(found, range)) }
        (section("The pseudoprimes", &[list(&document.body)]))
    };
    frame(&format!("Pseudoprimes ({test})"), document, source, &body)
}

fn list(Pseudoprimes { method, results, .. }: &Pseudoprimes) -> Markup {
    let caption = &format!("Each with its witness, found by the {method} method");
    let cells = |Pseudoprime { n, witness }: &Pseudoprime| {
        [*n, witness.i, witness.j, witness.residue].map(|value| value.to_string())
    };
    if results.factors.is_empty() {
        let columns = ["N", "Row", "Column", "Residue"];
        return Table { caption, columns }.of(&results.pseudoprimes, cells);
    }
    let columns = ["N", "Row", "Column", "Residue", " Prime factors"];
    Table { caption, columns }.of(&results.pseudoprimes, |found| {
        let [n, row, column, residue] = cells(found);
        let primes = results.factors.get(&found.n).into_iter().flatten().map(u64::to_string);
        [n, row, column, residue, primes.collect::<Vec<_>>().join(" × ")]
    })
}

fn counts(found: &[Pseudoprime], range: Range) -> Markup {
    let window = Window::new(range);
    let steps = found.iter().zip(0_u32..).flat_map(|(p, before)| {
        [before, before + 1].map(|count| (window.place(p.n), f64::from(count)))
    });
    let ends = [(range.from, 0), (range.to, found.len())]
        .map(|(n, count)| (window.place(n), count as f64));
    // Over many decades, log axes show the power law that the count roughly follows.
    let decades = found.len() > 1 && range.to / 100 >= found[0].n;
    let (plot, slope) = if decades {
        let plot = Plot::new(Axis::log("bound x"), Axis::log("pseudoprimes up to x").whole());
        (plot, "on these log axes, a straight line would be a power of x")
    } else {
        let count = Axis::linear("pseudoprimes up to x").whole().holding(0.0);
        (Plot::new(window.axis("bound x"), count), "it is steepest where they crowd together")
    };
    let line = std::iter::once(ends[0]).chain(steps).chain([ends[1]]);
    let reading = format!(
        "The line counts from {}, and rises by one at each pseudoprime; {slope}.",
        grouped(range.from)
    );
    let plot = plot.with("count", 0, Mark::Line, line).figure(&reading);

    let table = Table { caption: "The count at round bounds", columns: ["Bound", "Pseudoprimes"] };
    let table = table.of(&bounds(range), |&bound| {
        [bound.to_string(), found.partition_point(|p| p.n <= bound).to_string()]
    });
    section("Count against the bound", &[plot, table])
}

/// Powers of ten if the range holds a few, else the multiples of one; then the range's end.
fn bounds(Range { from, to }: Range) -> Vec<u64> {
    let inside = |bound: &u64| from < *bound && *bound < to;
    let mut bounds: Vec<u64> = (1..20).map(|k| 10_u64.pow(k)).filter(inside).collect();
    if bounds.len() < 2 {
        let step = 10_u64.pow((to.saturating_sub(from) / 2).max(1).ilog10());
        bounds = (from / step..=to / step).map(|multiple| multiple * step).filter(inside).collect();
    }
    bounds.push(to);
    bounds
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_are_round_and_end_with_the_range() {
        assert_eq!(bounds(Range { from: 2, to: 10_000 }), [10, 100, 1000, 10_000]);
        assert_eq!(bounds(Range { from: 1000, to: 1350 }), [1100, 1200, 1300, 1350]);
        assert_eq!(bounds(Range { from: u64::MAX - 2, to: u64::MAX }), [u64::MAX - 1, u64::MAX]);
        assert_eq!(bounds(Range { from: 9, to: 2 }), [2]);
    }
}
