//! The page of a comparison. Most documents are made up, so that their times are known.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::{KINDS, answer, assert_holds, page};
use crate::formats::fixture;
use crate::merge::read;
use crate::support::json;

/// A comparison from 2 to 1001, of tests that have not erred. Each is named, and is exact or not.
fn comparison(tests: &[(&str, bool)], timings: &[Value]) -> Value {
    let score = |&(name, exact): &(&str, bool)| {
        json!({"name": name, "exact": exact, "kind": if exact { "exact" } else { "probable" },
            "definition": format!("What {name} does."), "over_range": false,
            "tested": 1000, "false_primes": 0, "false_composites": 0, "examples": []})
    };
    json!({
        "schema": "pascal-tiling/compare/1", "range": {"from": 2, "to": 1001},
        "reference": "miller-rabin", "results": {"tests": tests.iter().map(score).collect::<Value>()},
        "run": {"version": "0.1.1", "threads": 1, "simd": "scalar", "seconds": 1.0, "timings": timings},
    })
}

fn timing(name: &str, bits: Option<u32>, nanoseconds: f64, spread: f64) -> Value {
    json!({"name": name, "bits": bits, "prime_ns": nanoseconds, "prime_spread": spread,
        "composite_ns": null})
}

#[test]
fn it_opens_with_the_exact_tests_and_the_first_failures() {
    let page = page(&json(KINDS[2]));
    assert_eq!(answer(&page), "Of 3 tests, 1 is exact, and 1 gave a wrong verdict in this range.");
    assert_holds(&page, &["Exact:</strong> column.", "First failures:</strong> fermat at 341."]);
    assert_holds(&page, &["not proven exact:</strong> fibonacci.", "341, 561, 645"]);
    assert_holds(&page, &["The yardstick:</strong> miller-rabin"]);
}

#[test]
fn it_says_which_test_is_fastest_at_which_size_and_how_surely() {
    let timings = [
        ("quick", None, 5.0, 0.0),
        ("sure", None, 8.0, 0.0),
        ("quick", Some(8), 9.0, 0.0),
        ("quick", Some(9), 4.0, 0.0),
        ("quick", Some(10), 4.0, 0.3),
        ("sure", Some(8), 2.0, 0.0),
        ("sure", Some(9), 7.0, 0.0),
        ("sure", Some(10), 9.0, 0.0),
    ];
    let timings = timings.map(|(name, bits, time, spread)| timing(name, bits, time, spread));
    let page = page(&comparison(&[("quick", false), ("sure", true)], &timings));
    let sizes =
        "sure at 8 bits and quick from 9 to 10 bits (unsteady). Of the exact tests: sure from 8";
    assert_holds(&page, &["quick for a prime (5 ns)", sizes, "4 ns (30%, unsteady)", "1 of the 8"]);
}

#[test]
fn an_exact_test_that_errs_gets_a_warning_and_another_does_not() {
    for (exact, warnings) in [(true, 1), (false, 0)] {
        let mut document = comparison(&[("<b>", exact)], &[]);
        document["results"]["tests"][0]["false_primes"] = 1.into();
        document["results"]["tests"][0]["examples"] = json!([341]);
        let warning = "&lt;b&gt; should be exact, but called 1 composite prime";
        assert_eq!(page(&document).matches(warning).count(), warnings);
    }
}

#[test]
fn a_test_past_its_limit_is_not_said_to_be_right_and_one_size_is_plotted() {
    let page = page(&json("compare --from 1e18 --dist 100 --tests wilson,strong"));
    assert_holds(&page, &["Not run:</strong> wilson.", "not run; its limit is"]);
    assert_eq!(page.matches(">no error").count(), 1);
    assert_eq!((page.matches("<svg").count(), page.matches("<polygon").count()), (1, 2));
}

#[test]
fn no_two_lines_of_a_plot_have_the_same_colour() {
    let names: Vec<String> = (0..20).map(|index| format!("test-{index}")).collect();
    let tests: Vec<_> = names.iter().map(|name| (name.as_str(), false)).collect();
    let timings: Vec<_> = names.iter().map(|name| timing(name, Some(9), 1.0, 0.0)).collect();
    let (page, mut lines) = (page(&comparison(&tests, &timings)), 0);
    for legend in page.split("<ul class=\"legend\">").skip(1) {
        let keys = legend.split_once("</ul>").unwrap().0.split("rgb(").skip(1);
        let colours: Vec<_> = keys.map(|key| key.split_once(')').unwrap().0).collect();
        assert_eq!(colours.iter().collect::<HashSet<_>>().len(), colours.len());
        lines += colours.len();
    }
    assert_eq!(lines, names.len());
}

#[test]
fn the_document_and_not_the_name_says_which_test_is_a_sieve() {
    let mut document = comparison(&[("sieve", true), ("mine", true)], &[]);
    assert!(!page(&document).contains("decides a whole range"));
    document["results"]["tests"][1]["over_range"] = true.into();
    assert_holds(&page(&document), &["mine decides a whole range", "What mine does."]);
}

#[test]
fn sizes_and_the_report_of_an_earlier_release_have_a_page() {
    let sizes = page(&json("compare --sizes --tests miller-rabin"));
    assert_holds(&sizes, &["bits of N", "<td>64</td>", "miller-rabin (the yardstick)"]);
    assert_holds(&page(&read(&fixture("compare", ".json"))), &["fermat at 341"]);
}
