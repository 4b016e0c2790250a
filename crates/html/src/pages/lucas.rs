//! The page of a Lucas diagonal: its totals, its marks, and where its nonzero terms lie.

use std::collections::BTreeSet;

use maud::{Markup, html};
use pascal_report::Document;
use pascal_report::lucas::{Saved, Term};

use super::frame;
use crate::parts::{Axis, Mark, Plot, Table, counted, facts, grouped, section};

pub(crate) fn page(document: &Document<Saved>, source: &str) -> String {
    let results = &document.body.results;
    let totals = &results.totals;
    let mut headline =
        vec![("Terms", grouped(totals.count)), ("Not 0 mod N", grouped(totals.nonzero))];
    headline
        .extend(totals.distinct.map(|values| ("Different residues, besides 0", grouped(values))));
    headline.extend([("Sum mod N", grouped(totals.sum)), ("Method", document.method.into())]);
    let body = html! {
        p.answer { (answer(document)) }
        (facts(&headline))
        p { "The terms are the cells of S with j ≤ i and i + j = N − 2. They add up to L(N) − 1, and
            all are 0 mod N just if N is prime." }
        @if !results.terms.is_empty() { (terms(document)) }
        @if !totals.marks.is_empty() { (marks(document)) }
    };
    frame(&format!("The Lucas diagonal of {}", grouped(document.n)), document, source, &body)
}

fn answer(saved: &Saved) -> String {
    let (n, totals) = (grouped(saved.n), &saved.results.totals);
    if totals.nonzero == 0 {
        return format!("{n} is prime: every term of its diagonal is 0 mod N.");
    }
    let sum = match totals.sum {
        0 => "Yet their sum is 0, as a prime’s would be, so it is a Fibonacci pseudoprime".into(),
        sum => {
            format!("Their sum, {}, is not 0 either, so it fails the Fibonacci test", grouped(sum))
        }
    };
    let verb = if totals.nonzero == 1 { "is" } else { "are" };
    let (nonzero, count) = (grouped(totals.nonzero), counted(totals.count, "term"));
    format!("{n} is composite: {nonzero} of its {count} {verb} not 0 mod N. {sum}.")
}

fn marks(saved: &Saved) -> Markup {
    let (terms, totals) = (&saved.results.terms, &saved.results.totals);
    let table = Table {
        caption: "The cells that the paper singles out for each prime q of N. Each is N/q mod N",
        columns: ["q", "Row", "Column", " In the paper"],
    };
    let table = table.of(&totals.marks, |mark| {
        let name = if mark.primed { "(i′, j′)" } else { "(i, j)" };
        [mark.q.to_string(), mark.i.to_string(), mark.j.to_string(), name.into()]
    });
    if terms.iter().filter(|term| term.residue > 0).count() as u64 != totals.nonzero {
        let note =
            html! { p { "Other terms may be N/q too. This document does not list them all." } };
        return section("Marked cells", &[table, note]);
    }
    let primes = totals.marks.iter().map(|mark| mark.q).collect::<BTreeSet<_>>();
    let sharing = Table {
        caption: "All the terms that are N/q mod N, marked or not",
        columns: ["q", "N/q", "Terms"],
    };
    let sharing = sharing.of(&Vec::from_iter(primes), |&q| {
        let residue = saved.n / q.max(1);
        let count = terms.iter().filter(|term| term.residue == residue).count();
        [q.to_string(), residue.to_string(), count.to_string()]
    });
    section("Marked cells", &[table, sharing])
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
