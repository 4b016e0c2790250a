//! `report`: a self-contained page with plots, from a JSON document.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, ensure};
use pascal_report::Json;

use crate::atomic::resolve;
use crate::context::Context;
use crate::output::Sink;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Example:
  pascal-tiling sweep --to 1e9 --out sweep.json
  pascal-tiling report sweep.json --out sweep.html")]
pub(crate) struct Args {
    /// The JSON of sweep, census, compare or pseudoprimes; - reads stdin
    file: PathBuf,

    /// Write the page to FILE instead of stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(Args { file, out }: &Args, _context: &Context) -> Result<Status> {
    let resolved = |path: &PathBuf| resolve(path).ok().filter(|path| path.is_file());
    let same = resolved(file).is_some_and(|file| out.as_ref().and_then(resolved) == Some(file));
    ensure!(!same, "the page would replace {}: give --out another name", file.display());
    let mut sink = Sink::open(out.as_deref())?;

    let (json, name) = if file == "-" {
        (Json::read(io::stdin().lock()), Path::new("standard input"))
    } else {
        (Json::open(file), file.as_path())
    };
    // Pages get passed on, and the reader has no use for the author's folders.
    let source = name.file_name().unwrap_or_default().to_string_lossy();
    let page = json.map_err(Into::into).and_then(|json| pascal_html::page(&json, &source));
    sink.write_all(page.with_context(|| name.display().to_string())?.as_bytes())?;
    sink.finish()?;
    Ok(Status::Done)
}
