//! `cargo xtask results`: remakes the reference results, as results/index.json lists them.

mod summary;

use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::say::say;
use crate::workspace;

#[derive(clap::Args)]
#[command(after_help = "Example: cargo xtask results sweep-1e6 claims")]
pub(crate) struct Args {
    /// Remake the files whose name holds one of these [default: those that cost seconds or less]
    filters: Vec<String>,
    /// Remake every file but the benchmark's
    #[arg(long, conflicts_with = "filters")]
    all: bool,
}

#[derive(Deserialize)]
struct Index {
    files: Vec<Entry>,
}

#[derive(Deserialize)]
struct Entry {
    file: String,
    kind: String,
    cost: String,
    command: String,
}

impl Args {
    fn chooses(&self, Entry { file, kind, cost, .. }: &Entry) -> bool {
        let is_named = self.filters.iter().any(|part| file.contains(part));
        let is_quick = matches!(cost.as_str(), "instant" | "seconds");
        kind != "benchmark" && (self.all || is_named || (self.filters.is_empty() && is_quick))
    }
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let folder = workspace::root().join("results");
    let index: Index = serde_json::from_str(&workspace::read(&folder.join("index.json"))?)
        .context("cannot read results/index.json")?;
    let (chosen, left): (Vec<_>, Vec<_>) =
        index.files.iter().partition(|entry| args.chooses(entry));
    ensure!(!chosen.is_empty(), "no result in results/index.json has such a name");

    let product = workspace::product()?;
    for Entry { file, kind, command, .. } in chosen {
        let mut remake = Command::new(&product);
        remake.args(command.split(' ').skip(1));
        if kind == "summary" {
            say!("{command} --checkpoint results/local/{file}.checkpoint")?;
            workspace::create_folder(&workspace::local_results())?;
            let checkpoint = workspace::local_results().join(format!("{file}.checkpoint"));
            let report =
                workspace::output(remake.args(["--json", "--checkpoint"]).arg(checkpoint))?;
            workspace::write(&folder.join(file), &summary::summarise(&report)?)?;
        } else {
            say!("{command} --out results/{file}")?;
            workspace::output(remake.arg("--out").arg(folder.join(file)))?;
        }
    }
    for Entry { file, .. } in left {
        say!("Left as it is: results/{file}")?;
    }
    Ok(ExitCode::SUCCESS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_costly_result_is_remade_only_if_asked_for_and_the_benchmark_never() {
        let entries =
            [("a", "report", "seconds"), ("b", "summary", "hours"), ("b", "benchmark", "instant")];
        let entries = entries.map(|(file, kind, cost)| Entry {
            file: file.into(),
            kind: kind.into(),
            cost: cost.into(),
            command: String::new(),
        });
        let chosen = |filters, all| {
            let args = Args { filters, all };
            entries.each_ref().map(|entry| args.chooses(entry))
        };
        assert_eq!(chosen(vec![], false), [true, false, false]);
        assert_eq!(chosen(vec![], true), [true, true, false]);
        assert_eq!(chosen(vec!["b".into()], false), [false, true, false]);
    }
}
