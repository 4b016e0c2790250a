//! The page of a Lucas diagonal: its totals, its marks, and where its nonzero terms lie.

use maud::{Markup, html};
use pascal_report::Document;
use pascal_report::lucas::{Saved, Term};

use super::frame;
use crate::parts::{Axis, Mark, Plot, Table, facts, section};

pub(crate) fn page(document: &Document<Saved>, source: &str) -> String {
    let (n, results) = (document.n, &document.body.results);
    let totals = &results.totals;
    let mut headline = vec![
        ("Verdict", totals.verdict.replace("fibonacci-", "Fibonacci ")),
        ("Terms", totals.count.to_string()),
        ("Not 0 mod N", totals.nonzero.to_string()),
    ];
    headline.extend(totals.distinct.map(|values| ("Different residues", values.to_string())));
    headline.extend([("Sum mod N", totals.sum.to_string()), ("Method", document.method.into())]);

    let marks = Table {
        caption: "For each prime q of N, the cells that are N/q mod N",
        columns: ["q", "Row", "Column", " In the paper"],
    };
    let marks = marks.of(&totals.marks, |mark| {
        let name = if mark.primed { "(i′, j′)" } else { "(i, j)" };
        [mark.q.to_string(), mark.i.to_string(), mark.j.to_string(), name.into()]
    });
    let body = html! {
        (facts(&headline))
        p { "The terms are the cells of S with j ≤ i and i + j = N − 2. They add up to L(N) − 1, and
            all are 0 mod N just if N is prime." }
        @if !results.terms.is_empty() { (terms(document)) }
        @if !totals.marks.is_empty() { (section("Marked cells", &[marks])) }
    };
    frame(&format!("The Lucas diagonal of {n}"), document, source, &body)
}

fn terms(saved: &Saved) -> Markup {
    let (listed, totals) = (&saved.results.terms, &saved.results.totals);
    let caption = format!("The terms that the document lists: {}", saved.listed);
    let table = Table { caption: &caption, columns: ["Column j", "gcd(j + 1, N)", "Residue"] };
    let table = table.of(listed, |term| [term.j, term.gcd, term.residue].map(|it| it.to_string()));
    if totals.nonzero == 0 {
        return section("The terms", &[table]);
    }

    let from_zero = |name, end: u64| Axis::linear(name).whole().holding(0.0).holding(end as f64);
    let nonzero = || listed.iter().filter(|term| term.residue > 0);
    let is_marked = |term: &&Term| totals.marks.binary_search_by_key(&term.j, |it| it.j).is_ok();
    let point = |term: &Term| (term.j as f64, term.residue as f64);
    let plot = Plot::new(from_zero("column j", totals.count), from_zero("residue", saved.n))
        .with("nonzero term", 0, Mark::Dots, nonzero().map(point))
        .with("marked", 1, Mark::Rings, nonzero().filter(is_marked).map(point))
        .figure(
            "Each dot is a listed term that is not 0 mod N. Dots on one level share a residue.",
        );
    section("The terms", &[plot, table])
}
