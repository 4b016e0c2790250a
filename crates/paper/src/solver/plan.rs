//! The cheapest way to multiply out powers of x!ₚ, the product of the units mod p^e up to x.
//!
//! Wilson's theorem, as Gauss extended it, moves each x below p^e / 2. Only the stretches between
//! neighbouring x whose powers do not cancel are then multiplied out.

use std::ops::Range;

use super::blocks::Blocks;
use super::run::Multiplier;
use super::{PrimePower, Solver};
use crate::Error;

/// A sign times powers of the products of some stretches.
pub(super) struct Plan {
    power: PrimePower,
    negative: bool,
    stretches: Vec<Stretch>,
}

/// The units in a range, and the power of their product.
struct Stretch {
    /// Before the first whole block of p − 1 integers.
    head: Range<u64>,
    /// Block t lies between tp and (t+1)p.
    blocks: Range<u64>,
    /// After the last whole block.
    tail: Range<u64>,
    times: i32,
}

impl Plan {
    /// For the product of x!ₚ^times over the `(x, times)` in `points`, each `times` being ±1.
    pub(super) fn cheapest(points: impl Iterator<Item = (u64, i32)>, power: PrimePower) -> Self {
        let (prime, m) = (power.prime, power.modulus().0);
        // All the units mod p^e multiply to −1, except modulo 8, 16, 32, …
        let period_is_negative = prime != 2 || power.exponent < 3;
        // The sign of x!ₚ · (m−1−x)!ₚ: the units above m−1−x are the negatives of those up to x.
        let pair_is_negative = |x: u64| period_is_negative ^ ((x - x / prime) % 2 == 1);
        let mut negative = false;
        let folded = points.map(|(x, times)| {
            negative ^= period_is_negative && (x / m) % 2 == 1;
            let (x, mirror) = (x % m, m - 1 - x % m);
            if x <= mirror {
                return (x, times);
            }
            negative ^= pair_is_negative(mirror);
            (mirror, -times)
        });
        let folded: Vec<_> = folded.collect();

        // The middle of an odd m is its own mirror, so the square of its factorial is only a sign.
        // Multiplying by that square cancels what a short stretch across the middle folds into.
        let middle = (m - 1) / 2;
        let with_squares = |squares: i32| Self {
            power,
            negative: negative ^ (squares % 2 != 0 && pair_is_negative(middle)),
            stretches: stretches([&folded[..], &[(middle, 2 * squares)]].concat(), prime),
        };
        let mut best = with_squares(0);
        if prime != 2 {
            for plan in [-2, -1, 1, 2].map(with_squares) {
                if plan.factors() < best.factors() {
                    best = plan;
                }
            }
        }
        best
    }

    /// The product mod p^e.
    pub(super) fn run(self, solver: Solver) -> Result<u64, Error> {
        let (modulus, factors) = (self.power.modulus(), self.factors());
        if factors > Solver::MAX_FACTORS {
            return Err(Error::TooMuchWork { prime: self.power.prime, factors });
        }
        let multiplier = Multiplier::new(modulus, factors, solver);
        let table = self.most_blocks().map(|count| Blocks::new(self.power, count, &multiplier));
        let (mut over, mut under) = (if self.negative { modulus.neg(1) } else { 1 }, 1);
        for Stretch { head, blocks, tail, times } in self.stretches {
            let ends = modulus.mul(multiplier.product(head), multiplier.product(tail));
            let product = modulus.mul(ends, table.as_ref().map_or(1, |it| it.product(blocks)));
            let side = if times > 0 { &mut over } else { &mut under };
            *side = modulus.mul(*side, modulus.pow(product, times.unsigned_abs()));
        }
        Ok(modulus.div(over, under))
    }

    /// The number of whole blocks in the stretch that has most, if any has some.
    fn most_blocks(&self) -> Option<u64> {
        let counts = self.stretches.iter().map(|it| it.blocks.end - it.blocks.start);
        counts.max().filter(|&count| count > 0)
    }

    /// How many integers must be multiplied one by one.
    fn factors(&self) -> u64 {
        let ends = self.stretches.iter().flat_map(|it| [&it.head, &it.tail]);
        let one_block = self.most_blocks().map_or(0, |_| self.power.prime - 1);
        ends.map(|run| run.end - run.start).sum::<u64>() + one_block
    }
}

/// The stretches between neighbouring `points` over which the powers do not add up to 0.
fn stretches(mut points: Vec<(u64, i32)>, prime: u64) -> Vec<Stretch> {
    points.push((0, 0));
    points.sort_unstable();
    let mut times = 0;
    let between = points.windows(2).rev().filter_map(|pair| {
        let (below, last) = (pair[0].0, pair[1].0);
        times += pair[1].1;
        (times != 0 && below < last).then(|| Stretch::new(below, last, prime, times))
    });
    between.collect()
}

impl Stretch {
    /// The units above `below`, up to `last`.
    fn new(below: u64, last: u64, prime: u64, times: i32) -> Self {
        let (first_block, last_block) = (below / prime, last / prime);
        if first_block == last_block {
            return Self { head: below + 1..last + 1, blocks: 0..0, tail: 0..0, times };
        }
        Self {
            head: below + 1..(first_block + 1) * prime,
            blocks: first_block + 1..last_block,
            tail: last_block * prime + 1..last + 1,
            times,
        }
    }
}
