//! `census`.

use pascal_kernel::Backend;
use serde_json::{Value, json};

use crate::support::{assert_refused, command, json, stdout, success};

#[test]
fn one_number_gives_its_count_first_cell_and_grid() {
    let document = json("census 9 --grid 3");
    assert_eq!(document["schema"], "pascal-tiling/census/1");
    let results = &document["results"];
    let first = json!({"i": 3, "j": 0, "residue": 3});
    assert_eq!(results["numbers"], json!([{"n": 9, "cells": 45, "nonzero": 12, "first": first}]));
    assert_eq!(results["density"], 12.0 / 45.0);
    assert_eq!(results["grid"], json!([[0, 0, 0], [6, 0, 0], [0, 6, 0]]));
    assert_eq!(*results, json("census --from 9 --to 9 --grid 3")["results"]);
    assert_eq!(json("census 97")["results"]["numbers"][0]["first"], Value::Null);
}

#[test]
fn lines_come_on_request() {
    assert_eq!(json("census 9")["results"].get("lines"), None);
    let expected = json!({
        "rows": [0, 0, 0, 1, 2, 3, 1, 2, 3],
        "columns": [3, 2, 1, 3, 2, 1, 0, 0, 0],
        "diagonals": [0, 0, 0, 6, 4, 2, 0, 0, 0],
    });
    assert_eq!(json("census 9 --lines")["results"]["lines"], expected);
}

#[test]
fn the_summary_says_what_was_found() {
    let text = stdout("census 705");
    assert!(text.contains("176500 of 248865 cells") && text.contains("X(3,0) ≡ 235"), "{text}");
    assert!(stdout("census 97").contains("97 is prime"));
    assert!(stdout("census --to 100").contains("74 with counterexamples, 25 without"));
    assert!(stdout("census --from 0 --to 1").contains("0 of 0 cells"));
}

#[test]
fn results_depend_on_the_question_alone() {
    for question in ["census 40002 --lines", "census --from 0 --to 700"] {
        let expected = json(&format!("{question} --threads 1"))["results"].take();
        for backend in Backend::available() {
            let mut command = command(&format!("{question} --threads 3 --json"));
            let text = success(command.env("PASCAL_TILING_SIMD", backend.name()));
            let document: Value = serde_json::from_str(&text).unwrap();
            assert!(document["results"] == expected, "{question} {backend:?}");
        }
    }
}

#[test]
fn shards_merge_and_a_checkpoint_resumes_to_the_same_results() {
    let folder = tempfile::tempdir().unwrap();
    let run = |line: &str| {
        let text = success(command(line).arg("--json").current_dir(folder.path()));
        serde_json::from_str::<Value>(&text).unwrap()["results"].take()
    };
    let whole = run("census --to 400 --grid 5");
    for shard in 0..3 {
        assert_ne!(
            run(&format!("census --to 400 --grid 5 --shard {shard}/3 --out {shard}")),
            whole
        );
    }
    assert_eq!(run("merge 2 0 1"), whole);
    for _ in 0..2 {
        assert_eq!(run("census --to 400 --grid 5 --checkpoint saved"), whole);
    }
}

#[test]
fn bad_questions_are_refused() {
    assert_refused("census", "<N>");
    assert_refused("census 1", "at least 2");
    assert_refused("census 10000001", "limit is 10000000");
    assert_refused("census 2^64-1 --lines", "column method");
    assert_refused("census --to 2^64-1 --shard 0/1e9", "limit is 10000000");
    assert_refused("census 9 --grid 0", "from 1 to 1024");
    assert_refused("census 9 --grid 1025", "from 1 to 1024");
    assert_refused("census 9 --to 10", "cannot be used with");
    assert_refused("census 9 --shard 0/2", "cannot be used with");
    assert_refused("census --to 10 --lines", "cannot be used with");
}
