//! The `audit` document.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::matrix::Integer;
use crate::record::Verdict;
use crate::words::count;
use crate::{Body, Document, consistency};

/// An audit of someone's own primality test.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Audit {
    /// The program and its arguments, or null if a function was audited.
    pub program: Option<Vec<String>>,
    /// Every N is below 2^bits. Null for a range.
    pub bits: Option<u32>,
    /// What the cases were made from. Null for a range.
    pub seed: Option<u64>,
    /// How many numbers were to be asked.
    pub count: u64,
    /// The seconds that one N could take, or null if there was no limit.
    pub timeout: Option<f64>,
    /// After how many crashes and stalls the audit would still go on.
    pub restarts: u64,
    /// How the true verdicts are known: `factors-and-proofs`; or for a range `sieve`, or `bpsw`, which
    /// is exact below 2^64.
    pub method: String,
    /// What was found.
    pub results: Results,
}

impl Body for Audit {
    const COMMAND: &'static str = "audit";

    fn needs_range(&self) -> bool {
        self.bits.is_none()
    }

    fn audit(&self, audit: &mut consistency::Audit) {
        self.audit_results(audit);
    }
}

/// How the test fared.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Results {
    /// Whether every answer was right.
    pub status: Status,
    /// The numbers that were asked. They are fewer than `count` if the restarts ran out.
    pub tested: u64,
    /// Those that did not get the right verdict.
    pub wrong: u64,
    /// The families that had any case.
    pub families: Vec<Family>,
    /// Ascending: the 100 smallest failures of each family, or 1000 of a range, and each one that
    /// cost a restart.
    pub failures: Vec<Failure>,
}

/// The outcome of an audit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
pub enum Status {
    /// Every answer was right.
    Passed,
    /// Some number did not get the right verdict.
    Failed,
}

/// How the test fared on one kind of case.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Family {
    /// Its name, such as `carmichael`.
    pub name: String,
    /// What it holds, in a few words.
    pub about: String,
    /// The numbers that were asked.
    pub tested: u64,
    /// Those that did not get the right verdict.
    pub wrong: u64,
}

/// A number that did not get the right verdict. It displays as a sentence.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Failure {
    /// The number.
    pub n: Integer,
    /// The name of its family.
    pub family: String,
    /// What the test made of it.
    pub answered: Answer,
    /// What it really is.
    pub verdict: Verdict,
    /// The first of `factors`, for a composite. Otherwise null.
    pub factor: Option<Integer>,
    /// For a composite, ascending numbers whose product is N. Those below 2^128 are prime.
    pub factors: Vec<Integer>,
    /// The likely cause, in one sentence.
    pub cause: String,
    /// What happened, if the test gave no verdict.
    pub detail: Option<String>,
    /// The last lines that a program wrote to stderr before it crashed or stalled.
    pub stderr: Option<String>,
    /// If the number is answered when it is asked alone, how many numbers came before it in the run.
    pub after: Option<u64>,
}

/// What a test made of a number.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Answer {
    /// It said that the number is prime.
    Prime,
    /// It said that the number is not.
    Composite,
    /// It ended without an answer, panicked or raised an exception.
    Crash,
    /// It took too long.
    Timeout,
    /// It said something else, or too much.
    Unreadable,
}

/// The speed of the audited test.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Timings {
    /// Its mean processor time for a number, in nanoseconds. For a program that includes starting,
    /// reading and printing. Null where the system does not tell.
    pub cpu_ns: Option<f64>,
}

impl Audit {
    /// Whether every answer was right.
    pub fn passed(&self) -> bool {
        self.results.status == Status::Passed
    }

    /// An audit with no options yet. For the library; not a stable API.
    #[doc(hidden)]
    pub fn new(count: u64, method: &str, families: Vec<Family>, failures: Vec<Failure>) -> Self {
        let tested = families.iter().map(|family| family.tested).sum();
        let wrong = families.iter().map(|family| family.wrong).sum();
        let status = if wrong == 0 { Status::Passed } else { Status::Failed };
        let results = Results { status, tested, wrong, families, failures };
        let (program, bits, seed, timeout, restarts) = Default::default();
        Self { program, bits, seed, count, timeout, restarts, method: method.into(), results }
    }
}

impl Results {
    /// The smallest failure of each family that has one, ascending.
    pub fn smallest_failures(&self) -> impl Iterator<Item = &Failure> {
        let mut seen = std::collections::BTreeSet::new();
        self.failures.iter().filter(move |failure| seen.insert(&failure.family))
    }
}

// For this workspace's crates; not a stable API.
#[doc(hidden)]
impl Document<Audit, Timings> {
    /// The outcome, and how much it shows, in two sentences. `grouped` writes a count.
    pub fn conclusion(&self, grouped: fn(u64) -> String) -> [String; 2] {
        let Results { tested, wrong, .. } = self.results;
        let place = match (self.range, self.bits) {
            (Some(range), _) => format!("from {} to {}", grouped(range.from), grouped(range.to)),
            (None, bits) => format!("below 2^{}", bits.unwrap_or_default()),
        };
        let numbers = count(grouped(tested), "number");
        let is_whole = self.bits.is_none_or(|bits| 1_u64.checked_shl(bits) == Some(tested));
        let outcome = match wrong {
            0 => format!("Passed: the test was right about {numbers} {place}."),
            _ => {
                format!("Failed: the test was wrong about {} of {numbers} {place}.", grouped(wrong))
            }
        };
        let scope = if tested < self.count {
            format!(
                "The audit stopped at its limit of {}, with {} not asked.",
                count(self.restarts, "restart"),
                count(grouped(self.count - tested), "number")
            )
        } else if wrong > 0 {
            "The causes that are given are guesses from the numbers alone.".into()
        } else if is_whole {
            "That is every number there, so it is proved right for those, and for no others.".into()
        } else {
            "They were chosen to expose known kinds of fault, so this is no proof that it is right."
                .into()
        };
        [outcome, scope]
    }
}

#[doc(hidden)]
impl Family {
    /// For the library; not a stable API.
    pub fn new(name: &str, about: &str, tested: u64, wrong: u64) -> Self {
        Self { name: name.into(), about: about.into(), tested, wrong }
    }
}

#[doc(hidden)]
impl Failure {
    /// A failure with no words about it yet. For the library; not a stable API.
    pub fn new(n: Integer, factors: Vec<Integer>, verdict: Verdict, answered: Answer) -> Self {
        let (factor, (family, cause, detail, stderr, after)) =
            (factors.first().cloned(), Default::default());
        Self { n, family, answered, verdict, factor, factors, cause, detail, stderr, after }
    }
}

impl Answer {
    /// As in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Prime => "prime",
            Self::Composite => "composite",
            Self::Crash => "crash",
            Self::Timeout => "timeout",
            Self::Unreadable => "unreadable",
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.n)?;
        for (index, same) in self.factors.chunk_by(Integer::eq).enumerate() {
            write!(f, " {} {}", if index == 0 { '=' } else { '×' }, same[0])?;
            if same.len() > 1 {
                write!(f, "^{}", same.len())?;
            }
        }
        let truth =
            if self.verdict == Verdict::Neither { "not prime" } else { self.verdict.name() };
        match &self.detail {
            Some(detail) => write!(f, " is {truth}, but {detail}."),
            None => write!(f, " is {truth}, but the answer was {}.", self.answered.name()),
        }
    }
}
