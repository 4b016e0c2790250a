//! The rows that visit every class, and how they strike one.

use std::sync::LazyLock;

use fearless_simd::{Level, dispatch};

use crate::{Error, WHEEL, classes, zeros};

/// The words that the short rows strike at a time, so as to stay in the fastest cache.
const PIECE: usize = 3584;

/// Rows below this are short: they strike a piece many times.
const SHORT_ROWS: u32 = 1 << 15;

/// Rows below this strike so often that it is faster to apply a repeating mask.
const MASKED_ROWS: u32 = 256;

/// Ascending rows. Entry k of each list is for row k.
pub(crate) struct Rows {
    pub(crate) primes: Vec<u32>,
    /// How many numbers each was the first to strike, its own number included.
    pub(crate) counts: Vec<u32>,
    /// The first bit that each strikes in the class of `residue`, which may be above 2310.
    starts: Vec<u32>,
    /// −1/2310 mod the row: how much later it strikes the class whose residue is 1 greater.
    steps: Vec<u32>,
    residue: u64,
}

impl Rows {
    /// `rows`, for classes whose bit 0 is the number 2310 · `turn` + residue.
    pub(crate) fn new(rows: Vec<u32>, turn: u64) -> Result<Self, Error> {
        /// For each residue r, the u for which 2310 divides r·u + 1.
        static PARTNERS: LazyLock<Vec<u64>> = LazyLock::new(|| {
            let units: Vec<u64> = classes(0, WHEEL).collect();
            let mut partners = vec![0; WHEEL as usize];
            for &r in &units {
                partners[r as usize] = *units.iter().find(|&u| (r * u + 1) % WHEEL == 0).unwrap();
            }
            partners
        });
        let (mut starts, mut steps) = (zeros(rows.len())?, zeros(rows.len())?);
        for (k, row) in rows.iter().map(|&row| u64::from(row)).enumerate() {
            starts[k] = ((row - turn % row) % row) as u32;
            steps[k] = (row - (row * PARTNERS[(row % WHEEL) as usize] + 1) / WHEEL) as u32;
        }
        Ok(Self { counts: zeros(rows.len())?, primes: rows, starts, steps, residue: 0 })
    }

    /// Clears the bit of every multiple of a row in `words`, the class of `residue`.
    pub(crate) fn strike(&mut self, residue: u64, words: &mut [u64]) {
        // This only lets the compiler use all of the processor's instructions.
        dispatch!(Level::new(), _ => {
            self.move_to(residue);
            self.strike_in_order(words);
        });
    }

    /// Vectors cannot divide integers, so this works in floats. Every value is whole and below 2^45.
    #[inline(always)]
    fn move_to(&mut self, residue: u64) {
        let distance = residue as f64 - self.residue as f64;
        for ((start, &step), &row) in self.starts.iter_mut().zip(&self.steps).zip(&self.primes) {
            let [old, step, row] = [*start, step, row].map(|value| f64::from(value.cast_signed()));
            let moved = old + distance * step;
            let remainder = moved - (moved / row).floor() * row;
            // From 2^52 on, the low bits of a float are those of its value.
            *start = (remainder + (1u64 << 52) as f64).to_bits() as u32;
        }
        self.residue = residue;
    }

    #[inline(always)]
    fn strike_in_order(&mut self, words: &mut [u64]) {
        let short = self.primes.partition_point(|&row| row < SHORT_ROWS);
        let mut next = self.starts[..short].to_vec();
        let mut mask = Vec::new();
        for piece in words.chunks_mut(PIECE) {
            for ((next, &row), count) in next.iter_mut().zip(&self.primes).zip(&mut self.counts) {
                *count += if row < MASKED_ROWS {
                    strike_by_mask(piece, next, row, &mut mask)
                } else {
                    strike(piece, next, row)
                };
            }
        }

        // Many of the others miss the class. Listing those that hit takes no branch for each.
        let mut hitting = [0; 256];
        for batch in (short..self.primes.len()).step_by(256) {
            let mut hits = 0;
            for (k, &start) in (batch..batch + 256).zip(&self.starts[batch..]) {
                hitting[hits % 256] = k;
                hits += usize::from((start as usize) < 64 * words.len());
            }
            for &k in &hitting[..hits] {
                self.counts[k] += strike(words, &mut self.starts[k].clone(), self.primes[k]);
            }
        }
    }
}

/// Clears bit `next` and every `row`th after it, and returns how many of those were set. Leaves `next`
/// ready for the words that follow. The row is above 64, and `next` is below the row.
#[inline(always)]
fn strike(words: &mut [u64], next: &mut u32, row: u32) -> u32 {
    let (bits, mut place, mut fresh) = (64 * words.len() as u32, *next, 0);
    let mut clear = |word: &mut u64, bit: u64| {
        fresh += u32::from(*word & bit != 0);
        *word &= !bit;
    };
    // Wherever it starts, the row strikes ⌊bits / row⌋ times, and perhaps once more. The processor foresees
    // the end of a loop over the former, and the last strike needs no branch.
    let sure = &mut words[..((place + bits / row * row) / 64).min(bits / 64) as usize];
    while let Some(word) = sure.get_mut(place as usize / 64) {
        clear(word, 1 << (place % 64));
        place += row;
    }
    let hits = u32::from(place < bits);
    clear(&mut words[(hits * place) as usize / 64], u64::from(hits) << (place % 64));
    *next = place + hits * row - bits;
    fresh
}

/// As [`strike`]. A row's strikes repeat after `row` words, so it strikes those once and copies them.
#[inline(always)]
fn strike_by_mask(words: &mut [u64], next: &mut u32, row: u32, mask: &mut Vec<u64>) -> u32 {
    mask.clear();
    mask.resize(words.len().min(row as usize), u64::MAX);
    for place in (*next as usize..64 * mask.len()).step_by(row as usize) {
        mask[place / 64] &= !(1 << (place % 64));
    }
    while mask.len() < words.len().min(400) {
        mask.extend_from_within(..);
    }
    let mut fresh = 0;
    for part in words.chunks_mut(mask.len()) {
        for (word, kept) in part.iter_mut().zip(&*mask) {
            fresh += u64::from((*word & !kept).count_ones());
            *word &= kept;
        }
    }
    *next = (*next + row - 64 * words.len() as u32 % row) % row;
    fresh as u32
}
