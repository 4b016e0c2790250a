//! `schema`: the JSON Schema of a command's document.

use std::path::PathBuf;

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use pascal_tiling::documents;

use crate::context::Context;
use crate::extension::Form;
use crate::output::{note_mismatch, write_json};
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling schema --out sweep.schema.json
  pascal-tiling schema census")]
pub(crate) struct Args {
    /// The command whose JSON is to be described. For test and list, the schema is that of one line
    #[arg(default_value = "sweep", value_parser = PossibleValuesParser::new(documents::schema::names()))]
    command: String,

    /// Write to FILE instead of stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, _context: &Context) -> Result<Status> {
    note_mismatch(args.out.as_deref(), Form::Json, &[]);
    write_json(args.out.as_deref(), &pascal_tiling::schema(&args.command)?)?;
    Ok(Status::Done)
}
