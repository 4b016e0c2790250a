//! The search of a long block, which visits only the numbers that their own prime factors allow.
//!
//! Call a prime *small* if it is at most the square root of the block's end, and *large* otherwise.
//! Every composite of the block is a product of small primes and at most one large prime.
//!
//! A small prime p allows few of its multiples to be pseudoprimes. For Fermat's test to base 2, say,
//! a multiple of 31 must be 1 mod 5, because 2 has the order 5 mod 31. So the candidates among the
//! multiples of p form one or two arithmetic progressions, whose step is usually near p².
//!
//! If such a progression has few terms in the block, each term is simply tested. It is then a *leaf*
//! of the tree. If it has many, it is *split* into cases by the rest of N's factorisation. With k for
//! the product of the primes that have been chosen so far, there are three cases:
//!
//! - N has another small prime factor q, which is below those of k. Then N must lie in q's
//!   progressions too. That leaves a much thinner progression, the *child* for k·q, which in its turn
//!   is tested or split.
//! - N is k times a large prime. The module `large` finds those.
//! - N is k itself.
//!
//! The tree is walked depth first and never stored, so its memory does not grow with the block.

use std::array::from_fn;

use pascal_kernel::{Backend, Control, Span, Step};

use super::comb::{self, Comb};
use super::lanes::Sifter;
use super::large::LargePrimes;
use super::multiples::{LANES, multiples};
use super::nanos_to_test;
use super::periods::{Periods, Segment};
use super::progression::Progression;
use super::rule::Rule;
use super::sequence::Classes;
use super::turns::Turns;

/// Working out a child's progression takes about as long as testing this many candidates. A
/// progression is split only if that costs less than testing all its terms.
pub(super) const TESTS_PER_CHILD: f64 = 1.0;
/// A term that the comb rules out by a small prime still costs about this share of a test.
const TESTS_PER_COMBED_TERM: f64 = 1.0 / 256.0;
/// The other two cases of a split cost about as much as this many children.
const CHILDREN_PER_SPLIT: usize = 2;
/// With so few terms, it is quicker to try each against a child's congruence than to solve it.
const MAX_TERMS_TO_TRY: u64 = 12;
/// A prime p has about (length of the block)/p² terms, and about p/ln p possible children. So it is
/// never worth splitting above this many times the cube root of that length.
const CUBE_ROOTS_TO_SPLIT: f64 = 8.0;
/// A divisor of a prime's period also gives a true progression, only a denser one. So the search for
/// the period stops once the progression has less than one term in this many blocks.
const BLOCKS_PER_TERM: u64 = 2;

/// The greatest small prime is at most this. A large one is beyond the comb.
pub(super) fn bound(block: Span) -> u64 {
    block.last().isqrt().max(comb::BOUND)
}

/// A power of a small prime that can divide a number that passes.
#[derive(Clone, Copy)]
struct Factor {
    power: u64,
    /// The numbers that pass modulo the prime, if it divides them.
    classes: Classes,
    /// How many of the tree's `factors` have a smaller prime. Those are its possible children.
    smaller: usize,
}

/// The walk of one rule over one block.
pub(super) struct Tree<'a> {
    rule: &'a Rule,
    block: Span,
    control: &'a Control<'a>,
    /// The greatest prime that may be split, or be a child.
    last_factor: u64,
    /// A node is split if it has more terms than this for each possible child.
    terms_per_child: f64,
    factors: Vec<Factor>,
    periods: Periods<'a>,
    comb: Comb,
    sifter: Sifter,
    large: LargePrimes<'a>,
    /// The products k that were split, and that may themselves be pseudoprimes.
    products: Vec<u64>,
}

impl<'a> Tree<'a> {
    /// `tests_per_child` is [`TESTS_PER_CHILD`], except that tests vary it to get trees of every shape.
    pub(super) fn new(
        rule: &'a Rule,
        block: Span,
        tests_per_child: f64,
        backend: Backend,
        control: &'a Control<'a>,
    ) -> Self {
        let terms_per_child = tests_per_child / (rule.scope.signs.share() + TESTS_PER_COMBED_TERM);
        #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "an estimate")]
        let last_factor =
            (CUBE_ROOTS_TO_SPLIT * (block.count() as f64 / terms_per_child).cbrt()) as u64;
        Self {
            rule,
            block,
            control,
            last_factor,
            terms_per_child,
            factors: Vec::new(),
            periods: Periods::new(rule, backend),
            comb: Comb::new(backend),
            sifter: Sifter::new(rule.sequence, backend),
            large: LargePrimes::new(rule, block, backend, control),
            products: Vec::new(),
        }
    }

    /// Covers the numbers whose greatest small prime is in `segment`. Segments must ascend.
    ///
    /// Where threads share the block, each needs all the primes that can be children, and they take
    /// turns at the numbers of each. The other primes are left to the thread that has the segment.
    pub(super) fn grow(&mut self, segment: &Segment, is_mine: bool, turns: &Turns) -> Step {
        let least = segment.primes().next().unwrap_or(1);
        let is_low = least <= self.last_factor;
        if !is_low && !is_mine {
            return Ok(());
        }
        let enough = (self.block.count() / least).saturating_mul(BLOCKS_PER_TERM);
        let cofactors = self.periods.cofactors(segment, if is_low { u64::MAX } else { enough });
        for (p, classes) in segment.primes().zip(cofactors) {
            if p <= self.last_factor {
                self.add_factor(p, classes, turns.take())?;
                continue;
            }
            if !is_mine {
                break;
            }
            for class in classes.into_iter().flatten() {
                if let Some(terms) = self.rule.multiples(p, class, self.block) {
                    self.leaf(p, terms, terms.count_to(self.block.last()))?;
                }
            }
        }
        self.control.spend(nanos_to_test(segment.primes().count()))
    }

    /// The numbers that may pass, in no order and perhaps more than once.
    pub(super) fn finish(self) -> Vec<u64> {
        let mut passed = [self.sifter.finish(), self.large.finish(), self.products].concat();
        passed.retain(|n| self.block.numbers().contains(n));
        passed
    }

    fn add_factor(&mut self, p: u64, cofactors: Classes, is_mine: bool) -> Step {
        if cofactors == [None, None] {
            return Ok(());
        }
        let classes = cofactors.map(|m| m.map(|m| Progression::class(p * m.first, m.step)));
        let smaller = self.factors.len();
        for power in self.rule.powers(p, self.block.last()) {
            let factor = Factor { power, classes, smaller };
            self.factors.push(factor);
            if is_mine
                && let Some(terms) =
                    self.rule.multiples(power, Progression::class(0, 1), self.block)
            {
                self.child(1, terms, factor)?;
            }
        }
        Ok(())
    }

    /// Covers those of `terms`, which are multiples of `k` and of `factor`, that `factor` allows.
    #[inline]
    fn child(&mut self, k: u64, terms: Progression, factor: Factor) -> Step {
        let (k, last) = (k * factor.power, self.block.last());
        let count = terms.count_to(last);
        for class in factor.classes.into_iter().flatten() {
            if count <= MAX_TERMS_TO_TRY {
                for first in terms.take(count).filter(|n| (n - 1) % class.step == class.first - 1) {
                    self.leaf(k, Progression { first, step: 1 }, 1)?;
                }
            } else if let Some(terms) = terms.meet(class).filter(|terms| terms.first <= last) {
                self.node(k, terms, factor.smaller)?;
            }
        }
        Ok(())
    }

    /// Covers those of `terms`, the multiples of `k`, whose other small primes are among the first
    /// `smaller` factors.
    fn node(&mut self, k: u64, terms: Progression, smaller: usize) -> Step {
        let count = terms.count_to(self.block.last());
        if count as f64 <= self.terms_per_child * (smaller + CHILDREN_PER_SPLIT) as f64 {
            return self.leaf(k, terms, count);
        }
        if terms.first == k {
            self.products.push(k);
        }
        if !self.rule.korselt {
            self.large.cover(k, terms)?;
        }
        for from in (0..smaller).step_by(LANES) {
            let powers = from_fn(|lane| self.factors[(from + lane).min(smaller - 1)].power);
            for (index, terms) in (from..smaller).zip(multiples(terms, self.block.last(), powers)) {
                if let Some(terms) = terms {
                    self.child(k, terms, self.factors[index])?;
                }
            }
        }
        self.control.spend(nanos_to_test(smaller))
    }

    #[inline]
    fn leaf(&mut self, k: u64, terms: Progression, count: u64) -> Step {
        self.comb.comb(terms, count, self.rule.scope.signs, &mut |numbers| {
            self.sifter.extend(numbers, k);
            self.control.spend(nanos_to_test(numbers.drain(..).len()))
        })
    }
}
