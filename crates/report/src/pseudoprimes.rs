//! The `pseudoprimes` document.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize, Serializer};

use crate::consistency::Audit;
use crate::{Body, Cell, Document, Json, Mergeable, Overflow, ReadError};

/// The composites of a range that pass one test.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Pseudoprimes {
    /// The test, as `--test` spells it.
    pub test: String,
    /// Its first base; null if it takes none.
    pub base: Option<u64>,
    /// All its bases: a listed number passes to each. Absent if it takes none, and in older files.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub bases: Vec<u64>,
    /// The P of x² − Px + Q, if a Lucas test was given parameters in place of its usual ones.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub p: Option<i64>,
    /// The Q that goes with `p`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub q: Option<i64>,
    /// The method that gave the witnesses: `factor`.
    pub method: String,
    /// The method that found the numbers: `digits` for `catalan`, or `plain` if every number was put
    /// to the test. Absent if the numbers were sieved by the periods of their primes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub search: Option<String>,
    /// What was found. The same for any threads, back end, sharding or resumption.
    pub results: Results,
}

/// The pseudoprimes found.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[serde(from = "Written<Vec<Entry>>")]
#[non_exhaustive]
pub struct Results {
    /// How many there are.
    pub count: u64,
    /// All of them, ascending.
    pub pseudoprimes: Vec<Pseudoprime>,
    /// The primes of each one, ascending and with repeats, if they were asked for. In a file they
    /// stand in each number's entry.
    pub factors: BTreeMap<u64, Vec<u64>>,
}

/// A composite that passes the test, and the cell that gives it away.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Pseudoprime {
    /// The composite.
    pub n: u64,
    /// Its first counterexample.
    pub witness: Cell,
}

/// [`Results`] as a file has them.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema), schemars(inline))]
struct Written<List> {
    /// How many there are.
    count: u64,
    /// All of them, ascending.
    pseudoprimes: List,
}

/// A composite that passes the test, and the cell that gives it away.
#[derive(Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema), schemars(rename = "Pseudoprime"))]
struct Entry {
    /// The composite.
    n: u64,
    /// Its first counterexample.
    witness: Cell,
    /// Its primes, ascending and with repeats, if they were asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    factors: Option<Vec<u64>>,
}

impl From<Written<Vec<Entry>>> for Results {
    fn from(Written { count, pseudoprimes: entries }: Written<Vec<Entry>>) -> Self {
        let mut factors = BTreeMap::new();
        let split = |entry: Entry| {
            factors.extend(entry.factors.map(|primes| (entry.n, primes)));
            Pseudoprime { n: entry.n, witness: entry.witness }
        };
        let pseudoprimes = entries.into_iter().map(split).collect();
        Self { count, pseudoprimes, factors }
    }
}

impl Serialize for Results {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Written { count: self.count, pseudoprimes: Entries(self) }.serialize(serializer)
    }
}

/// Writes the entries one at a time, since a list can hold millions.
struct Entries<'a>(&'a Results);

impl Serialize for Entries<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Results { pseudoprimes, factors, .. } = self.0;
        let entry =
            |&Pseudoprime { n, witness }| Entry { n, witness, factors: factors.get(&n).cloned() };
        serializer.collect_seq(pseudoprimes.iter().map(entry))
    }
}

impl Body for Pseudoprimes {
    const COMMAND: &'static str = "pseudoprimes";

    fn read(json: &Json) -> Result<Document<Self>, ReadError> {
        json.document()
    }

    fn needs_range(&self) -> bool {
        true
    }

    fn audit(&self, audit: &mut Audit) {
        self.audit_options(audit);
        self.audit_results(audit);
    }
}

impl Mergeable for Pseudoprimes {
    fn options(&self) -> String {
        let bases = self.base.iter().chain(self.bases.iter().skip(1));
        let mut words = vec![format!("--test {}", self.test)];
        words.extend(bases.map(|base| format!("--base {base}")));
        words.extend(self.p.zip(self.q).map(|(p, q)| format!("--p {p} --q {q}")));
        words.join(" ")
    }

    fn absorb(&mut self, other: Self) -> Result<(), Overflow> {
        Overflow::add(&mut self.results.count, other.results.count)?;
        // A part from an earlier release has only `base`.
        if self.bases.is_empty() {
            self.bases = other.bases;
        }
        self.results.pseudoprimes.extend(other.results.pseudoprimes);
        self.results.factors.extend(other.results.factors);
        self.results.pseudoprimes.sort_by_key(|pseudoprime| pseudoprime.n);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn factors_stand_in_the_entries_that_have_them() {
        let written = json!({"count": 2, "pseudoprimes": [
            {"n": 341, "witness": {"i": 11, "j": 0, "residue": 31}},
            {"n": 561, "witness": {"i": 3, "j": 0, "residue": 187}, "factors": [3, 11, 17]},
        ]});
        let results: Results = serde_json::from_value(written.clone()).unwrap();
        assert_eq!(results.factors, BTreeMap::from([(561, vec![3, 11, 17])]));
        assert_eq!(json!(results), written);
    }
}
