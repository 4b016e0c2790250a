//! Which numbers have been given out already, in a fixed amount of memory.

use crate::Number;

/// Below this, every number has a bit of its own.
const SMALL: usize = 1 << 24;
/// The slots for the fingerprints of larger numbers. Three in four are used.
const SLOTS: usize = 1 << 22;

/// Remembers every number below 2^24, and the first three million of the others.
pub(super) struct Seen {
    small: Vec<u64>,
    /// An open hash table, in which 0 marks a free slot.
    fingerprints: Vec<u32>,
    room: usize,
}

impl Seen {
    pub(super) fn new() -> Self {
        Self { small: vec![0; SMALL / 64], fingerprints: vec![0; SLOTS], room: SLOTS / 4 * 3 }
    }

    /// Notes `n`, and says whether it is new. About one new number in 10^9 is mistaken for an old one.
    #[expect(clippy::cast_possible_truncation, reason = "each cast takes a part of a hash")]
    pub(super) fn insert(&mut self, n: &Number) -> bool {
        let mix = |hash: u64, word: u64| fastrand::Rng::with_seed(hash ^ word).u64(..);
        let hash = match *n {
            Number::Word(n) if n < SMALL as u64 => {
                let (word, bit) = (&mut self.small[n as usize / 64], 1 << (n % 64));
                return std::mem::replace(word, *word | bit) & bit == 0;
            }
            Number::Word(n) => mix(0, n),
            Number::Wide(_) => n.to_big().iter_u64_digits().fold(0, mix),
        };
        let (mut slot, fingerprint) = (hash as usize % SLOTS, ((hash >> 32) as u32).max(1));
        while self.fingerprints[slot] != 0 {
            if self.fingerprints[slot] == fingerprint {
                return false;
            }
            slot = (slot + 1) % SLOTS;
        }
        if self.room > 0 {
            self.fingerprints[slot] = fingerprint;
            self.room -= 1;
        }
        true
    }
}
