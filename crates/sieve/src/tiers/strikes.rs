//! Two ways to cross off that several tiers share: from a list of positions, and one prime at a time.
#![expect(unsafe_code, reason = "the crossing-off loop")]

use fearless_simd::prelude::*;

/// The most lanes in a vector.
pub(crate) const LANES: usize = 16;

/// How many positions are collected in a list before they are crossed off: 2 KiB of them.
const ROOM: usize = 512;

/// Strikes that are yet to be made.
///
/// A vector can find many strikes at once, but cannot make them. Listing them first also leaves a
/// loop with no branch to mispredict, and so short that its cache misses overlap.
#[repr(C, align(64))]
pub(crate) struct List([u32; ROOM + LANES]);

impl List {
    pub(crate) fn new() -> Self {
        Self([0; ROOM + LANES])
    }
}

/// A bitmap, and the strikes on it that are listed.
pub(crate) struct Strikes<'a> {
    words: &'a mut [u32],
    list: &'a mut List,
    /// At most `ROOM` between calls. Each of that many entries is a bit of `words`.
    count: usize,
}

impl<'a> Strikes<'a> {
    #[inline(always)]
    pub(crate) fn new(words: &'a mut [u32], list: &'a mut List) -> Self {
        Self { words, list, count: 0 }
    }

    /// The bitmap, for strikes that are made at once.
    #[inline(always)]
    pub(crate) fn words(&mut self) -> &mut [u32] {
        self.words
    }

    /// Lists those of `places` that are `due`.
    ///
    /// # Safety
    /// Each of those is below the number of bits in the bitmap.
    #[inline(always)]
    pub(crate) unsafe fn push_due<S: Simd>(&mut self, places: S::u32s, due: S::mask32s) {
        debug_assert!(self.count + S::u32s::LEN <= self.list.0.len());
        // SAFETY: `self.count` is at most `ROOM`, and a vector has at most `LANES`.
        let room = unsafe { self.list.0.get_unchecked_mut(self.count..self.count + S::u32s::LEN) };
        places.compress(due).store_slice(room);
        self.count += due.to_bitmask().count_ones() as usize;
        if self.count > ROOM {
            self.make();
        }
    }

    /// Makes the strikes that are listed.
    #[inline(always)]
    pub(crate) fn make(&mut self) {
        let words = &mut *self.words;
        let (eights, rest) = self.list.0[..std::mem::take(&mut self.count)].as_chunks::<8>();
        let mut strike = |place: u32| {
            // SAFETY: the promise of `push_due`.
            unsafe { set_bit(words, place as usize / 32, place) };
        };
        for eight in eights {
            eight.iter().copied().for_each(&mut strike);
        }
        rest.iter().copied().for_each(strike);
    }
}

/// Sets bit `place` mod 32 of the word at `index`.
///
/// # Safety
/// `index` is within `words`.
#[inline(always)]
pub(crate) unsafe fn set_bit(words: &mut [u32], index: usize, place: u32) {
    debug_assert!(index < words.len());
    // SAFETY: the caller's promise.
    unsafe { *words.as_mut_ptr().add(index) |= 1 << (place % 32) };
}

/// Strikes bit `first` and every `row`th after it. Returns how many of those stood, and the first
/// place beyond `words`.
#[inline(always)]
pub(crate) fn strike_counting(words: &mut [u32], first: u32, row: u32) -> (u32, u32) {
    let (mut place, mut fresh) = (first, 0);
    while let Some(word) = words.get_mut(place as usize / 32) {
        let before = *word;
        *word |= 1 << (place % 32);
        fresh += u32::from(*word != before);
        place += row;
    }
    (fresh, place)
}

/// (a + b) mod m, for a below m and b at most m. If the sum is below m, taking m off wraps it round.
#[inline(always)]
pub(crate) fn add_mod<S: Simd>(a: S::u32s, b: S::u32s, m: S::u32s) -> S::u32s {
    let sum = a + b;
    sum.min(sum - m)
}

/// a < b, for numbers below 2^31. Some vectors compare only signed numbers in one step.
#[inline(always)]
pub(crate) fn is_below<S: Simd>(a: S::u32s, b: S::u32s) -> S::mask32s {
    debug_assert!((a | b).reduce_max() < 1 << 31);
    a.bitcast::<S::i32s>().simd_lt(b.bitcast::<S::i32s>())
}
