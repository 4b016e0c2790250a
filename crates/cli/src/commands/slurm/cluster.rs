//! Calls to Slurm's own commands: sbatch, squeue and scontrol.

use std::process::Command;
use std::time::Duration;
use std::{env, thread};

use anyhow::{Context as _, Result, bail};

use super::job::JobId;
use super::options::Options;

/// Slurm asks programs not to call squeue often.
const LONGEST_PAUSE: Duration = Duration::from_secs(30);

/// A wait outlasts this many failures of squeue in a row, as when the controller restarts.
const FAILURES_BORNE: u32 = 10;

/// What the program prints. It does not see the environment variables that are `hidden`.
fn call(program: &str, words: &[String], hidden: impl Fn(&str) -> bool) -> Result<String> {
    tracing::info!(program, ?words, "call");
    let mut command = Command::new(program);
    for (name, _) in env::vars_os().filter(|(name, _)| name.to_str().is_some_and(&hidden)) {
        command.env_remove(name);
    }
    let output = command.args(words).output();
    let output =
        output.with_context(|| format!("cannot run {program}; is Slurm installed here?"))?;
    if output.status.success() {
        return Ok(String::from_utf8_lossy(&output.stdout).into_owned());
    }
    match String::from_utf8_lossy(&output.stderr).lines().collect::<Vec<_>>()[..] {
        [] => bail!("{program} gave no answer ({})", output.status),
        ref lines => bail!("{}", lines.join("; ")),
    }
}

pub(super) fn sbatch(words: &[String], options: &Options) -> Result<String> {
    // A job inherits the environment, and must not take these from a job that submits it.
    let of_outer_job = ["SLURM_ARRAY_TASK_ID", "SLURM_CPUS_PER_TASK"];
    call("sbatch", words, |name| of_outer_job.contains(&name) || options.hides(name))
}

/// Calls squeue or scontrol, free of the filters and formats that a user keeps in the environment.
pub(super) fn ask(program: &str, cluster: Option<&str>, words: &[&str]) -> Result<String> {
    let cluster = cluster.map(|name| format!("--clusters={name}"));
    let words: Vec<_> = cluster.into_iter().chain(words.iter().map(|&word| word.into())).collect();
    let prefixes = ["SQUEUE_", "SCONTROL_", "SLURM_CLUSTERS"];
    call(program, &words, |name| prefixes.iter().any(|prefix| name.starts_with(prefix)))
}

/// A task of the user's that is pending or running.
pub(super) struct Task {
    pub job: JobId,
    /// 0 for a job that is no array.
    pub index: u64,
    /// The name of its script, if that is in the folder that was asked about.
    pub script: Option<String>,
}

/// All the user's tasks, because squeue fails when asked for a job that it has forgotten. `folder`
/// ends with a separator.
pub(super) fn queue(cluster: Option<&str>, folder: &str) -> Result<Vec<Task>> {
    let words = ["--me", "--all", "--noheader", "--array", "--format=%F %K %o"];
    let listing =
        ask("squeue", cluster, &words).context("cannot see which jobs are in the queue")?;
    let task = |line: &str| {
        let mut fields = line.split(' ');
        let number = JobId::parse(fields.next()?)?.number;
        // A plain job has the index N/A.
        let index = fields.next()?.parse().unwrap_or(0);
        let script = fields.next().and_then(|path| path.strip_prefix('\0')).map(str::to_owned);
        Some(Task { job: JobId { number, cluster: cluster.map(str::to_owned) }, index, script })
    };
    // The folder's path may hold spaces and line ends, so a NUL takes its place first.
    Ok(listing.replace(&format!(" {folder}"), " \0").lines().filter_map(task).collect())
}

/// Changes what a job waits for. That fails if the job has started.
pub(super) fn set_dependency(job: &JobId, dependency: &str) -> Result<()> {
    let words = ["update", &format!("JobId={}", job.number), &format!("Dependency={dependency}")];
    ask("scontrol", job.cluster.as_deref(), &words).map(drop)
}

/// Returns when `job`, which runs a script of `folder`, has left the queue.
pub(super) fn wait_for(job: &JobId, folder: &str) -> Result<()> {
    let (mut pause, mut failures) = (Duration::from_millis(500), 0);
    loop {
        match queue(job.cluster.as_deref(), folder) {
            Ok(tasks) if tasks.iter().all(|task| task.job != *job) => return Ok(()),
            Ok(_) => failures = 0,
            Err(error) if failures == FAILURES_BORNE => return Err(error),
            Err(_) => failures += 1,
        }
        thread::sleep(pause);
        pause = pause.mul_f64(1.25).min(LONGEST_PAUSE);
    }
}
