//! The `pseudoprimes` document.

use serde::{Deserialize, Serialize};

use crate::consistency::Audit;
use crate::{Body, Cell, Document, Json, Mergeable, Overflow, ReadError};

/// The composites of a range that pass one test.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Pseudoprimes {
    /// The test, as `--test` spells it.
    pub test: String,
    /// Its base; null if it takes none.
    pub base: Option<u64>,
    /// The method that gave the witnesses: `factor`.
    pub method: String,
    /// The method that found the numbers: `digits` for `catalan`. Absent for the other tests, which
    /// are sieved by the periods of their primes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub search: Option<String>,
    /// What was found. The same for any threads, back end, sharding or resumption.
    pub results: Results,
}

/// The pseudoprimes found.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Results {
    /// How many there are.
    pub count: u64,
    /// All of them, ascending.
    pub pseudoprimes: Vec<Pseudoprime>,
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
        let base = self.base.map(|base| format!(" --base {base}")).unwrap_or_default();
        format!("--test {}{base}", self.test)
    }

    fn absorb(&mut self, other: Self) -> Result<(), Overflow> {
        Overflow::add(&mut self.results.count, other.results.count)?;
        self.results.pseudoprimes.extend(other.results.pseudoprimes);
        self.results.pseudoprimes.sort_by_key(|pseudoprime| pseudoprime.n);
        Ok(())
    }
}
