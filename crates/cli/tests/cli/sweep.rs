//! `sweep`.

use std::fs;

use pascal_kernel::Backend;
use serde_json::{Value, json};

use crate::support::{assert_refused, assert_refuses, command, json, stdout, success};

#[test]
fn the_document_for_30() {
    let document = json("sweep --to 30");
    assert_eq!(document["schema"], "pascal-tiling/sweep/1");
    assert_eq!(document["range"], json!({"from": 2, "to": 30}));
    assert_eq!(document["method"], "sieve");
    let results = json!({
        "tested": 29, "primes": 10, "composites": 19,
        "by_row": [{"row": 2, "count": 14}, {"row": 3, "count": 4}, {"row": 5, "count": 1}],
        "by_octave": [{"from": 2, "to": 3, "count": 18}, {"from": 4, "to": 7, "count": 1}],
        "deepest": {"n": 25, "i": 5, "j": 0, "residue": 5}
    });
    assert_eq!(document["results"], results);
    let check = json!({"oracle": "primal", "mode": "all", "covers": ["verdicts", "primes"],
        "checked": 29, "disagreements": 0, "examples": []});
    assert_eq!(document["check"], check);
    assert_eq!(document["run"]["simd"], Backend::detect().name());
}

#[test]
fn the_summary_for_a_million() {
    let summary = stdout("sweep --to 1e6");
    for part in ["78498 primes", "0 disagreements", "(997, 0) for N = 994009", "512-1023"] {
        assert!(summary.contains(part), "{summary}");
    }
}

#[test]
fn results_depend_on_the_question_alone() {
    for range in ["--to 1e8", "--from 1e14 --dist 5e7 --exact-rows 2e6"] {
        let expected = json(&format!("sweep {range} --check sample"))["results"].take();
        for (backend, threads) in Backend::available().into_iter().zip([7, 2, 1]) {
            let mut sweep =
                command(&format!("sweep {range} --check none --threads {threads} --json"));
            let text = success(sweep.env("PASCAL_TILING_SIMD", backend.name()));
            let document: Value = serde_json::from_str(&text).unwrap();
            assert_eq!(document["run"]["simd"], backend.name());
            assert!(document["results"] == expected, "{range} on {backend:?}");
        }
    }
    let expected = json("sweep --to 3000 --exact-rows all")["results"].take();
    for method in ["power", "triangle"] {
        let document = json(&format!("sweep --to 3000 --exact-rows all --method {method}"));
        assert_eq!((&document["method"], &document["results"]), (&json!(method), &expected));
    }
}

#[test]
fn all_rows_bring_the_mean_and_quantiles() {
    let statistics = json("sweep --to 30 --exact-rows all")["results"]["witness_row"].take();
    assert_eq!(statistics["mean"], 45.0 / 19.0);
    assert_eq!(statistics["quantiles"][1], json!({"share": 0.5, "row": 2}));
}

#[test]
fn zero_and_one_are_skipped() {
    assert_eq!(json("sweep --from 0 --to 3")["results"]["tested"], 2);
    let results = json("sweep --from 0 --to 1")["results"].take();
    assert_eq!((&results["tested"], &results["deepest"]), (&json!(0), &Value::Null));
}

#[test]
fn the_top_of_u64_is_exact() {
    let document = json("sweep --from 18446744073709551400 --to 2^64-1");
    assert_eq!(document["range"]["to"], u64::MAX);
    assert_eq!(document["results"]["primes"], 5);
    assert_eq!(document["check"]["checked"], 216);
}

#[test]
fn bad_input_is_refused_and_leaves_the_report_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("old.json"), "old").unwrap();
    for (arguments, cause) in [
        ("--from 10 --to 9", "reversed"),
        ("--from 5", "no end"),
        ("--to 1.5", "1.5"),
        ("--to -3", "negative"),
        ("--to 0-1e9", "negative"),
        ("--to 2^64", "2^64"),
        ("--from 2^64-1 --dist 5", "above 2^64-1"),
        ("--to 9 --threads 0", "from 1 to 1024"),
        ("--to 9 --threads 1e9", "from 1 to 1024"),
        ("--to 1e18 --exact-rows all", "too many rows"),
        ("--to 1e18 --method triangle", "--method sieve"),
        ("--to 9 --shard 2/2", "below COUNT"),
        ("--to 9 --checkpoint old.json", "same file"),
    ] {
        let mut sweep = command(&format!("sweep {arguments} --out old.json"));
        assert_refuses(sweep.current_dir(&folder), cause);
    }
    assert_eq!(fs::read_to_string(folder.path().join("old.json")).unwrap(), "old");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);

    // This run would take centuries, so the refusal comes before the work.
    assert_refused("sweep --to 1e19 --out no/such/folder.json", "cannot write no/such/folder.json");
    assert_refused("sweep --to 1e19 --out .", "a folder");
    assert_refuses(
        command("sweep --to 9").env("PASCAL_TILING_SIMD", "mmx"),
        "scalar, avx2 or avx512",
    );
}

#[test]
fn a_long_wait_for_primal_is_told_at_the_start() {
    let note = crate::support::first_line("sweep --to 1e15 --shard 99/100 --threads 1");
    assert!(note.contains("no progress for about 5.7 days"), "{note}");
}

#[test]
fn a_slow_check_says_at_once_what_the_second_sieve_would_take() {
    for range in ["--to 1e12", "--from 1e18 --dist 1e10", "--from 1e15 --dist 3e7"] {
        let note = crate::support::first_line(&format!("sweep {range} --threads 2"));
        assert!(note.contains("--oracle resieve would take about"), "{note}");
    }
    let note = crate::support::first_line("sweep --from 1e15 --dist 1e8 --threads 1");
    assert!(note.contains("about 15 s;") && note.ends_with("about 187 ms"), "{note}");
    for quick in ["--dist 1e5", "--dist 1e8 --check sample", "--dist 1e8 --oracle resieve"] {
        let first = crate::support::first_line(&format!("sweep --from 1e15 {quick} --threads 1"));
        assert!(first.starts_with("Sweep of"), "{first}");
    }
}

#[test]
fn each_check_says_what_it_covers() {
    let all = ["verdicts", "primes", "by_row", "by_octave", "deepest"];
    for (options, oracle, covers) in [
        ("--oracle resieve --exact-rows all", "resieve", &all[..]),
        ("--oracle resieve --check sample", "resieve", &all[..1]),
        ("--check sample", "primal", &all[..1]),
        ("--oracle resieve --check none", "primal", &[]),
    ] {
        let check = json(&format!("sweep --from 1e13 --dist 1e6 {options}"))["check"].take();
        assert_eq!((&check["oracle"], &check["covers"]), (&json!(oracle), &json!(covers)));
        assert_eq!(check["checked"] == 0, covers.is_empty());
    }
}

#[test]
fn the_second_sieve_works_through_shards_and_checkpoints() {
    let folder = tempfile::tempdir().unwrap();
    let within = |line: &str| {
        let mut command = command(line);
        command.current_dir(&folder);
        command
    };
    let sweep = "sweep --from 1e12 --dist 5e7 --oracle resieve";
    for k in 0..2 {
        success(&mut within(&format!("{sweep} --shard {k}/2 --checkpoint {k} --out {k}.json")));
    }
    let merged: Value = success(&mut within("merge 0.json 1.json --json")).parse().unwrap();
    let whole = json(sweep);
    assert_eq!((&merged["results"], &merged["check"]), (&whole["results"], &whole["check"]));
    assert!(stdout(sweep).contains("against resieve: 0 disagreements\nEvery statistic agrees"));

    let other = "sweep --from 1e12 --dist 5e7 --shard 1/2";
    assert_refuses(&mut within(&format!("{other} --checkpoint 1")), "--oracle resieve");
    success(&mut within(&format!("{other} --out 1.json")));
    assert_refuses(&mut within("merge 0.json 1.json"), "--oracle resieve");
}

#[test]
fn a_statistic_that_differs_fails_the_check() {
    let folder = tempfile::tempdir().unwrap();
    let mut document = json("sweep --to 100 --oracle resieve");
    let range = json!({"from": 2, "to": 100});
    document["check"]["differences"] =
        json!([{"range": range, "field": "by_row[row=7].count", "reported": 3, "found": 4}]);
    fs::write(folder.path().join("a.json"), document.to_string()).unwrap();
    let output = command("merge a.json").current_dir(&folder).output().unwrap();
    let summary = String::from_utf8(output.stdout).unwrap();
    assert!(
        summary.contains("by_row[row=7].count of 2 to 100: 3 here, 4 for resieve"),
        "{summary}"
    );
    assert_eq!(output.status.code(), Some(1));
    success(command("report a.json --out a.html").current_dir(&folder));
    assert!(fs::read_to_string(folder.path().join("a.html")).unwrap().contains("The check failed"));
}

#[test]
fn the_factor_method_has_the_results_of_the_sieve() {
    for window in
        ["--from 0 --dist 5000", "--from 2^32-2000 --dist 4000", "--from 1e16 --dist 5000"]
    {
        let factored = json(&format!("sweep {window} --exact-rows all --method factor"));
        assert_eq!(factored["method"], "factor");
        assert_eq!(
            factored["results"],
            json(&format!("sweep {window} --exact-rows all"))["results"]
        );
    }
}
