//! `cargo xtask licences`: the notices that must go with a compiled copy of the product.
//!
//! It copies the files that each crate ships. A crate's declared licence is not enough, because it leaves
//! out the authors' names and the terms for data, such as the tables in `encoding_rs`.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::say::say;
use crate::workspace::{self, output};

const PREFACE: &str = "\
Pascal Tiling is licensed under MIT or Apache-2.0, at your choice. This copy also holds the work of others,
whose notices follow. Rust's standard library is copyright The Rust Project Developers, and is used under
the Apache License 2.0.
";

/// How the names of files with notices begin.
const NAMES: [&str; 6] = ["LICENSE", "LICENCE", "UNLICENSE", "COPYING", "COPYRIGHT", "NOTICE"];

#[derive(clap::Args)]
#[command(after_help = "Example: cargo xtask licences pascal-tiling > LICENSE-THIRD-PARTY")]
pub(crate) struct Args {
    /// The package that is shipped: pascal-tiling, pascal-tiling-python or pascal-explorer
    package: String,

    /// The system that it is built for
    #[arg(long, value_name = "TRIPLE", default_value = "host-tuple")]
    target: String,
}

#[derive(Deserialize)]
struct Metadata {
    packages: Vec<Package>,
}

#[derive(Deserialize)]
struct Package {
    name: String,
    version: String,
    license: Option<String>,
    authors: Vec<String>,
    manifest_path: PathBuf,
    /// `None` for our own crates.
    source: Option<String>,
}

pub(crate) fn run(args: &Args) -> Result<ExitCode> {
    say!("{}", notices(&args.package, &args.target)?)?;
    Ok(ExitCode::SUCCESS)
}

/// The notices of every crate that is linked into `package` for `target`. Each text stands once.
pub(crate) fn notices(package: &str, target: &str) -> Result<String> {
    let cargo = |task: &str, more: &[&str]| {
        let mut cargo = workspace::cargo(&workspace::root());
        output(cargo.args([task, "--locked", "--all-features"]).args(more))
    };
    let edges = "--edges=normal,no-proc-macro";
    let tree = cargo("tree", &["--package", package, "--target", target, edges, "--prefix=none"])?;
    let linked: BTreeSet<Vec<_>> =
        tree.lines().map(|line| line.split(' ').take(2).collect()).collect();
    let metadata = cargo("metadata", &["--format-version=1", "--filter-platform", target])?;

    let mut holders = BTreeMap::<String, Vec<String>>::new();
    for package in serde_json::from_str::<Metadata>(&metadata)?.packages {
        if linked.contains(&vec![package.name.as_str(), &format!("v{}", package.version)]) {
            for text in package.notices()? {
                holders.entry(text).or_default().push(package.name.clone());
            }
        }
    }
    let mut sections: Vec<_> = holders.iter().map(|(text, names)| (names, text)).collect();
    sections.sort();
    let mut all = PREFACE.to_owned();
    for (names, text) in sections {
        write!(all, "\n{:=<80}\nIn {}:\n\n{text}\n", "", names.join(", "))?;
    }
    Ok(all)
}

impl Package {
    fn notices(&self) -> Result<Vec<String>> {
        let mut texts = notices_in(self.manifest_path.parent().context("a crate has no folder")?)?;
        if texts.is_empty() && self.source.is_some() {
            let (name, authors) = (&self.name, self.authors.join(", "));
            ensure!(self.license.is_some(), "{name} has no licence, so it cannot be shipped");
            texts.extend(self.license.iter().map(|licence| {
                format!("This crate ships no notice. Its licence is {licence}. Authors: {authors}")
            }));
        }
        Ok(texts)
    }
}

fn notices_in(folder: &Path) -> Result<Vec<String>> {
    let mut texts = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().to_uppercase();
        if NAMES.iter().any(|start| name.starts_with(start)) && entry.path().is_file() {
            let text = String::from_utf8_lossy(&fs::read(entry.path())?).replace("\r\n", "\n");
            texts.push(text.trim_matches('\n').to_owned());
        }
    }
    Ok(texts)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_font_has_its_notice_though_its_crate_has_none() {
        let texts = notices_in(&workspace::root().join("crates/draw")).unwrap();
        let is_noto = |text: &&String| text.contains("Noto") && text.contains("Open Font License");
        assert_eq!((texts.len(), texts.iter().filter(is_noto).count()), (3, 1));
    }
}
