//! The row sieve: the Pascal tiling criterion over a range, on one thread.
//!
//! Column 0 of X first fails in the row of N's least prime factor. So over a range, row i strikes the
//! multiples of i that no earlier row struck: the sieve of Eratosthenes, with each strike credited to
//! its row. [`Sieve`] counts the strikes, [`primes`] lists what they leave, and [`Verdicts`] gives each
//! number's own witness.
//!
//! ```
//! use pascal_kernel::{Backend, Span};
//! use pascal_sieve::{Sieve, Witnesses};
//!
//! let span = Span::new(2, 30).unwrap();
//! let mut found = Witnesses::default();
//! Sieve::new(Backend::detect(), 256).decide(span, &mut found)?;
//! assert_eq!(found.primes(), 10);
//! assert_eq!(found.by_row(), [(2, 14), (3, 4), (5, 1)]);
//! assert_eq!(found.deepest().map(|(n, witness)| (n, witness.i)), Some((25, 5)));
//! # Ok::<(), pascal_sieve::OutOfMemory>(())
//! ```
//!
//! This crate does no I/O and starts no threads.
//!
//! # Words
//!
//! | Word | Meaning |
//! |---|---|
//! | row | A prime, as the row of X in which its multiples fail |
//! | strike | A row marking one of its multiples. It is *fresh* if the number *stood*, unmarked, till then |
//! | octave | The rows from 2^k to 2^(k+1)−1 |
//! | block | Up to some 10^10 consecutive numbers that are sieved together. Nothing passes from one to the next |
//! | wheel | Rows 2, 3, 5, 7 and 11. Their strikes repeat after one *turn* of 2310 numbers |
//! | class | The numbers of a block that leave one remainder by 2310. The wheel spares 480 classes. Each is a bitmap, with one bit for each turn, and fits the second-level cache |
//! | piece | A part of a class that fits the first-level cache |
//! | tier | The rows that strike by one method |
//! | lane | One of the numbers in a vector register |
//! | segment | The numbers whose verdicts a [`Sieve`] keeps, to be read in ascending order |
//!
//! Classes are what make it fast. Within one, row p strikes every p-th bit, so a row's whole state is one
//! place and one addition, and a vector can hold 8 or 16 rows. And no strike is spent on a number that the
//! wheel divides.
//!
//! # One number's way through the tiers
//!
//! Take N = 10^18 + 157 = 924132673 · 1082095709, in the block of 10^9 numbers from 10^18, with AVX2.
//! N is bit 0 of the class that starts at N itself, which has 432,901 bits.
//!
//! | Tier | Rows | What happens to N's bit |
//! |---|---|---|
//! | wheel | 2 to 11 | None divides N, so its class gets a bitmap. The other classes are counted without one |
//! | patterns | 13 to 251 | Each row's pattern is laid over the piece, a vector at a time. All have 0 there |
//! | small | to 2^16 | Each row strikes the piece several times, and misses it |
//! | middle | to 2^20 | Each row strikes the whole class once or so, and misses it |
//! | sparse | to 2.8·10^7 | Few of these rows strike the class at all. They are sorted so that those few lie together, and none hits the bit |
//! | large | to 10^9 | These rows visit no class. 924132673 finds its one odd multiple in the block, N, and sets the bit |
//!
//! That strike is fresh, so the octave from 2^29 is credited with N.
//!
//! The tiers go in ascending order, so whichever row strikes a number first is its least prime factor.
//! No strike has to say whether it was fresh: the standing bits are counted after each octave, and the
//! drop is that octave's credit. Only the rows that are to be reported one by one count for themselves.
//!
//! # Where to read on
//!
//! `block` sieves one block, and is the place to start. `layout` says where a number's bit is and how the
//! sizes are chosen. `tiers` has a file for each way to strike. `tally` holds the counts, and `listing`
//! puts verdicts back in ascending order.

mod block;
mod compat;
#[cfg(feature = "faults")]
#[doc(hidden)]
pub mod faults;
mod layout;
mod listing;
mod settings;
mod sieve;
mod slips;
mod tally;
#[cfg(test)]
mod tests;
mod tiers;
mod watcher;

#[doc(hidden)]
pub use layout::class::Class;
pub use layout::memory::OutOfMemory;
pub use listing::verdicts::Verdicts;
pub use sieve::{Sieve, primes};
pub use tally::witnesses::Witnesses;
#[doc(hidden)]
pub use watcher::{Unfinished, Watcher};
