//! The polynomials g(x) = ((ax + b)² − kN)/a that share one a.
//!
//! a is a product of s primes of the base, and b is a square root of kN mod a. That is a sum of one term
//! for each of those primes, and any term may have either sign. Changing one sign moves the roots of g by
//! a known amount modulo every prime, so each of the 2^(s−1) polynomials costs little to start.
#![expect(clippy::cast_possible_truncation, reason = "remainders by primes below 2^16")]

use pascal_kernel::modular::{Word, invert};

use super::base::Base;
use super::{HALF, LEAST_SIEVED};

/// A relation lists its factors by index. The first two indices stand for −1 and 2, and the primes of
/// the factor base follow.
pub(super) const MINUS_ONE: u16 = 0;
pub(super) const TWO: u16 = 1;

pub(super) struct Polynomials<'a> {
    base: &'a Base,
    /// The indices of the primes in a.
    chosen: Vec<usize>,
    a: u64,
    b: i128,
    /// Each term of b, and how far the roots move modulo each prime when it turns negative.
    terms: Vec<(u64, Vec<u32>)>,
    /// For each prime, the first two places x + M at which it divides g. `NONE` for the primes in a.
    places: [Vec<u32>; 2],
    /// For each prime: its inverse mod 2^32, and the most that this takes one of its multiples to.
    tests: Vec<[u32; 2]>,
    done: u32,
}

const NONE: u32 = 1 << 30;

impl<'a> Polynomials<'a> {
    pub(super) fn new(base: &'a Base, chosen: Vec<usize>) -> Self {
        let a: u64 = chosen.iter().map(|&at| u64::from(base.primes[at])).product();
        let rest = |value: u64, p: u32| (value % u64::from(p)) as u32;
        let inverse = |value: u64, p: u32| invert(rest(value, p), p).unwrap_or(0);
        let inverses: Vec<u32> = base.primes.iter().map(|&p| inverse(a, p)).collect();
        let term = |&at: &usize| {
            let (q, others) = (base.primes[at], a / u64::from(base.primes[at]));
            let term = others * u64::from(base.roots[at] * inverse(others, q) % q);
            let moves = base
                .primes
                .iter()
                .zip(&inverses)
                .map(|(&p, over_a)| rest(2 * term, p) * over_a % p);
            (term, moves.collect())
        };
        let terms: Vec<(u64, Vec<u32>)> = chosen.iter().map(term).collect();
        let b: u64 = terms.iter().map(|(term, _)| term).sum();

        let mut places = [Vec::new(), Vec::new()];
        for ((&p, &root), &over_a) in base.primes.iter().zip(&base.roots).zip(&inverses) {
            for (places, root) in places.iter_mut().zip([root, p - root]) {
                let place = ((root + p - rest(b, p)) * over_a + HALF) % p;
                places.push(if over_a == 0 { NONE } else { place });
            }
        }
        let tests = base.primes.iter().map(|&p| [p.wrapping_inverse(), u32::MAX / p]).collect();
        Self { base, chosen, a, b: b.into(), terms, places, tests, done: 0 }
    }

    /// Changes one sign, in the order of a Gray code. `false` if every polynomial has been had.
    pub(super) fn advance(&mut self) -> bool {
        self.done += 1;
        let index = self.done.trailing_zeros();
        let Some((term, moves)) = self.terms[1..].get(index as usize) else { return false };
        let turns_negative = self.done >> index & 2 == 0;
        self.b += i128::from(*term) * if turns_negative { -2 } else { 2 };
        for places in &mut self.places {
            for ((place, &p), &distance) in places.iter_mut().zip(&self.base.primes).zip(moves) {
                let sum = *place + if turns_negative { distance } else { p - distance };
                *place = sum.min(sum.wrapping_sub(p));
            }
            self.chosen.iter().for_each(|&at| places[at] = NONE);
        }
        true
    }

    /// Adds the bits of each prime to the bytes where it divides g.
    pub(super) fn sieve(&self, bytes: &mut [u8]) {
        let primes = self.base.primes.iter().zip(&self.places[0]).zip(&self.places[1]);
        for ((&p, &one), &other) in primes.filter(|&((&p, _), _)| p >= LEAST_SIEVED) {
            let bits = (p + p / 2).ilog2() as u8;
            let (mut low, mut high) = (one.min(other) as usize, one.max(other) as usize);
            while high < bytes.len() {
                bytes[low] = bytes[low].wrapping_add(bits);
                bytes[high] = bytes[high].wrapping_add(bits);
                (low, high) = (low + p as usize, high + p as usize);
            }
            if let Some(byte) = bytes.get_mut(low) {
                *byte = byte.wrapping_add(bits);
            }
        }
    }

    /// For x = `place` − M: |ax + b|; the factors of a·g(x) in the base; and what they leave of it.
    pub(super) fn factor(&self, place: u32) -> (u128, Vec<u16>, u128) {
        let y =
            (i128::from(self.a) * (i128::from(place) - i128::from(HALF)) + self.b).unsigned_abs();
        // g is small and the division is exact, so it can all be done mod 2^128.
        let g = y
            .wrapping_mul(y)
            .wrapping_sub(self.base.target)
            .wrapping_mul(u128::from(self.a).wrapping_inverse());
        let mut factors = Vec::with_capacity(32);
        factors.extend((g.cast_signed() < 0).then_some(MINUS_ONE));
        let mut rest = g.cast_signed().unsigned_abs().max(1);
        factors.extend((0..rest.trailing_zeros()).map(|_| TWO));
        rest >>= rest.trailing_zeros();

        let factor = |at: usize| TWO + 1 + at as u16;
        factors.extend(self.chosen.iter().map(|&at| factor(at)));
        let primes = self
            .base
            .primes
            .iter()
            .zip(&self.tests)
            .zip(self.places[0].iter().zip(&self.places[1]));
        for (at, ((&p, &[inverse, most]), (&one, &other))) in primes.enumerate() {
            let hits = |root: u32| (place + p).wrapping_sub(root).wrapping_mul(inverse) <= most;
            if hits(one) || hits(other) || one == NONE {
                while rest.is_multiple_of(p.into()) {
                    rest /= u128::from(p);
                    factors.push(factor(at));
                }
            }
        }
        (y, factors, rest)
    }
}
