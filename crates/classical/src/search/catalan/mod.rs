//! The search for Catalan pseudoprimes: the odd composites N with g(N) ≡ 1 mod N, where
//! g(2h+1) = (−1)^h·C(2h, h), so that the cell X(h, 0) is 1 − g(N).
//!
//! So that they have more to find, our unit tests put other values in place of 1, so that value is
//! called the *target*. A *hit* is an odd composite, coprime to the target, whose g is the target.
//!
//! # What one prime demands
//!
//! g(N) is the product of 1 − N/i for i from 1 to h. Let a power of the prime p divide N. Modulo that
//! power, the factors whose i is coprime to p are 1, and the others make g(N/p). So g(N) ≡ g(N/p).
//!
//! Write N = p·(2k+1), and c(d) for g(2d+1). By Lucas's theorem, g(2k+1) mod p is the product of c(d)
//! over the base-p digits d of k. That is 0 unless each digit is *low*, below p/2. The *candidates* of
//! p are its odd multiples from p² on for which the product is the target. Given the other digits, the
//! last is looked up, so candidates are found without visiting the other multiples: by [`walk`] if k
//! can have three digits or more, and by [`scan`] if not.
//!
//! # Why nothing is missed
//!
//! A hit N is a candidate of each of its primes up to √N, and every such prime is tried. Let p be the
//! least, and p^e its power in N. Then one of these holds, and [`screen`] keeps N in each case:
//!
//! 1. N = p^e. It is kept as a candidate of p.
//! 2. N = p^e·P, with a prime P above p^e. Then g(p^e) is the target mod P. That is checked for each
//!    candidate of p, and needs no table for P.
//! 3. N has a second prime q up to √N. As a candidate of q, it is found by trial division to be a
//!    multiple of p, and kept because its digits in base p are low.
//!
//! What is kept is factored and decided by [`single`], which is right for any number by itself.
//!
//! # Cost
//!
//! Most of the time goes on the values c(d) mod p. A block needs each at most once, and only for the
//! last digits that occur in it, so long blocks are cheaper for each number. Blocks share nothing.

mod central;
mod scan;
mod screen;
mod single;
#[cfg(test)]
mod tests;
mod walk;

use std::ops::RangeInclusive;

use pascal_kernel::{Backend, Control, Span, Stopped};

use self::scan::Scanner;
use self::screen::Screen;
pub(super) use self::single::is_hit;
use super::turns::{Turns, in_turns};

/// Above this, each number is factored and decided by itself. The primes up to its square root take 8
/// MB, and are below [`scan::PRIME_LIMIT`].
const TABLE_LIMIT: u64 = 1_000_000_000_000_000;
/// The length of a block whose numbers are decided one by one.
const SINGLES_BLOCK: u64 = 1 << 12;
/// About how many nanoseconds it takes to decide one of those numbers.
const WORK_PER_SINGLE: u64 = 1 << 14;
/// A range has about this many blocks: enough for a progress bar and for checkpoints.
const BLOCKS: u64 = 32;
/// The set-up of a block that ends at N takes as long as searching N divided by this many numbers.
const START_COST: u64 = 256;
const MIN_BLOCK: u64 = 1 << 20;
/// The greatest length of a block, which takes some minutes.
const MAX_BLOCK: u64 = 1 << 42;

pub(super) struct Catalan {
    span: Span,
    target: u64,
    backend: Backend,
}

impl Catalan {
    pub(super) fn new(span: Span, backend: Backend) -> Self {
        Self { span, target: 1, backend }
    }

    pub(super) fn block_len(&self, first: u64) -> u64 {
        let last = self.span.last().min(TABLE_LIMIT);
        match Span::new(self.span.first(), last) {
            Some(tabled) if first <= last && repays_tables(tabled) => {
                let len = tabled
                    .count()
                    .div_ceil(BLOCKS)
                    .max(last / START_COST)
                    .clamp(MIN_BLOCK, MAX_BLOCK);
                let to_grid = len - first.saturating_sub(tabled.first()) % len;
                // Low blocks are short, so that a long search shows its first finds at once.
                to_grid.min((3 * first).max(MIN_BLOCK)).min(last - first + 1)
            }
            _ => SINGLES_BLOCK,
        }
    }

    /// How many of `threads` are to be workers: one, if the range has too few blocks for more.
    pub(super) fn workers(&self, threads: usize) -> usize {
        let share = self.span.count() / threads.max(1) as u64;
        let is_short = repays_tables(self.span) && share < self.span.last() / START_COST;
        if is_short { 1 } else { threads }
    }

    /// The hits in `block`, ascending.
    pub(super) fn search(&self, block: Span, control: &Control) -> Result<Vec<u64>, Stopped> {
        if repays_tables(block) {
            self.by_candidates(block, control)
        } else {
            self.one_by_one(block, control)
        }
    }

    fn one_by_one(&self, block: Span, control: &Control) -> Result<Vec<u64>, Stopped> {
        let mut hits = Vec::new();
        for n in block.numbers() {
            hits.extend(is_hit(n, self.target, self.backend).then_some(n));
            control.spend(WORK_PER_SINGLE)?;
        }
        Ok(hits)
    }

    fn by_candidates(&self, block: Span, control: &Control) -> Result<Vec<u64>, Stopped> {
        let narrow = |p| u32::try_from(p).expect("it is at most the root of a u64");
        let primes: Vec<u32> =
            super::primes_to(block.last().isqrt(), self.backend).map(narrow).collect();
        control.plan(primes.len() as u64);
        in_turns(control, |turns, control| self.of_primes(&primes, block, turns, control))
    }

    /// The hits among the candidates of those `primes` that fall to this thread.
    fn of_primes(
        &self,
        primes: &[u32],
        block: Span,
        turns: &Turns,
        control: &Control,
    ) -> Result<Vec<u64>, Stopped> {
        let mut screen = Screen::new(primes, block.last(), self.target);
        let mut scanner = Scanner::new(primes, self.backend);
        let mut hits = Vec::new();
        for p in primes.iter().skip(1).map(|&p| u64::from(p)).filter(|_| turns.take()) {
            turns.advance(1)?;
            let halves = halves(p, block);
            if halves.is_empty() || self.target.is_multiple_of(p) {
                continue;
            }
            screen.turn_to(p);
            let mut visit = |k: u64, control: &Control| {
                let (n, work) = (p * (2 * k + 1), screen.work());
                if screen.keeps(2 * k + 1) && is_hit(n, self.target, self.backend) {
                    hits.push(n);
                }
                control.spend(work)
            };
            if p < scan::LEAST_PRIME || p * p <= block.last() / p {
                walk::candidates(p, halves, self.target, control, &mut visit)?;
            } else {
                scanner.candidates(p, halves, self.target, control, &mut visit)?;
            }
        }
        Ok(hits)
    }
}

fn repays_tables(block: Span) -> bool {
    block.last() <= TABLE_LIMIT && block.count() >= block.last().isqrt() / 2
}

/// The k for which p·(2k+1) is in `block` and at least p². The block ends at p² or later.
fn halves(p: u64, block: Span) -> RangeInclusive<u64> {
    block.first().div_ceil(p).max(p) / 2..=(block.last() / p - 1) / 2
}
