//! A segmented sieve of Eratosthenes that counts the composites by their least prime factor.
//!
//! Each sieving prime crosses off its multiples, and is credited with those that no smaller prime has
//! crossed off. [`Sieve`] gives those counts, [`primes`] lists the primes, and [`Verdicts`] gives the
//! least prime factor of each number.
//!
//! This is the Pascal tiling criterion over a range. The *witness* of a composite N, the first cell of
//! its matrix X that is not 0 mod N, lies in the row of N's least prime factor. That is why the code
//! calls a sieving prime a *row*.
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
//! This crate starts no threads. Its only I/O is to learn the sizes of the processor's caches, once: on
//! Linux, it reads them from `/sys` unless the processor is an x86-64, which reports them itself.
//!
//! # Terms
//!
//! | Term | In the code | Meaning |
//! |---|---|---|
//! | Sieving prime | row | A prime up to the square root of the last number |
//! | Cross off | strike | To set the bit of a multiple of a sieving prime. A number *stands* until it is crossed off, and the strike that does so first is *fresh* |
//! | Octave | octave | The sieving primes from 2^k to 2^(k+1)−1, whose composites are counted together |
//! | Segment | block | Up to some 10^10 consecutive numbers that are sieved together. No state passes from one to the next |
//! | Wheel | wheel | The primes 2, 3, 5, 7 and 11, whose multiples are never stored. Their pattern repeats after 2310 numbers, which is one *turn* |
//! | Residue class | class | The numbers of a block that leave the same remainder mod 2310. Only the 480 classes that are coprime to 2310 are sieved. Each is a bitmap that fits the L2 cache |
//! | Part of a class | piece | As much of a class's bitmap as fits the L1 cache |
//! | Pre-sieve | patterns | Crossing off the multiples of the primes from 13 to 251 with ready-made patterns of bits |
//! | Size group | tier | The sieving primes of one range of sizes, which all cross off by the same method |
//! | SIMD lane | lane | One of the numbers in a vector register |
//! | Kept segment | segment | The numbers whose verdicts a [`Sieve`] keeps, so that they can be read in ascending order |
//!
//! Sieving one residue class at a time is what makes it fast. Within a class, the multiples of p are
//! every p-th bit. So a sieving prime needs only the position of its next multiple, one addition moves
//! that on, and a vector can do so for 8 or 16 primes at once. No time is spent on multiples of the
//! wheel's primes. And no buckets are needed for the large primes, which are either sorted beforehand
//! or not stored at all.
//!
//! # One number's way through the tiers
//!
//! Take N = 10^18 + 157 = 924132673 · 1082095709, in the block of 10^9 numbers from 10^18, with AVX2.
//! N is bit 0 of the class that starts at N itself, which has 432,901 bits.
//!
//! | Tier | Sieving primes | What happens to N's bit |
//! |---|---|---|
//! | wheel | 2 to 11 | None divides N, so its class gets a bitmap. The other classes are counted without one |
//! | patterns | 13 to 251 | Each prime's pattern is laid over the piece, a vector at a time. None of them has N's bit set |
//! | small | to 2^16 | Each prime crosses off several bits of the piece, but not N's |
//! | middle | to 2^20 | Each prime crosses off one bit or a few in the whole class, but not N's |
//! | sparse | to 2.8·10^7 | Few of these primes have a multiple in the class at all. They are sorted so that those few lie together. None of them divides N |
//! | large | to 10^9 | These primes do not go class by class, but straight to their multiples. 924132673 has one odd multiple in the block, which is N, and crosses it off |
//!
//! No smaller prime had crossed N off, so it is counted in the octave from 2^29.
//!
//! The tiers go in ascending order, so the first prime to cross a number off is its least prime factor.
//! A prime need not look whether a bit was already set. Instead the bits that are still clear are
//! counted after each octave, and the fall in that count is the octave's number of composites. Only the
//! primes whose counts are reported one by one have to count for themselves.
//!
//! # Where to read on
//!
//! `block` sieves one block, and is the place to start. `layout` says where a number's bit is and how
//! the sizes are chosen. `tiers` has a file for each way to cross off. `tally` holds the counts, and
//! `listing` puts verdicts back in ascending order.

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
