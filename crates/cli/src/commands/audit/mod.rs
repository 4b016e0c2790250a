//! `audit`: whether someone's own primality test is wrong.

mod summary;

use std::ffi::OsString;
use std::time::Duration;

use anyhow::{Context as _, Result, ensure};
use pascal_tiling::ErrorKind;
use pascal_tiling::audit::{self, DEFAULT_RESTARTS};

use crate::args::{RangeArgs, number, seconds};
use crate::context::Context;
use crate::extension::Form;
use crate::interrupt::{self, Interrupted};
use crate::output::{ReportArgs, Sink, note_mismatch};
use crate::status::Status;

const AFTER_HELP: &str = "\
PROGRAM is started directly, with no shell. It reads one decimal number a line, and prints one answer
a line: 1, true, yes or prime; or 0, false, no or composite; in any letter case. It may hold its
output back until its input ends, and it is started several times.

The numbers are chosen to expose the faults that primality tests are known to have, and the most
telling come first. With a range, every N of the range is asked, and nothing else.
The exit code is 1 if the program gets any number wrong, crashes or stalls.

Examples:
  pascal-tiling audit -- ./is_prime
  pascal-tiling audit --bits 512 --count 2000 -- python3 is_prime.py
  pascal-tiling audit --from 0 --to \"2^32-1\" --jobs 8 -- ./is_prime32
  pascal-tiling audit --list --bits 32 --count 10000 --out cases.csv";

const RANGE: [&str; 3] = ["from", "to", "dist"];

#[derive(clap::Args)]
#[command(
    after_help = AFTER_HELP,
    override_usage = "pascal-tiling audit [OPTIONS] -- <PROGRAM> [ARGS]...
       pascal-tiling audit [OPTIONS] [--from <A>] (--to <B> | --dist <D>) -- <PROGRAM> [ARGS]...
       pascal-tiling audit --list [OPTIONS]"
)]
pub(crate) struct Args {
    /// Keep every N below 2^B, for a B from 8 to 1024 [default: 64]
    #[arg(long, value_name = "B", value_parser = bits, conflicts_with_all = RANGE)]
    bits: Option<u32>,

    /// Make the cases from this seed [default: 0]
    #[arg(long, value_name = "S", value_parser = number, conflicts_with_all = RANGE)]
    seed: Option<u64>,

    /// Take only the first C cases [default: 1500000, or 2000000 above 64 bits]
    #[arg(long, value_name = "C", value_parser = number, conflicts_with_all = RANGE)]
    count: Option<u64>,

    #[command(flatten)]
    range: RangeArgs,

    /// How long the program may take for one N [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    /// Go on after up to R crashes and stalls
    #[arg(long, value_name = "R", value_parser = number, default_value_t = DEFAULT_RESTARTS)]
    restarts: u64,

    /// Run up to J copies of the program at once, but no more than --threads
    #[arg(long, value_name = "J", value_parser = number, default_value_t = 1)]
    jobs: u64,

    /// Audit nothing, but print the cases as CSV, or write them to --out
    #[arg(
        long,
        conflicts_with_all = RANGE,
        conflicts_with_all = ["timeout", "restarts", "jobs", "json", "program"]
    )]
    list: bool,

    #[command(flatten)]
    report: ReportArgs,

    /// The program to audit, and its arguments
    #[arg(value_name = "PROGRAM", last = true)]
    program: Vec<OsString>,
}

fn bits(text: &str) -> Result<u32> {
    number(text)?.try_into().ok().context("the width must be from 8 to 1024 bits")
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    if args.list {
        return list(args, context);
    }
    ensure!(
        !args.program.is_empty(),
        "there is no program to audit: name it after --, as in `audit -- ./is_prime`, or give --list"
    );
    args.report.check_with_page()?;
    let mut task = audit::program(&args.program).choose(args.bits, args.seed, args.count);
    task = task.restarts(args.restarts).jobs(args.jobs.try_into().unwrap_or(usize::MAX));
    task = task.timeout(args.timeout.unwrap_or(audit::DEFAULT_TIMEOUT));
    if args.range.is_given() {
        task = task.range(args.range.resolve_within("2^64-1, the limit for the audit of a range")?);
    }
    let task = context.attend(task, "A smaller --count or range ends sooner, and so may --jobs.");
    // The task is cancelled, and not the process ended, so that it can end the program first.
    let report =
        task.cancel_if(interrupt::listener()).run().map_err(|error| match error.kind() {
            ErrorKind::Cancelled => Interrupted(format!("{error}; no report was written")).into(),
            _ => anyhow::Error::from(error),
        })?;
    args.report.emit(&report, |out| summary::write(&report, out))?;
    Ok(if report.passed() { Status::Done } else { Status::Disagreement })
}

fn list(args: &Args, context: &Context) -> Result<Status> {
    let mut sink = Sink::open(args.report.out.as_deref())?;
    note_mismatch(args.report.file(), Form::Csv, &[]);
    let task = audit::cases().choose(args.bits, args.seed, args.count);
    context.attend_beside(&sink, task, "A smaller --count ends sooner.").write(&mut sink)?;
    sink.finish()?;
    Ok(Status::Done)
}
