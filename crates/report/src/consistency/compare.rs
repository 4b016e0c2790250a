//! The rules of a `compare` document.

use super::{Audit, sum};
use crate::compare::{Compare, Score};

/// The tests of the releases that wrote no `kind`. A test that has one may have any name.
const TESTS: [&str; 22] = [
    "trial-division",
    "wilson",
    "fermat",
    "euler-jacobi",
    "strong",
    "miller-rabin",
    "fibonacci",
    "lucas",
    "strong-lucas",
    "bpsw",
    "aks",
    "triangle",
    "half",
    "power",
    "column",
    "factor",
    "sieve",
    "primal",
    "machine-prime",
    "frobenius",
    "extra-strong-lucas",
    "catalan",
];

impl Compare {
    pub(crate) fn audit_scores(&self, audit: &mut Audit) {
        audit.known("reference", &self.reference, &TESTS);
        for score in &self.results.tests {
            if score.kind.is_some() || audit.known("results.tests[].name", &score.name, &TESTS) {
                score.audit(audit);
            }
        }
    }
}

impl Score {
    fn audit(&self, audit: &mut Audit) {
        let Self { name, limit, tested, false_primes, false_composites, examples, .. } = self;
        let name = name.escape_debug();
        let field = format_args!("results.tests[name={name}]");
        let count = audit.count_to(limit.unwrap_or(u64::MAX));
        let source = "the numbers of its range, up to its limit, are";
        audit.equal(format_args!("{field}.tested"), tested, &count, source);
        let errors = sum([*false_primes, *false_composites]);
        audit.require(
            (examples.len() as u128..=u128::from(*tested)).contains(&errors),
            format_args!("{field}.false_primes"),
            false_primes,
            "but with false_composites it must be at least its examples and at most `tested`",
        );
        audit.ascending(format_args!("{field}.examples[]"), examples.iter().copied());
        for &n in examples {
            audit.inside(format_args!("{field}.examples[]"), n);
        }
    }
}
