//! `report`: a self-contained page with plots, from one JSON document or from several sweeps.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::args::documents;
use crate::context::Context;
use crate::extension::Form;
use crate::output::{Sink, is_same_file, note_mismatch};
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling sweep --to 1e9 --out sweep.json
  pascal-tiling report sweep.json --out sweep.html
  pascal-tiling report low.json middle.json high.json --out sweeps.html")]
pub(crate) struct Args {
    /// The JSON of sweep, census, compare, pseudoprimes, lucas, claims or audit. Give several sweeps to
    /// see them side by side; - reads stdin
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Write the page to FILE instead of stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(Args { files, out }: &Args, _context: &Context) -> Result<Status> {
    for file in files {
        let same = is_same_file(file, out.as_deref());
        ensure!(!same, "the page would replace {}: give --out another name", file.display());
    }
    let mut sink = Sink::open(out.as_deref())?;
    note_mismatch(out.as_deref(), Form::Html, &[]);
    sink.write_all(pascal_tiling::report_all(documents(files)?)?.as_bytes())?;
    sink.finish()?;
    Ok(Status::Done)
}
