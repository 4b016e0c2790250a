//! The rules of a `pseudoprimes` document.

use super::Audit;
use crate::pseudoprimes::{Pseudoprime, Pseudoprimes};

const WITH_BASE: [&str; 3] = ["fermat", "euler-jacobi", "strong"];
const WITHOUT_BASE: [&str; 8] = [
    "fibonacci",
    "lucas",
    "strong-lucas",
    "bpsw",
    "carmichael",
    "frobenius",
    "extra-strong-lucas",
    "catalan",
];

impl Pseudoprimes {
    pub(crate) fn audit_options(&self, audit: &mut Audit) {
        let Self { test, base, method, search, .. } = self;
        audit.known("method", method, &["factor"]);
        if let Some(search) = search
            && audit.known("search", search, &["digits"])
        {
            audit.require(test == "catalan", "search", search, "but only catalan is searched so");
        }
        if WITH_BASE.contains(&test.as_str()) {
            let reason = format_args!("but the {test} test takes a base of at least 2");
            audit.require(*base >= Some(2), "base", base, reason);
        } else if audit.known("test", test, &[&WITH_BASE[..], &WITHOUT_BASE].concat()) {
            let reason = format_args!("but the {test} test takes none");
            audit.require(base.is_none(), "base", base, reason);
        }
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
