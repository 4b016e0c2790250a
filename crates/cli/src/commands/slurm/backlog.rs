//! What is left to do in a folder, from its files and from the queue.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use super::cluster;
use super::folder::{Folder, MERGE_SCRIPT, SERIES_SCRIPT, SHARD_SCRIPT};
use super::job::JobId;

#[derive(Default)]
pub(super) struct Backlog {
    /// How many shards have their report.
    pub finished: u64,
    /// The shards that are neither finished nor in the queue.
    pub wanted: Vec<u64>,
    /// The jobs of shards in the queue, oldest first.
    pub jobs: Vec<JobId>,
    /// A merge that is in the queue.
    pub merge: Option<JobId>,
}

impl Backlog {
    pub(super) fn of(folder: &Folder, shards: u64) -> Result<Self> {
        // The queue first: a shard that ends between the two looks is then seen in at least one.
        let mut backlog = Self::default();
        let queued = if folder.has_plan() { backlog.read_queue(folder)? } else { BTreeSet::new() };
        backlog.wanted = (0..shards).filter(|&shard| !folder.is_finished(shard)).collect();
        backlog.finished = shards - backlog.wanted.len() as u64;
        backlog.wanted.retain(|shard| !queued.contains(shard));
        Ok(backlog)
    }

    /// Notes the folder's jobs that are in the queue, and returns their shards.
    fn read_queue(&mut self, folder: &Folder) -> Result<BTreeSet<u64>> {
        let records = folder.records()?;
        let mut clusters: BTreeSet<_> =
            records.iter().map(|each| each.job.cluster.as_deref()).collect();
        // With no record and no Slurm, as in a dry run, there is nothing to look for.
        if clusters.is_empty() && cluster::queue(None, &folder.prefix()).is_ok() {
            clusters.insert(None);
        }
        let mut tasks = Vec::new();
        for cluster in clusters {
            tasks.extend(cluster::queue(cluster, &folder.prefix())?);
        }

        let mut queued = BTreeSet::new();
        for record in &records {
            let own = tasks.extract_if(.., |task| task.job == record.job);
            let indices: Vec<u64> = own.map(|task| task.index).collect();
            if !indices.is_empty() {
                queued.extend(folder.shards_of(record, &indices)?);
                self.jobs.push(record.job.clone());
            }
        }
        for task in tasks {
            let script = task.script.as_deref().unwrap_or_default();
            // As when sbatch timed out, or we were killed, after the controller took the job.
            ensure!(
                ![SHARD_SCRIPT, SERIES_SCRIPT].contains(&script),
                "job {} runs shards of {}, but its id was lost, so we cannot tell which; \
                 let it end or cancel it, then run this command again",
                task.job,
                folder.path()
            );
            if script == MERGE_SCRIPT {
                self.merge = Some(task.job);
            }
        }
        Ok(queued)
    }
}
