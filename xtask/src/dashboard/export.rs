//! A run as github-action-benchmark reads it, with `tool: customSmallerIsBetter`.

use anyhow::Result;
use serde::Serialize;

use crate::bench::format::Run;

#[derive(Serialize)]
struct Entry {
    name: String,
    unit: &'static str,
    value: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<String>,
    extra: String,
}

pub(super) fn github_action_benchmark(run: &Run) -> Result<String> {
    // That action compares by name, and a quick case does less work than its namesake.
    let size = if run.quick { " (quick)" } else { "" };
    let entry = |name: String, unit, value, width: Option<f64>| Entry {
        name: name + size,
        unit,
        value,
        range: width.map(|width| format!("± {:.4}", width / 2.0)),
        extra: run.machine.to_string(),
    };
    let mut entries = Vec::new();
    for case in &run.cases {
        let (name, ours) = (&case.name, &case.ours);
        entries.push(entry(name.clone(), "s", ours.median, Some(ours.spread * ours.median)));
        entries.push(entry(format!("{name} memory"), "MiB", ours.peak_mib(), None));
        entries.extend(
            case.ratio.map(|ratio| entry(format!("{name} ratio"), "× the peer", ratio, None)),
        );
    }
    for estimate in &run.criterion {
        let width = estimate.high_ns - estimate.low_ns;
        entries.push(entry(estimate.name.clone(), "ns", estimate.median_ns, Some(width)));
    }
    Ok(serde_json::to_string_pretty(&entries)? + "\n")
}
