//! A second sieve, which checks the first. It is safe Rust, and shares no code with the engines:
//! all that it takes from the kernel is the `Control` that stops it.
//!
//! Its sieving primes come from the crate primal. They cross off their multiples in ascending order,
//! and each counts the numbers that it is the first to cross off, which are those whose least prime
//! factor it is. As in the first sieve, the code calls a sieving prime a *row*, and crossing off
//! *striking*. `primal::is_prime` confirms a seeded sample of the verdicts.
//!
//! The numbers are taken by their residue *class* mod 2310 = 2·3·5·7·11. All but 480 classes hold only
//! multiples of those five primes. Each of the 480 is sieved as a bitmap of its own, so a caller can
//! compare verdicts a class at a time, in little memory.
//!
//! ```
//! use pascal_kernel::Control;
//! use pascal_resieve::Block;
//!
//! // Count the rows below 256 one by one, and never give up.
//! let tally = Block::new(2, 30, 256, &Control::unwatched())?.finish()?;
//! assert_eq!(tally.primes, 10);
//! assert_eq!(tally.by_row, [(2, 14), (3, 4), (5, 1)]);
//! assert_eq!(tally.by_octave[1..3], [18, 1]);
//! assert_eq!(tally.deepest, Some((25, 5)));
//! # Ok::<(), pascal_resieve::Error>(())
//! ```
//!
//! Cut a long range into blocks of [`block_len`], and add up their tallies.
//!
//! This crate serves the others of its workspace, and is not a stable API.
#![doc(hidden)]
#![forbid(unsafe_code)]
#![expect(clippy::cast_possible_truncation, reason = "rows and places in a class are below 2^32")]

mod block;
mod rows;
mod tally;

pub use block::Block;
pub use tally::Tally;

/// The rows that strike whole classes.
pub const WHEEL_ROWS: [u64; 5] = [2, 3, 5, 7, 11];

/// Their product: the distance between neighbours in a class.
pub const WHEEL: u64 = 2310;

/// The most numbers in a block. Each row's count then fits a `u32`.
pub const MAX_BLOCK: u64 = 1 << 34;

/// Why a block has no tally.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The block is empty, starts below 2, or is longer than [`MAX_BLOCK`].
    #[error("the second sieve cannot take {0} to {1} as one block")]
    Range(u64, u64),
    /// The system has too little memory.
    #[error("out of memory in the second sieve: use fewer threads")]
    Memory,
    /// The caller asked it to give up.
    #[error(transparent)]
    Stopped(#[from] pascal_kernel::Stopped),
    /// The sample showed a fault in this sieve itself.
    #[error("the second sieve and primal disagree about {0}")]
    Unsound(u64),
}

/// Whether no row of the wheel divides `n`.
pub fn is_off_wheel(n: u64) -> bool {
    WHEEL_ROWS.iter().all(|&row| !n.is_multiple_of(row))
}

/// The least member of each class that is sieved in the block from `first` to `last`, ascending.
pub fn classes(first: u64, last: u64) -> impl Iterator<Item = u64> {
    (first..=last).take(WHEEL as usize).filter(|&n| is_off_wheel(n))
}

/// A good length for a block that starts at `first`. It then takes at most 200 MB.
pub fn block_len(first: u64) -> u64 {
    WHEEL * (first.isqrt() * 2).clamp(1 << 18, 1 << 21)
}

/// `len` zeros, or an error where `vec!` would abort.
fn zeros<T: Clone + Default>(len: usize) -> Result<Vec<T>, Error> {
    let mut zeros = Vec::new();
    zeros.try_reserve_exact(len).map_err(|_| Error::Memory)?;
    zeros.resize(len, T::default());
    Ok(zeros)
}
