//! The test of many candidates at once.
#![cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")),
    allow(dead_code, unused_variables, reason = "other processors have no float kernel")
)]

mod float;
mod integer;
mod ladder;

use fearless_simd::Simd;
use pascal_kernel::Backend;

use self::float::FloatLanes;
use self::integer::IntegerLanes;
use self::ladder::{Climb, Exponents};
use super::progression::Progression;
use super::sequence::Sequence;

/// Candidates that wait for one call of the kernel: enough to spread its set-up, and few enough to
/// stay in the L1 cache.
const BATCH: u64 = 1024;
/// The largest constant that `Lanes::constant` takes.
const MAX_CONSTANT: u64 = 1 << 50;

/// Arithmetic modulo several odd numbers at once.
///
/// A value need not be a least residue. `constant`, `mul` and `reduce` give *reduced* values, and
/// `mul` takes one of those and a sum of up to three.
trait Lanes: Sized {
    type Token: Copy;
    type Value: Copy;
    const COUNT: usize;

    fn new(token: Self::Token, moduli: &[u64]) -> Self;
    fn constant(&self, value: i64) -> Self::Value;
    fn add(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn sub(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn mul(&self, a: Self::Value, b: Self::Value) -> Self::Value;
    fn reduce(&self, a: Self::Value) -> Self::Value;
    /// `set` in the lanes whose exponent has `bit` set, and `clear` in the others.
    fn choose(
        &self,
        exponents: &[u64],
        bit: u32,
        set: Self::Value,
        clear: Self::Value,
    ) -> Self::Value;
    /// A bit for each lane in which `a` is 0.
    fn zeros(&self, a: Self::Value) -> u64;
}

/// Tests candidates against a sequence's condition, and keeps those that may pass.
pub(super) struct Sifter {
    sequence: Sequence,
    backend: Backend,
    /// The ladder's first states, in plain integers.
    starts: Vec<[i64; 2]>,
    /// If set to k, the candidates are primes P that stand for k·P.
    cofactor: Option<u64>,
    waiting: Vec<u64>,
    moduli: Vec<u64>,
    exponents: Vec<u64>,
    passed: Vec<u64>,
}

impl Sifter {
    pub(super) fn new(sequence: Sequence, backend: Backend) -> Self {
        let (waiting, moduli, exponents, passed) = Default::default();
        let starts = ladder::starts(sequence);
        Self { sequence, backend, starts, cofactor: None, waiting, moduli, exponents, passed }
    }

    /// From here on each candidate is an odd P, and k·P is tested modulo P alone. The exponent then
    /// depends only on k, so the ladder is short.
    pub(super) fn set_cofactor(&mut self, k: u64) {
        if self.cofactor != Some(k) {
            self.flush();
            self.cofactor = Some(k);
        }
    }

    #[inline]
    pub(super) fn push(&mut self, candidate: u64) {
        self.waiting.push(candidate);
        if self.waiting.len() as u64 >= BATCH {
            self.flush();
        }
    }

    /// Pushes the first `count` of `terms`.
    #[inline]
    pub(super) fn extend(&mut self, mut terms: Progression, mut count: u64) {
        while count > 0 {
            let now = count.min(BATCH - self.waiting.len() as u64);
            let mut next = terms.first;
            self.waiting.extend((0..now).map(move |_| {
                let term = next;
                next = term.wrapping_add(terms.step);
                term
            }));
            terms.first = terms.first.wrapping_add(now.wrapping_mul(terms.step));
            count -= now;
            if self.waiting.len() as u64 == BATCH {
                self.flush();
            }
        }
    }

    /// The numbers that may pass, in no order.
    pub(super) fn finish(mut self) -> Vec<u64> {
        self.flush();
        self.passed
    }

    /// Floats pay only with a fused multiply-add, so only those instruction sets get a float kernel.
    fn flush(&mut self) {
        let level = self.backend.level();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(simd) = level.as_avx512() {
            return self.sift_floats(simd);
        } else if let Some(simd) = level.as_avx2() {
            return self.sift_floats(simd);
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(simd) = level.as_neon() {
            return self.sift_floats(simd);
        }
        self.sift_integers();
    }

    fn sift_floats<S: Simd>(&mut self, simd: S) {
        simd.vectorize(
            #[inline(always)]
            || {
                if self.waiting.iter().fold(0, |bits, n| bits | n) < float::LIMIT {
                    self.sift::<FloatLanes<S>>(simd);
                } else {
                    self.sift_integers();
                }
            },
        );
    }

    /// Out of line, so that each back end does not get its own copy.
    #[inline(never)]
    fn sift_integers(&mut self) {
        self.sift::<IntegerLanes>(());
    }

    #[inline(always)]
    fn sift<L: Lanes>(&mut self, token: L::Token) {
        let Some(&filler) = self.waiting.first() else { return };
        let count = self.waiting.len();
        self.waiting.resize(count.next_multiple_of(L::COUNT), filler);
        let (moduli, exponents) = if let Some(k) = self.cofactor {
            (&self.waiting, Exponents::Shared(self.sequence.cofactor_exponent(k)))
        } else {
            self.moduli.clone_from(&self.waiting);
            self.exponents.clone_from(&self.waiting);
            for (modulus, exponent) in self.moduli.iter_mut().zip(&mut self.exponents) {
                // An even number is tested modulo its odd part.
                *modulus >>= modulus.trailing_zeros();
                *exponent = self.sequence.exponent(*exponent);
            }
            (&self.moduli, Exponents::Each(&self.exponents))
        };
        let climb = Climb::new(self.sequence, &self.starts, exponents);
        let keep = |index: usize| {
            if index < count {
                self.passed.push(self.waiting[index] * self.cofactor.unwrap_or(1));
            }
        };
        climb.run::<L>(token, moduli, keep);
        self.waiting.clear();
    }
}

#[cfg(test)]
mod tests {
    use pascal_kernel::Montgomery;

    use super::*;
    use crate::primality::{fibonacci_pair, is_prime, lucas_u, pow_mod};

    fn holds(sequence: Sequence, exponent: u64, n: u64) -> bool {
        let ring = Montgomery::new(n).unwrap();
        match sequence {
            Sequence::Power { base } => pow_mod(base, exponent, n) == 1,
            Sequence::Lucas { q } => lucas_u(&ring, q, exponent).0 == 0,
            Sequence::Fibonacci => {
                let (before, after) = fibonacci_pair(&ring, exponent);
                ring.sub(after, before) == ring.one()
            }
        }
    }

    fn sequences() -> impl Iterator<Item = Sequence> {
        let powers = [2, 3, MAX_CONSTANT, u64::MAX].map(|base| Sequence::Power { base });
        let lucas = [-7, -1, 2, 8].map(|q| Sequence::Lucas { q });
        powers.into_iter().chain(lucas).chain([Sequence::Fibonacci])
    }

    /// A rounding error would show as a prime that fails, and is likeliest just below the limit.
    #[test]
    fn lanes_agree_with_one_number_at_a_time() {
        let mut rng = fastrand::Rng::with_seed(3);
        for top in [3000, 1 << 32, float::LIMIT - 1, float::LIMIT + 3000, 1 << 53, u64::MAX - 2] {
            let near = (top - 2990..=top).filter(|n| n % 2 == 1);
            let spread = (0..20_000).map(|_| rng.u64(top / 2..top) | 1).filter(|&n| is_prime(n));
            let numbers: Vec<u64> = near.chain(spread.take(1000)).collect();
            for sequence in sequences() {
                let passes = |&n: &u64| holds(sequence, sequence.exponent(n), n);
                let expected: Vec<u64> = numbers.iter().copied().filter(passes).collect();
                assert!(!expected.is_empty());
                for backend in Backend::available() {
                    let mut sifter = Sifter::new(sequence, backend);
                    for &n in &numbers {
                        sifter.push(n);
                    }
                    assert_eq!(sifter.finish(), expected, "{sequence:?} to {top} on {backend:?}");
                }
            }
        }
    }

    #[test]
    fn a_shared_exponent_agrees_too() {
        let odd = Progression { first: 3, step: 2 };
        for (sequence, backend) in
            sequences().flat_map(|s| Backend::available().into_iter().map(move |b| (s, b)))
        {
            for k in [37, 181, 1009, 720_721] {
                let mut sifter = Sifter::new(sequence, backend);
                sifter.set_cofactor(k);
                sifter.extend(odd, 2500);
                let passes = |&p: &u64| holds(sequence, sequence.cofactor_exponent(k), p);
                let expected: Vec<u64> = odd.take(2500).filter(passes).map(|p| k * p).collect();
                assert_eq!(sifter.finish(), expected, "{sequence:?} for {k} on {backend:?}");
            }
        }
    }
}
