//! What every task needs: the workspace's folders, cargo, git and the product's binary.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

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
pub(crate) fn build(cargo: Command, package: &str) -> Result<PathBuf> {
    build_in("release", cargo, package)
}

fn build_in(profile: &str, mut cargo: Command, package: &str) -> Result<PathBuf> {
    cargo.args([
        "build",
        "--profile",
        profile,
        "--message-format=json-render-diagnostics",
        "--package",
    ]);
    let built = cargo.arg(package).stderr(Stdio::inherit()).output().context("cannot run cargo")?;
    ensure!(built.status.success(), "{package} does not build");
    executable_in(&String::from_utf8_lossy(&built.stdout))
        .with_context(|| format!("cargo built no binary for {package}"))
}

/// The first `executable` in cargo's JSON. A parser would be built for this alone before each first sweep.
fn executable_in(messages: &str) -> Option<PathBuf> {
    let mut rest = messages.split_once(r#""executable":""#)?.1.chars();
    let mut path = String::new();
    loop {
        match rest.next()? {
            '"' => return Some(path.into()),
            '\\' => path.push(rest.next().filter(|escaped| matches!(escaped, '"' | '\\'))?),
            plain => path.push(plain),
        }
    }
}

/// The optimised `pascal-tiling` of this checkout.
pub(crate) fn product() -> Result<PathBuf> {
    product_in("release")
}

/// The same in this cargo profile.
pub(crate) fn product_in(profile: &str) -> Result<PathBuf> {
    match env::var_os(BINARY_VARIABLE) {
        Some(path) => Ok(std::path::absolute(path)?),
        None => build_in(profile, cargo(&root()), "pascal-tiling"),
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

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn the_executable_is_found_after_libraries_and_unescaped() {
        let path = r#"C:\é "x"\pascal-tiling.exe"#;
        let library = json!({"executable": null});
        let messages = format!("{library}\n{}", json!({"executable": path}));
        assert_eq!(executable_in(&messages), Some(path.into()));
        assert_eq!(executable_in(&library.to_string()), None);
    }
}
