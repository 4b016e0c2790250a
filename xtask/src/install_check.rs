//! `cargo xtask install-check`: what a stranger installs runs every command, at full speed.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::bench::cases::{self, Size};
use crate::race;
use crate::say::say;
use crate::workspace::{self, output, run_aloud};

/// A use of each command. They run in this order in one folder, so some read what others wrote.
const USES: &[&str] = &[
    "sweep --to 1e6 --shard 0/2 --out 0.json",
    "sweep --to 1e6 --shard 1/2 --out 1.json",
    "merge 0.json 1.json --out sweep.json",
    "report sweep.json --out sweep.html",
    "slurm --shards 2 --dir job --dry-run -- sweep --to 1e6",
    "list --to 30",
    "test 91 2^61-1",
    "census 705",
    "matrix X 9",
    "entry X 91 7 0",
    "binomial 300 111 --mod 512",
    "simplex X 5 --dim 3",
    "lucas 705",
    "draw S 35 --out tiling.png",
    "claims --to 12",
    "compare --to 100",
    "pseudoprimes --test fibonacci --to 1e4",
    "audit --list --count 10",
    "schema",
    "completions bash",
    "man",
];

/// One benchmark case for each engine.
const RACED: [&str; 5] =
    ["sweep-one-thread", "list", "test-random", "census-wide", "pseudoprimes-fibonacci"];

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Way {
    /// `cargo install --locked --git`
    Git,
    /// A build from the packages that `cargo package` makes
    Packages,
}

#[derive(clap::Args)]
#[command(after_help = "Example: cargo xtask install-check git")]
pub(crate) struct Args {
    /// The ways to install the commit HEAD; each costs a release build
    #[arg(default_values = ["git", "packages"])]
    ways: Vec<Way>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let ours = workspace::product()?;
    let cases = cases::select(Size::Quick, &RACED.map(String::from));
    let mut passed = true;
    for &way in &args.ways {
        // Outside the checkout, so that neither its files nor its cargo settings can be found.
        let scratch = tempfile::tempdir()?;
        let installed = match way {
            Way::Git => install_from_git(scratch.path())?,
            Way::Packages => build_from_packages(scratch.path())?,
        };
        let commands = run_every_command(&installed, scratch.path())?;
        let result = race::race(&cases, &ours, &installed, scratch.path())?;
        say!("{way:?}: all {commands} commands run. With the checkout's binary as the base:\n")?;
        say!("{}", result.table)?;
        passed &= result.slower == 0 && result.differing == 0;
    }
    Ok(u8::from(!passed).into())
}

/// Both ways share a target folder, and so their dependencies' builds.
fn cargo(folder: &Path) -> Command {
    let mut cargo = workspace::cargo(folder);
    cargo.env("CARGO_TARGET_DIR", workspace::root().join("target").join("install-check"));
    cargo
}

fn install_from_git(scratch: &Path) -> Result<PathBuf> {
    let path = workspace::root().to_string_lossy().replace('\\', "/");
    let path = path.replace('%', "%25").replace('#', "%23").replace('?', "%3F");
    let url = format!("file:///{}", path.trim_start_matches('/'));
    let install = ["install", "--locked", "--git", &url, "pascal-tiling", "--root"];
    run_aloud(cargo(scratch).args(install).arg(scratch))?;
    Ok(scratch.join("bin").join(format!("pascal-tiling{EXE_SUFFIX}")))
}

fn build_from_packages(scratch: &Path) -> Result<PathBuf> {
    let (source, archives) = (scratch.join("source"), scratch.join("archives"));
    workspace::check_out("HEAD", &source)?;
    let packages = published_packages(&source)?;
    let mut package = cargo(&source);
    package.args(["package", "--locked", "--no-verify", "--target-dir"]).arg(&archives);
    run_aloud(package.args(packages.iter().map(|(name, _)| format!("--package={name}"))))?;
    // From here on, only what the packages hold exists.
    std::fs::remove_dir_all(source)?;

    let (mut patches, mut binary_package) = (Vec::new(), None);
    for (name, version) in &packages {
        let archive = archives.join("package").join(format!("{name}-{version}.crate"));
        output(Command::new("tar").arg("-xzmf").arg(archive).current_dir(scratch))?;
        let folder = scratch.join(format!("{name}-{version}"));
        if name == "pascal-tiling" {
            binary_package = Some(folder);
        } else {
            // The libraries stand in for their published selves. A JSON string is a TOML string.
            patches.push(format!(
                "--config=patch.crates-io.{name}.path={}",
                serde_json::to_string(&folder)?
            ));
        }
    }
    let mut build = cargo(&binary_package.context("pascal-tiling is not among the packages")?);
    build.args(patches);
    workspace::build(build, "pascal-tiling")
}

/// The name and version of each package that is not marked `publish = false`.
fn published_packages(source: &Path) -> Result<Vec<(String, String)>> {
    let metadata = output(cargo(source).args(["metadata", "--no-deps", "--format-version=1"]))?;
    let metadata: Value = metadata.parse()?;
    let packages = metadata["packages"].as_array().into_iter().flatten();
    let named = |package: &Value| {
        Some((package["name"].as_str()?.into(), package["version"].as_str()?.into()))
    };
    Ok(packages.filter(|package| package["publish"].is_null()).filter_map(named).collect())
}

/// Returns how many commands the binary has.
fn run_every_command(binary: &Path, folder: &Path) -> Result<usize> {
    // With no PATH, so that `slurm` asks no cluster that this machine belongs to.
    let run = |line: &str| {
        output(Command::new(binary).args(line.split(' ')).current_dir(folder).env("PATH", ""))
    };
    let completions = run("completions fish")?;
    let commands = commands_in(&completions);
    ensure!(commands.contains(&"sweep"), "the commands cannot be read from the completions");
    for command in &commands {
        let used = USES.iter().any(|line| line.split(' ').next() == Some(command));
        ensure!(used, "`{command}` is new: add a use of it to {}", file!());
    }
    for line in USES {
        let printed = run(line)?;
        let wrote = line.split_once("--out ").map(|(_, file)| folder.join(file).is_file());
        ensure!(wrote.unwrap_or(!printed.is_empty()), "`pascal-tiling {line}` gave nothing");
    }
    Ok(commands.len())
}

/// The commands that fish completions offer, which is the one list of them made for a program.
fn commands_in(completions: &str) -> Vec<&str> {
    let offers = completions.lines().filter(|line| line.contains("_needs_command\""));
    let names = offers.filter_map(|line| line.split_once(" -a \"")?.1.split('"').next());
    names.filter(|&name| name != "help").collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_raced_name_is_one_case() {
        assert_eq!(cases::select(Size::Quick, &RACED.map(String::from)).len(), RACED.len());
    }
}
