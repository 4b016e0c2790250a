//! Counts the different residues of the terms, in memory that is known beforehand.
//!
//! Take a product G of some of N's prime powers. A term that is 0 modulo all the other prime powers is
//! one of the G multiples of N/G, so a bitmap of G bits records which of those values occur. The other
//! terms go into a hash set.

use std::collections::HashSet;

use super::Unfinished;
use super::zones::Zones;

/// The most that a hash set of `u64` takes for each value that it has room for.
const HASHED_BYTES: u64 = 21;

/// The choice of G.
#[derive(Debug, Clone, Copy)]
pub(super) struct Room {
    bits: u64,
    /// A bound on the values that have no bit.
    hashed: u64,
}

impl Room {
    /// The choice that takes least memory. N has at most 15 primes, so all can be tried.
    pub(super) fn least(n: u64, primes: &[Zones]) -> Self {
        let mut rooms = vec![Self { bits: 1, hashed: 0 }];
        for zones in primes {
            // Only N / p^t residues are multiples of p^t.
            let by_power = zones.counts().map(|(t, count)| count.min(n / zones.prime.pow(t)));
            let (values, power) = (by_power.sum(), zones.power());
            let choices = |&Self { bits, hashed }: &Self| {
                [
                    Self { bits: bits * power, hashed },
                    Self { bits, hashed: hashed.saturating_add(values) },
                ]
            };
            rooms = rooms.iter().flat_map(choices).collect();
        }
        rooms.into_iter().min_by_key(|room| room.bytes()).expect("there is always a choice")
    }

    pub(super) fn bytes(self) -> u64 {
        self.hashed.saturating_mul(HASHED_BYTES).saturating_add(self.bits / 8)
    }
}

#[derive(Debug)]
pub(super) struct Values {
    /// N/G.
    stride: u64,
    bits: Vec<u64>,
    hashed: HashSet<u64>,
    pub(super) count: u64,
}

#[expect(clippy::cast_possible_truncation, reason = "each index is into the allocated table")]
impl Values {
    pub(super) fn new(n: u64, room: Room) -> Result<Self, Unfinished> {
        let words = room.bits.div_ceil(64);
        let (mut bits, mut hashed) = (with_room(words)?, HashSet::new());
        bits.resize(words as usize, 0);
        let values = usize::try_from(room.hashed).map_err(|_| Unfinished::OutOfMemory)?;
        hashed.try_reserve(values).map_err(|_| Unfinished::OutOfMemory)?;
        Ok(Self { stride: n / room.bits, bits, hashed, count: 0 })
    }

    pub(super) fn insert(&mut self, residue: u64) {
        let is_new = if residue.is_multiple_of(self.stride) {
            let index = residue / self.stride;
            let (word, bit) = (&mut self.bits[(index / 64) as usize], 1 << (index % 64));
            std::mem::replace(word, *word | bit) & bit == 0
        } else {
            self.hashed.insert(residue)
        };
        self.count += u64::from(is_new);
    }
}

/// An empty vector with room for `len` items.
pub(crate) fn with_room<T>(len: u64) -> Result<Vec<T>, Unfinished> {
    let mut items = Vec::new();
    let len = usize::try_from(len).map_err(|_| Unfinished::OutOfMemory)?;
    items.try_reserve_exact(len).map_err(|_| Unfinished::OutOfMemory)?;
    Ok(items)
}
