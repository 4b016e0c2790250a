//! The page of the claims: the paper's statements, and apart from them our own.

use maud::html;
use pascal_report::Document;
use pascal_report::claims::{Claim, Claims, Counterexample, Source};

use super::frame;
use crate::parts::{Table, facts, section};

pub(crate) fn page(document: &Document<Claims>, source: &str) -> String {
    let claims = &document.results.claims;
    let (papers, ours): (Vec<_>, Vec<_>) =
        claims.iter().partition(|claim| claim.source == Source::Paper);
    let refuted = claims.iter().filter(|claim| claim.counterexample.is_some()).count();
    let table = |caption, claims: &[&Claim]| {
        let columns = [" Id", " Outcome", "N up to", "Cases", " Statement"];
        Table { caption, columns }.of(claims, |claim| {
            let Claim { id, to, cases, statement, .. } = claim;
            [id.clone(), outcome(claim), to.to_string(), cases.to_string(), statement.clone()]
        })
    };
    let body = html! {
        (facts(&[
            ("The paper's", papers.len().to_string()),
            ("Ours", ours.len().to_string()),
            ("Refuted", refuted.to_string()),
            ("Method", document.method.clone()),
        ]))
        @for claim in claims.iter().filter(|claim| !claim.as_documented) {
            p.alarm { "The outcome of " (claim.id) " is not the documented one." }
        }
        p { "Each statement was searched for a counterexample. Congruences are mod N unless another
            modulus is named. A composite is N = mq, with q its least prime factor." }
        (section("The paper's statements", &[table("In the paper's order", &papers)]))
        @if !ours.is_empty() {
            @let caption = "T(N,k) is the term of the Lucas diagonal in column k − 1";
            (section("Our statements, which are not the paper's", &[table(caption, &ours)]))
        }
    };
    frame("Claims", document, source, &body)
}

fn outcome(claim: &Claim) -> String {
    match &claim.counterexample {
        Some(Counterexample { n, detail, .. }) => format!("refuted for N = {n}: {detail}"),
        None if claim.cases == 0 => "untried".into(),
        None => "holds".into(),
    }
}
