//! Why a request is refused.

use pascal_kernel::MAX_BITS;

use crate::limits::{MAX_CELLS, MAX_DIM, MAX_FACTORS, MAX_WIDE_FACTORS};

/// A request that has no answer, or is past a limit.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// N is 0 or 1.
    #[error("N must be at least 2, not {0}")]
    TooSmall(u64),
    /// N is past a limit.
    #[error("N = {n} is too large: the limit for {what} is {limit}")]
    TooLarge {
        /// What was asked for.
        what: &'static str,
        /// The N that was given.
        n: u64,
        /// The largest N allowed.
        limit: u64,
    },
    /// The modulus is 0.
    #[error("the modulus must be at least 1, not 0")]
    ZeroModulus,
    /// An index is N or more.
    #[error("cell ({i}, {j}) is outside the matrix: both indices must be below N = {n}")]
    OutsideMatrix {
        /// The side of the matrix.
        n: u64,
        /// The row.
        i: u64,
        /// The column.
        j: u64,
    },
    /// A residue needs more than [`Solver::MAX_FACTORS`](crate::Solver::MAX_FACTORS) factors.
    #[error(
        "too much work: modulo the prime {prime} this is a product of {factors} factors, and the \
         limit is {limit}",
        limit = MAX_FACTORS
    )]
    TooMuchWork {
        /// The prime factor of the modulus that is to blame.
        prime: u64,
        /// How many factors the product has.
        factors: u64,
    },
    /// No matrix or simplex has this name.
    #[error("unknown kind {name:?}: use one of {known}")]
    UnknownKind {
        /// The name that was given.
        name: String,
        /// The names that exist.
        known: &'static str,
    },
    /// M is below 2, or past [`Simplex::MAX_DIM`](crate::simplex::Simplex::MAX_DIM).
    #[error(
        "the dimension M must be from 2 to {limit}, not {0}",
        limit = MAX_DIM
    )]
    Dimension(u64),
    /// r is 0, or more than M.
    #[error("the axis r must be from 1 to the dimension M = {dim}, not {axis}")]
    Axis {
        /// r.
        axis: u64,
        /// M.
        dim: usize,
    },
    /// A simplex has more than [`Simplex::MAX_CELLS`](crate::simplex::Simplex::MAX_CELLS) cells.
    #[error(
        "the simplex for N = {n} in {dim} dimensions is too large: the limit is {limit} cells",
        limit = MAX_CELLS
    )]
    TooManyCells {
        /// N.
        n: u64,
        /// M.
        dim: usize,
    },
    /// An index vector has the wrong length, or too large a sum.
    #[error("the index is outside the simplex: it needs {dim} parts with a sum below N = {n}")]
    OutsideSimplex {
        /// N.
        n: u64,
        /// M.
        dim: usize,
    },
    /// An argument of a binomial coefficient has this many bits, which is past the limit.
    #[error("n and k may have {limit} bits, not {0}", limit = MAX_BITS)]
    TooManyBits(u64),
    /// As [`OutsideMatrix`](Self::OutsideMatrix), where a number is above 2^64−1.
    #[error("cell ({i}, {j}) is outside the matrix: both indices must be below N = {n}")]
    OutsideWideMatrix {
        /// The side of the matrix.
        n: u128,
        /// The row.
        i: u128,
        /// The column.
        j: u128,
    },
    /// A residue modulo a prime power above 2^64−1 needs too many factors.
    #[error(
        "too much work: modulo {power} this is a product of {factors} factors, and the \
         limit for a prime power above 2^64 is {limit}",
        power = prime.saturating_pow(*exponent),
        limit = MAX_WIDE_FACTORS
    )]
    TooMuchWideWork {
        /// The prime factor of the modulus that is to blame.
        prime: u128,
        /// The power of it to which the product is needed.
        exponent: u32,
        /// How many factors the product has.
        factors: u128,
    },
    /// A long product needs this many bytes of memory, and the system has not got them.
    #[error("out of memory: this product needs about {} MiB", .0.div_ceil(1 << 20))]
    OutOfMemory(u64),
    /// The caller stopped a long product. Only this workspace's crates can.
    #[doc(hidden)]
    #[error("{0}")]
    Stopped(pascal_kernel::Stopped),
}

/// `n`, if it is from 2 to `limit`.
pub(crate) fn checked_side(n: u64, limit: u32, what: &'static str) -> Result<u32, Error> {
    match u32::try_from(n) {
        Ok(0 | 1) => Err(Error::TooSmall(n)),
        Ok(side) if side <= limit => Ok(side),
        _ => Err(Error::TooLarge { what, n, limit: limit.into() }),
    }
}

/// The one of `kinds` that is displayed as `name`, in any letter case.
pub(crate) fn named<K: Copy + ToString>(
    kinds: &[K],
    name: &str,
    known: &'static str,
) -> Result<K, Error> {
    let found = kinds.iter().find(|kind| kind.to_string().eq_ignore_ascii_case(name));
    found.copied().ok_or_else(|| Error::UnknownKind { name: name.to_owned(), known })
}
