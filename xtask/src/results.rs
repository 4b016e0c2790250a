//! `cargo xtask results`: remakes the reference results, by the table in results/README.md.

use std::process::{Command, ExitCode};

use anyhow::{Result, ensure};

use crate::say::say;
use crate::workspace;

#[derive(clap::Args)]
#[command(after_help = "Example: cargo xtask results sweep-1e6 claims")]
pub(crate) struct Args {
    /// Remake the files whose name holds one of these [default: all but those that cost minutes]
    filters: Vec<String>,
    /// Remake every file
    #[arg(long, conflicts_with = "filters")]
    all: bool,
}

/// A row of the table.
#[derive(Debug, PartialEq)]
struct Reference<'a> {
    file: &'a str,
    arguments: &'a str,
    cost: &'a str,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let folder = workspace::root().join("results");
    let readme = workspace::read(&folder.join("README.md"))?;
    let (chosen, left): (Vec<_>, Vec<_>) = readme.lines().filter_map(reference).partition(|row| {
        if args.filters.is_empty() {
            args.all || row.cost != "minutes"
        } else {
            args.filters.iter().any(|part| row.file.contains(part))
        }
    });
    ensure!(!chosen.is_empty(), "no file in results/README.md has such a name");

    let product = workspace::product()?;
    for Reference { file, arguments, .. } in chosen {
        say!("pascal-tiling {arguments} --out results/{file}")?;
        let mut command = Command::new(&product);
        workspace::output(command.args(arguments.split(' ')).arg("--out").arg(folder.join(file)))?;
    }
    for Reference { file, .. } in left {
        say!("Left as it is: results/{file}")?;
    }
    Ok(ExitCode::SUCCESS)
}

fn reference(line: &str) -> Option<Reference<'_>> {
    let mut cells = line.split('|').skip(1).map(|cell| cell.trim().trim_matches('`'));
    let (file, command, cost) = (cells.next()?, cells.next()?, cells.next()?);
    Some(Reference { file, arguments: command.strip_prefix("pascal-tiling ")?, cost })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_rows_that_run_the_product_count() {
        let row = reference("| `a.json` | `pascal-tiling sweep --to 9` | instant | Four primes |");
        assert_eq!(
            row,
            Some(Reference { file: "a.json", arguments: "sweep --to 9", cost: "instant" })
        );
        for line in
            ["| File | Command | Cost |", "| `b.json` | `cargo xtask bench` | minutes |", "text"]
        {
            assert_eq!(reference(line), None);
        }
    }
}
