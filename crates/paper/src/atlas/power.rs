//! A factorial as one prime power sees it.
//!
//! Write x!ₚ for the product of the integers up to x that p does not divide. Without its powers of p, x!
//! is x!ₚ · ⌊x/p⌋!ₚ · ⌊x/p²⌋!ₚ ⋯. Wilson's theorem, as Gauss extended it, moves each of those arguments
//! to a *point* in the lower half of the residues mod p^e.

use std::iter;

use super::arithmetic::Arithmetic;

/// p^e.
#[derive(Clone, Copy)]
pub(super) struct Power {
    pub(super) prime: u64,
    pub(super) exponent: u32,
    pub(super) modulus: u64,
    pub(super) ring: Arithmetic,
}

/// ± `point`!ₚ, or the inverse of that.
pub(super) struct Term {
    pub(super) point: u64,
    pub(super) is_inverted: bool,
    is_negative: bool,
}

impl Power {
    pub(super) fn new(prime: u64, exponent: u32) -> Self {
        let modulus = prime.pow(exponent);
        Self { prime, exponent, modulus, ring: Arithmetic::new(modulus) }
    }

    /// The highest point.
    pub(super) fn middle(&self) -> u64 {
        (self.modulus - 1) / 2
    }

    /// The exponent of p in x!.
    pub(super) fn valuation(&self, x: u64) -> u64 {
        self.quotients(x).skip(1).sum()
    }

    /// The terms whose product is x! without its powers of p.
    pub(super) fn terms(&self, x: u64) -> impl Iterator<Item = Term> {
        self.quotients(x).map(|quotient| {
            let is_negative = self.period_is_negative() && quotient / self.modulus % 2 == 1;
            let point = quotient % self.modulus;
            if point <= self.middle() {
                return Term { point, is_inverted: false, is_negative };
            }
            let is_negative = is_negative ^ self.pair_is_negative(point);
            Term { point: self.modulus - 1 - point, is_inverted: true, is_negative }
        })
    }

    /// x! without its powers of p, given each point's own product, encoded. The result is plain.
    pub(super) fn unit(&self, x: u64, product_to: impl Fn(u64) -> u64) -> u64 {
        let ring = &self.ring;
        let [mut over, mut under] = [ring.one(); 2];
        for term in self.terms(x) {
            let side = if term.is_inverted { &mut under } else { &mut over };
            let product = ring.mul(*side, product_to(term.point));
            *side = if term.is_negative { ring.sub(0, product) } else { product };
        }
        ring.decode(ring.div(over, under))
    }

    /// Whether x!ₚ · (p^e−1−x)!ₚ is −1, and not 1. The units above p^e−1−x are minus those up to x.
    pub(super) fn pair_is_negative(&self, x: u64) -> bool {
        self.period_is_negative() ^ ((x - x / self.prime) % 2 == 1)
    }

    /// All the units multiply to −1, except modulo 8, 16, 32, …
    fn period_is_negative(&self) -> bool {
        self.prime != 2 || self.exponent < 3
    }

    /// x, ⌊x/p⌋, ⌊x/p²⌋ and so on, before 0.
    fn quotients(&self, x: u64) -> impl Iterator<Item = u64> {
        iter::successors(Some(x), |rest| Some(rest / self.prime)).take_while(|&rest| rest > 0)
    }
}
