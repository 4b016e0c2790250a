//! `slurm`: a command as a job array of shards, and a job that merges them.

mod arrays;
mod backlog;
mod cluster;
mod folder;
mod job;
mod limits;
mod options;
mod scripts;
mod submission;
mod work;

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::FromArgMatches;

use super::sweep;
use crate::args::number;
use crate::context::Context;
use crate::output::{ReportArgs, Sink, note};
use crate::status::Status;
use backlog::Backlog;
use folder::{Folder, MERGED};
use scripts::Scripts;
use work::Work;

/// The names of all the shards must fit the merge's command line, which may hold 2 MB.
const MAX_SHARDS: u64 = 50_000;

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

    #[command(flatten)]
    flags: work::Flags,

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

pub(crate) fn run(args: &Args, context: &Context, mut definition: clap::Command) -> Result<Status> {
    let folder = Folder::new(&args.dir)?;
    // The program's name before the command is a natural slip.
    let words = args.command.strip_prefix(&["pascal-tiling".to_owned()]).unwrap_or(&args.command);
    let scripts = Scripts::new(&folder, args.shards, &context.program()?, words)?;
    // As a task has it, since --checkpoint-every needs --checkpoint.
    let line = [&["pascal-tiling".into()], words, &["--checkpoint=shard".into()]].concat();
    let matches = definition.try_get_matches_from_mut(line)?;
    crate::doubts::tell(&definition, &matches);
    if let Some(("sweep", given)) = matches.subcommand() {
        sweep::Args::from_arg_matches(given)?.warn_of_last_shard(args.shards, context)?;
    }
    let lock = (!args.dry_run).then(|| folder.claim()).transpose()?;
    folder.check_plan(&scripts.plan)?;
    let mut work = Work::new(&folder, &args.flags, Backlog::of(&folder, args.shards)?);
    let mut out = Sink::open(None)?;
    if args.dry_run {
        for (name, text) in scripts.files() {
            writeln!(out, "==> {} <==\n{text}", folder.file(name).display())?;
        }
        writeln!(out, "==> commands <==")?;
        work.print(&mut out)?;
        return out.finish().map(|()| Status::Done);
    }

    for (name, text) in scripts.files() {
        folder.write(name, text)?;
    }
    folder.write_plan(&scripts.plan)?;
    let (finished, submitted) = (work.backlog.finished, work.backlog.wanted.len() as u64);
    work.submit_shards()?;
    let queued = args.shards - finished - submitted;
    writeln!(
        out,
        "shards: {submitted} submitted, {queued} already in the queue, {finished} finished"
    )?;
    if !work.backlog.jobs.is_empty() {
        let jobs: Vec<String> = work.backlog.jobs.iter().map(ToString::to_string).collect();
        writeln!(out, "shard jobs: {}", jobs.join(" "))?;
    }
    let needs_merge = finished < args.shards || !folder.has_report(MERGED);
    let merge = needs_merge.then(|| work.submit_merge()).transpose()?;
    drop(lock);
    if let Some(merge) = &merge {
        writeln!(out, "merge job: {merge}")?;
    }
    let merged = folder.file(MERGED);
    writeln!(out, "report: {}", merged.display())?;
    out.finish()?;
    if !args.wait {
        return Ok(Status::Done);
    }

    if let Some(merge) = &merge {
        note(format_args!("waiting for the merge; Ctrl-C leaves the jobs running"));
        cluster::wait_for(merge, &folder.prefix())?;
    }
    ensure!(
        folder.has_report(MERGED),
        "the merge job failed: {}; see the logs in {}, then run this command again",
        folder.merge_message()?,
        folder.path()
    );
    super::merge::emit(&[merged], &ReportArgs { json: false, out: None })
}
