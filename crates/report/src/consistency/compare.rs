//! The rules of a `compare` document.

use super::{Audit, sum};
use crate::compare::{Compare, Score};

impl Compare {
    pub(crate) fn audit_scores(&self, audit: &mut Audit) {
        audit.parameters(&self.bases, self.p, self.q);
        for score in &self.results.tests {
            score.audit(audit);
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
