//! Submits a folder's backlog: the shards, fitted to the room in the queue, and one merge.

use std::io::Write;

use anyhow::{Result, ensure};

use super::arrays::{self, Array};
use super::backlog::Backlog;
use super::cluster;
use super::folder::{Folder, Record};
use super::job::JobId;
use super::limits::{self, Limits};
use super::options::{Options, Word};
use super::submission::{self, Submission};
use crate::args::number;
use crate::output::{Sink, note};

const QUEUE_FULL: &str =
    "the queue has no room for more of your jobs; run this command again when some have ended";

// The flags that say how to submit. They may change from one run in a folder to the next.
#[derive(clap::Args)]
pub(super) struct Flags {
    /// An option for sbatch, such as --sbatch=--time=12:00:00; may be repeated
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true, value_parser = Word::parse)]
    sbatch: Vec<Word>,

    /// An option for the merge job alone. That job does not get the CPUs, memory or GPUs that --sbatch
    /// asks for
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true, value_parser = Word::parse)]
    merge_sbatch: Vec<Word>,

    /// The most tasks that run at once: the %N of sbatch's --array
    #[arg(long, value_name = "TASKS", value_parser = task_count)]
    throttle: Option<u64>,

    /// The most jobs to submit, with the merge; tasks then do several shards each [default: as many
    /// as the queue has room for]
    #[arg(long, value_name = "JOBS", value_parser = job_count)]
    max_jobs: Option<u64>,

    /// The most tasks in one array [default: the cluster's limit]
    #[arg(long, value_name = "TASKS", value_parser = task_count)]
    max_array_size: Option<u64>,
}

fn task_count(text: &str) -> Result<u64> {
    let count = number(text)?;
    ensure!(count > 0, "there must be at least one task");
    // Slurm reads it as a 32-bit integer, and no run has nearly so many tasks.
    Ok(count.min(i32::MAX as u64))
}

fn job_count(text: &str) -> Result<u64> {
    let count = number(text)?;
    ensure!(count > 1, "a run takes at least two jobs: one for the shards, and the merge");
    Ok(count)
}

pub(super) struct Work<'a> {
    folder: &'a Folder,
    flags: &'a Flags,
    options: Options,
    pub backlog: Backlog,
}

/// The wanted shards, as arrays.
struct Layout {
    arrays: Vec<Array>,
    /// Each task's shards, if there is no room for a task a shard.
    series: Option<Vec<Vec<u64>>>,
}

impl<'a> Work<'a> {
    pub(super) fn new(folder: &'a Folder, flags: &'a Flags, backlog: Backlog) -> Self {
        Self { folder, flags, options: Options::new(&flags.sbatch), backlog }
    }

    /// `spent` jobs have been submitted already.
    fn layout(&self, spent: u64) -> Result<Layout> {
        let shards = &self.backlog.wanted;
        if shards.is_empty() {
            return Ok(Layout { arrays: Vec::new(), series: None });
        }
        let limits = Limits::of(&self.options);
        let size = self.flags.max_array_size.unwrap_or_else(|| limits.array_size());
        let (count, merges) = (shards.len() as u64, u64::from(self.backlog.merge.is_none()));
        let allowed = self.flags.max_jobs.map_or(u64::MAX, |most| most.saturating_sub(spent));
        let tasks = limits.room(allowed.min(count + merges), size).saturating_sub(merges);
        ensure!(tasks > 0, QUEUE_FULL);
        if tasks == count {
            return Ok(Layout { arrays: arrays::plan(shards, size), series: None });
        }
        note(format_args!(
            "there is room for {} jobs, so a task does up to {} shards in turn; allow for that in --time",
            tasks + merges,
            count.div_ceil(tasks)
        ));
        let arrays = arrays::plan(&(0..tasks).collect::<Vec<_>>(), size);
        Ok(Layout { arrays, series: Some(arrays::deal(shards, usize::try_from(tasks)?)) })
    }

    fn shards(&self, array: &Array, series: Option<&str>) -> Submission<'_> {
        let (jobs, throttle) = (&self.backlog.jobs[..], self.flags.throttle);
        // Slurm throttles each array by itself, so arrays take turns. Plain jobs form N chains.
        let after = match throttle.and_then(|most| usize::try_from(most).ok()) {
            Some(_) if array.tasks.is_some() => jobs,
            Some(most) => {
                jobs.len().checked_sub(most).map_or(&[][..], |place| &jobs[place..=place])
            }
            None => &[],
        };
        Submission::shards(self.folder, &self.options, array, series, throttle)
            .after(after)
            .beside(jobs.last())
    }

    fn merge<'b>(&'b self, options: &'b Options) -> Submission<'b> {
        let (own, jobs) = (Options::new(&self.flags.merge_sbatch), &self.backlog.jobs);
        Submission::merge(self.folder, options, &own).after(jobs).beside(jobs.last())
    }

    /// Submits every wanted shard.
    pub(super) fn submit_shards(&mut self) -> Result<()> {
        let mut spent = 0;
        while !self.backlog.wanted.is_empty() {
            let Layout { arrays, series } = self.layout(spent)?;
            let series = series.map(|series| self.folder.write_series(&series)).transpose()?;
            for (position, array) in arrays.iter().enumerate() {
                let job = match self.shards(array, series.as_deref()).submit() {
                    Ok(job) => job,
                    // A limit above the size of one array shows only now. The rest is fitted anew.
                    Err(refusal) if limits::is_queue_full(&refusal) && position > 0 => break,
                    Err(refusal) => return Err(explain(refusal, "cannot submit all the shards")),
                };
                let record = Record { job, base: array.base, series: series.clone() };
                self.folder.record(&record)?;
                let queued = self.folder.shards_of(&record, &array.indices)?;
                self.backlog.wanted.retain(|shard| !queued.contains(shard));
                self.backlog.jobs.push(record.job);
                spent += array.indices.len() as u64;
            }
        }
        Ok(())
    }

    /// The merge job: the one in the queue, if it can still wait for every shard, or else a new one.
    pub(super) fn submit_merge(&self) -> Result<JobId> {
        let jobs = &self.backlog.jobs;
        if let Some(merge) = &self.backlog.merge
            && (jobs.is_empty()
                || cluster::set_dependency(merge, &submission::dependency(jobs)).is_ok())
        {
            return Ok(merge.clone());
        }
        let lean = Options::new(&self.flags.sbatch).lean();
        let job = self.merge(&lean).submit().or_else(|refusal| {
            if limits::is_queue_full(&refusal) {
                return Err(refusal);
            }
            // A partition may insist on a GPU, or a site on --mem.
            let job = self.merge(&self.options).submit()?;
            note(format_args!(
                "the merge asks for a shard's resources, since a smaller job was refused ({refusal}); \
                 --merge-sbatch can give it less"
            ));
            Ok(job)
        });
        job.map_err(|refusal| explain(refusal, "cannot submit the merge"))
    }

    /// Prints the commands that would submit the work.
    pub(super) fn print(mut self, out: &mut Sink) -> Result<()> {
        let Layout { arrays, series } = self.layout(0)?;
        let series = series.map(|_| self.folder.next_series());
        for (position, array) in (1..).zip(&arrays) {
            writeln!(out, "{}", self.shards(array, series.as_deref()))?;
            self.backlog.jobs.push(JobId::placeholder(position));
        }
        match &self.backlog.merge {
            Some(merge) => writeln!(out, "# The merge is in the queue already, as job {merge}."),
            None => writeln!(out, "{}", self.merge(&Options::new(&self.flags.sbatch).lean())),
        }?;
        Ok(())
    }
}

fn explain(refusal: anyhow::Error, failure: &str) -> anyhow::Error {
    let advice = if limits::is_queue_full(&refusal) {
        QUEUE_FULL
    } else {
        "mend the cause, then run this command again for what is left"
    };
    refusal.context(format!("{failure}; {advice}"))
}
