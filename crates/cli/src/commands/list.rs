//! `list`: one record for each number of a range.

use std::path::PathBuf;

use anyhow::Result;
use pascal_tiling::list::{Format, Only};

use crate::args::{RangeArgs, choice};
use crate::context::Context;
use crate::extension::Form;
use crate::output::{Sink, note_mismatch};
use crate::status::Status;

const OTHER_FORMS: &[(Form, &str)] = &[
    (Form::Csv, "--format csv writes CSV"),
    (Form::Json, "--format jsonl writes a line of JSON for each N"),
    (Form::JsonLines, "--format jsonl writes a line of JSON for each N"),
    (Form::Text, "--format plain writes N alone"),
];

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling list --from 90 --to 100
  pascal-tiling list --from 1e18 --dist 1000 --only primes --format plain
  pascal-tiling list --from \"2^100\" --dist 1000 --only primes")]
pub(crate) struct Args {
    #[command(flatten)]
    range: RangeArgs,

    /// List only the primes, or only the composites
    #[arg(long, value_name = "KIND", value_parser = choice::<Only>())]
    only: Option<Only>,

    /// How to write the line for each N
    #[arg(long, default_value = "csv", value_parser = choice::<Format>())]
    format: Format,

    /// The same as --format jsonl
    #[arg(long, conflicts_with = "format")]
    json: bool,

    /// Write to FILE instead of stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, context: &Context) -> Result<Status> {
    let mut task =
        pascal_tiling::list_wide(args.range.resolve_within("2^128-1, the limit for a list")?);
    if let Some(only) = args.only {
        task = task.only(only);
    }
    let format = if args.json { Format::Jsonl } else { args.format };
    let form = match format {
        Format::Csv => Form::Csv,
        Format::Jsonl => Form::JsonLines,
        _ => Form::Text,
    };
    let mut sink = Sink::open(args.out.as_deref())?;
    note_mismatch(args.out.as_deref(), form, OTHER_FORMS);
    let task = context.attend_beside(&sink, task, "`sweep` gives the counts far sooner.");
    task.write(format, &mut sink)?;
    sink.finish()?;
    Ok(Status::Done)
}
