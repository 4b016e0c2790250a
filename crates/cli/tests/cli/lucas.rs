//! `lucas`.

use std::fs;

use serde_json::{Value, json};

use crate::support::{assert_refused, command, json, stdout, success};

#[test]
fn the_document_has_terms_sum_verdict_and_marks() {
    let document = json("lucas 705");
    assert_eq!(document["schema"], "pascal-tiling/lucas/1");
    let results = &document["results"];
    assert_eq!(results["terms"].as_array().unwrap().len(), 352);
    assert_eq!(results["terms"][2], json!({"j": 2, "gcd": 3, "residue": 235}));
    assert_eq!((&results["sum"], &results["nonzero"]), (&json!(0), &json!(79)));
    assert_eq!(results["marks"][3], json!({"q": 47, "i": 375, "j": 328, "primed": true}));
    for (n, verdict) in
        [(2, "prime"), (4, "composite"), (97, "prime"), (705, "fibonacci-pseudoprime")]
    {
        assert_eq!(json(&format!("lucas {n}"))["results"]["verdict"], verdict);
    }
}

#[test]
fn a_shorter_list_keeps_the_totals() {
    for (line, listed, count) in [
        ("705 --terms nonzero", 79, 352),
        ("705 --terms marked", 6, 352),
        ("705 --terms none", 0, 352),
        ("7 --terms nonzero", 0, 3),
    ] {
        let results = &json(&format!("lucas {line}"))["results"];
        assert_eq!(results["terms"].as_array().unwrap().len(), listed);
        assert_eq!(results["count"], count);
        assert_eq!(results["distinct"], if count == 3 { 0 } else { 16 });
    }
}

#[test]
fn the_limit_is_on_the_work_and_not_on_n() {
    let document = json("lucas 999983*1000003 --terms none");
    assert_eq!((&document["method"], &document["listed"]), (&json!("digit-walk"), &json!("none")));
    // The digits of 1000003 in base 999983 are 1 and 20.
    assert_eq!(document["results"]["nonzero"], 499_991 + 11 + 499_982 - 1);
    assert!(stdout("lucas 2^64-59").ends_with("18446744073709551557 is prime.\n"));
    let text = stdout("lucas 1024 --terms none");
    assert!(text.starts_with("Terms that are not 0 mod 1024: 55 of 512.\n"), "{text}");
    assert!(text.contains("Different residues among them: 19.\n"), "{text}");
}

#[test]
fn text_marks_the_cells_and_stays_short_for_a_large_n() {
    let text = stdout("lucas 705");
    assert!(text.contains("657  46  47      15  (i_47, j_47)\n"), "{text}");
    assert!(text.contains("375 328  47      15  (i′_47, j′_47)\n"));
    assert!(text.lines().count() > 352 && text.contains("705 is a Fibonacci pseudoprime"));
    assert!(stdout("lucas 2465").lines().count() < 15);
    assert!(stdout("lucas 2465 --terms all").lines().count() > 1232);
}

#[test]
fn exact_terms_add_up_to_the_lucas_number() {
    assert!(stdout("lucas 11 --exact").contains("L(11) − 1 = 198."));
    assert_eq!(json("lucas 11 --exact")["results"]["terms"][2]["exact"], json!([21, 56, 77]));
}

#[test]
fn a_file_gets_the_document_and_the_screen_the_verdict() {
    let folder = tempfile::tempdir().unwrap();
    assert!(
        success(command("lucas 35 --out l.json").current_dir(&folder))
            .ends_with("35 is composite.\n")
    );
    let saved: Value =
        serde_json::from_slice(&fs::read(folder.path().join("l.json")).unwrap()).unwrap();
    assert_eq!(saved["results"], json("lucas 35")["results"]);
}

#[test]
fn refuses_at_once_with_the_cause() {
    assert_refused("lucas 1", "at least 2");
    assert_refused("lucas 2^63", "6557470319842 terms to visit");
    assert_refused("lucas 2^64-1 --terms none --json", "terms to visit");
    assert_refused("lucas 300000007*300000031 --terms none", "too much memory");
    assert_refused("lucas 2^64-59 --json", "9223372036854775778 terms to list");
    assert_refused("lucas 2^64-59 --exact", "limit for exact values");
    assert_refused("lucas 2001 --exact", "limit for exact values");
}
