//! Finds the candidates p·(2k+1) of a prime p so large that k has at most two digits in base p.
//!
//! Few upper digits occur in a block, and each of them needs c(d) mod p to have one particular value at
//! the last digit d. So c(d) is computed for one d after another and compared with the values that are
//! wanted, and no table of it is kept.
//!
//! c(d+1) = c(d)·a(d)/b(d), with a(d) = −4d − 2 and b(d) = d + 1. A *run* of digits is cut into one
//! piece for each vector lane, and takes a single division:
//!
//! ```text
//! forwards:   store the product of the a before each d;  multiply up the b
//! in between: from the pieces' totals, find c(start)/(product of the b) for each piece
//! backwards:  multiply that by the b from d on, and by what was stored. This is c(d)
//! ```

#![expect(
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    reason = "digits and residues are below p < 2^25, and floats hold them exactly"
)]

use std::ops::RangeInclusive;

use fearless_simd::dispatch;
use fearless_simd::prelude::*;
use pascal_kernel::{Backend, Control, Modulus, Step};

use super::central::Central;

/// The least prime that can be scanned. The pieces of a run may go past p/2 by one digit for each lane,
/// and b(d) must stay below p even there.
pub(super) const LEAST_PRIME: u64 = 4 * MAX_LANES as u64;
/// Below this, every product is under 2^51, and exact in a float.
pub(super) const PRIME_LIMIT: u64 = 1 << 25;

/// The vectors that are worked on side by side. A processor can start about eight products in the time
/// that it takes to finish one, and each pass makes two products for each vector.
const VECTORS: usize = 4;
const MAX_LANES: usize = 8 * VECTORS;
/// The digits in a run. Their products stay in the L2 cache.
const RUN: u64 = 1 << 14;
/// Adding this rounds anything below 2^51 in size to an integer, and leaves it in the low bits.
const ROUNDER: f64 = (3u64 << 51) as f64;
/// The size of the table that marks the wanted values by their low bits. It stays in the L1 cache.
const MARKS: usize = 1 << 14;

/// Scans for one prime after another.
pub(super) struct Scanner<'a> {
    primes: &'a [u32],
    backend: Backend,
    products: Vec<f64>,
    /// Set at the low bits of each wanted value.
    marks: Box<[bool; MARKS]>,
    /// The digits of the last run that met a mark, each with its value.
    marked: Vec<(u64, u64)>,
}

impl<'a> Scanner<'a> {
    /// `primes` must reach half of each prime that is to be scanned.
    pub(super) fn new(primes: &'a [u32], backend: Backend) -> Self {
        let (products, marks) = (vec![0.0; RUN as usize], Box::new([false; MARKS]));
        Self { primes, backend, products, marks, marked: Vec::new() }
    }

    /// As [`super::walk::candidates`], for `halves` below p²/2.
    pub(super) fn candidates(
        &mut self,
        p: u64,
        halves: RangeInclusive<u64>,
        target: u64,
        control: &Control,
        visit: &mut impl FnMut(u64, &Control) -> Step,
    ) -> Step {
        debug_assert!((LEAST_PRIME..PRIME_LIMIT).contains(&p) && halves.end() / p <= p / 2);
        let stretches = last_digits(p, &halves);
        if stretches.iter().all(RangeInclusive::is_empty) {
            return control.spend(16);
        }
        let wanted = self.wanted(p, halves.start() / p..=halves.end() / p, target);
        self.mark(&wanted, p, true);
        for digits in stretches.into_iter().filter(|digits| !digits.is_empty()) {
            let mut value = self.value(*digits.start(), p);
            control.spend(p / 32)?;
            for first in digits.clone().step_by(RUN as usize) {
                let len = RUN.min(digits.end() - first + 1);
                value =
                    dispatch!(self.backend.level(), simd => self.run(simd, p, first, len, value));
                for (digit, value) in self.marked.drain(..) {
                    let equal = &wanted[wanted.partition_point(|&(lower, _)| lower < value)..];
                    for &(_, upper) in equal.iter().take_while(|&&(other, _)| other == value) {
                        if halves.contains(&(upper * p + digit)) {
                            visit(upper * p + digit, control)?;
                        }
                    }
                }
                control.spend(len)?;
            }
        }
        self.mark(&wanted, p, false);
        Ok(())
    }

    /// c(d) mod p for a low digit. Since c(d) ≡ 4^d·C(⌊p/2⌋, d), the upper ones mirror the lower.
    fn value(&self, d: u64, p: u64) -> u64 {
        match p / 2 - d {
            mirrored if mirrored < d => self.value(mirrored, p) * Modulus::new(p).pow(16, d) % p,
            _ => Central::new(d, self.primes).modulo(p),
        }
    }

    /// Each upper digit d, after the value target/c(d) that it wants. In ascending order.
    fn wanted(&self, p: u64, uppers: RangeInclusive<u64>, target: u64) -> Vec<(u64, u64)> {
        let (mut above, mut below) = (target % p, self.value(*uppers.start(), p));
        let mut wanted = Vec::new();
        for d in uppers {
            wanted.push((Modulus::new(p).div(above, below), d));
            (above, below) = (above * (d + 1) % p, below * 2 * (p - 2 * d - 1) % p);
        }
        wanted.sort_unstable();
        wanted
    }

    /// The lanes may hold a residue with either sign.
    fn mark(&mut self, wanted: &[(u64, u64)], p: u64, is_wanted: bool) {
        for held in wanted.iter().flat_map(|&(value, _)| [value, value.wrapping_sub(p)]) {
            self.marks[held as usize % MARKS] = is_wanted;
        }
    }

    /// Notes which of `len` digits from `first` meet a mark, given `value` = c(first). After a whole
    /// [`RUN`], it returns c of the next digit.
    #[inline(always)]
    fn run<S: Simd>(&mut self, simd: S, p: u64, first: u64, len: u64, value: u64) -> u64 {
        let (width, lanes) = (S::f64s::LEN, VECTORS * S::f64s::LEN);
        let piece = len.div_ceil(lanes as u64);
        let products = &mut self.products[..piece as usize * lanes];
        let field = Field::new(simd, p);
        let one = S::f64s::splat(simd, 1.0);

        let starts: [f64; MAX_LANES] =
            std::array::from_fn(|lane| (first + lane as u64 * piece) as f64);
        let (mut b, mut a, mut all_a, mut all_b) =
            ([one; VECTORS], [one; VECTORS], [one; VECTORS], [one; VECTORS]);
        for v in 0..VECTORS {
            let d = S::f64s::from_slice(simd, &starts[v * width..][..width]);
            (a[v], b[v]) = (d * -4.0 - 2.0, d + 1.0);
        }
        for step in products.chunks_exact_mut(lanes) {
            for v in 0..VECTORS {
                all_a[v].store_slice(&mut step[v * width..][..width]);
                (all_a[v], all_b[v]) = (field.mul(all_a[v], a[v]), field.mul(all_b[v], b[v]));
                (a[v], b[v]) = (a[v] - 4.0, b[v] + 1.0);
            }
        }

        let (mut a_totals, mut b_totals) = ([0.0; MAX_LANES], [0.0; MAX_LANES]);
        for v in 0..VECTORS {
            all_a[v].store_slice(&mut a_totals[v * width..][..width]);
            all_b[v].store_slice(&mut b_totals[v * width..][..width]);
        }
        let (scales, next) = scales(p, value, &a_totals[..lanes], &b_totals[..lanes]);

        let mut scale = [one; VECTORS];
        for v in 0..VECTORS {
            scale[v] = S::f64s::from_slice(simd, &scales[v * width..][..width]);
        }
        for step in products.chunks_exact_mut(lanes).rev() {
            for v in 0..VECTORS {
                let slot = &mut step[v * width..][..width];
                b[v] -= 1.0;
                scale[v] = field.mul(scale[v], b[v]);
                (field.mul(scale[v], S::f64s::from_slice(simd, slot)) + ROUNDER).store_slice(slot);
            }
        }

        let is_marked = |held: f64| self.marks[held.to_bits() as usize % MARKS];
        for (offset, step) in (0..).zip(products.chunks_exact(lanes)) {
            if step.iter().fold(false, |any, &held| any | is_marked(held)) {
                for (lane, &held) in (0..).zip(step) {
                    if is_marked(held) && lane * piece + offset < len {
                        self.marked
                            .push((first + lane * piece + offset, residue(held - ROUNDER, p)));
                    }
                }
            }
        }
        next
    }
}

/// The low digits that end some k of `halves`: up to two stretches, which do not overlap.
fn last_digits(p: u64, halves: &RangeInclusive<u64>) -> [RangeInclusive<u64>; 2] {
    let (from, to, none) = (halves.start() % p, halves.end() % p, RangeInclusive::new(1, 0));
    if halves.end() - halves.start() >= p {
        [0..=p / 2, none]
    } else if from <= to {
        [from..=to.min(p / 2), none]
    } else {
        [from..=p / 2, 0..=to.min(p / 2)]
    }
}

/// For each piece, c at its start over the product of its b; and c after the last piece.
fn scales(p: u64, value: u64, a_totals: &[f64], b_totals: &[f64]) -> ([f64; MAX_LANES], u64) {
    let (mut above, mut below, mut aboves) = (value, 1, [0; MAX_LANES]);
    for (lane, (&a, &b)) in a_totals.iter().zip(b_totals).enumerate() {
        aboves[lane] = above;
        (above, below) = (above * residue(a, p) % p, below * residue(b, p) % p);
    }
    let (mut inverse, mut scales) = (Modulus::new(p).div(1, below), [0.0; MAX_LANES]);
    let next = above * inverse % p;
    for (lane, &b) in b_totals.iter().enumerate().rev() {
        scales[lane] = (aboves[lane] * inverse % p) as f64;
        inverse = inverse * residue(b, p) % p;
    }
    (scales, next)
}

/// The least residue of an integer that is under p in size.
fn residue(held: f64, p: u64) -> u64 {
    (held as i64 + if held < 0.0 { p as i64 } else { 0 }).unsigned_abs()
}

/// Products mod p in floats. A result is under p in size, of either sign.
struct Field<S: Simd> {
    negated: S::f64s,
    inverse: S::f64s,
}

impl<S: Simd> Field<S> {
    #[inline(always)]
    fn new(simd: S, p: u64) -> Self {
        let p = p as f64;
        Self { negated: S::f64s::splat(simd, -p), inverse: S::f64s::splat(simd, 1.0 / p) }
    }

    /// It is exact whether or not the multiply-adds are fused.
    #[inline(always)]
    fn mul(&self, x: S::f64s, y: S::f64s) -> S::f64s {
        let product = x * y;
        (product.mul_add(self.inverse, ROUNDER) - ROUNDER).mul_add(self.negated, product)
    }
}
