//! What every task needs: the workspace's folders, cargo, git and the product's binary.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

/// Names a binary for the tasks to use in place of a fresh build.
pub(crate) const BINARY_VARIABLE: &str = "PASCAL_TILING_BINARY";

/// The top folder of the checkout.
pub(crate) fn root() -> PathBuf {
    // `cargo run` gives the folder of today; the compiled one is stale once a checkout has moved.
    let xtask = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    let mut root = PathBuf::from(xtask);
    root.pop();
    root
}

/// The git-ignored folder for results that are not reference results.
pub(crate) fn local_results() -> PathBuf {
    root().join("results").join("local")
}

/// `path` as a user would type it from the current folder.
pub(crate) fn shown(path: &Path) -> String {
    let here = env::current_dir().unwrap_or_default();
    path.strip_prefix(here).unwrap_or(path).display().to_string()
}

/// The cargo that runs this task, set to work in `folder`.
pub(crate) fn cargo(folder: &Path) -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(folder);
    cargo
}

/// git, set to work in `repository`.
pub(crate) fn git(repository: &Path) -> Command {
    let mut git = Command::new("git");
    git.arg("-C").arg(repository);
    git
}

/// Runs `command` and returns what it printed. If it fails, the error holds its complaint.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed: {}", complaint.trim());
    Ok(String::from_utf8_lossy(&output.stdout).trim_end().to_owned())
}

/// Runs `command` in the user's sight.
pub(crate) fn run_aloud(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed with {status}");
    Ok(())
}

/// Clones the commit `revision` into `folder`.
pub(crate) fn check_out(revision: &str, folder: &Path) -> Result<()> {
    let root = root();
    let commit = format!("{revision}^{{commit}}");
    let id = output(git(&root).args(["rev-parse", "--verify", "--end-of-options", &commit]))?;
    output(git(&root).args(["init", "--quiet"]).arg(folder))?;
    output(git(folder).args(["fetch", "--quiet", "--depth=1"]).arg(&root).arg(&id))?;
    output(git(folder).args(["checkout", "--quiet", &id]))?;
    Ok(())
}

/// Builds the one binary of `package` in release mode, and returns where cargo put it.
pub(crate) fn build(mut cargo: Command, package: &str) -> Result<PathBuf> {
    cargo.args(["build", "--release", "--message-format=json-render-diagnostics", "--package"]);
    let built = cargo.arg(package).stderr(Stdio::inherit()).output().context("cannot run cargo")?;
    ensure!(built.status.success(), "{package} does not build");
    String::from_utf8_lossy(&built.stdout)
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok())
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .with_context(|| format!("cargo built no binary for {package}"))
}

/// The optimised `pascal-tiling` of this checkout.
pub(crate) fn product() -> Result<PathBuf> {
    match env::var_os(BINARY_VARIABLE) {
        Some(path) => Ok(std::path::absolute(path)?),
        None => build(cargo(&root()), "pascal-tiling"),
    }
}

/// Creates `folder` and its parents.
pub(crate) fn create_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))
}

/// Writes a file, creating its folder first.
pub(crate) fn write(path: &Path, text: &str) -> Result<()> {
    path.parent().map(create_folder).transpose()?;
    fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

/// Reads a text file.
pub(crate) fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
