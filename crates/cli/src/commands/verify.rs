//! `verify`: saved reports, derived again by another method.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Result, ensure};
use pascal_tiling::Document;
use pascal_tiling::documents::verify::{self as format, Difference, File};
use pascal_tiling::plumbing::count;

use crate::args::{documents, number};
use crate::context::Context;
use crate::output::{ReportArgs, is_same_file};
use crate::status::Status;
use crate::text::write_run;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling verify sweep.json
  pascal-tiling verify carmichael.json --effort 10
  pascal-tiling verify shard-*.json --json
  pascal-tiling census --to 5000 --json | pascal-tiling verify - --whole")]
pub(crate) struct Args {
    /// Reports, shards or finished checkpoints of sweep, census, pseudoprimes or lucas; - reads stdin
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Chooses the sample of a long census or list of pseudoprimes
    #[arg(long, value_name = "S", default_value = "0", value_parser = number)]
    seed: u64,

    /// Work up to E times as long on a report that is too long to check in full, and check more of it
    #[arg(long, value_name = "E", default_value = "1", value_parser = number)]
    effort: u64,

    /// Check all of every report, however long that takes
    #[arg(long)]
    whole: bool,

    #[command(flatten)]
    report: ReportArgs,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    for file in &args.files {
        let same = is_same_file(file, args.report.out.as_deref());
        ensure!(!same, "the outcome would replace {}: give --out another name", file.display());
    }
    args.report.check()?;
    let task = pascal_tiling::verify(documents(&args.files)?);
    let task = task.seed(args.seed).effort(args.effort).whole(args.whole);
    let outcome = context.attend(task, "Shards can be verified on separate machines.").run()?;
    args.report.emit(&outcome, |out| write(out, &outcome))?;
    Ok(if outcome.results.all_confirmed() { Status::Done } else { Status::Disagreement })
}

fn write(out: &mut impl Write, outcome: &Document<format::Verify>) -> io::Result<()> {
    for (index, file) in outcome.results.files.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        write_file(out, file)?;
    }
    write_run(out, &outcome.run)
}

fn write_file(out: &mut impl Write, file: &File) -> io::Result<()> {
    let File { command, method, note, .. } = file;
    let status = if file.status == format::Status::Confirmed { "confirmed" } else { "refuted" };
    let numbers = file.numbers.map_or("no numbers".into(), |numbers| numbers.to_string());
    let name = printable(&file.file);
    match &file.shown {
        Some(shown) => writeln!(out, "{name}: {shown} ({command}, {numbers}, by {method})")?,
        None => writeln!(out, "{name}: {status} by {method} ({command}, {numbers})")?,
    }
    for Difference { field, reported, found, reason, .. } in &file.differences {
        let reason = reason.clone().unwrap_or_else(|| {
            if found.is_null() {
                "but there should be none".into()
            } else {
                format!("but should be {found}")
            }
        });
        let reported = if reported.is_null() { "absent".into() } else { reported.to_string() };
        writeln!(out, "  {field} is {}, {reason}", printable(&reported))?;
    }
    if file.unlisted_differences > 0 {
        writeln!(out, "  and {}", count(file.unlisted_differences, "more difference"))?;
    }
    for (label, names) in [("Covered:    ", &file.covers), ("Not covered:", &file.omits)] {
        if !names.is_empty() {
            writeln!(out, "  {label} {}", names.join(", "))?;
        }
    }
    note.split_inclusive(". ").try_for_each(|sentence| writeln!(out, "  {}", sentence.trim_end()))
}

/// Text from a file must not steer the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}
