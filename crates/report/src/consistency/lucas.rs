//! The rules of a `lucas` document.

use super::{Audit, sum};
use crate::lucas::{Mark, Saved, Term, Totals};

impl Saved {
    pub(crate) fn audit_results(&self, audit: &mut Audit) {
        let n = self.n;
        if audit.require(n >= 2, "n", n, "but a diagonal has N of at least 2") {
            audit_totals(n, &self.results.totals, audit);
            self.audit_terms(audit);
        }
    }

    fn audit_terms(&self, audit: &mut Audit) {
        let (n, terms, totals) = (self.n, &self.results.terms, &self.results.totals);
        audit.ascending("results.terms[].j", terms.iter().map(|term| term.j));
        for term @ &Term { j, gcd, residue, .. } in terms {
            let fits = j < n / 2 && gcd > 0 && n.is_multiple_of(gcd) && residue < n;
            let field = format_args!("results.terms[j={j}]");
            audit.require(fits, field, term, "which is no term of this diagonal");
        }

        let mut marked: Vec<_> = totals.marks.iter().map(|mark| mark.j).collect();
        marked.dedup();
        let (due, lists_every_nonzero) = match self.listed {
            "all" => (totals.count, true),
            "nonzero" => (totals.nonzero, true),
            "marked" => (marked.len() as u64, false),
            _ => (0, false),
        };
        let reason = format_args!("which makes {due} terms, but {} are listed", terms.len());
        audit.require(terms.len() as u64 == due, "listed", self.listed, reason);

        if lists_every_nonzero {
            let residues = terms.iter().map(|term| term.residue);
            let mut values: Vec<_> = residues.filter(|&residue| residue > 0).collect();
            let source = "results.terms gives";
            audit.equal("results.nonzero", &totals.nonzero, &(values.len() as u64), source);
            let total = sum(values.iter().copied()) % u128::from(n);
            audit.equal("results.sum", &totals.sum.into(), &total, source);
            if let Some(distinct) = totals.distinct {
                values.sort_unstable();
                values.dedup();
                audit.equal("results.distinct", &distinct, &(values.len() as u64), source);
            }
        }
    }
}

fn audit_totals(n: u64, totals: &Totals, audit: &mut Audit) {
    let &Totals { count, nonzero, distinct, sum, verdict, ref marks } = totals;
    audit.equal("results.count", &count, &(n / 2), "half of N is");
    audit.require(nonzero <= count, "results.nonzero", nonzero, "which is more than results.count");
    let fits = distinct.is_none_or(|values| (nonzero.min(1)..=nonzero).contains(&values));
    audit.require(fits, "results.distinct", distinct, "which does not fit results.nonzero");
    audit.require(sum < n, "results.sum", sum, "which is not below N");
    let implied = match (nonzero, sum) {
        (0, 0) => "prime",
        (_, 0) => "fibonacci-pseudoprime",
        _ => "composite",
    };
    audit.equal("results.verdict", &verdict, &implied, "results.nonzero and results.sum make it");
    for mark @ &Mark { q, i, j, .. } in marks {
        let fits = (2..n).contains(&q) && n.is_multiple_of(q) && j < n / 2 && i == n - 2 - j;
        let reason = "but a mark is a cell of the diagonal, for a factor of N";
        audit.require(fits, format_args!("results.marks[j={j}]"), mark, reason);
    }
}
