//! Products of two primes a·x + 1 and b·x + 1, in bulk.
//!
//! If a and b are coprime, then N = (ax + 1)(bx + 1) passes Fermat's test to the share 1/(ab) of all
//! bases, and the strong test to between a third and a half of those.

use std::ops::Range;

use num_bigint::BigUint;
use pascal_kernel::Montgomery;

use super::{Form, Sieve, word_passes_strong};
use crate::Case;

/// The terms that are sieved at once. Their bits fit the first-level cache, and there are sieving
/// primes up to half of this.
const BLOCK: u64 = 1 << 18;

/// The primes a·x + 1 and b·x + 1, for the x that are `residue` mod `step`.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) a: u64,
    pub(crate) b: u64,
    pub(crate) residue: u64,
    pub(crate) step: u64,
}

impl Shape {
    /// p(2p − 1) with p = 3 mod 4, which passes the strong test to a quarter of all bases, but never
    /// to base 2.
    pub(crate) const QUARTER: Self = Self::doubled(6, 12);
    /// p(2p − 1) with p = 1 mod 4: all of that form that can pass to base 2.
    pub(crate) const ONE_MOD_FOUR: Self = Self::doubled(0, 12);
    /// p(2p − 1) with p = 5 mod 8. Half of these pass to base 2, and each to 3/16 of all bases.
    pub(crate) const FIVE_MOD_EIGHT: Self = Self::doubled(12, 24);

    const fn doubled(residue: u64, step: u64) -> Self {
        Self { a: 1, b: 2, residue, step }
    }

    /// Every pair of odd primes with these multipliers.
    pub(crate) const fn new(a: u64, b: u64) -> Self {
        // Unless 3 divides x, it divides one of two primes whose multipliers are 1 and 2 mod 3.
        Self { a, b, residue: 0, step: if a * b % 3 == 2 { 6 } else { 2 } }
    }
}

/// Two primes of one [`Shape`].
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pair {
    x: u64,
    p: u64,
    q: u64,
}

impl Pair {
    /// p and 2p − 1, if both are prime.
    pub(crate) fn doubled(p: u64) -> Option<Self> {
        let pair = Self { x: p - 1, p, q: 2 * p - 1 };
        [pair.p, pair.q].into_iter().all(pascal_kernel::is_prime).then_some(pair)
    }

    pub(crate) fn case(self) -> Case {
        Case::word_product(&[self.p, self.q])
    }

    pub(crate) fn product(self) -> u128 {
        u128::from(self.p) * u128::from(self.q)
    }

    /// Whether the product passes the strong test to `base`. The order of a base that passes divides
    /// x, so the exponent x serves for N − 1, and is half as long.
    pub(crate) fn passes(self, base: u64) -> bool {
        if let Some(ring) = self.p.checked_mul(self.q).and_then(Montgomery::new) {
            return word_passes_strong(&ring, self.x, base);
        }
        // Above a word, both primes must reach 1 after the same number of squarings.
        let squarings = |prime| {
            let ring = Montgomery::new(prime)?;
            let first = ring.pow(ring.encode(base), self.x >> self.x.trailing_zeros());
            std::iter::successors(Some(first), |&power| Some(ring.square(power)))
                .take(self.x.trailing_zeros() as usize + 1)
                .position(|power| power == ring.one())
        };
        squarings(self.q).is_some_and(|count| squarings(self.p) == Some(count))
    }
}

/// The pairs of one shape whose products lie in a range, in blocks that can be taken in any order.
pub(crate) struct Pairs {
    shape: Shape,
    first: u64,
    terms: u64,
    block: u64,
    sieve: Sieve,
    /// Whether the sieve leaves only primes.
    is_complete: bool,
    products: Range<u128>,
}

impl Pairs {
    /// The largest size of a product. Its primes then fit a word.
    pub(crate) const MOST_BITS: u32 = 120;

    pub(crate) fn new(shape: Shape, products: Range<u128>) -> Self {
        Self::in_blocks_of(BLOCK, shape, products)
    }

    /// Short blocks are for a caller that wants only a few pairs. They are sieved less deeply.
    pub(crate) fn in_blocks_of(block: u64, shape: Shape, products: Range<u128>) -> Self {
        let Shape { a, b, residue, step } = shape;
        let root = |n: u128| u64::try_from((n / u128::from(a * b)).isqrt()).expect("x fits a word");
        let first = (root(products.start).saturating_sub(1) / step * step + residue).max(residue);
        let first = if first == 0 { step } else { first };
        let last = root(products.end);
        let terms = (last + step).saturating_sub(first) / step;
        let needed = (b * last + 1).isqrt();
        let limit = needed.min(block / 2);
        let forms = [a, b].map(Form::one_more_than);
        let sieve = Sieve::new(&BigUint::from(first), &BigUint::from(step), &forms, limit);
        Self { shape, first, terms, block, sieve, is_complete: limit == needed, products }
    }

    pub(crate) fn blocks(&self) -> u64 {
        self.terms.div_ceil(self.block)
    }

    /// The pairs of one block, descending. Block 0 has the largest products.
    pub(crate) fn block(&self, index: u64) -> impl Iterator<Item = Pair> + '_ {
        let Shape { a, b, step, .. } = self.shape;
        let end = self.terms.saturating_sub(index * self.block);
        let start = end.saturating_sub(self.block);
        let pairs = self.sieve.survivors(start, end - start).into_iter().rev().map(move |t| {
            let x = self.first + step * t;
            Pair { x, p: a * x + 1, q: b * x + 1 }
        });
        pairs.filter(|pair| {
            self.products.contains(&pair.product())
                && (self.is_complete || [pair.p, pair.q].into_iter().all(pascal_kernel::is_prime))
        })
    }

    /// The index of every block once, from a seeded place, in strides that soon cover the range.
    pub(crate) fn shuffled(&self, seed: u64) -> impl Iterator<Item = u64> + Send + use<> {
        let blocks = self.blocks();
        // Near the golden section, which spreads the blocks most evenly.
        let stride =
            (blocks * 8 / 13 + 1..blocks).find(|&stride| num_integer::gcd(stride, blocks) == 1);
        let (stride, first) = (stride.unwrap_or(1), seed % (blocks / 8).max(1));
        let indices =
            std::iter::successors(Some(first), move |index| Some((index + stride) % blocks.max(1)));
        indices.zip(0..blocks).map(|(index, _)| index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::construct::passes_strong;

    #[test]
    fn the_blocks_hold_every_pair_once() {
        for (a, b) in [(1, 2), (1, 3), (2, 3), (3, 10)] {
            let products = 1000..3_000_000_000_u128;
            let pairs = Pairs::in_blocks_of(128, Shape::new(a, b), products.clone());
            let blocks = pairs.shuffled(5).flat_map(|index| pairs.block(index));
            let mut found: Vec<_> = blocks.map(Pair::product).collect();
            found.sort_unstable();
            let expected: Vec<_> = (1..60_000)
                .filter(|x| primal::is_prime(a * x + 1) && primal::is_prime(b * x + 1))
                .map(|x| u128::from((a * x + 1) * (b * x + 1)))
                .filter(|n| products.contains(n))
                .collect();
            assert_eq!(found, expected, "{a} {b}");
        }
    }

    #[test]
    fn the_short_exponent_gives_the_strong_test() {
        for shape in [Shape::new(1, 2), Shape::new(1, 3), Shape::new(2, 3)] {
            for size in [40, 64, 65, Pairs::MOST_BITS] {
                let pairs = Pairs::in_blocks_of(1 << 16, shape, 1 << (size - 1)..1 << size);
                let mut passed = 0;
                for (pair, base) in pairs.block(0).take(300).zip([2, 3, 325].into_iter().cycle()) {
                    assert_eq!(pair.passes(base), passes_strong(&pair.product().into(), base));
                    passed += u32::from(pair.passes(base));
                }
                assert!(passed > 0, "{shape:?} {size}");
            }
        }
    }
}
