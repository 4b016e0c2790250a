//! `cargo xtask race`: the working tree against a base commit, in turn on one machine.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, ensure};

use crate::bench::cases::{self, Size};
use crate::bench::measure::{self, Rounds};
use crate::bench::peers::Found;
use crate::bench::{self, Case};
use crate::gate;
use crate::say::say;
use crate::workspace;

/// Enough for a median that two disturbed runs cannot move.
const ROUNDS_IN_A_HEAT: u32 = 5;

#[derive(clap::Args)]
#[command(after_help = "Example: cargo xtask race --base main sweep")]
pub(crate) struct Args {
    /// Race only the cases whose name holds one of these
    filters: Vec<String>,
    /// The commit to race against
    #[arg(long, value_name = "REVISION", default_value = "main")]
    base: String,
    /// Race against this binary instead
    #[arg(long, value_name = "FILE", conflicts_with = "base")]
    base_binary: Option<PathBuf>,
    /// Write the table to this file too, as Markdown
    #[arg(long, value_name = "FILE")]
    summary: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let cases = cases::select(Size::Quick, &args.filters);
    ensure!(!cases.is_empty(), "no case has such a name: see `cargo xtask bench --list`");
    let scratch = tempfile::tempdir()?;
    let base = match &args.base_binary {
        Some(binary) => std::path::absolute(binary)?,
        None => build_revision(&args.base, scratch.path())?,
    };
    let Outcome { table, slower, .. } =
        race(&cases, &base, &workspace::product()?, scratch.path())?;
    say!("{}", table.trim_end())?;
    if let Some(summary) = &args.summary {
        workspace::write(summary, &table)?;
    }
    Ok(u8::from(slower > 0).into())
}

fn build_revision(revision: &str, scratch: &Path) -> Result<PathBuf> {
    let source = scratch.join("base");
    workspace::check_out(revision, &source)?;
    // A target folder of its own keeps its dependencies for the next race, and our binary ours.
    let mut cargo = workspace::cargo(&source);
    cargo.env("CARGO_TARGET_DIR", workspace::root().join("target").join("race"));
    workspace::build(cargo, "pascal-tiling")
}

pub(crate) struct Outcome {
    /// In Markdown.
    pub(crate) table: String,
    /// The cases in which the candidate was slower in every heat.
    pub(crate) slower: usize,
    /// Those in which it gave another answer than the base.
    pub(crate) differing: usize,
}

pub(crate) fn race(
    cases: &[Case],
    base: &Path,
    candidate: &Path,
    scratch: &Path,
) -> Result<Outcome> {
    let (base, candidate) = (Found::new("base", base), Found::new("candidate", candidate));
    let mut table =
        String::from("| Case | Base | Candidate | Ratio | Verdict |\n|---|--:|--:|--:|---|\n");
    let (mut raced, mut slower, mut differing) = (0, 0, 0);
    for case in cases.iter().filter(|case| bench::can_run(case, &candidate)) {
        eprintln!("Racing {}", case.name);
        // This run warms the caches too.
        if let Err(error) = measure::in_turn([(&case.ours, &base)], Rounds::exactly(1), scratch) {
            eprintln!("warning: {error:#}");
            writeln!(table, "| {} | | | | the base cannot run it |", case.name)?;
            continue;
        }
        let entrants = [(&case.ours, &base), (&case.ours, &candidate)];
        let verdict =
            gate::judge(|| measure::in_turn(entrants, Rounds::exactly(ROUNDS_IN_A_HEAT), scratch))?;
        let [old, new] = &verdict.last;
        let words = match verdict.slower_heats {
            _ if verdict.fails() => format!("**slower in all {} heats**", gate::HEATS),
            0 => "passes".into(),
            _ => "passes: a slowdown did not repeat".into(),
        };
        let note = if old.answer == new.answer { "" } else { "; **the answers differ**" };
        differing += usize::from(old.answer != new.answer);
        let (name, old, new) = (case.name, old.median, new.median);
        writeln!(table, "| {name} | {old:.3} s | {new:.3} s | {:.2} | {words}{note} |", new / old)?;
        raced += 1;
        slower += usize::from(verdict.fails());
    }
    ensure!(raced > 0, "the base ran none of the cases");
    let percent = gate::TOLERANCE * 100.0;
    writeln!(table, "\n{slower} of {raced} cases were over {percent:.0}% slower in every heat.")?;
    Ok(Outcome { table, slower, differing })
}
