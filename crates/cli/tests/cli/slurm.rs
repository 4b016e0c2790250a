//! `slurm`, against stand-ins for Slurm's commands.
#![cfg(unix)]

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

use crate::checkpoint::pending;
use crate::merge::{JOBS, answer, read};
use crate::support::{assert_refuses, command, json, success};

/// Whatever a shell, sbatch or a log's pattern might take for something else.
pub(crate) const AWKWARD: &str = "it's a \"run\" $(touch x) `y` 100%a *";

struct Mock {
    home: TempDir,
    dir: PathBuf,
}

impl Mock {
    fn new(name: &str) -> Self {
        let home = tempfile::tempdir().unwrap();
        Self { dir: home.path().join(name), home }
    }

    fn slurm(&self, line: &str) -> Command {
        let mut slurm = command("slurm --dir");
        let path = format!("{}/tests/mock-slurm:/usr/bin:/bin", env!("CARGO_MANIFEST_DIR"));
        slurm
            .arg(&self.dir)
            .args(shlex::split(line).unwrap())
            .env("PATH", path)
            .env("MOCK", self.home.path());
        slurm
    }

    /// The value of `option` in each call of sbatch that had it.
    fn given(&self, option: &str) -> Vec<String> {
        let calls = fs::read_to_string(self.home.path().join("calls")).unwrap_or_default();
        calls
            .split_whitespace()
            .filter_map(|word| word.strip_prefix(option))
            .map(str::to_owned)
            .collect()
    }
}

#[test]
fn every_command_merges_to_its_own_result_in_any_folder() {
    for (job, name) in JOBS.iter().zip([AWKWARD, "back\\slash\n#SBATCH --hold", "-é"]) {
        let mock = Mock::new(name);
        let printed = success(&mut mock.slurm(&format!("--shards 3 --wait -- {job} --to 900")));
        assert!(printed.contains("3 submitted"), "{printed}");
        let merged = read(&mock.dir.join("merged.json"));
        assert_eq!(answer(&merged), answer(&json(&format!("{job} --to 900"))));
        assert_eq!(merged["run"]["threads"], 3);
        assert_eq!(pending(&mock.dir.join("shard-2.checkpoint")), Some(vec![]));
    }
}

#[test]
fn a_second_run_submits_only_what_is_neither_finished_nor_queued() {
    let mock = Mock::new("run");
    let line = "--shards 6 --sbatch=--account=maths -- sweep --to 1e4";
    assert_refuses_loudly(
        mock.slurm(&format!("--wait {line}")).env("MOCK_SKIP", "1 2 4"),
        "shard 1/6, 2/6, 4/6",
    );
    fs::write(mock.dir.join("shard-5.json"), "{").unwrap();

    let printed = success(mock.slurm(line).env("MOCK_QUEUE", "101 2"));
    assert!(printed.contains("3 submitted, 1 already in the queue, 2 finished"), "{printed}");
    success(&mut mock.slurm(line));
    assert!(
        success(&mut mock.slurm(line)).contains("0 submitted, 0 already in the queue, 6 finished")
    );

    assert_eq!(mock.given("--array="), ["0-5", "1,4-5", "2"]);
    assert_eq!(mock.given("--dependency="), ["afterany:101", "afterany:101:103", "afterany:105"]);
    assert_eq!(mock.given("--account="), ["maths"; 6]);
    assert_eq!(read(&mock.dir.join("merged.json"))["results"]["primes"], 1229);
    assert_refuses(&mut mock.slurm("--shards 6 -- sweep --to 1e5"), "holds another run");
    assert_refuses(&mut mock.slurm("--shards 7 -- sweep --to 1e4"), "--shards 6");
}

#[test]
fn a_damaged_merge_is_made_again() {
    let mock = Mock::new("run");
    let line = "--shards 2 --wait -- sweep --to 1e4 --checkpoint-every 0.5";
    success(&mut mock.slurm(line));
    fs::write(mock.dir.join("merged.json"), "{").unwrap();
    assert!(success(&mut mock.slurm(line)).contains("1229 primes"));
}

#[test]
fn a_long_wait_for_primal_is_told_before_the_submission() {
    let mock = Mock::new("run");
    for (check, is_told) in [("all", true), ("sample", false), ("all --oracle resieve", false)] {
        let line = format!("--shards 100 --dry-run -- sweep --to 1e15 --check {check}");
        let notes = String::from_utf8(mock.slurm(&line).output().unwrap().stderr).unwrap();
        assert_eq!(notes.contains("no progress for about 5.7 days"), is_told);
    }
}

/// A failure that comes after the submission has been reported.
fn assert_refuses_loudly(command: &mut Command, cause: &str) {
    assert_refuses(command.stdout(Stdio::null()), cause);
}

#[test]
fn arrays_keep_to_the_clusters_limit() {
    for (size, arrays) in [("3", &["0-2", "0-2", "0"][..]), ("0", &[])] {
        let mock = Mock::new("run");
        success(mock.slurm("--shards 7 -- sweep --to 1e4").env("MOCK_ARRAY_SIZE", size));
        assert_eq!(mock.given("--array="), arrays);
        assert_eq!(read(&mock.dir.join("merged.json"))["results"]["primes"], 1229);
    }
}

#[test]
fn a_dry_run_prints_and_touches_nothing() {
    let mock = Mock::new("run");
    let printed = success(&mut mock.slurm("--shards 600 --dry-run -- sweep --to 1e15"));
    for text in [
        "#SBATCH --requeue",
        "sweep --to 1e15",
        "--array=0-499",
        "--array=0-99",
        "afterany:JOB1:JOB2",
    ] {
        assert!(printed.contains(text), "{text} in {printed}");
    }
    let printed = success(mock.slurm("--shards 1002 --dry-run -- sweep --to 1e15").env("PATH", ""));
    assert!(printed.contains("--array=0-1000"), "{printed}");
    assert_eq!(fs::read_dir(&mock.home).unwrap().count(), 0);
}

#[test]
fn what_would_fail_in_the_queue_is_refused_before_it() {
    let mock = Mock::new("run");
    for (line, cause) in [
        ("--shards 0 -- sweep --to 9", "from 1 to 50000"),
        ("--shards 2 --max-array-size 0 -- sweep --to 9", "at least one task"),
        ("--shards 2 -- list --to 9", "sweep, census or pseudoprimes"),
        ("--shards 2 -- sweep --from 9 --to 5", "reversed"),
        ("--shards 2 -- sweep --to 1e15 --method triangle", "limited"),
        ("--shards 2 -- sweep --to 9 --colour", "--colour"),
        ("--shards 2 -- sweep --help", "compute nothing"),
        ("--shards 2 -- sweep --to 9 --out=x", "leave --out out"),
        ("--shards 2 -- census 705", "cannot be used with"),
        ("--shards 2 --sbatch=--array=1-9 -- sweep --to 9", "decides sbatch's --array"),
        ("--shards 2 --sbatch=--test-only -- sweep --to 9", "decides sbatch's --test-only"),
        ("--shards 2 --max-jobs 1 -- sweep --to 9", "at least two jobs"),
        ("--shards 2 --throttle 0 -- sweep --to 9", "at least one task"),
        ("--shards 2 --sbatch '--time 5' -- sweep --to 9", "one word"),
        ("--shards 2 --sbatch=--partition=closed -- sweep --to 9", "invalid partition"),
    ] {
        assert_refuses(&mut mock.slurm(line), cause);
    }
    assert_refuses(mock.slurm("--shards 2 -- sweep --to 9").env("PATH", ""), "is Slurm installed");
    assert!(mock.given("--parsable").is_empty());
}

#[test]
fn the_work_is_fitted_to_the_room_in_the_queue() {
    // A limit that is found, one that is told, and one that shows only at the second array.
    for (flags, room, arrays) in [
        ("", "4", &["0-2"][..]),
        ("--max-jobs 5 --max-array-size 3", "99", &["0-2", "0"]),
        ("--max-array-size 4", "7", &["0-3", "0-1"]),
    ] {
        let mock = Mock::new(AWKWARD);
        let line = format!("--shards 10 --wait {flags} -- sweep --to 1e4");
        assert!(success(mock.slurm(&line).env("MOCK_ROOM", room)).contains("1229 primes"));
        assert_eq!(mock.given("--array="), arrays);
    }
    let mock = Mock::new("run");
    for room in ["0", "1"] {
        assert_refuses(mock.slurm("--shards 2 -- sweep --to 9").env("MOCK_ROOM", room), "no room");
    }
}

#[test]
fn a_queued_task_stands_for_all_the_shards_of_its_series() {
    let mock = Mock::new("run");
    let line = "--shards 7 --max-jobs 4 -- sweep --to 1e4";
    success(mock.slurm(line).env("MOCK_SKIP", "0 1"));
    let printed = success(mock.slurm(line).env("MOCK_QUEUE", "101 0"));
    assert!(printed.contains("2 submitted, 3 already in the queue, 2 finished"), "{printed}");
    assert_eq!(mock.given("--array="), ["0-2", "1,4"]);
}

#[test]
fn a_throttle_holds_over_several_arrays_and_without_any() {
    let line = "--shards 4 --throttle 2 --sbatch=-dafter:5 -- sweep --to 1e4";
    for (size, arrays, waits) in [
        ("3", &["0-2%2", "0%2"][..], &["101", "101:102"][..]),
        ("0", &[], &["101", "102", "101:102:103:104"]),
    ] {
        let mock = Mock::new("run");
        success(mock.slurm(line).env("MOCK_ARRAY_SIZE", size));
        assert_eq!(mock.given("--array="), arrays);
        let waits = waits.iter().map(|jobs| format!("{jobs},after:5")).collect::<Vec<_>>();
        assert_eq!(mock.given("--dependency=afterany:"), waits);
    }
}

#[test]
fn the_merge_gets_a_shards_resources_only_if_the_site_insists() {
    for (own, need, memory) in [
        ("", "", &["9G"][..]),
        ("", "--mem", &["9G", "9G"]),
        ("--merge-sbatch=--mem=1G", "--mem", &["9G", "1G"]),
    ] {
        let mock = Mock::new("run");
        let line = format!("--shards 2 --sbatch=--mem=9G {own} -- sweep --to 9");
        success(mock.slurm(&line).env("MOCK_NEED", need));
        assert_eq!(mock.given("--mem="), memory);
    }
}

#[test]
fn a_merge_that_has_started_too_early_is_followed_by_another() {
    let mock = Mock::new("run");
    let line = "--shards 2 -- sweep --to 9";
    success(mock.slurm(line).env("MOCK_SKIP", "1"));
    let running = format!("102 N/A {}", mock.dir.join("merge.sh").display());
    assert!(success(mock.slurm(line).env("MOCK_QUEUE", running)).contains("merge job: 104"));
}

#[test]
fn a_folder_of_the_first_release_resumes() {
    let mock = Mock::new("run");
    fs::create_dir(&mock.dir).unwrap();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/slurm")).unwrap()
    {
        let file = file.unwrap();
        fs::copy(file.path(), mock.dir.join(file.file_name())).unwrap();
    }
    let job = "pseudoprimes --test carmichael --to 3000";
    let line = format!("--shards 4 -- {job}");
    let printed = success(mock.slurm(&line).env("MOCK_QUEUE", "102 1"));
    assert!(printed.contains("2 submitted, 1 already in the queue, 1 finished"), "{printed}");
    success(&mut mock.slurm(&line));
    assert_eq!(mock.given("--array="), ["1-2", "3"]);
    assert_eq!(answer(&read(&mock.dir.join("merged.json"))), answer(&json(job)));
}

#[test]
fn a_folder_takes_one_submission_at_a_time() {
    let mock = Mock::new("run");
    fs::create_dir(&mock.dir).unwrap();
    let lock = fs::File::create(mock.dir.join("jobs.lock")).unwrap();
    lock.lock().unwrap();
    assert_refuses(&mut mock.slurm("--shards 2 -- sweep --to 9"), "another process");
}
