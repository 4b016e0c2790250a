//! `man`: the manual pages, from the same definition as the help.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result};
use clap::Command;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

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

/// `examples` are those of the main page.
pub(crate) fn run(args: &Args, definition: Command, examples: &[String]) -> Result<Status> {
    let notes = definition.get_after_help().map(ToString::to_string).unwrap_or_default();
    let ending = format!("{notes}\n\nExamples:\n  {}", examples.join("\n  "));
    let mut definition = definition.after_help(ending).disable_help_subcommand(true);
    definition.build();
    if let Some(dir) = &args.dir {
        write_all(&definition, dir)
            .with_context(|| format!("cannot write to {}", dir.display()))?;
    } else {
        let mut sink = Sink::open(None)?;
        write_page(&definition, &mut sink)?;
        sink.finish()?;
    }
    Ok(Status::Done)
}

fn write_all(definition: &Command, dir: &Path) -> io::Result<()> {
    fs::create_dir_all(dir)?;
    definition.get_subcommands().chain([definition]).try_for_each(|command| {
        let mut page = Vec::new();
        write_page(command, &mut page)?;
        fs::write(dir.join(Man::new(command.clone()).get_filename()), page)
    })
}

/// The generator would put the end of the help under EXTRA, and run its lines together.
fn write_page(command: &Command, out: &mut dyn Write) -> io::Result<()> {
    Man::new(command.clone().after_help(None::<&str>)).render(out)?;
    let ending = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let (notes, examples) = ending.split_at(ending.find("Example").unwrap_or(ending.len()));
    let mut roff = Roff::new();
    if !notes.trim().is_empty() {
        roff.control("SH", ["NOTES"]).text([roman(notes.trim())]);
    }
    roff.control("SH", ["EXAMPLES"]).control("nf", []);
    for line in examples.lines().filter(|line| !matches!(*line, "Example:" | "Examples:")) {
        roff.text([roman(line.strip_prefix("  ").unwrap_or(line))]);
    }
    roff.control("fi", []).to_writer(out)
}
