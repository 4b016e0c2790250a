//! The Python package's cases. benches/python.py times both sides of each, in one process.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde::Deserialize;

use super::case::Target;
use super::cases::Size;
use super::format::{MissingPeer, Outcome, Timing};
use crate::workspace::{self, output};

/// Names the interpreter that has NumPy and the peers, if that is not `python3`.
const VARIABLE: &str = "PASCAL_TILING_PYTHON";

const PRIMESIEVE: Peer =
    ("primesieve, for Python or as a program", "`conda install -c conda-forge primesieve=12.15`");
const SYMPY: Peer = ("SymPy", "`pip install sympy gmpy2`");
const FLINT: Peer = ("FLINT, for Python", "`pip install python-flint`");
const PYTHON: Peer =
    ("Python 3.10 or later, with pip and NumPy", "`apt install python3-pip python3-numpy`");

/// Its name, and how to install it.
type Peer = (&'static str, &'static str);

pub(super) struct Case {
    pub(super) name: &'static str,
    pub(super) title: String,
    /// The script's arguments.
    pub(super) arguments: String,
    /// `None` if it is the command, which is always there.
    peer: Option<Peer>,
    target: Option<Target>,
}

/// The cases whose name holds one of `filters`, or all of them if there is no filter.
pub(super) fn select(size: Size, filters: &[String]) -> Vec<Case> {
    let case = |name, title, (case, exponent): (&str, u32), peer, ratio: Option<f64>| Case {
        name,
        title,
        arguments: format!("{case} {}", 10_u64.pow(exponent)),
        peer,
        target: ratio.filter(|_| size == Size::Full).map(Target::Ratio),
    };
    let [end, calls, far, count] = size.pick([9, 5, 10, 3], [8, 4, 9, 2]);
    let primes = format!("From Python, the array of the primes to 1e{end}");
    let test = format!("From Python, 1e{calls} tests of one 64-bit prime");
    let products =
        format!("From Python, tests of 1e{count} products of two 32-bit primes, against factoring");
    let sweep = format!("From Python, a sweep to 1e{far}, against the command's");
    let mut cases = vec![
        case("python-primes", primes.clone(), ("primes", end), Some(PRIMESIEVE), Some(1.0)),
        case(
            "python-one-thread",
            primes + " on one thread",
            ("primes-one-thread", end),
            Some(PRIMESIEVE),
            None,
        ),
        case("python-flint", test.clone(), ("test-flint", calls), Some(FLINT), Some(1.0)),
        case("python-products", products, ("products", count), Some(FLINT), Some(0.2)),
        case("python-test", test, ("test", calls), Some(SYMPY), Some(1.0)),
        case("python-sweep", sweep, ("sweep", far), None, Some(1.05)),
    ];
    cases.retain(|case| filters.is_empty() || filters.iter().any(|part| case.name.contains(part)));
    cases
}

/// An interpreter, and a folder that holds this checkout's package for it.
pub(super) struct Python {
    interpreter: OsString,
    packages: PathBuf,
    binary: PathBuf,
}

#[derive(Deserialize)]
struct Printed {
    ours: Side,
    peer: Option<Side>,
    peak_bytes: u64,
}

#[derive(Deserialize)]
struct Side {
    program: String,
    command: String,
    answer: String,
    seconds: Vec<f64>,
}

impl Python {
    /// Builds the package into `scratch`, and leaves the interpreter's own packages alone. If there is no
    /// Python to do that with, it says so in `missing`.
    pub(super) fn prepare(scratch: &Path, missing: &mut Vec<MissingPeer>) -> Result<Option<Self>> {
        let interpreter = env::var_os(VARIABLE).unwrap_or("python3".into());
        let suits = "import sys, numpy, pip; assert sys.version_info >= (3, 10)";
        if output(Command::new(&interpreter).args(["-c", suits])).is_err() {
            eprintln!(
                "python: left out, since {} lacks something; {VARIABLE} can name another",
                interpreter.display()
            );
            note_missing(PYTHON, missing);
            return Ok(None);
        }
        eprintln!("Building the Python package");
        let (packages, mut pip) = (scratch.join("python"), Command::new(&interpreter));
        pip.args(["-m", "pip", "install", "--no-deps", "--target"]).arg(&packages);
        output(pip.arg(workspace::root()))?;
        Ok(Some(Self { interpreter, packages, binary: workspace::product()? }))
    }

    pub(super) fn run(
        &self,
        case: &Case,
        rounds: Option<u32>,
        missing: &mut Vec<MissingPeer>,
    ) -> Result<Outcome> {
        let mut script = Command::new(&self.interpreter);
        script.arg(workspace::root().join("benches").join("python.py"));
        script.args(case.arguments.split(' ')).args(rounds.map(|it| format!("--rounds={it}")));
        script.arg("--binary").arg(&self.binary).env("PYTHONPATH", &self.packages);
        let printed = serde_json::from_str(&output(&mut script)?);
        let outcome = outcome(case, printed.context("cannot read what benches/python.py printed")?);
        if let (None, Some(peer)) = (&outcome.peer, case.peer) {
            note_missing(peer, missing);
        }
        Ok(outcome)
    }
}

fn note_missing((name, install): Peer, missing: &mut Vec<MissingPeer>) {
    let peer = MissingPeer { name: name.into(), install: install.into() };
    if !missing.contains(&peer) {
        missing.push(peer);
    }
}

fn outcome(case: &Case, Printed { ours, peer, peak_bytes }: Printed) -> Outcome {
    let timing = |Side { program, command, answer, seconds }| {
        let mut timing = Timing { program, command, answer, ..Timing::default() };
        for one in seconds {
            timing.push(one, peak_bytes);
        }
        timing
    };
    let (ours, peer) = (timing(ours), peer.map(timing));
    Outcome {
        name: case.name.into(),
        title: case.title.clone(),
        ratio: peer.as_ref().map(|peer| ours.median / peer.median),
        answers_agree: peer.as_ref().map(|peer| peer.answer == ours.answer),
        targets: case.target.and_then(|it| it.judge(&ours, peer.as_ref())).into_iter().collect(),
        ours,
        peer,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_scripts_timings_are_compared_and_judged() {
        let side = |answer: &str, seconds: &[f64]| Side {
            program: String::new(),
            command: String::new(),
            answer: answer.into(),
            seconds: seconds.into(),
        };
        let case = &select(Size::Full, &["python-sweep".into()])[0];
        let judged = |peer| {
            outcome(case, Printed { ours: side("25", &[1.0, 9.0, 2.0]), peer, peak_bytes: 0 })
        };
        let (slower, faster) = (judged(Some(side("25", &[1.0]))), judged(Some(side("24", &[2.0]))));
        assert_eq!(
            (slower.ratio, slower.answers_agree, slower.targets[0].met),
            (Some(2.0), Some(true), false)
        );
        assert_eq!((faster.answers_agree, faster.targets[0].met), (Some(false), true));
        assert!(judged(None).targets.is_empty());
    }
}
