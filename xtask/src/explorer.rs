//! `cargo xtask explorer`: the library as WebAssembly, and the page around it, as static files.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};

use crate::say::say;
use crate::workspace::{self, output, run_aloud};

const TARGET: &str = "wasm32-unknown-unknown";
const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };

#[derive(clap::Args)]
#[command(after_help = "Needs Node.js 20 or later with npm, and Rust's WebAssembly target:\n  \
    rustup target add wasm32-unknown-unknown\n\
    Without the target, it installs a Rust that has it, if micromamba or conda is on the PATH.\n\n\
    Example: cargo xtask explorer --out site/explorer")]
pub(crate) struct Args {
    /// The explorer's folder [default: results/local/explorer]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    let site = args.out.clone().unwrap_or_else(|| workspace::local_results().join("explorer"));
    let site = std::path::absolute(site).context("--out names no folder")?;
    ensure!(
        runs("node") && runs(NPM),
        "the explorer needs Node.js 20 or later, with npm, on the PATH: install it from \
         https://nodejs.org or with your system's package manager"
    );
    let cargo = cargo_for_webassembly()?;
    workspace::create_folder(&site)?;

    let web = workspace::root().join("crates/explorer/web");
    install_packages(&web)?;
    let module = build_module(cargo)?;
    run_aloud(Command::new("node").current_dir(&web).arg("build.js").arg(module).arg(&site))?;
    // build.js has written the notices of the JavaScript packages.
    let licences = site.join("licences.txt");
    let notices = crate::licences::notices("pascal-explorer", TARGET)?;
    fs::write(&licences, format!("{notices}\n{:=<80}\n{}", "", fs::read_to_string(&licences)?))?;

    let site = workspace::shown(&site);
    say!("Explorer: {site}")?;
    say!("Serve it: python3 -m http.server --bind 127.0.0.1 --directory {site:?}")?;
    Ok(ExitCode::SUCCESS)
}

fn runs(program: &str) -> bool {
    output(Command::new(program).arg("--version")).is_ok()
}

/// This cargo if its compiler has the target, and otherwise one from conda-forge.
fn cargo_for_webassembly() -> Result<Command> {
    let root = workspace::root();
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    let libraries = output(rustc.args(["--print", "target-libdir", "--target", TARGET]))?;
    if Path::new(&libraries).is_dir() {
        return Ok(workspace::cargo(&root));
    }
    if cfg!(windows) || !(runs("micromamba") || runs("conda")) {
        bail!("Rust's WebAssembly target is missing: run `rustup target add {TARGET}`");
    }

    // The least Rust version, whose packages .ci/systems downloads too.
    let version = concat!(env!("CARGO_PKG_RUST_VERSION"), ".0");
    eprintln!("This Rust has no {TARGET} target, so Rust {version} from conda-forge is used.");
    let mut install = Command::new("bash");
    install.arg(root.join(".ci/conda")).stderr(Stdio::inherit());
    install.args([format!("rust-std-{TARGET}={version}"), format!("rust={version}")]);
    let advice = || format!("cannot install it: run `rustup target add {TARGET}` instead");
    let programs = PathBuf::from(output(&mut install).with_context(advice)?);

    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([programs.clone()].into_iter().chain(env::split_paths(&path)))?;
    let mut cargo = Command::new(programs.join("cargo"));
    cargo.current_dir(root).env("PATH", path).env("RUSTC", programs.join("rustc"));
    Ok(cargo)
}

/// Installs what the build needs from the lock file, unless that has been done since it changed.
fn install_packages(web: &Path) -> Result<()> {
    let changed = |file| fs::metadata(web.join(file)).and_then(|it| it.modified()).ok();
    if changed("node_modules/.package-lock.json") >= changed("package-lock.json") {
        return Ok(());
    }
    // Only a contributor has the linter and the tests' packages, and would not want to lose them.
    let tools =
        if web.join("node_modules/typescript").exists() { "--include=dev" } else { "--omit=dev" };
    let options = [tools, "--ignore-scripts", "--no-audit", "--no-fund"];
    run_aloud(Command::new(NPM).current_dir(web).arg("ci").args(options))
}

fn build_module(mut cargo: Command) -> Result<PathBuf> {
    let folder = env::var_os("CARGO_TARGET_DIR").map(std::path::absolute).transpose()?;
    let folder = folder.unwrap_or_else(|| workspace::root().join("target"));
    cargo.args(["build", "--locked", "--package", "pascal-explorer", "--profile", "explorer"]);
    run_aloud(cargo.args(["--target", TARGET, "--target-dir"]).arg(&folder))?;
    Ok(folder.join(TARGET).join("explorer/pascal_explorer.wasm"))
}
