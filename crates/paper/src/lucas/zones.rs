//! The exact power of a prime p in every term, as a sum over the base-p digits of k = j + 1.
//!
//! The term is T = N · (N−k−1)! / (k! · (N−2k)!). By Legendre's formula, the power of p in it is
//! that in N, plus ⌊(N−k−1)/P⌋ − ⌊k/P⌋ − ⌊(N−2k)/P⌋ for each P = p, p², … That summand depends
//! only on what the two subtractions borrow from the digits at P and above, and so only on which of
//! four intervals holds k mod P. With n = N mod P:
//!
//! ```text
//! k mod P              0 ..= n/2    ..= n−1    ..= (n+P)/2    ..= P−1
//! N − 2k borrows           0           1            1            2
//! N − k − 1 borrows    0 (1 if n = 0)  0            1            1
//! ```
//!
//! Each P is a *level*, and each interval a *zone*. A zone's *cost* is its summand, plus 1 if P
//! divides N. So no cost is negative, and the costs of the zones that hold k add up to the power of
//! p in T. A term is not 0 mod p^e just if they add up to less than e.

use std::ops::Range;

use crate::factorial::{Layout, PrimePower};

pub(super) const ZONES: usize = 4;

/// The zones of every level, for one prime of N.
#[derive(Debug, Clone)]
pub(super) struct Zones {
    pub(super) prime: u64,
    pub(super) exponent: u32,
    /// For P = 1, p, p², … up to N.
    pub(super) levels: Vec<Level>,
    /// The k from 0 to N/2, which are the first zone of the first level above N.
    pub(super) root: Zone,
}

#[derive(Debug, Clone)]
pub(super) struct Level {
    /// P.
    pub(super) place: u64,
    /// ⌊N/P⌋.
    pub(super) quotient: u64,
    pub(super) zones: [Zone; ZONES],
}

#[derive(Debug, Clone, Default)]
pub(super) struct Zone {
    /// The values of k mod P. It may be empty.
    span: Range<u64>,
    /// What N − 2k and N − k − 1 borrow.
    pub(super) borrows: [u64; 2],
    pub(super) cost: u32,
    /// For each zone of the level below, the digits that put it inside this one.
    pub(super) digits: [Range<u64>; ZONES],
    /// The digits that put any of them inside.
    pub(super) any_digits: Range<u64>,
    /// For each t below e, how many values of the span cost t, at this level and below.
    counts: Vec<u64>,
    /// The least such t, or e if there is none.
    pub(super) least: u32,
}

impl Zones {
    /// `prime` divides `n` exactly `exponent` times.
    pub(super) fn new(n: u64, prime: u64, exponent: u32) -> Self {
        let mut levels: Vec<Level> = Vec::new();
        let places = std::iter::successors(Some(1_u64), |place| place.checked_mul(prime));
        for place in places.take_while(|&place| place <= n) {
            let low = n % place;
            let ends = [0, low / 2 + 1, low.max(low / 2 + 1), low.midpoint(place) + 1, place];
            let divides = u32::from(low == 0);
            let borrows = [[0, divides], [1, 0], [1, 1], [2, 1]];
            let zones = std::array::from_fn(|at| {
                let [twice, once] = borrows[at];
                let zone = Zone {
                    span: ends[at]..ends[at + 1],
                    borrows: [twice.into(), once.into()],
                    cost: divides + twice - once,
                    ..Zone::default()
                };
                zone.counted(levels.last(), exponent)
            });
            levels.push(Level { place, quotient: n / place, zones });
        }
        let root = Zone { span: 0..n / 2 + 1, ..Zone::default() }.counted(levels.last(), exponent);
        Self { prime, exponent, levels, root }
    }

    /// p^e.
    pub(super) fn power(&self) -> u64 {
        self.prime.pow(self.exponent)
    }

    /// Each t below e, with the number of terms that p divides exactly t times.
    pub(super) fn counts(&self) -> impl Iterator<Item = (u32, u64)> {
        // The root also holds k = 0, which costs nothing and is no term.
        (0..).zip(&self.root.counts).map(|(t, count)| (t, count - u64::from(t == 0)))
    }

    /// How many terms are not 0 mod p^e.
    pub(super) fn nonzero(&self) -> u64 {
        self.counts().map(|(_, count)| count).sum()
    }

    /// The table of factorials that the walk needs. Some term must be nonzero mod p^e.
    pub(super) fn layout(&self) -> Layout {
        // After its factors p, no term has more base-p digits than this that count mod p^e.
        let precision =
            self.exponent - self.counts().find(|&(_, count)| count > 0).map_or(0, |(t, _)| t);
        // Mod p, the walk asks for no x above N/p. So a huge p with a small cofactor costs little.
        Layout::new(PrimePower::new(self.prime, precision), self.levels[1].quotient)
    }
}

impl Zone {
    /// Fills in the digits and the counts. A zone of the level `below`, under any one digit, lies
    /// wholly inside this one or wholly outside, since a borrow in decides the borrow out.
    fn counted(mut self, below: Option<&Level>, exponent: u32) -> Self {
        self.counts = vec![0; exponent as usize];
        if let Some(below) = below {
            for (digits, inner) in self.digits.iter_mut().zip(&below.zones) {
                let digit = |end: u64| end.saturating_sub(inner.span.start).div_ceil(below.place);
                if !inner.span.is_empty() {
                    *digits = digit(self.span.start)..digit(self.span.end);
                }
                let sums = self.counts.iter_mut().skip(self.cost as usize);
                for (sum, count) in sums.zip(&inner.counts) {
                    *sum += count * (digits.end - digits.start);
                }
            }
            self.any_digits = self.span.start / below.place..self.span.end.div_ceil(below.place);
        } else {
            self.counts[0] = self.span.end - self.span.start;
        }
        self.least = (0..exponent).find(|&t| self.counts[t as usize] > 0).unwrap_or(exponent);
        self
    }
}
