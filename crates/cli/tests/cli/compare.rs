//! `compare`.

use serde_json::{Value, json};

use crate::support::{assert_refused, json, stdout};

fn names(entries: &Value) -> Vec<&str> {
    entries.as_array().unwrap().iter().map(|entry| entry["name"].as_str().unwrap()).collect()
}

#[test]
fn the_probable_prime_tests_err_as_published() {
    let tests = "fermat,euler-jacobi,strong,fibonacci,lucas,strong-lucas,bpsw,sieve,primal";
    let report = json(&format!("compare --to 1e6 --tests {tests}"));
    assert_eq!(report["schema"], "pascal-tiling/compare/1");
    let entries = &report["results"]["tests"];
    assert_eq!(names(entries).join(","), tests);
    for (entry, count) in
        entries.as_array().unwrap().iter().zip([245, 114, 46, 86, 219, 58, 0, 0, 0])
    {
        assert_eq!(entry["tested"], 999_999);
        assert_eq!([&entry["false_primes"], &entry["false_composites"]], [count, 0], "{entry}");
    }
    assert_eq!(
        entries[0]["examples"],
        json!([341, 561, 645, 1105, 1387, 1729, 1905, 2047, 2465, 2701])
    );
}

#[test]
fn the_later_tests_come_last_and_err_as_published() {
    let all = json("compare --to 10");
    assert_eq!(
        names(&all["results"]["tests"])[18..],
        ["machine-prime", "frobenius", "extra-strong-lucas", "catalan", "perrin"]
    );
    let report = json("compare --to 6000 --tests frobenius,extra-strong-lucas,catalan");
    let examples = [0, 1, 2].map(|index| &report["results"]["tests"][index]["examples"]);
    assert_eq!(json!(examples), json!([[4181, 5777], [989, 3239, 5777], [5907]]));
}

#[test]
fn every_test_runs_by_default_and_is_timed() {
    let report = json("compare --from 0 --to 340");
    let entries = report["results"]["tests"].as_array().unwrap();
    assert_eq!(entries.len(), 23);
    for (entry, timing) in entries.iter().zip(report["run"]["timings"].as_array().unwrap()) {
        assert_eq!(entry["tested"], 339);
        assert_eq!(
            entry["examples"],
            if entry["name"] == "lucas" { json!([323]) } else { json!([]) }
        );
        assert_eq!(timing["name"], entry["name"]);
        assert!(timing["prime_ns"].is_number() && timing["composite_ns"].is_number());
    }
    for timing in report["run"]["timings"].as_array().unwrap() {
        for kind in ["prime", "composite"] {
            let [time, spread] = ["ns", "spread"].map(|field| &timing[format!("{kind}_{field}")]);
            assert_eq!(time.is_number(), spread.as_f64() >= Some(0.0), "{timing}");
        }
    }
}

#[test]
fn a_costly_test_stops_at_its_limit_and_says_so() {
    let line = "compare --from 1990 --to 2100 --tests aks,strong,aks";
    let entries = &json(line)["results"]["tests"];
    assert_eq!(names(entries), ["aks", "strong"]);
    assert_eq!(
        [&entries[0]["tested"], &entries[0]["limit"], &entries[1]["tested"]],
        [11, 2000, 111]
    );
    assert_eq!(entries[1].get("limit"), None);
    let table = stdout(line);
    assert!(table.contains("limited to N <= 2000") && table.contains("wrong on 2047"), "{table}");
    assert_eq!(
        json("compare --from 3000 --to 2^64-1 --tests aks")["results"]["tests"][0]["tested"],
        0
    );
}

#[test]
fn the_table_is_grouped_and_says_which_tests_are_exact_or_did_not_run() {
    let table = stdout("compare --from 3000 --to 3100 --tests primal,aks,fermat,column,strong");
    let starts = table.lines().skip(3).filter(|line| !line.is_empty() && !line.starts_with('~'));
    assert_eq!(
        starts.map(|line| line.split("  ").next().unwrap()).collect::<Vec<_>>(),
        [
            "Probable-prime tests (not exact)",
            "fermat",
            "strong",
            "Classical exact tests (exact below 2^64)",
            "aks",
            "Pascal methods (exact below 2^64)",
            "column",
            "Other libraries (exact below 2^64)",
            "primal",
        ]
    );
    let aks = table.lines().find(|line| line.starts_with("aks")).unwrap();
    assert!(
        aks.split_whitespace().collect::<Vec<_>>().join(" ").starts_with("aks 0 - - - - not run")
    );
}

#[test]
fn chosen_parameters_reach_the_tests_that_take_them() {
    let report = json("compare --to 2000 --tests fermat,lucas,bpsw --base 3 --base 2 --p 1 --q -1");
    assert_eq!(json!([report["bases"], report["p"], report["q"]]), json!([[3, 2], 1, -1]));
    let examples = [0, 1, 2].map(|index| &report["results"]["tests"][index]["examples"]);
    assert_eq!(json!(examples), json!([[1105, 1729], [323, 377, 1891], []]));
    assert_refused("compare --to 9 --tests lucas,bpsw --base 3", "these tests take no base");
    assert_refused("compare --to 9 --tests strong --p 1 --q 2", "takes no P and Q");
}

#[test]
fn the_ends_of_u64() {
    for entry in json("compare --from 2^64-200 --to 2^64-1")["results"]["tests"].as_array().unwrap()
    {
        assert_eq!(entry["tested"], if entry["limit"].is_null() { 200 } else { 0 }, "{entry}");
        assert_eq!(entry["examples"], json!([]));
    }
    assert_eq!(json("compare --from 0 --to 1")["results"]["tests"][0]["tested"], 0);
}

#[test]
fn results_do_not_depend_on_the_threads() {
    let line = "compare --to 2e5 --tests fermat,lucas,sieve --threads";
    assert_eq!(json(&format!("{line} 1"))["results"], json(&format!("{line} 5"))["results"]);
}

#[test]
fn sizes_run_from_10_bits_to_each_limit() {
    let report = json("compare --sizes --tests miller-rabin,triangle");
    let bits = |name: &str| -> Vec<u64> {
        let timings = report["run"]["timings"].as_array().unwrap().iter();
        timings
            .filter(|timing| timing["name"] == name)
            .filter_map(|timing| timing["bits"].as_u64())
            .collect()
    };
    assert_eq!(bits("miller-rabin"), [10, 16, 20, 24, 32, 40, 48, 56, 64]);
    assert_eq!(bits("triangle"), [10, 16]);
    assert_eq!(stdout("compare --sizes --tests bpsw").matches("\nbpsw ").count(), 2);
}

#[test]
fn bad_input_is_refused() {
    assert_refused("compare --to 100 --tests fermat,lehmer", "trial-division, wilson, fermat");
    assert_refused("compare --sizes --to 100", "cannot be used with");
    assert_refused("compare", "--to");
    assert_refused("compare --from 9 --to 8", "reversed");
}
