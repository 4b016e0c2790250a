//! Plans the cheapest way to compute a product of powers of several x!ₚ, where x!ₚ is the product of
//! the integers up to x that p does not divide.
//!
//! By Wilson's theorem, each x is replaced by its *point*, a number below p^e / 2. Only the stretches
//! between neighbouring points whose powers do not cancel are then multiplied out.

use std::ops::Range;

use pascal_kernel::{Control, Stopped};

use super::run::{self, Run};
use super::strides::Strides;
use super::{PrimePower, Solver};
use crate::Error;
use crate::factorial::Blocks;
use crate::limits::{MAX_FACTORS, MAX_WIDE_FACTORS};

/// A product of no more factors than this takes some milliseconds, and reports no progress.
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
        let mut negative = power.period_is_negative() && odd_periods;
        let folded = points.into_iter().map(|(x, times)| {
            let term = power.fold(x);
            negative ^= term.is_negative;
            (term.point, if term.is_inverted { -times } else { times })
        });
        let folded: Vec<_> = folded.collect();

        // The middle of an odd m is its own mirror, so the square of its factorial is only a sign.
        // Multiplying by that square cancels what a short stretch across the middle folds into.
        let (prime, middle) = (power.prime, power.middle());
        let with_squares = |squares: i32| Self {
            power,
            negative: negative ^ (squares % 2 != 0 && power.pair_is_negative(middle)),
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
        match (u64::try_from(self.power.modulus).ok(), u64::try_from(prime), u64::try_from(factors))
        {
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
        let mut product = if self.negative { power.ring.neg(1) } else { 1 };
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
            product = power.ring.mul(product, multiply_out(neighbours)?);
        }

        let mut take_in = |of_blocks: &dyn Fn(&Range<u128>) -> u128| {
            for Stretch { blocks, times, .. } in &self.stretches {
                product = power.ring.mul(product, run::raised(of_blocks(blocks), *times, power));
            }
        };
        if self.has_blocks() && self.blocks_are_equal() {
            let block = multiply_out(&[Run { factors: 1..power.prime, times: 1 }])?;
            take_in(&|blocks| power.ring.pow(block, blocks.end - blocks.start));
        } else if self.has_blocks() {
            let blocks = self.blocks(control).map_err(Error::Stopped)?;
            let up_to = |block: u128| blocks.product_to(block * power.prime);
            take_in(&|blocks| power.ring.div(up_to(blocks.end), up_to(blocks.start)));
        }
        Ok((product, by_strides))
    }

    /// Modulo the square of an odd prime every block is (p−1)!, as 1 + 1/2 + ⋯ + 1/(p−1) ≡ 0 mod p.
    fn blocks_are_equal(&self) -> bool {
        self.power.exponent == 2 && self.power.prime > 2
    }

    fn has_blocks(&self) -> bool {
        self.stretches.iter().any(|it| !it.blocks.is_empty())
    }

    #[expect(clippy::cast_possible_truncation, reason = "a chunk is short")]
    fn blocks(&self, control: &Control) -> Result<Blocks<u128>, Stopped> {
        const CHUNK: u128 = 1 << 16;
        let PrimePower { prime, exponent, ref ring, .. } = self.power;
        let mut block = Blocks::one(exponent);
        for start in (1..prime).step_by(CHUNK as usize) {
            let end = prime.min(start + CHUNK);
            Blocks::extend(&mut block, start..end, ring);
            control.advance((end - start) as u64 * u64::from(exponent))?;
        }
        Ok(Blocks::new(&self.power, block))
    }

    /// How many integers must be multiplied in. Those of a block count once for each coefficient.
    fn factors(&self) -> u128 {
        let ends = self.stretches.iter().flat_map(|it| [&it.head, &it.tail]);
        let coefficients = if self.blocks_are_equal() { 1 } else { self.power.exponent.into() };
        let one_block = if self.has_blocks() { (self.power.prime - 1) * coefficients } else { 0 };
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
