//! The command lines of sbatch, for the shards and for the merge.

use std::fmt;

use anyhow::{Context as _, Result};

use super::arrays::Array;
use super::cluster;
use super::folder::{Folder, MERGE_LOG, MERGE_SCRIPT, SERIES_SCRIPT, SHARD_SCRIPT};
use super::job::JobId;
use super::options::Options;

/// One call of sbatch. Of two options with one name, sbatch takes the later.
pub(super) struct Submission<'a> {
    folder: &'a Folder,
    options: &'a Options,
    words: Vec<String>,
    /// The script's path, and its arguments.
    script: Vec<String>,
}

impl<'a> Submission<'a> {
    /// Task t does shard `array.base` + t, or with a `series` file, the shards on that line of it.
    pub(super) fn shards(
        folder: &'a Folder,
        options: &'a Options,
        array: &Array,
        series: Option<&str>,
        throttle: Option<u64>,
    ) -> Self {
        let log = match (array.base, &array.tasks) {
            _ if series.is_some() => "series.log".to_owned(),
            (base, None) => format!("shard-{base}.log"),
            (0, _) => "shard-%a.log".to_owned(),
            (base, _) => format!("shard-{base}+%a.log"),
        };
        let throttle = throttle.map(|most| format!("%{most}")).unwrap_or_default();
        let mut words = vec![output_option(folder, &log)];
        words.extend(options.words());
        words.extend(array.tasks.iter().map(|tasks| format!("--array={tasks}{throttle}")));
        let name = if series.is_some() { SERIES_SCRIPT } else { SHARD_SCRIPT };
        let mut script = vec![folder.file(name).display().to_string(), array.base.to_string()];
        script.extend(series.map(str::to_owned));
        Self { folder, options, words, script }
    }

    /// `own` are the options that the user gave for the merge alone.
    pub(super) fn merge(folder: &'a Folder, options: &'a Options, own: &Options) -> Self {
        let mut words: Vec<_> = options.words().collect();
        words.push("--cpus-per-task=1".into());
        words.extend(own.words());
        words.push(output_option(folder, MERGE_LOG));
        Self {
            folder,
            options,
            words,
            script: vec![folder.file(MERGE_SCRIPT).display().to_string()],
        }
    }

    /// Makes the job wait until `jobs` have ended.
    pub(super) fn after(mut self, jobs: &[JobId]) -> Self {
        if !jobs.is_empty() {
            // A condition with "or" in it cannot be joined to ours.
            let theirs = self.options.value("dependency").filter(|theirs| !theirs.contains('?'));
            let theirs = theirs.map(|theirs| format!(",{theirs}")).unwrap_or_default();
            self.words.push(format!("--dependency={}{theirs}", dependency(jobs)));
        }
        self
    }

    /// Sends the job to the cluster of `other`, since a job can wait only for its own cluster's.
    pub(super) fn beside(mut self, other: Option<&JobId>) -> Self {
        let cluster = other.and_then(|job| job.cluster.as_ref());
        self.words.extend(cluster.map(|name| format!("--clusters={name}")));
        self
    }

    fn arguments(&self) -> Vec<String> {
        let folder = format!("--chdir={}", self.folder.path());
        [&["--parsable".into()], &self.words[..], &[folder], &self.script[..]].concat()
    }

    pub(super) fn submit(&self) -> Result<JobId> {
        let printed = cluster::sbatch(&self.arguments(), self.options)?;
        // Some sites' plugins print a line of their own first.
        printed.lines().rev().find_map(JobId::parse).context("sbatch printed no job id")
    }
}

impl fmt::Display for Submission<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words = shlex::try_join(self.arguments().iter().map(String::as_str));
        write!(f, "sbatch {}", words.map_err(|_| fmt::Error)?)
    }
}

/// Not afterok: a failed shard would leave the merge pending for good, when it can say which
/// numbers are missing. And a shard that finds a disagreement exits with 1.
pub(super) fn dependency(jobs: &[JobId]) -> String {
    let numbers: Vec<&str> = jobs.iter().map(|job| job.number.as_str()).collect();
    format!("afterany:{}", numbers.join(":"))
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
