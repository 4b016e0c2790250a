//! The cheapest way to multiply out powers of x!ₚ, the product of the units mod p^e up to x.
//!
//! Wilson's theorem, as Gauss extended it, moves each x below p^e / 2. Only the stretches between
//! neighbouring x whose powers do not cancel are then multiplied out.

use std::ops::Range;

use pascal_kernel::Control;

use super::Solver;
use super::blocks::Blocks;
use super::power::PrimePower;
use super::run::{self, Run};
use super::strides::Strides;
use crate::Error;
use crate::limits::{MAX_FACTORS, MAX_WIDE_FACTORS};

/// A product of no more factors than this takes some milliseconds, and reports nothing.
pub(super) const SHORT: u64 = 1 << 24;

/// A sign times powers of the products of some stretches.
pub(super) struct Plan {
    power: PrimePower,
    negative: bool,
    stretches: Vec<Stretch>,
}

/// The units in a range, and the power of their product.
struct Stretch {
    /// Before the first whole block of p − 1 integers.
    head: Range<u128>,
    /// Block t lies between tp and (t+1)p.
    blocks: Range<u128>,
    /// After the last whole block.
    tail: Range<u128>,
    times: i32,
}

impl Plan {
    /// For the product of x!ₚ^times over some x, each `times` being ±1. `points` has each x mod p^e
    /// with its `times`, and `odd_periods` says whether an odd number of p^e was taken off in all.
    pub(super) fn cheapest(points: Vec<(u128, i32)>, odd_periods: bool, power: PrimePower) -> Self {
        let (prime, m) = (power.prime, power.modulus);
        // All the units mod p^e multiply to −1, except modulo 8, 16, 32, …
        let period_is_negative = prime != 2 || power.exponent < 3;
        // The sign of x!ₚ · (m−1−x)!ₚ: the units above m−1−x are the negatives of those up to x.
        let pair_is_negative = |x: u128| period_is_negative ^ ((x - x / prime) % 2 == 1);
        let mut negative = period_is_negative && odd_periods;
        let folded = points.into_iter().map(|(x, times)| {
            let mirror = m - 1 - x;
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

    /// The number of factors, if it is within the limit.
    pub(super) fn check(&self) -> Result<u64, Error> {
        let (PrimePower { prime, exponent, .. }, factors) = (self.power, self.factors());
        match (self.power.narrow(), u64::try_from(prime), u64::try_from(factors)) {
            (Some(_), Ok(prime), Ok(factors)) if factors > MAX_FACTORS => {
                Err(Error::TooMuchWork { prime, factors })
            }
            (narrow, _, Ok(factors)) if narrow.is_some() || factors <= MAX_WIDE_FACTORS => {
                Ok(factors)
            }
            _ => Err(Error::TooMuchWideWork { prime, exponent, factors }),
        }
    }

    /// The product mod p^e, and whether any of it was made by [`Strides`].
    pub(super) fn run(&self, solver: Solver) -> Result<(u128, bool), Error> {
        let (power, factors) = (&self.power, self.check()?);
        let watch = |done, total| {
            (solver.progress)(done, total);
            Ok(())
        };
        let control = match solver.control {
            _ if factors <= SHORT => &Control::unwatched(),
            Some(control) => control,
            None => &Control::new(&watch).on_threads(rayon::current_num_threads()),
        };
        control.plan(factors);
        let mut product = if self.negative { power.neg(1) } else { 1 };
        let mut by_strides = false;
        let mut multiply_out = |runs: &[Run]| {
            let strides = Strides::cheapest(runs, power);
            by_strides |= strides.is_some();
            let product = match strides {
                Some(strides) => {
                    let threads = strides.threads(control, solver.has_memory)?;
                    strides.product(threads, solver.backend, control)
                }
                None => run::product(runs, power, solver.backend, control),
            };
            product.map_err(Error::Stopped)
        };

        let mut runs: Vec<Run> = (self.stretches.iter())
            .flat_map(|it| {
                [&it.tail, &it.head].map(|run| Run { factors: run.clone(), times: it.times })
            })
            .collect();
        runs.retain(|run| run.len() > 0);
        let block = |run: &Run| run.factors.start / power.prime;
        for neighbours in runs.chunk_by(|a, b| block(a) == block(b)) {
            product = power.mul(product, multiply_out(neighbours)?);
        }

        let mut take_in = |of_blocks: &dyn Fn(&Range<u128>) -> u128| {
            for Stretch { blocks, times, .. } in &self.stretches {
                product = power.mul(product, run::raised(of_blocks(blocks), *times, power));
            }
        };
        match self.most_blocks() {
            None => {}
            Some(_) if self.blocks_are_equal() => {
                let block = multiply_out(&[Run { factors: 1..power.prime, times: 1 }])?;
                take_in(&|blocks| power.pow(block, blocks.end - blocks.start));
            }
            Some(count) => {
                let table = Blocks::new(power, count, control).map_err(Error::Stopped)?;
                take_in(&|blocks| table.product(blocks));
            }
        }
        Ok((product, by_strides))
    }

    /// Modulo the square of an odd prime every block is (p−1)!, as 1 + 1/2 + ⋯ + 1/(p−1) ≡ 0 mod p.
    fn blocks_are_equal(&self) -> bool {
        self.power.exponent == 2 && self.power.prime > 2
    }

    /// The number of whole blocks in the stretch that has most, if any has some.
    fn most_blocks(&self) -> Option<u128> {
        let counts = self.stretches.iter().map(|it| it.blocks.end - it.blocks.start);
        counts.max().filter(|&count| count > 0)
    }

    /// How many integers must be multiplied in. Those of a block count once for each coefficient.
    fn factors(&self) -> u128 {
        let ends = self.stretches.iter().flat_map(|it| [&it.head, &it.tail]);
        let coefficients = if self.blocks_are_equal() { 1 } else { self.power.exponent.into() };
        let one_block = self.most_blocks().map_or(0, |_| (self.power.prime - 1) * coefficients);
        ends.map(|run| run.end - run.start).sum::<u128>() + one_block
    }
}

/// The stretches between neighbouring `points` over which the powers do not add up to 0.
fn stretches(mut points: Vec<(u128, i32)>, prime: u128) -> Vec<Stretch> {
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
    fn new(below: u128, last: u128, prime: u128, times: i32) -> Self {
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
