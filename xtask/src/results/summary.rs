//! What results/ keeps of a list of pseudoprimes that is too long to keep.

use std::fmt::Write;

use anyhow::Result;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

#[derive(Deserialize)]
struct Report {
    test: String,
    base: Option<u64>,
    range: Range,
    results: Results,
    run: Value,
}

#[derive(Deserialize, Serialize)]
struct Range {
    from: u64,
    to: u64,
}

#[derive(Deserialize)]
struct Results {
    pseudoprimes: Vec<Pseudoprime>,
}

#[derive(Deserialize)]
struct Pseudoprime {
    n: u64,
}

#[derive(Serialize)]
struct Summary {
    test: String,
    base: Option<u64>,
    range: Range,
    count: usize,
    largest: Option<u64>,
    by_decade: Vec<Decade>,
    run: Value,
}

/// The list up to a power of ten, or up to its end.
#[derive(Serialize)]
struct Decade {
    to: u64,
    count: usize,
    /// Of the list as the command prints it.
    sha256: String,
}

/// The summary of a `pseudoprimes` report.
pub(super) fn summarise(report: &str) -> Result<String> {
    let Report { test, base, range, results, run } = serde_json::from_str(report)?;
    let numbers: Vec<u64> = results.pseudoprimes.iter().map(|one| one.n).collect();
    let powers = (3..20).map(|exponent| 10_u64.pow(exponent)).filter(|&power| power < range.to);
    let decade = |to| {
        let count = numbers.partition_point(|&n| n <= to);
        let mut digest = Sha256::new();
        for n in &numbers[..count] {
            digest.update(format!("{n}\n"));
        }
        let mut sha256 = String::new();
        digest.finalize().iter().try_for_each(|byte| write!(sha256, "{byte:02x}"))?;
        Ok(Decade { to, count, sha256 })
    };
    let by_decade = powers.chain([range.to]).map(decade).collect::<Result<_>>()?;
    let (count, largest) = (numbers.len(), numbers.last().copied());
    let summary = Summary { test, base, range, count, largest, by_decade, run };
    Ok(serde_json::to_string_pretty(&summary)? + "\n")
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn each_decade_has_its_count_and_the_checksum_that_sha256sum_gives() {
        let report = json!({
            "test": "fibonacci", "base": null, "range": {"from": 2, "to": 2500}, "run": {},
            "results": {"pseudoprimes": [{"n": 705}, {"n": 2465}]},
        });
        let summary: Value = summarise(&report.to_string()).unwrap().parse().unwrap();
        let expected = json!([
            {"to": 1000, "count": 1, "sha256": "f3951978da9fd0d44978efafd20f9ce909a7566f387209cf6edc5f7a5fa79b6b"},
            {"to": 2500, "count": 2, "sha256": "afdfcdb6cbb2bee462b0f62f5a539673bad45ff369a22e3776ec6630798d9d6b"},
        ]);
        assert_eq!((&summary["by_decade"], &summary["largest"]), (&expected, &json!(2465)));
    }
}
