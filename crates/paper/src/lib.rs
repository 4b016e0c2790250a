//! The matrices, the Lucas diagonal and the simplices of Etienne and Guillaume Rousseau's *Pascal
//! tiling and congruences modulo N in Pascal's triangle*, for any N.
//!
//! | For | Use |
//! |---|---|
//! | A, B, S, W, X or Y, row by row | [`Matrix`] |
//! | One cell, or one binomial coefficient mod m, at 64 bits | [`entry`], [`binomial`], [`Solver`] |
//! | The Lucas diagonal, whose terms add up to the Lucas number L(N) less 1 | [`lucas`] |
//! | The matrices' counterparts in M dimensions, made of multinomial coefficients | [`simplex`] |
//!
//! ```
//! use pascal_paper::{Kind, Matrix, Shape, binomial, entry};
//!
//! // 5 is prime, so the zeros of S form a checkerboard.
//! let rows: Vec<_> = Matrix::new(Kind::S, 5, Shape::Triangle)?.residues().collect();
//! assert_eq!(rows[3..], [vec![0, 1, 0, 2], vec![2, 0, 2, 0, 2]]);
//!
//! // 91 = 7 × 13 is not, and cell (7, 0) of X shows it.
//! assert_eq!(entry(Kind::X, 91, 7, 0)?, 13);
//! assert_eq!(binomial(10, 5, 100)?, 52);
//! # Ok::<(), pascal_paper::Error>(())
//! ```

// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub mod atlas;
mod error;
mod factorial;
mod kind;
mod limits;
pub mod lucas;
mod matrix;
mod ring;
pub mod simplex;
mod solver;
mod split;

pub use error::Error;
pub use kind::Kind;
pub use matrix::{Matrix, Shape};
// For this workspace's crates; not a stable API.
#[doc(hidden)]
pub use solver::Solution;
pub use solver::{Solver, binomial, entry};
