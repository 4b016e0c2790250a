//! Calls to Slurm's own commands: sbatch, squeue and scontrol.

use std::collections::BTreeSet;
use std::fmt;
use std::process::{Command, Output};

use anyhow::{Context as _, Result, ensure};

use super::arrays::Array;
use super::folder::{Folder, MERGE_LOG};
use super::scripts::{MERGE_SCRIPT, SHARD_SCRIPT};

/// Slurm's default for `MaxArraySize`, taken if the cluster cannot be asked.
const DEFAULT_ARRAY_SIZE: u64 = 1001;

/// A job, as `sbatch --parsable` names it: `123`, or `123;cluster`.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct JobId {
    number: String,
    cluster: Option<String>,
}

impl JobId {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let mut parts = text.trim().splitn(2, ';').map(str::to_owned);
        let number = parts.next().filter(|number| number.parse::<u64>().is_ok())?;
        Some(Self { number, cluster: parts.next() })
    }

    /// Stands, in a dry run, for the job of the array at `position`.
    pub(super) fn placeholder(position: usize) -> Self {
        Self { number: format!("JOB{position}"), cluster: None }
    }

    fn cluster_option(&self) -> Option<String> {
        self.cluster.as_ref().map(|cluster| format!("--clusters={cluster}"))
    }
}

impl fmt::Display for JobId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.number)?;
        self.cluster.iter().try_for_each(|cluster| write!(f, ";{cluster}"))
    }
}

/// The arguments of one call of sbatch. Of two options with one name, sbatch takes the later.
pub(super) struct Submission(Vec<String>);

impl Submission {
    pub(super) fn shards(folder: &Folder, options: &[String], array: &Array) -> Self {
        let log = match (array.base, &array.tasks) {
            (base, None) => format!("shard-{base}.log"),
            (0, _) => "shard-%a.log".to_owned(),
            (base, _) => format!("shard-{base}+%a.log"),
        };
        let mut words = vec![output_option(folder, &log)];
        words.extend_from_slice(options);
        words.extend(array.tasks.iter().map(|tasks| format!("--array={tasks}")));
        let mut submission = Self::of(words, folder, SHARD_SCRIPT);
        submission.0.push(array.base.to_string());
        submission
    }

    pub(super) fn merge(folder: &Folder, options: &[String], after: &BTreeSet<JobId>) -> Self {
        // The user's options too, since a cluster may insist on an account or a partition.
        let mut words = options.to_vec();
        words.extend(["--cpus-per-task=1".to_owned(), output_option(folder, MERGE_LOG)]);
        if let Some(first) = after.first() {
            // Not afterok: a failed shard would leave the merge pending for good, when it can say
            // which numbers are missing. And a shard that finds a disagreement exits with 1.
            let numbers: Vec<&str> = after.iter().map(|job| job.number.as_str()).collect();
            words.push(format!("--dependency=afterany:{}", numbers.join(":")));
            words.extend(first.cluster_option());
        }
        Self::of(words, folder, MERGE_SCRIPT)
    }

    fn of(mut words: Vec<String>, folder: &Folder, script: &str) -> Self {
        words.insert(0, "--parsable".to_owned());
        words.push(format!("--chdir={}", folder.path()));
        words.push(folder.file(script).display().to_string());
        Self(words)
    }

    pub(super) fn submit(&self) -> Result<JobId> {
        job_of(&call("sbatch", &self.0)?)
    }

    /// Makes [`submit`](Self::submit) return only when the job has ended.
    pub(super) fn waiting(mut self) -> Self {
        self.0.insert(0, "--wait".to_owned());
        self
    }
}

impl fmt::Display for Submission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = shlex::try_join(self.0.iter().map(String::as_str)).map_err(|_| fmt::Error)?;
        write!(f, "sbatch {words}")
    }
}

/// Slurm expands `%` anywhere in a log's path, unless the path has a backslash: then it expands
/// nothing and drops single backslashes, so all tasks append to one log.
fn output_option(folder: &Folder, name: &str) -> String {
    if folder.path().contains('\\') {
        format!("--output={}/{}", folder.path().replace('\\', r"\\"), name.replace("%a", "all"))
    } else {
        format!("--output={}/{name}", folder.path().replace('%', "%%"))
    }
}

fn call(program: &str, words: &[String]) -> Result<Output> {
    tracing::info!(program, ?words, "call");
    let mut command = Command::new(program);
    // A job inherits the environment, and must not take these from a job that submits it.
    command.args(words).env_remove("SLURM_ARRAY_TASK_ID").env_remove("SLURM_CPUS_PER_TASK");
    command.output().with_context(|| format!("cannot run {program}; is Slurm installed here?"))
}

fn complaint(output: &Output) -> String {
    let lines: Vec<_> =
        String::from_utf8_lossy(&output.stderr).lines().map(str::to_owned).collect();
    if lines.is_empty() { format!("no answer ({})", output.status) } else { lines.join("; ") }
}

fn job_of(output: &Output) -> Result<JobId> {
    // Some sites' plugins print a line of their own first.
    let job = String::from_utf8_lossy(&output.stdout).lines().rev().find_map(JobId::parse);
    job.with_context(|| complaint(output))
}

/// The cluster limits both the indices of an array and the count of its tasks. This is the lesser.
pub(super) fn array_limit() -> u64 {
    let config = call("scontrol", &["show".to_owned(), "config".to_owned()]);
    let config = config.map(|output| String::from_utf8_lossy(&output.stdout).into_owned());
    let setting = |name: &str| {
        let value = config.as_ref().ok()?.split_once(name)?.1.trim_start_matches([' ', '=']);
        value.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
    };
    let indices = setting("MaxArraySize").unwrap_or(DEFAULT_ARRAY_SIZE);
    setting("max_array_tasks").map_or(indices, |tasks: u64| tasks.min(indices))
}

/// The tasks of `jobs` that are pending or running, each as its job and its index.
pub(super) fn queued_tasks<'a>(jobs: impl Iterator<Item = &'a JobId>) -> Result<Vec<(JobId, u64)>> {
    let jobs: BTreeSet<_> = jobs.collect();
    let clusters: BTreeSet<_> = jobs.iter().map(|job| job.cluster.clone()).collect();
    let mut tasks = Vec::new();
    for cluster in clusters {
        let job = |number: &str| JobId { number: number.to_owned(), cluster: cluster.clone() };
        // All the user's jobs are listed, because squeue fails for one that it has forgotten.
        let mut words = ["--me", "--all", "--noheader", "--array", "--format=%F %K"]
            .map(str::to_owned)
            .to_vec();
        words.extend(job("").cluster_option());
        let output = call("squeue", &words)?;
        ensure!(
            output.status.success(),
            "cannot see which shards are in the queue: {}",
            complaint(&output)
        );
        for (number, index) in
            String::from_utf8_lossy(&output.stdout).lines().filter_map(|line| line.split_once(' '))
        {
            // A plain job has the index N/A.
            tasks.extend(
                jobs.get(&job(number)).map(|&job| (job.clone(), index.parse().unwrap_or(0))),
            );
        }
    }
    Ok(tasks)
}
