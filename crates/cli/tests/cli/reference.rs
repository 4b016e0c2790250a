//! The reference results are what their commands give today.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::support::json;

/// Remakes each file that results/README.md lists at this cost.
fn remake(cost: &str) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../results");
    let readme = fs::read_to_string(folder.join("README.md")).unwrap();
    let mut remade = 0;
    for line in readme.lines().filter(|line| line.contains(&format!("` | {cost} |"))) {
        let mut quoted = line.split('`').skip(1).step_by(2);
        let (file, command) = (quoted.next().unwrap(), quoted.next().unwrap());
        let kept: Value = fs::read_to_string(folder.join(file)).unwrap().parse().unwrap();
        let fresh = json(command.strip_prefix("pascal-tiling ").unwrap());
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
