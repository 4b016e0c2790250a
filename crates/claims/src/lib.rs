//! Checks every theorem, proposition and stated identity of Etienne and Guillaume Rousseau's *Pascal
//! tiling and congruences modulo N in Pascal's triangle*, by searching for a counterexample.
//!
//! It also checks this project's own statements about the Lucas diagonal, which are
//! [marked](Outcome::is_ours).
//!
//! All arithmetic is exact, and each value comes from its definition rather than from a rule that
//! the paper proves.
//!
//! ```
//! let outcomes = pascal_claims::check(12, |_done, _total| ())?;
//! let refuted: Vec<_> = outcomes.iter().filter(|it| it.counterexample.is_some()).collect();
//! assert_eq!(refuted.len(), 1);
//! assert_eq!(refuted[0].id, "8.2-multinomial");
//! assert!(outcomes.iter().all(|outcome| outcome.is_as_documented()));
//! # Ok::<(), pascal_claims::BoundError>(())
//! ```

mod diagonal;
mod number;
mod outcome;
#[cfg(test)]
mod perturbation;
mod search;
mod simplices;
mod table;
mod trial;
mod triangles;

pub use outcome::{Counterexample, Outcome};
pub use search::{BoundError, MAX_BOUND, check};
#[doc(hidden)]
pub use {
    outcome::DOCUMENTED_FAILURES,
    search::{check_under, checked_bound},
};
