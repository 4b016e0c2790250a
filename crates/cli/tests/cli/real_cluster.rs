//! `slurm` on the one-node cluster that .ci/slurm starts. The tests share its queue, so they run one
//! at a time.
#![cfg(unix)]

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use serde_json::Value;
use tempfile::TempDir;

use crate::checkpoint::{pending, wait_until};
use crate::merge::{answer, read};
use crate::slurm::AWKWARD;
use crate::support::{assert_refuses, command, json, success};

struct Run {
    _home: TempDir,
    dir: PathBuf,
}

impl Run {
    /// `None` outside .ci/slurm: never on whatever cluster this machine happens to belong to.
    fn new() -> Option<Self> {
        if env::var_os("PASCAL_TILING_TEST_CLUSTER").is_none() {
            // Not eprintln, which the test harness would hide.
            io::stderr().write_all(b"left out a test on real Slurm: run .ci/slurm\n").unwrap();
            return None;
        }
        let home = tempfile::tempdir().unwrap();
        Some(Self { dir: home.path().join(AWKWARD), _home: home })
    }

    fn slurm(&self, line: &str) -> Command {
        let mut slurm = command("slurm --dir");
        slurm.arg(&self.dir).args(shlex::split(line).unwrap());
        slurm
    }
}

impl Drop for Run {
    fn drop(&mut self) {
        Command::new("scancel").arg("--partition=test").status().ok();
    }
}

fn call(line: &str) -> String {
    let words = shlex::split(line).unwrap();
    success(Command::new(&words[0]).args(&words[1..])).trim().to_owned()
}

/// These fields of each queued job that runs `script`.
fn queued(script: &str, fields: &str) -> Vec<String> {
    let line =
        format!("squeue --noheader --sort=i --name=pascal-tiling-{script} '--format={fields}'");
    call(&line).lines().map(str::to_owned).collect()
}

/// A sweep whose shards last long enough to be caught running, however fast the machine is.
fn long_sweep() -> (Value, String) {
    let sweeps = (28..).map(|bits| format!("sweep --to 2^{bits}"));
    let mut runs = sweeps.map(|sweep| (json(&format!("{sweep} --threads 1")), sweep));
    runs.find(|(whole, _)| whole["run"]["seconds"].as_f64() > Some(8.0)).unwrap()
}

#[test]
#[ignore = "left out: it needs Slurm, which .ci/slurm starts"]
fn a_requeued_task_resumes_whether_it_has_one_shard_or_several() {
    let Some(runs) = Run::new().zip(Run::new()) else { return };
    let (whole, sweep) = long_sweep();
    for (run, flags) in [(runs.0, ""), (runs.1, "--max-jobs 3")] {
        let line = format!(
            "--shards 4 --wait {flags} --sbatch=--time=10 -- {sweep} --checkpoint-every 0.05"
        );
        let submitter = run.slurm(&line).stdout(Stdio::piped()).spawn().unwrap();

        let checkpoint = run.dir.join("shard-1.checkpoint");
        wait_until("shard 1 starts", || pending(&checkpoint).is_some());
        let at_start = pending(&checkpoint);
        wait_until("shard 1 saves", || pending(&checkpoint) != at_start);
        let jobs = fs::read_to_string(run.dir.join("jobs.txt")).unwrap();
        let task = format!("{}_1", jobs.split(' ').next().unwrap());
        success(Command::new("scontrol").args(["requeue", &task]));
        wait_until("the task is pending", || {
            success(Command::new("squeue").args(["--noheader", "--format=%T", "--jobs", &task]))
                .trim()
                == "PENDING"
        });
        assert!(!run.dir.join("shard-1.json").exists());
        // A requeued job would otherwise wait two minutes for its credential to expire. But the node
        // refuses a new credential that dates from the same second in which it revoked the old one.
        success(Command::new("scontrol").args([
            "update",
            &format!("JobId={task}"),
            "StartTime=now+2",
        ]));

        let output = submitter.wait_with_output().unwrap();
        assert!(output.status.success(), "{output:?}");
        assert_eq!(answer(&read(&run.dir.join("merged.json"))), answer(&whole));
        let log = fs::read_to_string(run.dir.join("shard-1.log")).unwrap();
        assert!(log.contains("interrupted") && log.contains("resuming from"), "{log}");

        for lost in ["shard-3.json", "merged.json"] {
            fs::remove_file(run.dir.join(lost)).unwrap();
        }
        assert!(
            success(&mut run.slurm(&line))
                .contains("1 submitted, 0 already in the queue, 3 finished")
        );
        assert_eq!(answer(&read(&run.dir.join("merged.json"))), answer(&whole));
    }
}

#[test]
#[ignore = "left out: it needs Slurm, which .ci/slurm starts"]
fn a_rerun_sees_its_jobs_whatever_the_options_and_the_environment() {
    let Some(run) = Run::new() else { return };
    let slurm = || {
        let mut slurm = run.slurm("--shards 3 --sbatch=--quiet --sbatch=-QH -- sweep --to 1e4");
        slurm.envs([("SQUEUE_STATES", "F"), ("SQUEUE_NAMES", "x"), ("SQUEUE_FORMAT2", "name")]);
        slurm.envs([("SBATCH_WAIT", "1"), ("SBATCH_ARRAY_INX", "0-1")]);
        slurm
    };
    assert!(success(&mut slurm()).contains("3 submitted"));
    assert!(success(&mut slurm()).contains("0 submitted, 3 already in the queue"));
    assert_eq!(queued("shard", "%K"), ["0-2"]);
    assert_eq!(queued("merge", "%K"), ["N/A"]);

    fs::remove_file(run.dir.join("jobs.txt")).unwrap();
    assert_refuses(&mut slurm(), "its id was lost");
}

#[test]
#[ignore = "left out: it needs Slurm, which .ci/slurm starts"]
fn one_small_merge_waits_for_the_shards_of_every_rerun() {
    let Some(run) = Run::new() else { return };
    let line = "--shards 3 --sbatch=-H --sbatch=--exclusive --sbatch=-c2 --sbatch=--time=7 \
        -- sweep --to 1e4";
    let slurm = || success(run.slurm(line).env("SBATCH_MEM_PER_NODE", "77"));
    slurm();
    let needs = "%h %c %m %l";
    assert_eq!(queued("shard", needs), ["NO 2 77M 7:00"]);
    assert_eq!(queued("merge", needs), ["OK 1 0 7:00"]);

    let (merge, first) = (queued("merge", "%i"), queued("shard", "%F").remove(0));
    call(&format!("scancel {first}_1"));
    assert!(slurm().contains("1 submitted, 2 already in the queue"));
    assert_eq!(queued("merge", "%i"), merge);
    let second = queued("shard", "%F").into_iter().find(|job| *job != first).unwrap();
    assert!(queued("merge", "%E")[0].contains(&format!("afterany:{second}_")));

    call(&format!("scontrol release {first},{second}"));
    let printed = success(&mut run.slurm(&format!("--wait {line}")));
    assert!(printed.contains("1229 primes"), "{printed}");
    let log = fs::read_to_string(run.dir.join("merge.log")).unwrap();
    assert_eq!((log.matches("1229 primes").count(), log.contains("error")), (1, false), "{log}");
}

#[test]
#[ignore = "left out: it needs Slurm, which .ci/slurm starts"]
fn throttled_arrays_take_turns() {
    let Some(run) = Run::new() else { return };
    success(&mut run.slurm("--shards 5 --throttle 1 --sbatch=--hold -- sweep --to 1e4"));
    let waiting = format!("0-1%1 afterany:{}_*(unfulfilled)", queued("shard", "%F")[0]);
    assert_eq!(queued("shard", "%K %E"), ["0-2%1 (null)", &waiting]);
}

#[test]
#[ignore = "left out: it needs Slurm, which .ci/slurm starts"]
fn the_method_and_the_oracle_reach_the_tasks() {
    for (sweep, oracle) in [
        ("sweep --from 1e12 --dist 1e6 --oracle resieve", "resieve"),
        ("sweep --from 2^64-1000 --to 2^64-1 --method factor", "primal"),
    ] {
        let Some(run) = Run::new() else { return };
        success(&mut run.slurm(&format!("--shards 3 --wait -- {sweep}")));
        let (merged, whole) = (read(&run.dir.join("merged.json")), json(sweep));
        assert_eq!(answer(&merged), answer(&whole));
        assert_eq!(merged["check"]["oracle"], oracle);
    }
}

/// .ci/slurm gives this test a cluster of its own, with `MaxJobCount=12`.
#[test]
#[ignore = "left out: it needs Slurm, which .ci/slurm starts"]
fn small_queue_takes_more_shards_than_it_has_room_for() {
    let Some((run, blind)) = Run::new().zip(Run::new()) else { return };
    let line = "--shards 30 --wait -- sweep --to 1e4";
    let tasks =
        |run: &Run| fs::read_to_string(run.dir.join("series-1.txt")).unwrap().lines().count();
    assert!(success(&mut run.slurm(line)).contains("1229 primes"));
    assert_eq!(tasks(&run), 4, "with the merge, half of the 11 jobs that fit");

    // Where we cannot read the limit, sbatch's refusals show it.
    fs::create_dir(&blind.dir).unwrap();
    std::os::unix::fs::symlink("/bin/false", blind.dir.join("scontrol")).unwrap();
    let path = format!("{}:{}", blind.dir.display(), env::var("PATH").unwrap());
    assert!(success(blind.slurm(line).env("PATH", path)).contains("1229 primes"));
    assert_eq!(tasks(&blind), 5, "with the merge, the 6 that still fit");

    fs::remove_dir_all(&run.dir).unwrap();
    assert_refuses(&mut run.slurm(line), "no room");
}

/// .ci/slurm gives this test a cluster of its own, with an accounting database.
#[test]
#[ignore = "left out: it needs Slurm, which .ci/slurm starts"]
fn accounting_limits_of_a_user_and_of_a_qos_are_met() {
    let of_user = format!("user {} set MaxSubmitJobs", call("id -un"));
    for limit in [&of_user, "qos normal set MaxSubmitJobsPerUser"] {
        let Some((run, other)) = Run::new().zip(Run::new()) else { return };
        call(&format!("sacctmgr -i modify {limit}=4"));
        wait_until("the limit holds", || {
            let trial = ["--test-only", "--array=0-4", "--wrap=true"];
            !Command::new("sbatch").args(trial).output().unwrap().status.success()
        });
        let line = "--shards 30 -- sweep --to 1e4";
        assert!(success(&mut run.slurm(&format!("--sbatch=-H {line}"))).contains("30 submitted"));
        assert_eq!(queued("shard", "%K"), [""; 0], "no task has only one shard");
        assert_eq!(queued("series", "%K"), ["0-2"], "with the merge, the 4 that fit");
        assert_refuses(&mut other.slurm(line), "no room");

        call(&format!("scontrol release {}", queued("series", "%F")[0]));
        assert!(success(&mut run.slurm(&format!("--wait {line}"))).contains("1229 primes"));
        call(&format!("sacctmgr -i modify {limit}=-1"));
    }
}
