//! The six matrices, as combinations of two binomial coefficients.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, named};

/// One of the paper's matrices. For j ≤ i < N, with s = (−1)^(i+j):
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    /// C(i, j): Pascal's triangle.
    A,
    /// C(N−1−j, N−1−i): the triangle, mirrored.
    B,
    /// A + B.
    S,
    /// A − B.
    W,
    /// A − sB.
    X,
    /// A + sB.
    Y,
}

/// How one cell is made from its A and its B.
#[derive(Clone, Copy)]
pub(crate) enum Combination {
    A,
    B,
    Sum,
    Difference,
}

impl Kind {
    /// All six.
    pub const ALL: [Self; 6] = [Self::A, Self::B, Self::S, Self::W, Self::X, Self::Y];

    /// Whether cell (i, j) is 0 mod N whenever N is an odd prime. If not, it never is.
    pub fn is_zero_for_primes(self, i: u64, j: u64) -> bool {
        let odd = (i ^ j) & 1 == 1;
        match self {
            Self::X => true,
            Self::S => odd,
            Self::W => !odd,
            Self::A | Self::B | Self::Y => false,
        }
    }

    /// The recipe for the cells where i + j is `odd`, or even.
    pub(crate) fn combination(self, odd: bool) -> Combination {
        match (self, odd) {
            (Self::A, _) => Combination::A,
            (Self::B, _) => Combination::B,
            (Self::S, _) | (Self::X, true) | (Self::Y, false) => Combination::Sum,
            (Self::W, _) | (Self::X, false) | (Self::Y, true) => Combination::Difference,
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        named(&Self::ALL, name, "A, B, S, W, X, Y")
    }
}
