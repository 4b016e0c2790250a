//! A sweep's prediction and its page, and the page of several sweeps.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use super::{answer, assert_holds, page, row};
use crate::formats::fixture;
use crate::merge::read;
use crate::support::{assert_refuses, command, json, stdout, success};

/// Counted ÷ predicted, for each entry of `list` that counts over a million composites.
fn ratios(results: &Value, predicted: &Value, list: &str, key: &str) -> Vec<f64> {
    let [counted, predicted] = [results, predicted].map(|it| it[list].as_array().unwrap());
    assert!(counted.iter().map(|it| &it[key]).eq(predicted.iter().map(|it| &it[key])));
    let count = |entry: &Value| entry["count"].as_f64().unwrap();
    let large = counted.iter().zip(predicted).filter(|(counted, _)| count(counted) > 1e6);
    large.map(|(counted, predicted)| count(counted) / count(predicted)).collect()
}

#[track_caller]
fn assert_within_one_per_cent(document: &Value) {
    let (results, predicted) = (&document["results"], &document["predicted"]);
    let mut ratios = ratios(results, predicted, "by_octave", "from");
    assert!(ratios.len() >= 6);
    ratios.extend(self::ratios(results, predicted, "by_row", "row"));
    ratios.push(results["primes"].as_f64().unwrap() / predicted["primes"].as_f64().unwrap());
    assert!(ratios.iter().all(|ratio| (ratio - 1.0).abs() < 0.01), "{ratios:?}");
}

#[test]
fn large_counts_are_within_one_per_cent_of_the_prediction() {
    for range in
        ["--to 1.5e8", "--from 1e8 --dist 1e8", "--to 1e9 --shard 2/3", "--from 1e13 --dist 4e8"]
    {
        assert_within_one_per_cent(&json(&format!("sweep {range} --check none")));
    }
    for name in ["1e11", "1e12", "1e13"] {
        let saved = format!("{}/../../results/sweep-{name}.json", env!("CARGO_MANIFEST_DIR"));
        assert_within_one_per_cent(&success(command("merge --json").arg(saved)).parse().unwrap());
    }
}

#[test]
#[ignore = "slow"]
fn so_are_those_of_the_highest_windows() {
    for from in ["1e15", "1e18", "2^62", "2^64-1-2e9"] {
        assert_within_one_per_cent(&json(&format!("sweep --from {from} --dist 2e9 --check none")));
    }
}

#[test]
fn the_summary_sets_the_prediction_beside_the_counts() {
    let summary = stdout("sweep --to 1e6");
    assert_holds(&summary, &["composites  predicted", "6254       6206", "theory, not counts"]);
}

#[test]
fn a_false_prediction_is_not_merged_or_shown() {
    let (folder, right) = (TempDir::new().unwrap(), json("sweep --to 1e4"));
    let mut wrong = right.clone();
    wrong["predicted"]["primes"] = 7654.into();
    wrong["predicted"]["by_octave"] = json!([]);
    fs::write(folder.path().join("wrong.json"), wrong.to_string()).unwrap();
    let merged = success(command("merge wrong.json --json").current_dir(&folder));
    assert_eq!(merged.parse::<Value>().unwrap()["predicted"], right["predicted"]);
    assert!(page(&wrong) == page(&right));
}

#[test]
fn the_page_shows_the_witnesses_beside_the_prediction() {
    let page = page(&json("sweep --to 1e6"));
    assert_eq!(
        answer(&page),
        "The sweep found 78 498 primes among 999 999 numbers. The check passed: primal agrees on \
         every verdict, and on the count of primes."
    );
    assert_holds(&page, &["from 2 to 1 000 000</h1>", "(997, 0) for N = 994 009", "within chance"]);
    assert_holds(&page, &[&row(&["9", "512", "6254", "6206"]), &row(&["5", "66666"])]);
    assert_eq!((page.matches("<svg").count(), page.matches("<figcaption").count()), (3, 3));
}

#[test]
fn a_report_of_an_earlier_release_gets_a_prediction_on_its_page() {
    let (old, new) = (read(&fixture("sweep", ".json")), json("sweep --to 60 --exact-rows all"));
    let theory = |document| page(document).split("<section>").nth(2).unwrap().to_owned();
    assert!(old.get("predicted").is_none() && theory(&old).contains("predicted by theory"));
    assert!(theory(&old) == theory(&new));
}

#[test]
fn the_page_says_what_the_check_showed_and_no_more() {
    let unchecked = page(&json("sweep --to 1e4 --shard 1/3 --check none"));
    assert_holds(&unchecked, &["only shard 1/3", "It was not checked"]);
    assert!(!unchecked.contains("passed"));
    assert_holds(&page(&json("sweep --to 1e6 --check sample")), &["The check of a sample passed"]);

    let mut document = json("sweep --to 1e4");
    document["check"]["differences"] =
        json!([{"range": {"from": 2, "to": 100}, "field": "primes", "reported": 26, "found": 25}]);
    assert_holds(&page(&document), &["The check failed: primal disagrees on some statistics."]);
    document["check"]["disagreements"] = 1.into();
    document["check"]["examples"] = json!([{"n": 4321, "verdict": "prime", "oracle": "composite"}]);
    assert_holds(&page(&document), &["on 1 verdict and some statistics", "<td>4321</td>"]);
}

#[test]
fn sweeps_of_different_heights_fall_on_one_curve() {
    let folder = TempDir::new().unwrap();
    let run = |line: &str| success(command(line).current_dir(&folder));
    run("sweep --from 1e9 --dist 3e7 --check none --out low.json");
    run("sweep --from 1e13 --dist 3e7 --check sample --out high.json");
    let page = run("report low.json high.json");
    assert_holds(&page, &["2 sweeps side by side", "3×10⁷ numbers from 10¹³", "2: high.json"]);

    // Each line of the table of octaves ends with its count on the common scale, and the curve.
    let (_, table) = page.split_once("<tbody><tr><td>").unwrap();
    let lines = table.split_once("</td></tr></tbody>").unwrap().0.split("</td></tr><tr><td>");
    let mut highest = [0.0_f64; 2];
    for line in lines {
        let cells: Vec<f64> = line.split("</td><td>").map(|cell| cell.parse().unwrap()).collect();
        let [sweep, _, _, counted, curve] = cells[..] else { panic!("{line}") };
        assert!((counted / curve - 1.0).abs() < 0.03, "{line}");
        highest[usize::from(sweep > 1.0)] = counted;
    }
    assert!(highest.iter().all(|&last| last > 1.6), "{highest:?}");
}

#[test]
fn only_sweeps_share_a_page_and_not_too_many() {
    let folder = TempDir::new().unwrap();
    for line in ["sweep --to 1 --from 0 --out a", "sweep --to 100 --out b", "census 9 --out c"] {
        success(command(line).current_dir(&folder));
    }
    let short = success(command("report a b").current_dir(&folder));
    assert!(answer(&short).contains("too short"));
    let refuses = |line: &str, cause| assert_refuses(command(line).current_dir(&folder), cause);
    refuses("report b c", "c: it is a \"census\" document, and only sweeps can share a page");
    refuses("report a b --out b", "the page would replace b");
    refuses("report - -", "give - only once");
    refuses(&format!("report{}", " b".repeat(36)), "at most 35 sweeps");
}
