//! `sweep`, `bench` and `race`, with shell scripts standing in for the product and its peers.

use std::fs;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

use crate::{expect, xtask};

const REPORT: &str = r#"echo '{"results": {"primes": 25}, "run": {"simd": "avx2"}}'"#;

/// A folder of scripts, which is the whole PATH of the tasks that run in it.
struct Stage(TempDir);

impl Stage {
    fn new(scripts: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, body) in scripts {
            // Written by a child: a file that this process has open for writing cannot be run, and
            // another test's fork could hold it open.
            let mut write = Command::new("sh");
            write.args([
                "-c",
                r#"printf '#!/bin/sh\n%s\n' "$1" > "$0" && chmod +x "$0""#,
                name,
                body,
            ]);
            expect(0, write.current_dir(folder.path()));
        }
        Self(folder)
    }

    fn run(&self, code: i32, line: &str) -> String {
        let mut task = xtask();
        task.current_dir(self.0.path())
            .env("PATH", self.0.path())
            .env("PASCAL_TILING_BINARY", "product");
        expect(code, task.args(line.split(' ')))
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn bench(&self, code: i32) -> (String, Value) {
        let printed = self.run(code, "bench sweep-one-thread --rounds 3 --out bench.json");
        (printed, self.read("bench.json").parse().unwrap())
    }
}

#[test]
fn sweep_passes_on_its_arguments_and_the_exit_code() {
    for (code, pages) in [(0, 1), (1, 1), (2, 0), (130, 0)] {
        let product =
            format!(r#"echo "$@" >> calls; : > r.json; [ "$1" = report ] || exit {code}"#);
        let stage = Stage::new(&[("product", &product)]);
        let printed = stage.run(code, "sweep --from -3 --to 1e6 --out r.json");
        let expected = ["sweep --from -3 --to 1e6 --out r.json", "report r.json --out r.html"];
        assert_eq!(stage.read("calls").lines().collect::<Vec<_>>(), expected[..=pages]);
        assert_eq!(printed, "Report: r.json\nPage:   r.html\n".repeat(pages));
    }
}

#[test]
fn bench_runs_the_two_in_turn_and_compares_their_answers() {
    let product =
        format!(r#"case "$*" in *--threads*) printf A >> "$PATH/turns";; esac; {REPORT}"#);
    let peer =
        |primes| format!(r#"[ "$1" = --version ] || printf B >> "$PATH/turns"; echo {primes}"#);
    for (primes, code) in [(25, 0), (26, 1)] {
        let stage = Stage::new(&[("product", &product), ("primesieve", &peer(primes))]);
        let (printed, run) = stage.bench(code);
        let case = &run["cases"][0];
        assert_eq!(stage.read("turns"), "ABABAB");
        assert_eq!(case["answers_agree"], code == 0);
        assert_eq!(printed.contains("ANSWERS DIFFER: 25 against 26"), code == 1);
        assert!(case["ratio"].is_f64() && case["ours"]["peak_bytes"].as_u64() > Some(0));
    }
}

#[test]
fn bench_reports_a_missing_peer_and_still_times_the_product() {
    let (printed, run) = Stage::new(&[("product", REPORT)]).bench(0);
    assert!(printed.contains("MISSING PEER: primesieve. Install it with `conda install"));
    assert_eq!(run["missing_peers"][0]["name"], "primesieve");
    assert!(run["cases"][0]["ours"]["median"].is_f64() && run["cases"][0]["ratio"].is_null());
}

#[test]
fn race_fails_a_slowed_candidate_and_passes_a_faster_one() {
    let slow = format!("/bin/sleep 0.15; {REPORT}");
    for (base, candidate, code, verdict) in
        [(REPORT, &*slow, 1, "slower in all 3 heats"), (&slow, REPORT, 0, "passes")]
    {
        let stage = Stage::new(&[("base", base), ("product", candidate)]);
        stage.run(code, "race sweep-one-thread --base-binary base --summary summary.md");
        assert!(stage.read("summary.md").contains(verdict));
    }
}
