//! Classes that are kept, so that their primes can be read in ascending order.
//!
//! Neighbouring bits of one class are numbers 2310 apart, and the numbers between them are in the other
//! classes. To read them in order, one word from each of 64 neighbouring classes is taken as a square
//! of bits, which is transposed:
//!
//! ```text
//!             turn 0  1  2  …                class 0  1  2  …
//! class 0          a  b  c           turn 0        a  d  g
//! class 1          d  e  f     →     turn 1        b  e  h
//! class 2          g  h  i           turn 2        c  f  i
//! ```

use pascal_kernel::{Control, Span};

use crate::block;
use crate::layout::class::{Class, set_bits};
use crate::layout::memory::{OutOfMemory, with_room};
use crate::layout::plan;
use crate::layout::wheel::{self, WHEEL};
use crate::settings::Settings;
use crate::tally::witnesses::Witnesses;
use crate::watcher::Unfinished;

/// The numbers that one word of every class covers.
const PER_WORD: u64 = 64 * WHEEL as u64;

/// The blocks of one segment, ascending.
#[derive(Default)]
pub(crate) struct Kept(Vec<KeptBlock>);

struct KeptBlock {
    span: Span,
    /// The primes that are in no class: the wheel's own rows. They are below all the others.
    lone_primes: Vec<u64>,
    /// The first number of each class, ascending.
    firsts: Vec<u64>,
    /// A set bit for each prime: `stride` words for each class in turn.
    bits: Vec<u64>,
    stride: usize,
}

impl Kept {
    /// Decides `span`, adds the verdicts to `found`, and keeps them.
    pub(crate) fn sieve(
        settings: Settings,
        span: Span,
        found: &mut Witnesses,
        control: &Control,
    ) -> Result<Self, Unfinished> {
        let (mut blocks, mut rest) = (Vec::new(), Some(span));
        while let Some(left) = rest {
            let span;
            (span, rest) = left.split(plan::max_len(settings.geometry, left.first()));
            let mut kept = KeptBlock::new(span)?;
            let mut keep = |class: Class| kept.keep(class);
            found.merge(block::sieve(settings, span, &mut keep, control)?);
            blocks.push(kept);
        }
        Ok(Self(blocks))
    }

    /// The primes that are kept and lie in `span`, ascending.
    pub(crate) fn primes(&self, span: Span) -> impl Iterator<Item = u64> {
        self.words(span).flat_map(|(block, word, part)| {
            let mut primes = Vec::new();
            block.primes(word, part, &mut primes);
            primes
        })
    }

    /// Writes the same to the start of `out`, and returns how many there are.
    pub(crate) fn write_primes(&self, span: Span, out: &mut [u64]) -> usize {
        let mut primes = Vec::new();
        self.words(span).fold(0, |written, (block, word, part)| {
            block.primes(word, part, &mut primes);
            out[written..][..primes.len()].copy_from_slice(&primes);
            written + primes.len()
        })
    }

    /// Each word that holds some of `span`, with its block and that block's part of the span.
    fn words(&self, span: Span) -> impl Iterator<Item = (&KeptBlock, u64, Span)> {
        let parts = self.0.iter().filter_map(move |block| Some((block, block.span.overlap(span)?)));
        parts.flat_map(|(block, part)| {
            let word = |n: u64| (n - block.span.first()) / PER_WORD;
            (word(part.first())..=word(part.last())).map(move |word| (block, word, part))
        })
    }
}

#[expect(clippy::cast_possible_truncation, reason = "a class is short")]
impl KeptBlock {
    fn new(span: Span) -> Result<Self, OutOfMemory> {
        // An odd stride keeps the classes from all competing for the same sets of a cache.
        let stride = span.count().div_ceil(PER_WORD) as usize | 1;
        let bits = with_room(stride * wheel::classes(span).count())?;
        Ok(Self { span, lone_primes: Vec::new(), firsts: Vec::new(), bits, stride })
    }

    fn keep(&mut self, class: Class) {
        if wheel::inverse(class.first) == 0 {
            self.lone_primes.push(class.first);
        } else {
            self.firsts.push(class.first);
            self.bits.extend(class.primes().take(self.stride));
            self.bits.resize(self.firsts.len() * self.stride, 0);
        }
    }

    /// Makes `primes` those of `part` that are in this `word` of some class, ascending.
    fn primes(&self, word: u64, part: Span, primes: &mut Vec<u64>) {
        let mut squares = [[0; 64]; 8];
        let column = self.bits.iter().skip(word as usize).step_by(self.stride);
        squares.as_flattened_mut().iter_mut().zip(column).for_each(|(row, &bits)| *row = bits);
        let squares = &mut squares[..self.firsts.len().div_ceil(64)];
        squares.iter_mut().for_each(transpose);

        primes.clear();
        if word == 0 {
            primes.extend(&self.lone_primes);
        }
        let turn =
            |n: u64| ((n - self.span.first()) / u64::from(WHEEL)).clamp(64 * word, 64 * word + 63);
        for turn in turn(part.first())..=turn(part.last()) {
            for (square, firsts) in squares.iter().zip(self.firsts.chunks(64)) {
                let classes = set_bits(square[turn as usize % 64]);
                primes
                    .extend(classes.map(|class| firsts[class as usize] + u64::from(WHEEL) * turn));
            }
        }
        primes.truncate(primes.partition_point(|&prime| prime <= part.last()));
        primes.drain(..primes.partition_point(|&prime| prime < part.first()));
    }
}

/// Swaps the two quarters that are off the diagonal, then does so within each quarter, and so on.
fn transpose(square: &mut [u64; 64]) {
    for half in [32, 16, 8, 4, 2, 1] {
        // `half` set bits, then as many clear ones, and so on.
        let low = u64::MAX / ((1 << half) + 1);
        for rows in square.chunks_exact_mut(2 * half) {
            let (upper, lower) = rows.split_at_mut(half);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let differing = (*upper >> half ^ *lower) & low;
                *upper ^= differing << half;
                *lower ^= differing;
            }
        }
    }
}
