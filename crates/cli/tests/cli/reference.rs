//! The reference results are what their commands give today.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

use crate::support::json;

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../results")
}

fn read(file: &str) -> Value {
    fs::read_to_string(folder().join(file)).unwrap().parse().unwrap()
}

fn index() -> Vec<Value> {
    read("index.json")["files"].as_array().unwrap().clone()
}

#[test]
fn the_index_and_the_readme_list_every_file() {
    let readme = fs::read_to_string(folder().join("README.md")).unwrap();
    let mut listed = BTreeSet::from(["index.json".to_owned()]);
    for entry in index() {
        let [file, kind, cost] = ["file", "kind", "cost"].map(|key| entry[key].as_str().unwrap());
        assert!(["report", "summary", "benchmark"].contains(&kind), "{entry}");
        assert!(["instant", "seconds", "minutes", "hours"].contains(&cost), "{entry}");
        assert!(readme.contains(&format!("`{file}`")), "the README lacks {file}");
        listed.insert(file.to_owned());
    }
    let paths = fs::read_dir(folder()).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    let names = files.map(|path| path.file_name().unwrap().to_string_lossy().into_owned());
    assert_eq!(listed, names.collect());
}

/// Remakes each report of this cost.
fn remake(cost: &str) {
    let mut remade = 0;
    for entry in index().iter().filter(|entry| entry["kind"] == "report" && entry["cost"] == cost) {
        let [file, command] = ["file", "command"].map(|key| entry[key].as_str().unwrap());
        let (kept, fresh) = (read(file), json(command.strip_prefix("pascal-tiling ").unwrap()));
        assert!(kept["results"].is_object(), "{file} has no results");
        // Not assert_eq, which would print a megabyte.
        assert!(kept["results"] == fresh["results"], "{file} is not what `{command}` gives");
        remade += 1;
    }
    assert!(remade > 0, "no file costs {cost}");
}

#[test]
fn the_instant_results_are_current() {
    remake("instant");
}

#[test]
#[ignore = "slow"]
fn the_results_that_cost_seconds_are_current() {
    remake("seconds");
}

#[test]
fn each_summary_starts_as_the_search_does() {
    let summaries: Vec<Value> =
        index().into_iter().filter(|entry| entry["kind"] == "summary").collect();
    assert!(!summaries.is_empty());
    for entry in summaries {
        let kept = read(entry["file"].as_str().unwrap());
        let decades = kept["by_decade"].as_array().unwrap();
        let low = decades.iter().find(|decade| decade["to"] == 100_000_000).unwrap();
        let fresh =
            json(&format!("pseudoprimes --test {} --to 1e8", kept["test"].as_str().unwrap()));
        assert_eq!(low["count"], fresh["results"]["count"], "{entry}");
        assert_eq!(decades.last().unwrap()["count"], kept["count"], "{entry}");
    }
}
