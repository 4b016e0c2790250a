//! How large an array the cluster takes, and how many more jobs. Each task counts as a job.

use std::env;

use super::cluster;
use super::options::Options;

/// Slurm's default for `MaxArraySize`, taken if the cluster cannot be asked.
const DEFAULT_ARRAY_SIZE: u64 = 1001;

pub(super) struct Limits<'a> {
    options: &'a Options,
    cluster: Option<String>,
    /// What `scontrol show config` prints, or nothing if it fails.
    config: String,
}

impl<'a> Limits<'a> {
    /// The limits for a job with these options.
    pub(super) fn of(options: &'a Options) -> Self {
        let inherited = || env::var("SBATCH_CLUSTERS").or_else(|_| env::var("SLURM_CLUSTERS")).ok();
        let cluster = options.value("clusters").map(str::to_owned).or_else(inherited);
        let config = cluster::ask("scontrol", cluster.as_deref(), &["show", "config"]);
        Self { options, cluster, config: config.unwrap_or_default() }
    }

    fn setting(&self, name: &str) -> Option<u64> {
        let value = self.config.split_once(name)?.1.trim_start_matches([' ', '=']);
        value.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
    }

    /// The cluster limits both the indices of an array and the count of its tasks. This is the lesser.
    pub(super) fn array_size(&self) -> u64 {
        let indices = self.setting("MaxArraySize").unwrap_or(DEFAULT_ARRAY_SIZE);
        self.setting("max_array_tasks").map_or(indices, |tasks| tasks.min(indices))
    }

    /// How many of `wanted` jobs there is room for, as far as we can learn without submitting.
    pub(super) fn room(&self, wanted: u64, array_size: u64) -> u64 {
        let room = match self.free_records() {
            // Every user is shut out when the records run out, so we leave half.
            Some(free) if free < wanted => (free / 2).max(free.min(2)),
            _ => wanted,
        };
        // A user's own limit comes from a hierarchy of accounts and QOSs, so we let sbatch judge.
        // If it refuses even one task, the submission will tell why.
        let tried = room.min(array_size);
        if tried == 0 || self.accepts(tried) || !self.accepts(1) {
            return room;
        }
        let (mut accepted, mut refused) = (1, tried);
        while refused - accepted > 1 {
            let middle = accepted.midpoint(refused);
            *(if self.accepts(middle) { &mut accepted } else { &mut refused }) = middle;
        }
        accepted
    }

    /// The controller keeps fewer than `MaxJobCount` jobs, of all users, with those just ended.
    fn free_records(&self) -> Option<u64> {
        let most = self.setting("MaxJobCount")?;
        let words = ["--all", "--states=all", "--noheader", "--array", "--format=%i"];
        let jobs = cluster::ask("squeue", self.cluster.as_deref(), &words).ok()?;
        Some(most.saturating_sub(1 + jobs.lines().count() as u64))
    }

    fn accepts(&self, tasks: u64) -> bool {
        let mut words = ["--test-only", "--nodes=1", "--ntasks=1"].map(str::to_owned).to_vec();
        words.extend(self.options.words());
        words.extend([format!("--array=0-{}", tasks - 1), "--wrap=true".into()]);
        cluster::sbatch(&words, self.options).is_ok()
    }
}

/// Whether sbatch refused a job for the number of jobs in the queue: for `MaxSubmitJobs` or
/// `GrpSubmitJobs` of an account or a QOS, or for `MaxJobCount`.
pub(super) fn is_queue_full(refusal: &anyhow::Error) -> bool {
    let signs = ["SubmitJob", "temporarily unable to accept job", "job queue full"];
    signs.iter().any(|sign| refusal.to_string().contains(sign))
}
