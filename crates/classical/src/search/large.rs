//! Finds the candidates k·P, where k is a product of small primes that the tree has chosen, and P is a
//! prime above the square root of the block's end.
//!
//! Such a P must divide a term of the test's sequence that depends on k alone. For Fermat's test to
//! base 2, that is 2^(k−1) − 1. So the *rank* of P, the index of the first term that it divides, has
//! only a few possible values. For a small rank, the primes are found by factoring that term. For a
//! larger one, they lie in residue classes modulo the rank. Those are sieved by small primes, and what
//! is left is tested modulo P alone, which is quick because the exponent is only about k.

use pascal_kernel::{Backend, Control, Span, Step};

use super::comb::Comb;
use super::lanes::Ladder;
use super::nanos_to_test;
use super::progression::Progression;
use super::rule::Rule;
use super::sequence::Place;
use super::tree;

/// With fewer candidates than this, it does not pay to narrow them by their ranks.
const MIN_CANDIDATES_TO_NARROW: u64 = 1 << 12;
/// The candidates are sieved by a prime q only if there are at least this many times q of them.
const CANDIDATES_PER_TOOTH: u64 = 8;
/// The candidates that are collected and then tested together: enough to repay the set-up, and few
/// enough for the L1 cache.
const BATCH: usize = 512;

pub(super) struct LargePrimes<'a> {
    rule: &'a Rule,
    block: Span,
    control: &'a Control<'a>,
    /// The share of a progression's terms that are in the rule's scope.
    share: f64,
    comb: Comb,
    ladder: Ladder,
    passed: Vec<u64>,
}

impl<'a> LargePrimes<'a> {
    pub(super) fn new(
        rule: &'a Rule,
        block: Span,
        backend: Backend,
        control: &'a Control<'a>,
    ) -> Self {
        let (ladder, share) = (Ladder::new(rule.sequence, backend), rule.scope.signs.share());
        Self { rule, block, control, share, comb: Comb::new(backend), ladder, passed: Vec::new() }
    }

    /// Covers those of `terms`, the multiples of `k`, that are k times a large prime.
    pub(super) fn cover(&mut self, k: u64, terms: Progression) -> Step {
        let last = self.block.last() / k;
        let quotients = Progression { first: terms.first / k, step: terms.step / k };
        let odd = quotients.meet(Progression::ODD);
        let Some(all) = odd.and_then(|odd| odd.between(tree::bound(self.block) + 1, last)) else {
            return Ok(());
        };
        let exponent = self.rule.sequence.cofactor_exponent(k);
        let signs = self.rule.scope.signs.over(k);
        for (part, symbol) in self.narrow(k, all, last) {
            let count = part.count_to(last);
            let signs = symbol.map_or(signs, |symbol| signs.with(5, Some(symbol)));
            let signs = signs.without_factors_to(self.candidates(count) / CANDIDATES_PER_TOOTH);
            let Self { comb, ladder, passed, control, .. } = self;
            comb.comb(part, count, signs, &mut |primes| {
                control.spend(nanos_to_test(primes.len()))?;
                if primes.len() >= BATCH {
                    ladder.climb_together(primes, exponent, |p| passed.push(k * p));
                }
                Ok(())
            })?;
        }
        self.ladder.climb_together(&mut self.comb.kept, exponent, |p| self.passed.push(k * p));
        Ok(())
    }

    /// The numbers that may pass, in no order. Some may lie outside the block.
    pub(super) fn finish(self) -> Vec<u64> {
        self.passed
    }

    /// About how many of `terms` are in the rule's scope.
    #[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "an estimate")]
    fn candidates(&self, terms: u64) -> u64 {
        (terms as f64 * self.share) as u64
    }

    /// Parts of `all` that hold every P up to `last` that is not read off here.
    fn narrow(&mut self, k: u64, all: Progression, last: u64) -> Vec<Place> {
        let whole = all.count_to(last);
        if whole < MIN_CANDIDATES_TO_NARROW {
            return vec![(all, None)];
        }
        let (mut primes, mut parts) = (Vec::<u64>::new(), Vec::<Place>::new());
        for rank in self.rule.sequence.ranks(k) {
            let places = self.rule.sequence.primes_of_rank(k, rank).into_iter().flatten();
            for (class, symbol) in places {
                let Some(part) = all.meet(class).filter(|part| part.first <= last) else {
                    continue;
                };
                if parts.iter().any(|&(other, its)| its == symbol && other.includes(part)) {
                    continue;
                }
                if let Some(found) = self.rule.known.of_rank(rank, part.count_to(last)) {
                    primes.extend(found);
                } else {
                    parts.retain(|&(other, its)| its != symbol || !part.includes(other));
                    parts.push((part, symbol));
                }
            }
        }
        // A known symbol rules out half of a part.
        let size = |&(part, symbol): &Place| part.count_to(last) >> u8::from(symbol.is_some());
        if parts.iter().map(size).sum::<u64>() >= whole {
            return vec![(all, None)];
        }
        self.passed.extend(primes.into_iter().filter_map(|p| p.checked_mul(k)));
        parts
    }
}
