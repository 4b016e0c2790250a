//! The nonzero terms of the diagonal of any N, from its factors: the method `digit-walk`.
//!
//! Each prime power of N has [a walk](super::walk) over the terms that are not 0 modulo it. The walks
//! are merged in order. Where several reach the same term, the Chinese remainder theorem joins their
//! residues into the term mod N.

use std::iter::Peekable;

use num_bigint::BigInt;
use num_integer::Integer;
use pascal_kernel::{Control, Modulus, factorize};

use super::values::{Room, Values};
use super::walk::Walk;
use super::zones::Zones;
use super::{Mark, Summary, Term};
use crate::Error;
use crate::factorial::Lookup;

/// The diagonal of one N, and the work that its nonzero terms will take.
#[derive(Debug, Clone)]
pub struct Sparse {
    n: u64,
    /// Empty for a prime N, which has no nonzero term.
    primes: Vec<Zones>,
}

/// Work that is past a limit.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum TooMuchWork {
    /// Past [`Sparse::MAX_VISITS`].
    #[error(
        "too much work: there are {visits} terms to visit, of which {most} are not 0 mod {power}, \
         and the limit is {limit}",
        limit = Sparse::MAX_VISITS
    )]
    Visits {
        /// As [`Sparse::visits`].
        visits: u64,
        /// The prime power of N with the most nonzero terms.
        power: u64,
        /// How many it has.
        most: u64,
    },
    /// Past [`Sparse::MAX_BYTES`].
    #[error(
        "too much memory: the factorials take {} MiB and the different residues up to {} MiB, and \
         the limit for both is {} MiB",
        u64::div_ceil(*tables, 1 << 20), u64::div_ceil(*values, 1 << 20), Sparse::MAX_BYTES >> 20
    )]
    Memory {
        /// The bytes for the tables of factorials.
        tables: u64,
        /// The bytes for the residues that have been seen.
        values: u64,
    },
}

/// Why the tables were not made.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Unfinished {
    /// The caller stopped it.
    Stopped,
    /// The system refused the memory.
    OutOfMemory,
}

impl Sparse {
    /// The most terms that all the walks together may visit, which takes minutes. The walk for a prime
    /// p visits only the terms whose k is a multiple of p, so no N up to
    /// [`Diagonal::MAX_N`](super::Diagonal::MAX_N) needs as many.
    pub const MAX_VISITS: u64 = 1_000_000_000;
    /// The most memory.
    pub const MAX_BYTES: u64 = 2 << 30;

    /// Factors `n`, and counts the terms for each prime power without visiting any.
    ///
    /// # Errors
    /// If `n` is below 2.
    pub fn new(n: u64) -> Result<Self, Error> {
        if n < 2 {
            return Err(Error::TooSmall(n));
        }
        let zones = factorize(n).into_iter().map(|(prime, times)| Zones::new(n, prime, times));
        Ok(Self { n, primes: zones.filter(|zones| zones.nonzero() > 0).collect() })
    }

    /// The terms that are not 0 mod a prime power of N, added up over those powers.
    pub fn visits(&self) -> u64 {
        self.primes.iter().map(Zones::nonzero).fold(0, u64::saturating_add)
    }

    /// The words in the tables of factorials.
    pub fn table_words(&self) -> u64 {
        self.primes.iter().map(|zones| zones.layout().words()).sum()
    }

    /// The memory for the tables of factorials, and for the different residues.
    #[doc(hidden)]
    pub fn bytes(&self) -> [u64; 2] {
        [8 * self.table_words(), Room::least(self.n, &self.primes).bytes()]
    }

    /// Holds the work against the limits.
    ///
    /// # Errors
    /// If it is past one.
    pub fn check(&self) -> Result<(), TooMuchWork> {
        let visits = self.visits();
        let busiest = self.primes.iter().max_by_key(|zones| zones.nonzero());
        if let Some(zones) = busiest.filter(|_| visits > Self::MAX_VISITS) {
            return Err(TooMuchWork::Visits {
                visits,
                power: zones.power(),
                most: zones.nonzero(),
            });
        }
        let [tables, values] = self.bytes();
        if tables + values > Self::MAX_BYTES {
            return Err(TooMuchWork::Memory { tables, values });
        }
        Ok(())
    }

    /// Makes the tables, and reports their words to `control`. Call
    /// [`check`](Self::check) first.
    ///
    /// # Errors
    /// If `control` stops it, or memory runs out.
    pub fn nonzero_terms(&self, control: &Control) -> Result<NonzeroTerms<'_>, Unfinished> {
        let values = Values::new(self.n, Room::least(self.n, &self.primes))?;
        let summary = Summary { n: self.n, terms: self.n / 2, nonzero: 0, sum: 0 };
        Ok(NonzeroTerms { merged: self.merged(control)?, values, summary })
    }

    pub(super) fn merged(&self, control: &Control) -> Result<Merged<'_>, Unfinished> {
        let walks = self
            .primes
            .iter()
            .map(|zones| Ok(Walk::new(zones, Lookup::new(zones.layout(), control)?).peekable()));
        Ok(Merged { ring: Modulus::new(self.n), walks: walks.collect::<Result<_, _>>()? })
    }

    /// The term in column `j`, which has this `residue`.
    pub fn term(&self, j: u64, residue: u64) -> Term {
        Term { i: self.n - 2 - j, j, gcd: self.n.gcd(&(j + 1)), residue }
    }

    /// As [`Diagonal::marks`](super::Diagonal::marks).
    pub fn marks(&self) -> Vec<Mark> {
        super::marks(self.n, self.primes.iter().map(|zones| zones.prime))
    }

    /// As [`Diagonal::exact`](super::Diagonal::exact).
    ///
    /// # Errors
    /// If N is too large for that.
    pub fn exact(&self) -> Result<Vec<[BigInt; 3]>, Error> {
        super::exact(self.n)
    }
}

/// A term that is not 0 mod N.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Found {
    /// Its column.
    pub j: u64,
    /// Its residue.
    pub residue: u64,
    /// How many of the [visits](Sparse::visits) were to it.
    pub visits: usize,
}

#[derive(Debug)]
pub(super) struct Merged<'a> {
    ring: Modulus,
    walks: Vec<Peekable<Walk<'a>>>,
}

impl Iterator for Merged<'_> {
    type Item = Found;

    fn next(&mut self) -> Option<Found> {
        let k = self.walks.iter_mut().filter_map(|walk| Some(walk.peek()?.0)).min()?;
        let mut found = Found { j: k - 1, residue: 0, visits: 0 };
        for walk in &mut self.walks {
            if let Some(&(_, share)) = walk.peek().filter(|next| next.0 == k) {
                found.residue = self.ring.add(found.residue, share);
                found.visits += 1;
                walk.next();
            }
        }
        Some(found)
    }
}

/// The nonzero terms by ascending j, and the totals of those that have been given.
#[derive(Debug)]
pub struct NonzeroTerms<'a> {
    merged: Merged<'a>,
    values: Values,
    summary: Summary,
}

impl NonzeroTerms<'_> {
    /// The count and the sum. The sum is added up from the terms, so L(N) is a check on them.
    pub fn summary(&self) -> Summary {
        self.summary
    }

    /// How many different residues the terms have.
    pub fn distinct(&self) -> u64 {
        self.values.count
    }
}

impl Iterator for NonzeroTerms<'_> {
    type Item = Found;

    fn next(&mut self) -> Option<Found> {
        let found = self.merged.next()?;
        self.summary.nonzero += 1;
        self.summary.sum = self.merged.ring.add(self.summary.sum, found.residue);
        self.values.insert(found.residue);
        Some(found)
    }
}
