//! `slurm`: a command as a job array of shards, and a job that merges them.

mod arrays;
mod cluster;
mod folder;
mod scripts;

use std::collections::BTreeSet;
use std::io::Write;
use std::path::PathBuf;

use anyhow::{Context as _, Result, ensure};
use clap::FromArgMatches;

use super::sweep;
use crate::args::number;
use crate::context::Context;
use crate::output::{ReportArgs, Sink, note};
use crate::status::Status;
use arrays::Array;
use cluster::{JobId, Submission};
use folder::Folder;
use scripts::Scripts;

/// The names of all the shards must fit the merge's command line, which may hold 2 MB.
const MAX_SHARDS: u64 = 50_000;

/// The options of sbatch that would undo the plan.
const RESERVED: [&str; 5] = ["--array", "-a", "--wrap", "--wait", "-W"];

#[derive(clap::Args)]
#[command(
    after_help = "Run it again to submit the shards that are neither finished nor in the queue.
The merged report is DIR/merged.json.

Examples:
  pascal-tiling slurm --shards 100 --dir run -- sweep --to 1e15 --check sample
  pascal-tiling slurm --shards 8 --dir run --wait --sbatch=--cpus-per-task=16 --sbatch=--time=12:00:00 \\
      -- pseudoprimes --test fibonacci --to 1e13"
)]
pub(crate) struct Args {
    /// How many shards to cut the range into
    #[arg(long, value_name = "COUNT", value_parser = shard_count)]
    shards: u64,

    /// The folder for scripts, logs, checkpoints and reports, which every node must see
    #[arg(long)]
    dir: PathBuf,

    /// An option for sbatch, such as --sbatch=--time=12:00:00; may be repeated
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true, value_parser = sbatch_option)]
    sbatch: Vec<String>,

    /// The most tasks in one array [default: the cluster's limit]
    #[arg(long, value_name = "TASKS", value_parser = array_size)]
    max_array_size: Option<u64>,

    /// Print the scripts and the sbatch commands; write and submit nothing
    #[arg(long, conflicts_with = "wait")]
    dry_run: bool,

    /// Wait for the merge, print its summary and exit with its code
    #[arg(long)]
    wait: bool,

    /// sweep, census or pseudoprimes, with its range and options
    #[arg(last = true, required = true)]
    command: Vec<String>,
}

fn shard_count(text: &str) -> Result<u64> {
    let count = number(text)?;
    ensure!(
        (1..=MAX_SHARDS).contains(&count),
        "the number of shards must be from 1 to {MAX_SHARDS}"
    );
    Ok(count)
}

fn array_size(text: &str) -> Result<u64> {
    let size = number(text)?;
    ensure!(size > 0, "an array has at least one task");
    Ok(size)
}

fn sbatch_option(text: &str) -> Result<String> {
    let name = text.split('=').next().unwrap_or(text);
    // sbatch would take a bare value for the name of the script.
    let is_whole = name.starts_with('-') && !name.contains(' ');
    ensure!(is_whole, "give an option and its value as one word: --sbatch=--time=12:00:00");
    let name = if name.starts_with("--") { name } else { name.get(..2).unwrap_or(name) };
    ensure!(!RESERVED.contains(&name), "pascal-tiling decides sbatch's {name} itself");
    Ok(text.to_owned())
}

pub(crate) fn run(args: &Args, context: &Context, definition: clap::Command) -> Result<Status> {
    let folder = Folder::new(&args.dir)?;
    // The program's name before the command is a natural slip.
    let words = args.command.strip_prefix(&["pascal-tiling".to_owned()]).unwrap_or(&args.command);
    let scripts = Scripts::new(&folder, args.shards, words)?;
    // As a task has it, since --checkpoint-every needs --checkpoint.
    let line = [&["pascal-tiling".into()], words, &["--checkpoint=shard".into()]].concat();
    if let Some(("sweep", given)) = definition.try_get_matches_from(line)?.subcommand() {
        sweep::Args::from_arg_matches(given)?.warn_of_last_shard(args.shards, context)?;
    }
    let lock = (!args.dry_run).then(|| folder.claim()).transpose()?;
    folder.check_plan(&scripts.plan)?;
    let mut work = Work::left_in(&folder, args)?;
    if args.dry_run {
        return work.print(&scripts).map(|()| Status::Done);
    }

    folder.write(&scripts)?;
    let merged = folder.file(scripts::MERGED);
    let mut out = Sink::open(None)?;
    work.submit_shards(&mut out)?;
    if work.finished < args.shards || !folder.has_report(scripts::MERGED) {
        let merge = Submission::merge(&folder, &args.sbatch, &work.jobs);
        if args.wait {
            drop(lock);
            out.flush()?;
            note(format_args!("waiting for the merge; Ctrl-C leaves the jobs running"));
        }
        let merge = if args.wait { merge.waiting() } else { merge };
        writeln!(out, "merge job: {}", merge.submit().context("cannot submit the merge")?)?;
    }
    writeln!(out, "report: {}", merged.display())?;
    out.finish()?;
    if !args.wait {
        return Ok(Status::Done);
    }

    // The report tells more than sbatch's exit code, which is 1 for a cancelled job as well.
    ensure!(
        folder.has_report(scripts::MERGED),
        "the merge job failed: {}; see the logs in {}, then run this command again",
        folder.merge_message()?,
        folder.path()
    );
    super::merge::emit(&[merged], &ReportArgs { json: false, out: None })
}

/// What is left to do in a folder.
struct Work<'a> {
    folder: &'a Folder,
    args: &'a Args,
    finished: u64,
    /// The shards that are neither finished nor in the queue.
    wanted: Vec<u64>,
    /// The jobs that the merge must wait for.
    jobs: BTreeSet<JobId>,
}

impl<'a> Work<'a> {
    fn left_in(folder: &'a Folder, args: &'a Args) -> Result<Self> {
        // The queue first: a shard that ends between the two looks is then seen in at least one.
        let submitted = folder.jobs()?;
        let tasks = cluster::queued_tasks(submitted.keys())?;
        let shard = |(job, task): &(JobId, u64)| submitted.get(job)?.checked_add(*task);
        let queued: BTreeSet<u64> = tasks.iter().filter_map(shard).collect();
        let mut wanted: Vec<u64> =
            (0..args.shards).filter(|&shard| !folder.is_finished(shard)).collect();
        let finished = args.shards - wanted.len() as u64;
        wanted.retain(|shard| !queued.contains(shard));
        let jobs = tasks.into_iter().map(|(job, _)| job).collect();
        Ok(Self { folder, args, finished, wanted, jobs })
    }

    fn arrays(&self) -> Vec<Array> {
        let limit = self.args.max_array_size.unwrap_or_else(cluster::array_limit);
        arrays::plan(&self.wanted, limit)
    }

    fn submit_shards(&mut self, out: &mut Sink) -> Result<()> {
        for array in self.arrays() {
            let job = Submission::shards(self.folder, &self.args.sbatch, &array).submit().context(
                "cannot submit all the shards; run this command again for those that are left",
            )?;
            self.folder.record(&job, array.base)?;
            self.jobs.insert(job);
        }
        let (count, finished, submitted) =
            (self.args.shards, self.finished, self.wanted.len() as u64);
        let queued = count - finished - submitted;
        writeln!(
            out,
            "shards: {submitted} submitted, {queued} already in the queue, {finished} finished"
        )?;
        if !self.jobs.is_empty() {
            let jobs: Vec<String> = self.jobs.iter().map(ToString::to_string).collect();
            writeln!(out, "shard jobs: {}", jobs.join(" "))?;
        }
        Ok(())
    }

    fn print(mut self, scripts: &Scripts) -> Result<()> {
        let mut out = Sink::open(None)?;
        for (name, text) in scripts.files() {
            writeln!(out, "==> {} <==\n{text}", self.folder.file(name).display())?;
        }
        writeln!(out, "==> commands <==")?;
        for (position, array) in (1..).zip(self.arrays()) {
            writeln!(out, "{}", Submission::shards(self.folder, &self.args.sbatch, &array))?;
            self.jobs.insert(JobId::placeholder(position));
        }
        writeln!(out, "{}", Submission::merge(self.folder, &self.args.sbatch, &self.jobs))?;
        out.finish()
    }
}
