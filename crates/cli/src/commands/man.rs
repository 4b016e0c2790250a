//! `man`: the manual pages, from the same definition as the help.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context as _, Result};

use crate::cli;
use crate::context::Context;
use crate::output::Sink;
use crate::status::Status;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  pascal-tiling man | man -l -
  pascal-tiling man --dir ~/.local/share/man/man1")]
pub(crate) struct Args {
    /// Write the main page, and one for each command, to DIR
    #[arg(long)]
    dir: Option<PathBuf>,
}

pub(crate) fn run(args: &Args, _context: &Context) -> Result<Status> {
    if let Some(dir) = &args.dir {
        fs::create_dir_all(dir)
            .and_then(|()| clap_mangen::generate_to(cli::definition(), dir))
            .with_context(|| format!("cannot write to {}", dir.display()))?;
    } else {
        let mut sink = Sink::open(None)?;
        clap_mangen::Man::new(cli::definition()).render(&mut sink)?;
        sink.finish()?;
    }
    Ok(Status::Done)
}
