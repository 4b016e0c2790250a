//! Pascal's simplex in M dimensions, and the paper's decompositions of it.
//!
//! A cell is a vector k of M parts whose sum K is below N. The axis r counts from 1, and kᵣ is
//! that part of k.
//!
//! ```
//! use pascal_paper::simplex::{Kind, Simplex, total};
//!
//! // For a prime, U is 0 exactly where z is odd.
//! let simplex = Simplex::new(7, 3, 1)?;
//! let u = simplex.residues(Kind::U, total);
//! for k in simplex.cells()? {
//!     assert_eq!(u.at(&k)? == 0, k.iter().sum::<u32>() % 2 == 1);
//! }
//!
//! // Any function of r and k will do for z.
//! let v = simplex.exact(Kind::V, |_r, k: &[u32]| i64::from(k[0] * k[2]))?;
//! assert_eq!(v.at(&[1, 2, 1])?, (-18).into());
//! # Ok::<(), pascal_paper::Error>(())
//! ```

mod values;

use std::fmt;
use std::str::FromStr;

pub use self::values::{ExactValues, ResidueValues};
use crate::Matrix;
use crate::error::{Error, checked_side, named};

/// A quantity that the paper defines on each cell. Here s = (−1)^(K + kᵣ).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kind {
    /// The multinomial coefficient K! / (k₁! k₂! ⋯).
    C,
    /// The multinomial coefficient of k with N − 1 − K in place of kᵣ.
    T,
    /// C − sT.
    X,
    /// C + sT.
    Y,
    /// The first of [`map_f`]`(z, (X, Y))`.
    U,
    /// The second of [`map_f`]`(z, (X, Y))`.
    V,
    /// U′: the sum of X over every axis.
    Usum,
    /// V′: the sum of Y over every axis.
    Vsum,
}

impl Kind {
    /// All eight.
    pub const ALL: [Self; 8] =
        [Self::C, Self::T, Self::X, Self::Y, Self::U, Self::V, Self::Usum, Self::Vsum];
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl FromStr for Kind {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        named(&Self::ALL, name, "C, T, X, Y, U, V, Usum, Vsum")
    }
}

/// The paper's linear map `F_z`. It keeps a pair when z is odd, and swaps it when z is even.
pub fn map_f<T>(z: i64, (first, second): (T, T)) -> (T, T) {
    if z & 1 == 1 { (first, second) } else { (second, first) }
}

/// z = K, which makes U and V checkerboards for a prime.
pub fn total(_axis: usize, k: &[u32]) -> i64 {
    k.iter().copied().map(i64::from).sum()
}

/// z = K + kᵣ, which makes U and V the matrices S and W when M = 2 and r = 1.
/// An axis that k does not have counts as 0.
pub fn total_plus_axis(axis: usize, k: &[u32]) -> i64 {
    total(axis, k) + k.get(axis.wrapping_sub(1)).copied().map_or(0, i64::from)
}

/// The simplex for one N and M, with a chosen axis r.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Simplex {
    n: u32,
    dim: usize,
    axis: usize,
}

impl Simplex {
    /// The largest M. Past it, only N = 2 and N = 3 would have few enough cells.
    pub const MAX_DIM: usize = crate::limits::MAX_DIM;
    /// The most cells that [`cells`](Self::cells) goes through: gigabytes, once written out.
    pub const MAX_CELLS: u64 = crate::limits::MAX_CELLS;

    /// The simplex for `n` in `dim` dimensions, with r = `axis`.
    ///
    /// # Errors
    /// Unless `n` is from 2 to [`Matrix::MAX_N`], `dim` from 2 to [`MAX_DIM`](Self::MAX_DIM), and
    /// `axis` from 1 to `dim`.
    pub fn new(n: u64, dim: u64, axis: u64) -> Result<Self, Error> {
        let within = |value, range: std::ops::RangeInclusive<usize>| {
            usize::try_from(value).ok().filter(|value| range.contains(value))
        };
        let dim = within(dim, 2..=Self::MAX_DIM).ok_or(Error::Dimension(dim))?;
        let axis = within(axis, 1..=dim).ok_or(Error::Axis { axis, dim })?;
        Ok(Self { n: checked_side(n, Matrix::MAX_N, "a simplex")?, dim, axis })
    }

    /// N.
    pub fn n(self) -> u32 {
        self.n
    }

    /// M.
    pub fn dim(self) -> usize {
        self.dim
    }

    /// r.
    pub fn axis(self) -> usize {
        self.axis
    }

    /// How many cells there are: C(N − 1 + M, M).
    ///
    /// # Errors
    /// If that is more than [`MAX_CELLS`](Self::MAX_CELLS).
    pub fn cell_count(self) -> Result<u64, Error> {
        let count = (1..=self.dim as u64).try_fold(1, |count, m| {
            Some(count * (u64::from(self.n) - 1 + m) / m).filter(|&it| it <= Self::MAX_CELLS)
        });
        count.ok_or(Error::TooManyCells { n: self.n.into(), dim: self.dim })
    }

    /// Every k, in lexicographic order.
    ///
    /// # Errors
    /// If there are more than [`MAX_CELLS`](Self::MAX_CELLS).
    pub fn cells(self) -> Result<impl Iterator<Item = Vec<u32>>, Error> {
        self.cell_count()?;
        Ok(std::iter::successors(Some(vec![0; self.dim]), move |k| {
            let mut k = k.clone();
            let mut place = self.dim - 1;
            if k.iter().sum::<u32>() == self.n - 1 {
                let last = k.iter().rposition(|&part| part > 0)?;
                k[last] = 0;
                place = last.checked_sub(1)?;
            }
            k[place] += 1;
            Some(k)
        }))
    }

    /// The values of `kind` mod N. Only U and V call `z`, with r and k.
    pub fn residues<Z: Fn(usize, &[u32]) -> i64>(self, kind: Kind, z: Z) -> ResidueValues<Z> {
        ResidueValues::new(self, kind, z)
    }

    /// The values of `kind` as integers. Only U and V call `z`, with r and k.
    ///
    /// # Errors
    /// If N is above [`Matrix::MAX_EXACT_N`].
    pub fn exact<Z: Fn(usize, &[u32]) -> i64>(
        self,
        kind: Kind,
        z: Z,
    ) -> Result<ExactValues<Z>, Error> {
        checked_side(self.n.into(), Matrix::MAX_EXACT_N, "exact values")?;
        Ok(ExactValues::new(self, kind, z))
    }
}
