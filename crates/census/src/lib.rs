//! A count of every counterexample cell of the Pascal tiling matrix X.
//!
//! A composite N has cells of X that are not 0 mod N. A [`Census`] computes column 0 from the
//! factors of N, and from it every cell by Pascal's rule, as far as the axis of the mirror symmetry.
//!
//! ```
//! use pascal_census::Census;
//! use pascal_kernel::{Backend, Span};
//!
//! let census = Census::new(3, Backend::detect())?;
//! let nine = census.number(9)?;
//! assert_eq!((nine.numbers[0].nonzero, nine.numbers[0].cells), (12, 45));
//! assert!(nine.grid.rows().eq([[0, 0, 0], [6, 0, 0], [0, 6, 0]]));
//!
//! let range = pascal_scheduler::run(&census, Span::new(2, 100).unwrap(), 2)?;
//! assert_eq!(range.numbers.iter().filter(|count| count.nonzero == 0).count(), 25);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod bands;
mod census;
mod counts;
mod descent;
mod edge;
mod found;
mod job;
mod ring;
mod saturate;
mod tile;
mod walk;
mod wavefront;

pub use census::{Census, Error, MAX_GRID, MAX_N};
pub use counts::{Count, Counts, Grid, Lines};
