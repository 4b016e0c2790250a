//! The terms that are not 0 mod one prime power p^e of N, in order, and no others.
//!
//! The term in column k − 1 is not 0 mod p^e exactly when p divides it fewer than e times. The walk
//! chooses the base-p digits of k from the top, each with a [zone](super::zones): an interval in which
//! the digits below it must lie. It enters a zone only if some k in it has such a term, so it meets no
//! dead end.
//!
//! Without its factors p, x! is x!ₚ · ⌊x/p⌋!ₚ · ⌊x/p²⌋!ₚ ⋯. A zone fixes ⌊x/P⌋ for all three
//! factorials of the term, so each step down multiplies in one level, for all the terms below it.

use pascal_kernel::Modulus;

use super::zones::{Level, ZONES, Zone, Zones};
use crate::factorial::Lookup;

/// Gives k and a *share*: the number mod N that is the term mod p^e, and 0 mod N / p^e.
#[derive(Debug)]
pub(super) struct Walk<'a> {
    zones: &'a Zones,
    /// Modulo p^e.
    ring: Modulus,
    factorials: Lookup,
    /// The zones that are being walked, from the root down.
    path: Vec<Step<'a>>,
}

#[derive(Debug)]
struct Step<'a> {
    zone: &'a Zone,
    /// The digits of k that are chosen, as a number.
    high: u64,
    /// The cost and the product of the levels so far.
    spent: u32,
    unit: u64,
    /// The digit and the inner zone to try next.
    next: (u64, usize),
}

impl<'a> Walk<'a> {
    pub(super) fn new(zones: &'a Zones, factorials: Lookup) -> Self {
        let root = Step { zone: &zones.root, high: 0, spent: 0, unit: 1, next: (0, 0) };
        Self { zones, ring: Modulus::new(zones.power()), factorials, path: vec![root] }
    }

    /// `unit` times one level's part of (N−k−1)! / (k! · (N−2k)!), where ⌊k/P⌋ is `high`.
    #[inline]
    fn scale(&self, unit: u64, level: &Level, zone: &Zone, high: u64) -> u64 {
        let [twice, once] = zone.borrows;
        let rest = level.quotient - high;
        self.factorials.scale(unit, rest - once, high, rest - high - twice)
    }

    /// The share of the term whose k is `high` followed by `zeros` zeros, where p^`zeros` divides N.
    fn share(&self, mut high: u64, zeros: usize, spent: u32, mut unit: u64) -> u64 {
        let Zones { prime, exponent, ref levels, .. } = *self.zones;
        // The part of the level that is g below this one is 1 mod p^g, so only the first few count.
        for level in levels[..zeros].iter().rev().take((exponent - spent - 1) as usize) {
            high *= prime;
            unit = self.scale(unit, level, &level.zones[0], high);
        }
        // The term's factor N / p^e is left for last, where it also makes the share 0 mod itself.
        levels[exponent as usize].quotient * self.ring.mul(unit, levels[spent as usize].place)
    }
}

impl Iterator for Walk<'_> {
    type Item = (u64, u64);

    fn next(&mut self) -> Option<(u64, u64)> {
        let Zones { prime, exponent, ref levels, .. } = *self.zones;
        loop {
            let depth = levels.len() - self.path.len();
            let step = self.path.last_mut()?;
            let level = &levels[depth];
            let Some((digit, at)) = step.choose(level, exponent) else {
                self.path.pop();
                continue;
            };
            let zone = &level.zones[at];
            let (high, spent, unit) =
                (step.high * prime + digit, step.spent + zone.cost, step.unit);
            let unit = self.scale(unit, level, zone, high);
            if at > 0 || depth > exponent as usize {
                self.path.push(Step { zone, high, spent, unit, next: (zone.any_digits.start, 0) });
            } else if high > 0 {
                // Where P divides N, the first zone is k mod P = 0 alone.
                return Some((high * level.place, self.share(high, depth, spent, unit)));
            }
        }
    }
}

impl Step<'_> {
    /// The next digit, and zone of the level `below`, that hold a term which costs less than `limit`.
    /// Every digit but the two outer ones holds the cheapest zone, so the search is short.
    #[inline]
    fn choose(&mut self, below: &Level, limit: u32) -> Option<(u64, usize)> {
        while self.next.0 < self.zone.any_digits.end {
            let (digit, at) = self.next;
            self.next = if at + 1 < ZONES { (digit, at + 1) } else { (digit + 1, 0) };
            if self.spent + below.zones[at].least < limit && self.zone.digits[at].contains(&digit) {
                return Some((digit, at));
            }
        }
        None
    }
}
