//! Counts the cells of the Pascal tiling matrix X that are not 0 mod N, which we call
//! *counterexamples*.
//!
//! A prime N has none, and a composite has many. A [`Census`] computes column 0 from the factors of N,
//! and the other cells from it by Pascal's rule. X has a mirror symmetry, so only half of them need be
//! computed.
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
//!
//! # How it counts
//!
//! 1. Column 0 comes from the ratio C(N−1,i) / C(N−1,i−1) = (N−i)/i, in about N steps. The primes of N
//!    are taken out of each ratio and tracked exactly, so that the rest can be inverted.
//! 2. Pascal's rule gives the other cells as far as the axis i + j = N − 1. Each cell before the axis
//!    also counts for its mirror image (N−1−j, N−1−i).
//! 3. The work goes by *strips* of 32 to 256 columns. One row of a strip fits eight vector registers,
//!    so the strip is computed from top to bottom with only its edge going to memory. Cells are clamped
//!    to bytes before they are compared with 0 and counted, so one comparison serves two or four
//!    vectors.
//! 4. Residues take 16 bits up to N = 2^15. Above that, r is held in 32 bits as a little more than the
//!    fraction r/N of 2^32, so that sums wrap round by themselves. The excess doubles in each row, and
//!    is taken out before it outgrows a byte: every six rows up to N = 2^18, and every three at the limit.
//! 5. The triangle is cut into square *tiles*, and a tile needs only its upper and left neighbours.
//!    Each starts, on any thread, as soon as both are done.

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
