//! `schema`: the JSON Schema of the sweep report.

use std::path::PathBuf;

use anyhow::Result;

use crate::context::Context;
use crate::extension::Form;
use crate::output::{note_mismatch, write_json};
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  pascal-tiling schema --out sweep.schema.json")]
pub(crate) struct Args {
    /// Write to FILE instead of stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, _context: &Context) -> Result<Status> {
    note_mismatch(args.out.as_deref(), Form::Json, &[]);
    write_json(args.out.as_deref(), &pascal_tiling::documents::sweep::json_schema())?;
    Ok(Status::Done)
}
