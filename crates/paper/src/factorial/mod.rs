//! Factorials modulo a prime power p^e, on which every binomial coefficient here rests.
//!
//! Write x!ₚ for the product of the *units* up to x: the integers that p does not divide. Without its
//! powers of p, x! is x!ₚ · ⌊x/p⌋!ₚ · ⌊x/p²⌋!ₚ ⋯. Wilson's theorem, as Gauss extended it, moves each of
//! those arguments to a *point* in the lower half of the residues mod p^e.
//!
//! [`Blocks`] multiplies out the units up to a multiple of p. [`Table`] adds the rest, for callers that need
//! thousands of factorials. For those that need billions, [`Lookup`] spends memory to answer in one step.

mod blocks;
mod lookup;
mod table;

pub(crate) use blocks::Blocks;
pub(crate) use lookup::{Layout, Lookup};
use pascal_kernel::Modulus;
use pascal_kernel::modular::Word;
pub(crate) use table::Table;

/// p^e, for e of at least 1.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PrimePower<W = u64> {
    pub(crate) prime: W,
    pub(crate) exponent: u32,
    pub(crate) modulus: W,
    pub(crate) ring: Modulus<W>,
}

/// ± `point`!ₚ, or the inverse of that.
pub(crate) struct Term<W = u64> {
    pub(crate) point: W,
    pub(crate) is_inverted: bool,
    pub(crate) is_negative: bool,
}

impl<W: Word> PrimePower<W> {
    pub(crate) fn new(prime: W, exponent: u32) -> Self {
        let modulus = prime.pow(exponent);
        Self { prime, exponent, modulus, ring: Modulus::new(modulus) }
    }

    /// p^(e − `by`), unless that is 1 or less.
    pub(crate) fn lowered(&self, by: u32) -> Option<Self> {
        (by < self.exponent).then(|| Self::new(self.prime, self.exponent - by))
    }

    /// The highest point.
    pub(crate) fn middle(&self) -> W {
        (self.modulus - W::one()) >> 1
    }

    /// x!ₚ as the factorial of a point, for an `x` below p^e.
    pub(crate) fn fold(&self, x: W) -> Term<W> {
        let is_inverted = x > self.middle();
        let point = if is_inverted { self.modulus - W::one() - x } else { x };
        Term { point, is_inverted, is_negative: is_inverted && self.pair_is_negative(x) }
    }

    /// Whether x!ₚ · (p^e−1−x)!ₚ is −1, and not 1. The units above p^e−1−x are minus those up to x.
    pub(crate) fn pair_is_negative(&self, x: W) -> bool {
        self.period_is_negative() ^ (x - x / self.prime).is_odd()
    }

    /// Whether all the units below p^e multiply to −1. They do, except modulo 8, 16, 32, …
    pub(crate) fn period_is_negative(&self) -> bool {
        self.prime.is_odd() || self.exponent < 3
    }
}

impl PrimePower {
    /// The exponent of p in x!.
    pub(crate) fn valuation(&self, x: u64) -> u64 {
        self.quotients(x).skip(1).sum()
    }

    /// The terms whose product is x! without its powers of p.
    pub(crate) fn terms(&self, x: u64) -> impl Iterator<Item = Term> {
        self.quotients(x).map(|quotient| {
            let mut term = self.fold(quotient % self.modulus);
            term.is_negative ^= self.period_is_negative() && quotient / self.modulus % 2 == 1;
            term
        })
    }

    /// x! without its powers of p, given the factorial of each point.
    pub(crate) fn unit(&self, x: u64, product_to: impl Fn(u64) -> u64) -> u64 {
        let [mut over, mut under] = [1; 2];
        for term in self.terms(x) {
            let side = if term.is_inverted { &mut under } else { &mut over };
            let product = self.ring.mul(*side, product_to(term.point));
            *side = if term.is_negative { self.ring.neg(product) } else { product };
        }
        self.ring.div(over, under)
    }

    /// x, ⌊x/p⌋, ⌊x/p²⌋ and so on, before 0.
    fn quotients(&self, x: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(x), |rest| Some(rest / self.prime)).take_while(|&rest| rest > 0)
    }
}
