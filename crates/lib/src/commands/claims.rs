//! Every statement of the paper, and ours about the Lucas diagonal, tried on every N up to a bound.

use pascal_claims::Outcome;
use pascal_report::claims::{self as format, Claim, Counterexample, Results, Source};

use crate::{Document, Result, Task};

/// The bound on N, unless another is chosen.
pub const DEFAULT_BOUND: u64 = 150;

/// The question of [`claims`].
#[derive(Debug, Clone)]
pub struct Claims {
    to: u64,
}

/// Searches for a counterexample to each statement of the paper, and to each of this project's own
/// about the Lucas diagonal.
///
/// ```
/// let report = pascal_tiling::claims().to(9).run()?;
/// assert!(report.results.claims.iter().all(|claim| claim.as_documented));
/// # Ok::<(), pascal_tiling::Error>(())
/// ```
pub fn claims<'a>() -> Task<'a, Claims> {
    Task::new(Claims { to: DEFAULT_BOUND })
}

impl Task<'_, Claims> {
    /// Tries the matrices of every N up to `bound`. The Lucas diagonal goes further, and simplices less far.
    pub fn to(mut self, bound: u64) -> Self {
        self.question.to = bound;
        self
    }

    /// Tries every claim.
    ///
    /// # Errors
    /// If the bound is not from 3 to 500, or the task is cancelled.
    pub fn run(self) -> Result<Document<format::Claims>> {
        let (Claims { to }, mut context) = self.start()?;
        let bound = pascal_claims::checked_bound(to)?;
        let outcomes =
            context.controlled("cells", |control| pascal_claims::check_under(bound, control))?;
        let results = Results { claims: outcomes.into_iter().map(claim).collect() };
        Ok(Document::new(format::Claims { to, method: "exact".into(), results }, context.run()))
    }
}

fn claim(outcome: Outcome) -> Claim {
    let as_documented = outcome.is_as_documented();
    let source = if outcome.is_ours() { Source::Ours } else { Source::Paper };
    let counterexample = outcome.counterexample.map(|found| Counterexample {
        n: found.n,
        cell: found.cell,
        detail: found.detail,
    });
    Claim {
        id: outcome.id.into(),
        source,
        statement: outcome.statement.into(),
        to: outcome.to,
        cases: outcome.cases,
        status: counterexample.as_ref().map_or(format::Status::Holds, |_| format::Status::Refuted),
        counterexample,
        as_documented,
    }
}
