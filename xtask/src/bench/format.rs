//! The format of results/bench.json.

use std::fmt;

use anyhow::{Context, Result, bail};
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub(crate) const SCHEMA: &str = "pascal-tiling/bench/1";

/// One run of `cargo xtask bench`.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Run {
    pub(crate) schema: String,
    /// When the run began, in RFC 3339 and UTC, so that dates sort as text.
    pub(crate) date: String,
    /// A quick run does about a tenth of the work, so its times compare only with quick runs'.
    pub(crate) quick: bool,
    pub(crate) commit: Commit,
    pub(crate) machine: Machine,
    pub(crate) cases: Vec<Outcome>,
    pub(crate) missing_peers: Vec<MissingPeer>,
    pub(crate) criterion: Vec<Estimate>,
}

/// The source that was measured.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Commit {
    pub(crate) id: String,
    pub(crate) subject: String,
    /// Whether the binary may differ from the commit's.
    pub(crate) dirty: bool,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Machine {
    pub(crate) cpu: String,
    pub(crate) cores: usize,
    pub(crate) os: String,
    pub(crate) arch: String,
    pub(crate) simd: String,
    pub(crate) rustc: String,
}

/// What one case measured.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Outcome {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) ours: Timing,
    pub(crate) peer: Option<Timing>,
    /// Our median time over the peer's.
    pub(crate) ratio: Option<f64>,
    /// Null where there is no peer, or the two were asked different questions.
    pub(crate) answers_agree: Option<bool>,
    pub(crate) targets: Vec<Goal>,
}

/// The runs of one program in one case.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Timing {
    /// The program, with its version if it is not ours.
    pub(crate) program: String,
    pub(crate) command: String,
    pub(crate) answer: String,
    /// Each run's wall time, in order.
    pub(crate) seconds: Vec<f64>,
    pub(crate) median: f64,
    /// The slowest run less the fastest, as a share of the median.
    pub(crate) spread: f64,
    pub(crate) peak_bytes: u64,
}

/// A target, and whether the run met it.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Goal {
    pub(crate) target: String,
    pub(crate) met: bool,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct MissingPeer {
    pub(crate) name: String,
    pub(crate) install: String,
}

/// One criterion benchmark's median time, and its 95% confidence interval.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Estimate {
    pub(crate) name: String,
    pub(crate) median_ns: f64,
    pub(crate) low_ns: f64,
    pub(crate) high_ns: f64,
}

impl Run {
    pub(crate) fn parse(text: &str) -> Result<Self> {
        let value: Value = serde_json::from_str(text).context("it is not JSON")?;
        match value["schema"].as_str() {
            Some(SCHEMA) => serde_json::from_value(value).context("it is damaged"),
            Some(other) if other.starts_with("pascal-tiling/bench/") => {
                bail!("its schema, {other}, is newer than {SCHEMA}: update this checkout")
            }
            _ => bail!("it is not a report of `cargo xtask bench`"),
        }
    }
}

/// Tells machines apart. The compiler is left out: a slowdown that it brings is ours to know of.
impl fmt::Display for Machine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cpu, cores, os, arch, simd, .. } = self;
        write!(f, "{cpu}, {cores} cores, {os} {arch}, {simd}")
    }
}

impl fmt::Display for Commit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.7}{}", self.id, if self.dirty { " (modified)" } else { "" })
    }
}

impl Outcome {
    /// The peer, unless it is the product itself, run in another way.
    pub(crate) fn other_project(&self) -> Option<&Timing> {
        self.peer.as_ref().filter(|peer| peer.program != self.ours.program)
    }
}

impl Timing {
    /// Adds a run.
    pub(crate) fn push(&mut self, seconds: f64, peak_bytes: u64) {
        self.seconds.push(seconds);
        let mut sorted = self.seconds.clone();
        sorted.sort_by(f64::total_cmp);
        let last = sorted.len() - 1;
        self.median = sorted[last / 2].midpoint(sorted[last.div_ceil(2)]);
        self.spread = (sorted[last] - sorted[0]) / self.median;
        self.peak_bytes = self.peak_bytes.max(peak_bytes);
    }

    pub(crate) fn fastest(&self) -> f64 {
        self.seconds.iter().copied().fold(self.median, f64::min)
    }

    /// One run has no spread, which is not a spread of 0.
    pub(crate) fn spread_shown(&self) -> String {
        if self.seconds.len() > 1 { format!("{:.0}%", self.spread * 100.0) } else { "–".into() }
    }

    pub(crate) fn peak_mib(&self) -> f64 {
        self.peak_bytes as f64 / f64::from(1 << 20)
    }

    #[cfg(test)]
    pub(crate) fn of(seconds: &[f64]) -> Self {
        let mut timing = Self::default();
        for &run in seconds {
            timing.push(run, 0);
        }
        timing
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn median_and_spread() {
        let (odd, even) = (Timing::of(&[3.0, 1.0, 2.0]), Timing::of(&[8.0, 2.0, 3.0, 5.0]));
        assert_eq!((odd.median, odd.spread, odd.fastest()), (2.0, 1.0, 1.0));
        assert_eq!((even.median, even.spread), (4.0, 1.5));
    }

    #[test]
    fn a_foreign_or_newer_file_is_named_as_such() {
        let message = |text| Run::parse(text).err().unwrap().to_string();
        assert!(message(r#"{"schema": "pascal-tiling/bench/2"}"#).contains("newer"));
        assert!(message(r#"{"schema": "pascal-tiling/sweep/1"}"#).contains("not a report"));
        assert!(message("[1]").contains("not a report"));
        assert!(message("<html>").contains("not JSON"));
    }
}
