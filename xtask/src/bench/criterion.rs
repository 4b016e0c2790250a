//! Runs the criterion benchmarks of benches/, and gathers their estimates.

use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

use super::cases::Size;
use super::format::Estimate;
use crate::workspace;

/// Runs them with `home` as criterion's folder, so that no older result is gathered.
pub(crate) fn run(size: Size, home: &Path) -> Result<Vec<Estimate>> {
    let (warm_up, measurement) = size.pick(("0.1", "0.4"), ("0.02", "0.1"));
    let bench = || {
        let mut cargo = workspace::cargo(&workspace::root());
        cargo.args(["bench", "--package", "pascal-benches", "--bench", "*"]);
        cargo
    };
    // The build is shown, since it can take minutes. The benchmarks' own chatter is not.
    workspace::run_aloud(bench().arg("--no-run"))?;
    let mut cargo = bench();
    cargo.args(["--", "--noplot", "--warm-up-time", warm_up, "--measurement-time", measurement]);
    cargo.args(["--sample-size", "10", "--nresamples", "2000"]);
    workspace::create_folder(home)?;
    workspace::output(cargo.env("CRITERION_HOME", home))?;
    let mut estimates = gather(home)?;
    estimates.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(estimates)
}

fn gather(folder: &Path) -> Result<Vec<Estimate>> {
    let newest = folder.join("new");
    let mut estimates = Vec::new();
    if newest.join("estimates.json").exists() {
        let context = || format!("criterion's files in {} have a new form", newest.display());
        estimates.push(estimate(&newest)?.with_context(context)?);
    }
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.is_dir() {
            estimates.extend(gather(&path)?);
        }
    }
    Ok(estimates)
}

fn estimate(folder: &Path) -> Result<Option<Estimate>> {
    let read = |name| anyhow::Ok(workspace::read(&folder.join(name))?.parse::<Value>()?);
    let (benchmark, estimates) = (read("benchmark.json")?, read("estimates.json")?);
    let median = |pointer| estimates["median"].pointer(pointer).and_then(Value::as_f64);
    Ok(benchmark["full_id"].as_str().and_then(|name| {
        Some(Estimate {
            name: name.into(),
            median_ns: median("/point_estimate")?,
            low_ns: median("/confidence_interval/lower_bound")?,
            high_ns: median("/confidence_interval/upper_bound")?,
        })
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_newest_estimate_of_a_nested_benchmark_is_gathered() {
        let home = tempfile::tempdir().unwrap();
        for (age, median) in [("new", 5), ("base", 50)] {
            let folder = home.path().join("sieve/avx2").join(age);
            let estimates = serde_json::json!({"median": {
                "point_estimate": median,
                "confidence_interval": {"lower_bound": 4, "upper_bound": 7},
            }});
            workspace::write(&folder.join("estimates.json"), &estimates.to_string()).unwrap();
            workspace::write(&folder.join("benchmark.json"), r#"{"full_id": "sieve/avx2"}"#)
                .unwrap();
        }
        let found = gather(home.path()).unwrap();
        let found: Vec<_> =
            found.iter().map(|e| (&*e.name, e.median_ns, e.low_ns, e.high_ns)).collect();
        assert_eq!(found, [("sieve/avx2", 5.0, 4.0, 7.0)]);
    }
}
