//! The page of an audit: the outcome, what to look at first, and then every family and failure.

use maud::{Markup, html};
use pascal_report::Document;
use pascal_report::audit::{Audit, Failure, Family, Timings};

use super::frame;
use crate::parts::{Row, Table, duration, facts, grouped, section};

pub(crate) fn page(document: &Document<Audit, Timings>, source: &str) -> String {
    let results = &document.results;
    let [outcome, scope] = document.conclusion(grouped);
    let mut headlines = vec![("Asked", grouped(results.tested)), ("Wrong", grouped(results.wrong))];
    headlines.extend(document.bits.map(|bits| ("Width", format!("{bits} bits"))));
    headlines.extend(document.seed.map(|seed| ("Seed", seed.to_string())));
    let cpu_time = document.run.timings.cpu_ns.map(|nanos| duration(nanos / 1e9));
    headlines.extend(cpu_time.map(|time| ("CPU time for a number", time)));
    headlines.push(("Verdicts known by", document.method.clone()));

    let body = html! {
        p.answer.alarm[!document.passed()] { (outcome) }
        p { (scope) }
        @if let Some(words) = &document.program {
            p { "The program was " code { (words.join(" ")) } }
        }
        (facts(&headlines))
        @if !document.passed() {
            section {
                h2 { "The smallest failure of each family" }
                ul.points { @for failure in results.smallest_failures() { (point(failure)) } }
            }
        }
        (section("What was tried", &[families(&results.families)]))
        @if !document.passed() {
            (section("Failures", &[failures(&results.failures)]))
        }
    };
    frame("Audit", document, source, &body)
}

fn point(failure: &Failure) -> Markup {
    html! {
        li {
            strong { (failure.family) ": " } (failure) " " (failure.cause)
            @if let Some(stderr) = &failure.stderr {
                details {
                    summary { "Its last lines on stderr" }
                    @for line in stderr.lines() { code { (line) } br; }
                }
            }
        }
    }
}

fn families(families: &[Family]) -> Markup {
    let columns = [" Family", "Asked", "Wrong", " What it holds"];
    let table = Table { caption: "The families of cases", columns }.of(families, |family| {
        let Family { name, about, tested, wrong, .. } = family;
        let cells = [name.clone(), grouped(*tested), grouped(*wrong), about.clone()];
        Row { cells, alarming: *wrong > 0 }
    });
    html! { div.long.stacked { (table) } }
}

fn failures(failures: &[Failure]) -> Markup {
    let columns = [" Family", " Answer", " Verdict", " N and a factor"];
    let table = Table { caption: "The smallest of each family", columns }.of(failures, |failure| {
        let Failure { n, family, answered, verdict, factor, .. } = failure;
        let number = factor.as_ref().map_or(n.to_string(), |it| format!("{n}, divisible by {it}"));
        [family.clone(), answered.name().into(), verdict.name().into(), number]
    });
    html! { div.fit.stacked { (table) } }
}
