//! The rules of a `pseudoprimes` document.

use super::Audit;
use crate::pseudoprimes::{Pseudoprime, Pseudoprimes};

impl Pseudoprimes {
    /// Which tests there are, and which parameters each takes, is for the library to check.
    pub(crate) fn audit_options(&self, audit: &mut Audit) {
        let Self { base, bases, method, search, .. } = self;
        audit.known("method", method, &["factor"]);
        if let Some(search) = search {
            audit.known("search", search, &["digits", "plain"]);
        }
        audit.require(base.is_none_or(|base| base >= 2), "base", base, "but a base is at least 2");
        if let Some(first) = bases.first() {
            audit.equal("base", base, &Some(*first), "the first of bases is");
        }
        audit.parameters(bases, self.p, self.q);
    }

    pub(crate) fn audit_results(&self, audit: &mut Audit) {
        let listed = &self.results.pseudoprimes;
        let source = "results.pseudoprimes lists";
        audit.equal("results.count", &self.results.count, &(listed.len() as u64), source);
        audit.ascending("results.pseudoprimes[].n", listed.iter().map(|one| one.n));
        for &Pseudoprime { n, witness } in listed {
            audit.witness(format_args!("results.pseudoprimes[n={n}].witness"), n, witness);
            audit.inside(format_args!("results.pseudoprimes[n={n}].n"), n);
        }
    }
}
