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
        ("7 --terms nonzero", 0, 3),
    ] {
        let results = &json(&format!("lucas {line}"))["results"];
        assert_eq!(results["terms"].as_array().unwrap().len(), listed);
        assert_eq!(results["count"], count);
    }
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
    assert_refused("lucas 1e9+1", "limit for the Lucas diagonal is 1000000000");
    assert_refused("lucas 2001 --exact", "limit for exact values");
}
