//! Primality tests, their comparison with the Pascal criterion, and a search for their pseudoprimes.
//!
//! Each test is one value, a [`PrimalityTest`], and all of them stand in one table. A [`Comparison`]
//! runs tests side by side. A [`Search`] finds a test's *pseudoprimes*: the composites that pass it.
//!
//! ```
//! use pascal_classical::{PrimalityTest, Search};
//! use pascal_kernel::{Backend, Span};
//!
//! // 341 = 11 · 31 fools Fermat's test to base 2, but not the strong test.
//! let named = |name| PrimalityTest::named(name).unwrap();
//! assert!(named("fermat").passes(341));
//! assert!(!named("strong").passes(341));
//!
//! let span = Span::new(2, 3000).unwrap();
//! let search = Search::of(named("fibonacci"), &[span], Backend::detect());
//! assert_eq!(pascal_scheduler::run(&search, span, 2)?.numbers(), [705, 2465, 2737]);
//! # Ok::<(), pascal_scheduler::Error>(())
//! ```

mod compare;
mod compat;
mod parameters;
mod primality;
mod primality_test;
mod search;
mod table;

#[doc(hidden)]
pub use compare::cost_at_size;
pub use compare::{Comparison, ComparisonWorker, Cost, Score, Scores, Timed};
#[expect(deprecated, reason = "they were released")]
pub use compat::{Contestant, CostError, Kind, Test, cost, is_strong_probable_prime};
pub use parameters::{Base, BaseError, Parameters, Quadratic, QuadraticError};
pub use primality_test::PrimalityTest;
#[doc(hidden)]
pub use primality_test::{Group, Reach, Verdicts};
pub use search::{Found, Search};
