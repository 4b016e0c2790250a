//! The *comb*: a sieve over the terms of an arithmetic progression. For each of some small primes, it
//! can drop the terms that the prime divides, or those that have the wrong Legendre symbol modulo it.
//!
//! Modulo a prime q, the term r + t·s is s·(r/s + t). So whether q divides it, and its Legendre
//! symbol up to a fixed sign, depend only on r/s + t. One periodic pattern of bits for each q
//! therefore serves every progression, read from the right place. The patterns are combined 64 terms
//! to a word.

use std::sync::LazyLock;

use pascal_kernel::{Backend, Step, jacobi};

use super::progression::Progression;
use crate::primality::is_prime;

/// The comb's primes are the odd ones below this.
pub(super) const BOUND: u64 = 256;
/// The 64-bit words of terms that are sieved in one batch.
const WORDS: usize = 64;
const TERMS: u64 = 64 * WORDS as u64;
/// The terms that survive in a word are written out this many at a time, and any excess is overwritten
/// later. The loop then runs equally often for most words, so the processor predicts its branch.
const SPILL: usize = 10;
/// A progression is split by its residues mod q if each part has this many terms.
const MIN_TERMS_PER_PART: u64 = 2 * TERMS;

static TEETH: LazyLock<Vec<Tooth>> =
    LazyLock::new(|| (3..BOUND).filter(|&q| is_prime(q)).map(Tooth::new).collect());

/// Conditions on a number modulo the comb's primes. Bit i stands for the i-th odd prime.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Signs {
    /// The primes that must not divide it.
    coprime: u64,
    /// Those of them modulo which its Legendre symbol is fixed.
    fixed: u64,
    /// Those of these where the symbol is −1.
    negative: u64,
}

impl Signs {
    /// These conditions, and that the symbol mod the prime `q` is `symbol`, or either if `None`.
    pub(super) fn with(self, q: u64, symbol: Option<i8>) -> Self {
        let bit = bit_of(q);
        Self {
            coprime: self.coprime | bit,
            fixed: self.fixed | if symbol.is_some() { bit } else { 0 },
            negative: self.negative | if symbol == Some(-1) { bit } else { 0 },
        }
    }

    /// These conditions, and no prime factor of the comb's up to `bound`.
    pub(super) fn without_factors_to(self, bound: u64) -> Self {
        let count = TEETH.partition_point(|tooth| u64::from(tooth.prime) <= bound);
        Self { coprime: self.coprime | ((1 << count) - 1), ..self }
    }

    /// The conditions on m under which k·m meets these, given that k allows it.
    pub(super) fn over(self, k: u64) -> Self {
        let flips = indices(self.fixed).filter(|&index| TEETH[index].symbol(k) == -1);
        Self { negative: flips.fold(self.negative, |bits, index| bits ^ (1 << index)), ..self }
    }

    /// The symbol mod the prime `q`, if it is fixed.
    pub(super) fn symbol(self, q: u64) -> Option<i8> {
        let bit = bit_of(q);
        (self.fixed & bit != 0).then_some(if self.negative & bit == 0 { 1 } else { -1 })
    }

    pub(super) fn allows_multiples_of(self, p: u64) -> bool {
        p == 2 || p >= BOUND || self.coprime & bit_of(p) == 0
    }

    /// The share of all numbers that meet the conditions.
    pub(super) fn share(self) -> f64 {
        let coprime = indices(self.coprime).map(|index| 1.0 - 1.0 / f64::from(TEETH[index].prime));
        coprime.product::<f64>() / (1u64 << self.fixed.count_ones()) as f64
    }

    #[inline]
    pub(super) fn contains(self, n: u64) -> bool {
        indices(self.coprime).all(|index| self.allows(index, TEETH[index].symbol(n)))
    }

    #[inline]
    fn allows(self, index: usize, symbol: i8) -> bool {
        symbol != 0 && self.wanted(index) != -symbol
    }

    /// The symbol that is wanted at `index`, or 0 for either.
    #[inline]
    fn wanted(self, index: usize) -> i8 {
        i8::from(self.fixed >> index & 1 == 1) - 2 * i8::from(self.negative >> index & 1 == 1)
    }
}

fn bit_of(q: u64) -> u64 {
    let index = TEETH.binary_search_by_key(&q, |tooth| tooth.prime.into());
    1 << index.expect("the conditions are on the comb's primes")
}

#[inline]
fn indices(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        index
    })
}

/// The tables of one prime.
struct Tooth {
    prime: u32,
    symbols: Vec<i8>,
    /// For each step s, the inverse of 64·s. It turns the first term into the index of its word.
    inverses: Vec<u32>,
    /// For the symbol −1, either symbol, and 1: bit b of word i tells whether 64·i + b has it. They
    /// run `WORDS` past one period, so that they can be read from any place.
    patterns: [Vec<u64>; 3],
}

#[expect(clippy::cast_possible_truncation, reason = "residues of primes below 256")]
impl Tooth {
    fn new(prime: u64) -> Self {
        let symbols: Vec<i8> = (0..prime).map(|residue| jacobi(residue, prime)).collect();
        let inverse = |step| {
            let ones = Progression::class(0, 64 * step).meet(Progression::class(1, prime));
            ones.map_or(0, |ones| (ones.first / (64 * step)) as u32)
        };
        let inverses = std::iter::once(0).chain((1..prime).map(inverse)).collect();
        let mut cycle = symbols.iter().cycle();
        let mut patterns = [const { Vec::new() }; 3];
        for _ in 0..prime as usize + WORDS {
            let (mut minus, mut plus) = (0, 0);
            for (bit, &symbol) in cycle.by_ref().take(64).enumerate() {
                minus |= u64::from(symbol == -1) << bit;
                plus |= u64::from(symbol == 1) << bit;
            }
            for (pattern, word) in patterns.iter_mut().zip([minus, minus | plus, plus]) {
                pattern.push(word);
            }
        }
        Self { prime: prime as u32, symbols, inverses, patterns }
    }

    #[inline]
    fn residue(&self, n: u64) -> u32 {
        (n % u64::from(self.prime)) as u32
    }

    #[inline]
    fn symbol(&self, n: u64) -> i8 {
        self.symbols[self.residue(n) as usize]
    }
}

/// A place in the pattern of one prime.
struct Cursor {
    pattern: &'static [u64],
    prime: u32,
    word: u32,
}

pub(super) struct Comb {
    backend: Backend,
    cursors: Vec<Cursor>,
    /// The terms that were kept, and that no visit has taken out yet.
    pub(super) kept: Vec<u64>,
}

impl Comb {
    pub(super) fn new(backend: Backend) -> Self {
        Self { backend, cursors: Vec::new(), kept: Vec::new() }
    }

    /// Keeps those of the first `count` of `terms` that meet `signs`, and shows what is kept to `visit`
    /// after each batch.
    pub(super) fn comb(
        &mut self,
        terms: Progression,
        count: u64,
        signs: Signs,
        visit: &mut impl FnMut(&mut Vec<u64>) -> Step,
    ) -> Step {
        if count == 1 {
            self.kept.extend(signs.contains(terms.first).then_some(terms.first));
            return visit(&mut self.kept);
        }
        self.cursors.clear();
        let mut first_word = u64::MAX >> (64 - count.min(64));
        for index in indices(signs.coprime) {
            let tooth = &TEETH[index];
            let (first, step) = (tooth.residue(terms.first), tooth.residue(terms.step));
            if step == 0 {
                if signs.allows(index, tooth.symbols[first as usize]) {
                    continue;
                }
                return Ok(());
            }
            let (wanted, prime) = (signs.wanted(index), u64::from(tooth.prime));
            if wanted != 0 && count >= MIN_TERMS_PER_PART * prime {
                // Half of the parts are ruled out whole.
                return terms.take(prime).zip(0..).try_for_each(|(first, skipped)| {
                    let part = Progression { first, step: terms.step * prime };
                    self.comb(part, (count - skipped).div_ceil(prime), signs, visit)
                });
            }
            let which = (wanted * tooth.symbols[step as usize] + 1).cast_unsigned();
            let pattern = &tooth.patterns[usize::from(which)];
            let word = first * tooth.inverses[step as usize] % tooth.prime;
            first_word &= pattern[word as usize];
            if count <= 64 && first_word == 0 {
                return Ok(());
            }
            self.cursors.push(Cursor { pattern, prime: tooth.prime, word });
        }
        for done in (0..count).step_by(64 * WORDS) {
            let batch = Progression { first: terms.first + done * terms.step, ..terms };
            let count = TERMS.min(count - done);
            if self.cursors.is_empty() {
                self.kept.extend(batch.take(count));
            } else {
                self.comb_batch(batch, count);
            }
            visit(&mut self.kept)?;
        }
        Ok(())
    }

    /// Combs the next `count` terms, at most `TERMS`.
    fn comb_batch(&mut self, terms: Progression, count: u64) {
        fearless_simd::dispatch!(self.backend.level(), _simd => self.comb_words(terms, count));
    }

    #[inline(always)]
    #[expect(clippy::cast_possible_truncation, reason = "at most `TERMS`")]
    fn comb_words(&mut self, terms: Progression, count: u64) {
        let mut words = [u64::MAX; WORDS];
        let words = &mut words[..count.div_ceil(64) as usize];
        words[words.len() - 1] >>= count.wrapping_neg() % 64;
        for cursor in &mut self.cursors {
            for (word, mask) in words.iter_mut().zip(&cursor.pattern[cursor.word as usize..]) {
                *word &= mask;
            }
            cursor.word = (cursor.word + WORDS as u32) % cursor.prime;
        }
        let mut end = self.kept.len();
        let total = end + words.iter().map(|word| word.count_ones() as usize).sum::<usize>();
        self.kept.resize(total + SPILL, 0);
        let mut first = terms.first;
        for &word in &*words {
            let (mut bits, mut place) = (word, end);
            while bits != 0 {
                for slot in &mut self.kept[place..place + SPILL] {
                    let offset = u64::from(bits.trailing_zeros()).wrapping_mul(terms.step);
                    *slot = first.wrapping_add(offset);
                    bits &= bits.wrapping_sub(1);
                }
                place += SPILL;
            }
            end += word.count_ones() as usize;
            first = first.wrapping_add(terms.step.wrapping_mul(64));
        }
        self.kept.truncate(total);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_comb_keeps_exactly_the_terms_that_meet_the_conditions() {
        let mut rng = fastrand::Rng::with_seed(2);
        let mut total = 0;
        for _ in 0..400 {
            let rough = rng.u64(..2) * rng.u64(..300);
            let mut signs = Signs::default().without_factors_to(rough);
            let mut fixed = Vec::new();
            for q in [3, 5, 7, 13, 61] {
                if let Some(symbol) = [None, Some(1), Some(-1)][rng.usize(..3)] {
                    signs = signs.with(q, Some(symbol));
                    fixed.push((q, symbol));
                }
            }
            let (most, step) = (1 << rng.u32(1..18), rng.u64(1..200));
            let count = rng.u64(1..most);
            let first = if rng.bool() { rng.u64(1..100) } else { u64::MAX - (count - 1) * step };
            let (terms, k) = (Progression { first, step }, [1, 67, 71 * 73][rng.usize(..3)]);
            let is_wanted = |&n: &u64| {
                fixed.iter().all(|&(q, symbol)| jacobi(n % q * k, q) == symbol)
                    && (3..=rough.min(BOUND)).step_by(2).all(|odd| n % odd != 0)
            };
            let wanted: Vec<u64> = terms.take(count).filter(is_wanted).collect();
            for backend in Backend::available() {
                let mut comb = Comb::new(backend);
                comb.comb(terms, count, signs.over(k), &mut |_| Ok(())).unwrap();
                comb.kept.sort_unstable();
                assert_eq!(comb.kept, wanted, "{terms:?} on {backend:?}");
            }
            total += wanted.len();
        }
        assert!(total > 10_000);
    }
}
