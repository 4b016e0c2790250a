//! Where a run was made: the machine and the commit.

use std::env;
use std::process::Command;

use anyhow::Result;
use serde_json::Value;

use super::format::{Commit, Machine};
use super::peers::Found;
use crate::workspace::{self, git, output};

pub(crate) fn machine(product: &Found) -> Result<Machine> {
    let sweep = output(product.command().args(["sweep", "--to", "2", "--json"]))?;
    let sweep: Value = serde_json::from_str(&sweep)?;
    Ok(Machine {
        cpu: cpu().unwrap_or_else(|| "unknown processor".into()),
        cores: std::thread::available_parallelism()?.get(),
        os: env::consts::OS.into(),
        arch: env::consts::ARCH.into(),
        simd: sweep["run"]["simd"].as_str().unwrap_or_default().into(),
        rustc: output(Command::new("rustc").arg("--version")).unwrap_or_default(),
    })
}

fn cpu() -> Option<String> {
    match env::consts::OS {
        "windows" => env::var("PROCESSOR_IDENTIFIER").ok(),
        "macos" => output(Command::new("sysctl").args(["-n", "machdep.cpu.brand_string"])).ok(),
        _ => {
            let facts = output(Command::new("lscpu").env("LC_ALL", "C")).ok()?;
            let fact = |label: &str| {
                facts.lines().find_map(|line| line.trim().strip_prefix(label)).map(str::trim)
            };
            let name = fact("Model name:")?;
            // A virtual machine may give one name, such as "AMD EPYC", to several generations.
            Some(match fact("CPU family:").zip(fact("Model:")) {
                Some((family, model)) => format!("{name} (family {family}, model {model})"),
                None => name.into(),
            })
        }
    }
}

/// The checkout's commit. Outside a repository it has no id, and counts as dirty.
pub(crate) fn commit() -> Commit {
    let ask = |arguments: &[&str]| output(git(&workspace::root()).args(arguments)).ok();
    let changes = ask(&["status", "--porcelain", "--untracked-files=no", "--", ":!results"]);
    Commit {
        id: ask(&["rev-parse", "HEAD"]).unwrap_or_default(),
        subject: ask(&["log", "-1", "--format=%s"]).unwrap_or_default(),
        dirty: changes.as_deref() != Some("") || env::var_os(workspace::BINARY_VARIABLE).is_some(),
    }
}

/// Whether the product can run on the back end `name` here.
pub(crate) fn has_back_end(product: &Found, name: &str) -> bool {
    output(product.command().args(["sweep", "--to", "2"]).env("PASCAL_TILING_SIMD", name)).is_ok()
}
