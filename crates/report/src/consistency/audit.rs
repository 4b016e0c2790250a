//! The rules of an `audit` document.

use super::Audit;
use crate::audit::{self, Answer, Family, Results, Status};
use crate::record::Verdict;

impl audit::Audit {
    pub(crate) fn audit_results(&self, audit: &mut Audit) {
        let Results { status, tested, wrong, families, failures } = &self.results;
        let implied = if *wrong == 0 { Status::Passed } else { Status::Failed };
        audit.equal("results.status", status, &implied, "results.wrong makes it");
        audit.total("results.tested", *tested, families.iter().map(|it| it.tested), "the families");
        audit.total("results.wrong", *wrong, families.iter().map(|it| it.wrong), "the families");
        let is_possible = *tested == self.count || *tested < self.count && *wrong > 0;
        audit.require(
            is_possible,
            "results.tested",
            tested,
            format_args!("but count is {}", self.count),
        );

        for Family { name, tested, wrong, .. } in families {
            let field = format!("results.families[name={}].wrong", name.escape_debug());
            let listed = failures.iter().filter(|failure| failure.family == *name).count() as u64;
            let fits = wrong <= tested && listed <= *wrong && (listed > 0 || *wrong == 0);
            let reason = format_args!("but {tested} were tested and {listed} failures are listed");
            audit.require(fits, field, wrong, reason);
        }
        for failure in failures {
            let field = |name| format!("results.failures[n={:.40}].{name}", failure.n);
            let is_known = families.iter().any(|family| family.name == failure.family);
            audit.require(is_known, field("family"), &failure.family, "which was not tested");
            let right =
                if failure.verdict == Verdict::Prime { Answer::Prime } else { Answer::Composite };
            let is_wrong = failure.answered != right;
            audit.require(
                is_wrong,
                field("answered"),
                failure.answered,
                "which is the right answer",
            );
        }
    }
}
