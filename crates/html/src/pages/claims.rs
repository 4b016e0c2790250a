//! The page of the claims: the false ones first, then the paper's statements, and apart from them our own.

use maud::{Markup, html};
use pascal_claims::DOCUMENTED_FAILURES;
use pascal_report::Document;
use pascal_report::claims::{Claim, Claims, Source};

use super::frame;
use crate::parts::{Row, Table, counted, facts, grouped, listed, section};

pub(crate) fn page(document: &Document<Claims>, source: &str) -> String {
    let claims = &document.results.claims;
    let (papers, ours): (Vec<_>, Vec<_>) =
        claims.iter().partition(|claim| claim.source == Source::Paper);
    let refuted = claims.iter().filter(|claim| claim.counterexample.is_some()).count();
    let body = html! {
        p.answer { (answer(claims)) }
        @for claim in claims.iter().filter(|claim| !claim.as_documented) {
            p.alarm { "The outcome of " (claim.id) " is not the documented one." }
        }
        ul.points { @for claim in claims.iter().filter(|claim| is_false(claim)) { (failure(claim)) } }
        (facts(&[
            ("The paper's", papers.len().to_string()),
            ("Ours", ours.len().to_string()),
            ("Refuted here", refuted.to_string()),
            ("Method", document.method.clone()),
        ]))
        p { "Each statement was searched for a counterexample, which is no proof of one that holds.
            Congruences are mod N unless another modulus is named. A composite is N = mq, with q its
            least prime factor." }
        (section("The paper's statements", &[table("In the paper's order", &papers)]))
        @if !ours.is_empty() {
            @let caption = "T(N,k) is the term of the Lucas diagonal in column k − 1";
            (section("Our statements, which are not the paper's", &[table(caption, &ours)]))
        }
    };
    frame("Claims", document, source, &body)
}

/// The least N for which a claim is known to fail, if this search stopped short of it.
fn fails_later(claim: &Claim) -> Option<u64> {
    let (_, n) = DOCUMENTED_FAILURES.into_iter().find(|&(id, _)| id == claim.id)?;
    (claim.counterexample.is_none() && claim.to < n).then_some(n)
}

fn is_false(claim: &Claim) -> bool {
    claim.counterexample.is_some() || fails_later(claim).is_some()
}

fn answer(claims: &[Claim]) -> String {
    let ids = |keep: fn(&Claim) -> bool| -> Vec<&str> {
        claims.iter().filter(|claim| keep(claim)).map(|claim| claim.id.as_str()).collect()
    };
    let refuted = ids(|claim| claim.counterexample.is_some());
    let later = ids(|claim| fails_later(claim).is_some());
    let untried = ids(|claim| claim.cases == 0).len();
    let all = counted(claims.len(), "statement");
    let mut sentences = vec![match refuted.len() {
        0 => format!("This search refuted none of the {all}."),
        count => format!("This search refuted {count} of the {all}: {}.", listed(refuted)),
    }];
    if !later.is_empty() {
        let verb = if later.len() == 1 { "is" } else { "are" };
        sentences.push(format!("Beyond its bound, {} {verb} known to fail.", listed(later)));
    }
    if untried > 0 {
        sentences.push(format!("It had no case to try for {}.", counted(untried, "statement")));
    }
    sentences.join(" ")
}

fn failure(claim: &Claim) -> Markup {
    html! { li {
        span.alarm { (claim.id) " is false." } " It says: “" (claim.statement) "”. "
        @if let Some(found) = &claim.counterexample {
            "It fails for N = " (grouped(found.n)) ": " (found.detail) "."
        } @else if let Some(n) = fails_later(claim) {
            "It first fails for N = " (n) ", as " code { "claims --to " (n) } " shows."
        }
    } }
}

fn table(caption: &str, claims: &[&Claim]) -> Markup {
    let columns = [" Id", " Outcome", "N up to", "Cases", " Statement"];
    let table = Table { caption, columns }.of(claims, |claim| {
        let Claim { id, to, cases, statement, .. } = claim;
        let outcome = match (&claim.counterexample, fails_later(claim)) {
            (Some(found), _) => format!("refuted for N = {}", found.n),
            (None, Some(n)) => format!("fails later, for N = {n}"),
            (None, None) if *cases == 0 => "untried".into(),
            (None, None) => "holds".into(),
        };
        let cells = [id.clone(), outcome, to.to_string(), cases.to_string(), statement.clone()];
        Row { cells, alarming: is_false(claim) }
    });
    html! { div.long.stacked { (table) } }
}
