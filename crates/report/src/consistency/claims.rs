//! The rules of a `claims` document.

use super::Audit;
use crate::claims::{Claim, Claims, Status};

impl Claims {
    pub(crate) fn audit_results(&self, audit: &mut Audit) {
        for Claim { id, status, cases, counterexample, .. } in &self.results.claims {
            let field = |name| format!("results.claims[id={}].{name}", id.escape_debug());
            let implied = if counterexample.is_some() { Status::Refuted } else { Status::Holds };
            audit.equal(field("status"), status, &implied, "its counterexample makes it");
            let is_possible = *cases > 0 || counterexample.is_none();
            audit.require(is_possible, field("cases"), cases, "but one case is a counterexample");
        }
    }
}
