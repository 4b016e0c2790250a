//! `completions`: a completion script for a shell.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use clap_complete::Shell;

use crate::output::Sink;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  source <(pascal-tiling completions bash)")]
pub(crate) struct Args {
    /// The shell
    shell: Shell,

    /// Write to FILE instead of stdout
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, mut definition: clap::Command) -> Result<Status> {
    let mut sink = Sink::open(args.out.as_deref())?;
    // Into memory first, as the generator panics when a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut definition, "pascal-tiling", &mut script);
    sink.write_all(&script)?;
    sink.finish()?;
    Ok(Status::Done)
}
