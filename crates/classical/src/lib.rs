//! Classical primality tests, their comparison with the Pascal criterion, and a sieved search for
//! their pseudoprimes.
//!
//! ```
//! use pascal_classical::{Base, Kind, Search, Test};
//! use pascal_kernel::{Backend, Span};
//!
//! // 341 = 11 · 31 fools Fermat's test to base 2, but not the strong test.
//! assert!(Test::Fermat(Base::TWO).passes(341));
//! assert!(!Test::Strong(Base::TWO).passes(341));
//!
//! let span = Span::new(2, 3000).unwrap();
//! let search = Search::new(Kind::Fibonacci, &[span], Backend::detect());
//! assert_eq!(pascal_scheduler::run(&search, span, 2)?.numbers(), [705, 2465, 2737]);
//! # Ok::<(), pascal_scheduler::Error>(())
//! ```

mod compare;
mod primality;
mod search;

pub use compare::{
    Comparison, ComparisonWorker, Contestant, Cost, CostError, Score, Scores, Timed, cost,
};
pub use primality::{Base, BaseError, Test, is_strong_probable_prime};
pub use search::{Found, Kind, Search};
