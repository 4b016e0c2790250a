//! Powers of 1+x by schoolbook squaring in `f64` lanes, whose multiply-add is the widest exact
//! product that every back end has.
//!
//! Residues are balanced: at most N/2 + 1 either side of 0. Every sum stays within 2^52, so nothing
//! is ever rounded. Where whole residues would pass that, one factor is split into digits.

use fearless_simd::{dispatch, prelude::*};

use crate::Backend;

/// Each digit costs a whole product. Beyond this many, transforms are faster.
const MAX_DIGITS: usize = 6;
/// The same holds beyond this many digits in the whole polynomial.
const MAX_TOTAL_DIGITS: usize = 1600;
/// Vectors of the product that are summed at once. With as many of a factor they fill AVX2's
/// registers, and they hide most of a multiply-add's latency.
const SUMS: usize = 6;
/// Polynomials up to this length are summed a vector at a time: a whole block would be mostly idle.
const SHORT: usize = 16;
/// Terms in the largest block: `SUMS` vectors of 8.
const MAX_BLOCK: usize = SUMS * 8;

/// The first `terms` coefficients of (1+x)^`exponent` mod `n`, or as many as there are.
/// `None` if `n` and `terms` are too large for floats to pay.
pub(super) fn binomials(n: u64, exponent: u64, terms: usize, backend: Backend) -> Option<Vec<u64>> {
    let ring = Ring::new(n, terms)?;
    let power = if terms <= SHORT {
        dispatch!(backend.level(), simd => ring.power::<_, 1>(simd, exponent, terms))
    } else {
        dispatch!(backend.level(), simd => ring.power::<_, SUMS>(simd, exponent, terms))
    };
    #[expect(clippy::cast_possible_truncation, reason = "it holds an integer")]
    let residue = |term: f64| (term as i64).rem_euclid(n.cast_signed()).cast_unsigned();
    Some(power.into_iter().map(residue).collect())
}

/// Arithmetic mod N, with a residue split into `digits` digits to `base`.
#[derive(Clone, Copy)]
struct Ring {
    modulus: f64,
    inverse: f64,
    base: f64,
    digits: usize,
}

impl Ring {
    fn new(n: u64, terms: usize) -> Option<Self> {
        let residue = n / 2 + 1;
        // A sum has `terms` products of a digit and a residue, and one carried from the digit above.
        let digit = (1 << 52) / (terms as u64 + 1) / residue;
        let base = 1u64 << digit.checked_ilog2()?;
        let mut reach = 1u64;
        let digits = (1..=MAX_DIGITS.min(MAX_TOTAL_DIGITS / terms)).find(|_| {
            reach = reach.saturating_mul(base);
            reach.max(digit) >= residue
        })?;
        Some(Self { modulus: n as f64, inverse: (n as f64).recip(), base: base as f64, digits })
    }

    #[inline(always)]
    fn reduce<S: Simd>(self, sum: S::f64s) -> S::f64s {
        sum - (sum * self.inverse).round_ties_even() * self.modulus
    }

    #[inline(always)]
    fn power<S: Simd, const V: usize>(self, simd: S, exponent: u64, terms: usize) -> Vec<f64> {
        let lanes = S::f64s::LEN;
        let room = terms.next_multiple_of(V * lanes);
        let (mut power, mut digits) = (vec![0.0; room], vec![0.0; room * self.digits]);
        // The square follows a 0, so that it can be read shifted by one term.
        let mut square = vec![0.0; room + 1];
        let mut len = 1;
        power[0] = 1.0;
        for bit in super::bits(exponent) {
            len = terms.min(2 * len - usize::from(!bit));
            let used = len.next_multiple_of(V * lanes);
            self.split(simd, &power[..used], &mut digits);
            self.square::<S, V>(simd, &power, &digits, &mut square[1..=used]);
            for k in (0..used).step_by(lanes) {
                let (here, before) = (load(simd, &square, k + 1), load(simd, &square, k));
                let term = if bit { self.reduce::<S>(here + before) } else { here };
                term.store_slice(&mut power[k..k + lanes]);
            }
            power[len..used].fill(0.0);
        }
        power.truncate(len);
        power
    }

    /// Writes one polynomial of digits after another, the most significant first.
    #[inline(always)]
    fn split<S: Simd>(self, simd: S, polynomial: &[f64], digits: &mut [f64]) {
        let (lanes, room) = (S::f64s::LEN, digits.len() / self.digits);
        for k in (0..polynomial.len()).step_by(lanes) {
            let mut rest = load(simd, polynomial, k);
            for place in (1..self.digits).rev() {
                let above = (rest / self.base).round_ties_even();
                (rest - above * self.base).store_slice(&mut digits[place * room + k..][..lanes]);
                rest = above;
            }
            rest.store_slice(&mut digits[k..k + lanes]);
        }
    }

    /// Fills `square` a block at a time. For the block from term 2h, a product with one factor
    /// below term h occurs twice. The others are the start of the square of the terms from h on.
    #[inline(always)]
    fn square<S: Simd, const V: usize>(
        self,
        simd: S,
        polynomial: &[f64],
        digits: &[f64],
        square: &mut [f64],
    ) {
        let (lanes, block) = (S::f64s::LEN, V * S::f64s::LEN);
        let mut middle = [0.0; 2 * MAX_BLOCK];
        for (start, out) in (0..).step_by(block).zip(square.chunks_exact_mut(block)) {
            let h = start / 2;
            middle[block..2 * block].copy_from_slice(&polynomial[h..h + block]);
            let mut total = [S::f64s::splat(simd, 0.0); V];
            for digit in digits.chunks_exact(polynomial.len()) {
                let twice = convolve::<S, V>(simd, &digit[..h], polynomial, start);
                let once = convolve::<S, V>(simd, &digit[h..h + block], &middle, block);
                for v in 0..V {
                    total[v] = self.reduce::<S>(total[v] * self.base + twice[v] * 2.0 + once[v]);
                }
            }
            for (vector, out) in total.iter().zip(out.chunks_exact_mut(lanes)) {
                vector.store_slice(out);
            }
        }
    }
}

/// Σ `a[i]` · `b[k − i]`, for `V` vectors of k from `start`, which is at least `a.len()`.
///
/// Taking i a vector's length apart slides the window on `b` by a whole vector, so each `V`
/// multiply-adds need only one new load.
#[inline(always)]
fn convolve<S: Simd, const V: usize>(simd: S, a: &[f64], b: &[f64], start: usize) -> [S::f64s; V] {
    let lanes = S::f64s::LEN;
    let mut sums = [S::f64s::splat(simd, 0.0); V];
    let mut window = sums;
    for first in 0..lanes.min(a.len()) {
        for (v, vector) in window.iter_mut().enumerate().take(V - 1) {
            *vector = load(simd, b, start - first + (v + 1) * lanes);
        }
        let mut i = first;
        while i < a.len() {
            for v in (1..V).rev() {
                window[v] = window[v - 1];
            }
            window[0] = load(simd, b, start - i);
            for v in 0..V {
                sums[v] = window[v].mul_add(a[i], sums[v]);
            }
            i += lanes;
        }
    }
    sums
}

#[inline(always)]
fn load<S: Simd>(simd: S, terms: &[f64], first: usize) -> S::f64s {
    S::f64s::from_slice(simd, &terms[first..first + S::f64s::LEN])
}
