//! `dashboard` and `record`, on repositories that the tests make.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{expect, xtask};

const MARKUP: &str = "<img src=x onerror=alert(1)>";

fn git(repository: &Path, arguments: &[&str]) -> String {
    expect(0, Command::new("git").current_dir(repository).args(arguments))
}

fn run(day: usize, cpu: &str, seconds: f64) -> String {
    let timing = |program: &str, median: f64| {
        json!({"program": program, "command": "sweep", "answer": "25", "seconds": [median, median, median],
            "median": median, "spread": 0.0, "peak_bytes": 1 << 22})
    };
    let run = json!({
        "schema": "pascal-tiling/bench/1",
        "date": format!("2026-01-{day:02}T00:00:00Z"), "quick": false,
        "commit": {"id": format!("c0ffee{day}"), "subject": format!("Measured {MARKUP}"),
            "dirty": false},
        "machine": {"cpu": cpu, "cores": 2, "os": "linux", "arch": "x86_64",
            "simd": "avx2", "rustc": ""},
        "cases": [{"name": "sweep", "title": MARKUP, "ours": timing("pascal-tiling", seconds),
            "peer": timing(MARKUP, 2.0), "ratio": seconds / 2.0, "answers_agree": true, "targets": []}],
        "missing_peers": [],
        "criterion": [{"name": "column", "median_ns": 50.0, "low_ns": 49.0, "high_ns": 51.0}],
    });
    run.to_string()
}

/// A repository with a commit for each (machine, seconds).
fn repository(runs: &[(&str, f64)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    git(folder.path(), &["init", "--quiet", "--initial-branch=main"]);
    for setting in
        [["user.name", "Test"], ["user.email", "test@example.org"], ["commit.gpgsign", "false"]]
    {
        git(folder.path(), &["config", setting[0], setting[1]]);
    }
    fs::write(folder.path().join("README.md"), "").unwrap();
    fs::create_dir(folder.path().join("results")).unwrap();
    for (index, &(cpu, seconds)) in runs.iter().enumerate() {
        commit(folder.path(), &run(index + 1, cpu, seconds));
    }
    folder
}

fn commit(repository: &Path, run: &str) {
    fs::write(repository.join("results/bench.json"), run).unwrap();
    git(repository, &["add", "."]);
    git(repository, &["commit", "--quiet", "-m", &format!("Recorded {MARKUP}")]);
}

fn task(name: &str, repository: &Path) -> Command {
    let mut command = xtask();
    command.current_dir(repository).args([name, "--repository", "."]);
    command
}

/// Makes `site/index.html` in the repository, and returns its text.
fn dashboard(repository: &Path, options: &[&str]) -> String {
    expect(0, task("dashboard", repository).args(["--out", "site"]).args(options));
    fs::read_to_string(repository.join("site/index.html")).unwrap()
}

fn regressions(page: &str) -> usize {
    page.matches("(regression)</td>").count()
}

#[test]
fn a_slowdown_is_marked_and_noise_is_not() {
    let page = dashboard(repository(&[("A", 1.0), ("A", 1.04), ("A", 0.99)]).path(), &[]);
    assert_eq!(regressions(&page), 0);
    assert!(page.contains("We are slower in no case, of 1 timed against a peer."));
    assert!(page.contains("Commit c0ffee3 shows no regression in the 1 case that"));
    let page = dashboard(repository(&[("A", 1.0), ("A", 1.04), ("A", 1.5)]).path(), &[]);
    assert_eq!(regressions(&page), 1);
    assert!(page.contains("Commit c0ffee3 shows a regression in 1 case, of 1 that"));
    assert!(page.contains("c0ffee1\n</text>"), "the history's axis names the commits");
    assert!(page.contains("<td>0.75</td>"), "the current ratio");
}

/// The page of a history whose runs take these times, and of which `alter` changes the one at `index`.
fn altered(seconds: &[f64], index: usize, alter: impl Fn(&mut Value)) -> String {
    let folder = repository(&[]);
    for (at, &seconds) in seconds.iter().enumerate() {
        let mut run: Value = run(at + 1, "A", seconds).parse().unwrap();
        if at == index {
            alter(&mut run);
        }
        commit(folder.path(), &run.to_string());
    }
    dashboard(folder.path(), &[])
}

#[test]
fn the_grid_of_windows_is_one_heat_map() {
    let in_grid = |run: &mut Value| run["cases"][0]["name"] = json!("window-1e6-from-1e12");
    let (win, loss) = (altered(&[1.0], 0, in_grid), altered(&[3.0], 0, in_grid));
    let cell = |page: &str| {
        let row = page.split_once(r#"<th scope="row">1e12</th><td>–</td>"#).unwrap().1;
        row.split_once("</td>").unwrap().0.to_owned()
    };
    assert!(cell(&win).contains("rgb(40 ") && cell(&win).ends_with(">0.50"));
    assert!(cell(&loss).contains("rgb(225 ") && cell(&loss).ends_with(">1.50"));
    assert!(loss.contains("slower in 1 cell of the heat map") && !win.contains("heat map below"));
    assert!(!altered(&[1.0], 0, |_| ()).contains("Short windows"));
}

#[test]
fn red_marks_a_loss_and_not_a_missed_target() {
    let missed =
        |run: &mut Value| run["cases"][0]["targets"] = json!([{"target": "0.1", "met": false}]);
    let (win, loss) = (altered(&[1.0], 0, missed), altered(&[3.0], 0, |_| ()));
    assert!(win.contains("faster, target missed") && !win.contains("we are slower</li>"));
    assert!(!win.contains(r#"<tr class="alarm">"#));
    assert!(
        loss.contains("We are slower in 1 case, of 1") && loss.contains("1.5 times as long as")
    );
    assert!(loss.contains(r#"<tr class="alarm"><td class="words">sweep</td>"#));
    assert!(loss.contains("we cannot tell whether commit c0ffee1 brought a regression"));
}

#[test]
fn differing_answers_are_no_win() {
    let page = altered(&[1.0], 0, |run| run["cases"][0]["answers_agree"] = false.into());
    assert!(page.contains("In sweep, our answer differs") && page.contains(">answers differ</td>"));
    assert!(!page.contains(">faster</td>"));
}

#[test]
fn a_missing_peer_is_named_and_hides_no_regression() {
    let without_peer = |run: &mut Value| {
        run["missing_peers"] = json!([{"name": "primesieve", "install": "apt"}]);
        for field in ["peer", "ratio", "answers_agree"] {
            run["cases"][0][field] = Value::Null;
        }
    };
    let page = altered(&[1.0, 1.5], 1, without_peer);
    assert!(page.contains("primesieve was missing") && page.contains("we cannot tell whether"));
    assert_eq!(regressions(&page), 0);
    assert_eq!(regressions(&altered(&[1.0, 1.5, 1.5], 1, without_peer)), 1);
}

#[test]
fn a_new_version_of_the_peer_is_named_and_is_no_regression() {
    let page = altered(&[1.0, 1.5], 1, |run| run["cases"][0]["peer"]["program"] = "peer 2".into());
    assert!(
        page.contains("1 case (the peer changed from &lt;img") && page.contains(" to peer 2).")
    );
    assert!(regressions(&page) == 0 && !page.contains("shows no regression"));
}

#[test]
fn criterions_figures_come_from_the_newest_run_that_has_any() {
    let without = |run: &mut Value| run["criterion"] = json!([]);
    let page = altered(&[1.0, 1.0], 1, without).replace('\u{A0}', " ");
    assert!(page.contains("by criterion at commit c0ffee1"));
    assert!(page.contains("column</td><td>50 ns</td><td>49 ns to 51 ns</td>"));
    assert!(altered(&[1.0], 0, without).contains("No run on this machine included the criterion"));
}

#[test]
fn a_slower_machine_is_kept_apart() {
    let page = dashboard(repository(&[("Fast", 1.0), ("Slow", 3.0), ("Fast", 1.0)]).path(), &[]);
    assert_eq!((page.matches("<article").count(), regressions(&page)), (2, 0));
}

#[test]
fn a_slower_machine_of_the_same_name_is_no_regression_and_the_ratios_lead() {
    let folder = repository(&[("A", 1.0)]);
    let mut slower: Value = run(2, "A", 3.0).parse().unwrap();
    slower["cases"][0]["peer"]["seconds"] = json!([6.0, 6.0, 6.0]);
    slower["cases"][0]["peer"]["median"] = json!(6.0);
    slower["cases"][0]["ratio"] = json!(0.5);
    slower["criterion"] =
        json!([{"name": "column", "median_ns": 150.0, "low_ns": 149.0, "high_ns": 151.0}]);
    fs::write(folder.path().join("results/bench.json"), slower.to_string()).unwrap();
    let page = dashboard(folder.path(), &[]);
    assert!(!page.contains(r#"class="alarm""#));
    let (top, _) = page.split_once("Measured on").unwrap();
    assert!(top.contains("<dd>0.5×<small>the time of &lt;img"), "{top}");
}

#[test]
fn the_page_links_to_where_the_workflow_puts_the_explorer() {
    let page = dashboard(repository(&[("A", 1.0)]).path(), &[]);
    assert!(page.contains(r#"<a href="explorer/index.html">"#));
    let workflow = include_str!("../../../.github/workflows/benchmarks.yml");
    assert!(workflow.contains("cargo xtask explorer --out results/local/site/explorer\n"));
}

#[test]
fn markup_shows_as_text() {
    let page = dashboard(repository(&[(MARKUP, 1.0)]).path(), &[]);
    assert!(!page.contains("<img"));
    assert!(page.contains("Measured &lt;img") && page.contains("Recorded &lt;img"));
}

#[test]
fn a_shallow_clone_and_a_bare_folder_each_give_one_point() {
    let (origin, clone) = (repository(&[("A", 1.0), ("A", 1.5)]), TempDir::new().unwrap());
    git(
        clone.path(),
        &["clone", "--quiet", "--no-local", "--depth=1", origin.path().to_str().unwrap(), "."],
    );
    let folder = TempDir::new().unwrap();
    fs::rename(origin.path().join("results"), folder.path().join("results")).unwrap();
    for page in [dashboard(clone.path(), &[]), dashboard(folder.path(), &[])] {
        assert_eq!(page.matches(" 00:00</td>").count(), 1);
        assert!(page.contains("c0ffee2") && page.contains("<svg"));
    }
}

#[test]
fn a_missing_foreign_or_newer_file_is_named_as_such() {
    let folder = repository(&[]);
    let refusal = || expect(2, task("dashboard", folder.path()).args(["--out", "site"]));
    assert!(refusal().contains("run `cargo xtask bench`"));
    for (text, cause) in
        [("{}", "not a report"), (r#"{"schema": "pascal-tiling/bench/2"}"#, "newer")]
    {
        fs::write(folder.path().join("results/bench.json"), text).unwrap();
        assert!(refusal().contains(cause));
    }
}

#[test]
fn the_export_lists_the_newest_run() {
    let folder = repository(&[("A", 1.0), ("A", 1.5)]);
    dashboard(folder.path(), &[]);
    let export =
        fs::read_to_string(folder.path().join("site/github-action-benchmark.json")).unwrap();
    let export: Vec<Value> = serde_json::from_str(&export).unwrap();
    let found: Vec<_> =
        export.iter().map(|e| format!("{} {} {}", e["name"], e["value"], e["unit"])).collect();
    let expected = [
        r#""sweep" 1.5 "s""#,
        r#""sweep memory" 4.0 "MiB""#,
        r#""sweep ratio" 0.75 "× the peer""#,
        r#""column" 50.0 "ns""#,
    ];
    assert_eq!(found, expected);
}

#[test]
fn recorded_runs_live_outside_main_and_reach_the_dashboard() {
    let folder = repository(&[("A", 1.0)]);
    let main = git(folder.path(), &["rev-parse", "main"]);
    for (day, seconds) in [(2, 1.0), (3, 2.0)] {
        fs::write(folder.path().join("new.json"), run(day, "A", seconds)).unwrap();
        expect(0, task("record", folder.path()).arg("new.json"));
    }
    let refusal = expect(2, task("record", folder.path()).args(["new.json", "--branch", "main"]));
    assert!(refusal.contains("holds more than benchmark history"));
    assert_eq!(git(folder.path(), &["rev-parse", "main"]), main);
    assert_eq!(git(folder.path(), &["status", "--porcelain"]), "?? new.json\n");

    let page = dashboard(folder.path(), &["--history", "bench-history"]);
    assert_eq!((page.matches(" 00:00</td>").count(), regressions(&page)), (3, 1));
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_an_error() {
    let folder = repository(&[("cpu", 1.0)]);
    let mut dashboard = task("dashboard", folder.path());
    dashboard.args(["--out", "site"]);
    let printed = expect(2, dashboard.stdout(fs::File::create("/dev/full").unwrap()));
    assert!(printed.contains("cannot write the output"), "{printed}");
}
