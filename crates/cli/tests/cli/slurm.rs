//! `slurm`, against stand-ins for Slurm's commands, and once on a real cluster.
#![cfg(unix)]

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use tempfile::TempDir;

use crate::checkpoint::{pending, wait_until};
use crate::merge::{JOBS, answer, read};
use crate::support::{assert_refuses, command, json, success};

/// Whatever a shell, sbatch or a log's pattern might take for something else.
const AWKWARD: &str = "it's a \"run\" $(touch x) `y` 100%a *";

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
    for (check, is_told) in [("all", true), ("sample", false)] {
        let line = format!("--shards 100 --dry-run -- sweep --to 1e15 --check {check}");
        let notes = String::from_utf8(mock.slurm(&line).output().unwrap().stderr).unwrap();
        assert_eq!(notes.contains("last shard will make no progress for about 5.7 days"), is_told);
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
        ("--shards 2 --sbatch '--time 5' -- sweep --to 9", "one word"),
        ("--shards 2 --sbatch=--partition=closed -- sweep --to 9", "invalid partition"),
    ] {
        assert_refuses(&mut mock.slurm(line), cause);
    }
    assert_refuses(mock.slurm("--shards 2 -- sweep --to 9").env("PATH", ""), "is Slurm installed");
    assert!(mock.given("--parsable").is_empty());
}

#[test]
#[ignore = "left out: it needs Slurm, which .ci/slurm starts"]
fn real_cluster_merges_four_shards_of_which_one_is_requeued() {
    // Never on whatever cluster this machine happens to belong to.
    if env::var_os("PASCAL_TILING_TEST_CLUSTER").is_none() {
        writeln!(io::stderr(), "left out the test on real Slurm: run .ci/slurm").unwrap();
        return;
    }
    // A shard must last long enough to be caught running, however fast the machine is.
    let sweeps = (28..).map(|bits| format!("sweep --to 2^{bits}"));
    let mut runs = sweeps.map(|sweep| (json(&format!("{sweep} --threads 1")), sweep));
    let (whole, sweep) =
        runs.find(|(whole, _)| whole["run"]["seconds"].as_f64() > Some(4.0)).unwrap();

    let home = tempfile::tempdir().unwrap();
    let dir = home.path().join(AWKWARD);
    let line =
        format!("slurm --shards 4 --wait --sbatch=--time=10 -- {sweep} --checkpoint-every 0.05");
    let slurm = || {
        let mut words = shlex::split(&line).unwrap();
        words.insert(1, format!("--dir={}", dir.display()));
        let mut slurm = command("");
        slurm.args(words);
        slurm
    };
    let submitter = slurm().stdout(Stdio::piped()).spawn().unwrap();

    let checkpoint = dir.join("shard-1.checkpoint");
    wait_until("shard 1 starts", || pending(&checkpoint).is_some());
    let at_start = pending(&checkpoint);
    wait_until("shard 1 saves", || pending(&checkpoint) != at_start);
    let jobs = fs::read_to_string(dir.join("jobs.txt")).unwrap();
    let task = format!("{}_1", jobs.split(' ').next().unwrap());
    success(Command::new("scontrol").args(["requeue", &task]));
    wait_until("the task is pending", || {
        success(Command::new("squeue").args(["--noheader", "--format=%T", "--jobs", &task])).trim()
            == "PENDING"
    });
    assert!(!dir.join("shard-1.json").exists());
    // A requeued job would otherwise wait two minutes for its credential to expire. But the node
    // refuses a new credential that dates from the same second in which it revoked the old one.
    success(Command::new("scontrol").args(["update", &format!("JobId={task}"), "StartTime=now+2"]));

    let output = submitter.wait_with_output().unwrap();
    assert!(output.status.success(), "{output:?}");
    assert_eq!(answer(&read(&dir.join("merged.json"))), answer(&whole));
    let log = fs::read_to_string(dir.join("shard-1.log")).unwrap();
    assert!(log.contains("interrupted") && log.contains("resuming from"), "{log}");

    for lost in ["shard-3.json", "merged.json"] {
        fs::remove_file(dir.join(lost)).unwrap();
    }
    assert!(success(&mut slurm()).contains("1 submitted, 0 already in the queue, 3 finished"));
    assert_eq!(answer(&read(&dir.join("merged.json"))), answer(&whole));
}
