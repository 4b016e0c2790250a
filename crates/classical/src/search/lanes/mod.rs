//! Tests many candidates at once, each in one *lane* of a SIMD vector or of a small array.
#![cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")),
    allow(dead_code, unused_variables, reason = "other processors have no float kernel")
)]

mod float;
mod integer;
mod ladder;
mod reciprocals;

use fearless_simd::Simd;
use pascal_kernel::Backend;

use self::float::FloatLanes;
use self::integer::IntegerLanes;
use self::ladder::{Climb, Exponents, Steps};
use super::sequence::Sequence;

/// The candidates that are collected and then tested together: enough to repay the set-up, and few
/// enough to stay in the L1 cache.
const BATCH: usize = 512;
/// The number of lanes always divides this, whichever arithmetic is used.
const MAX_LANES: usize = 32;
/// The largest constant that `Lanes::constant` takes.
const MAX_CONSTANT: u64 = 1 << 50;

/// Takes the index of a modulus that passed.
type Keep<'a> = &'a mut dyn FnMut(usize);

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
    /// A value for each lane, which is at most its modulus.
    fn each(&self, values: &[u64]) -> Self::Value;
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

/// Climbs one sequence's ladder modulo many odd numbers, on the best lanes that they fit.
pub(super) struct Ladder {
    sequence: Sequence,
    backend: Backend,
    steps: Steps,
}

impl Ladder {
    pub(super) fn new(sequence: Sequence, backend: Backend) -> Self {
        Self { sequence, backend, steps: Steps::of(sequence) }
    }

    /// Calls `keep` with the index of each modulus that meets the condition at its own exponent.
    /// Leaves both lists empty.
    pub(super) fn climb_each(
        &self,
        moduli: &mut Vec<u64>,
        exponents: &mut Vec<u64>,
        mut keep: impl FnMut(usize),
    ) {
        let count = pad(moduli);
        pad(exponents);
        self.climb(moduli, count, Exponents::Each(exponents), &mut keep);
        moduli.clear();
        exponents.clear();
    }

    /// Calls `keep` with each modulus that meets the condition at `exponent`. Leaves the list empty.
    pub(super) fn climb_together(
        &self,
        moduli: &mut Vec<u64>,
        exponent: u64,
        mut keep: impl FnMut(u64),
    ) {
        let count = pad(moduli);
        self.climb(moduli, count, Exponents::Shared(exponent), &mut |index| keep(moduli[index]));
        moduli.clear();
    }

    /// Floats pay only with a fused multiply-add, so only those instruction sets get a float kernel.
    fn climb(&self, moduli: &[u64], count: usize, exponents: Exponents, keep: Keep) {
        if count == 0 {
            return;
        }
        let level = self.backend.level();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        if let Some(simd) = level.as_avx512() {
            return self.climb_floats(simd, moduli, count, exponents, keep);
        } else if let Some(simd) = level.as_avx2() {
            return self.climb_floats(simd, moduli, count, exponents, keep);
        }
        #[cfg(target_arch = "aarch64")]
        if let Some(simd) = level.as_neon() {
            return self.climb_floats(simd, moduli, count, exponents, keep);
        }
        self.climb_integers(moduli, count, exponents, keep);
    }

    fn climb_floats<S: Simd>(
        &self,
        simd: S,
        moduli: &[u64],
        count: usize,
        exponents: Exponents,
        keep: Keep,
    ) {
        simd.vectorize(
            #[inline(always)]
            || {
                if moduli.iter().fold(0, |bits, n| bits | n) < float::LIMIT {
                    let climb = Climb::new(&self.steps, exponents);
                    climb.run::<FloatLanes<S>>(simd, moduli, count, keep);
                } else {
                    self.climb_integers(moduli, count, exponents, keep);
                }
            },
        );
    }

    /// Out of line, so that each back end does not get its own copy.
    #[inline(never)]
    fn climb_integers(&self, moduli: &[u64], count: usize, exponents: Exponents, keep: Keep) {
        let climb = Climb::new(&self.steps, exponents);
        climb.run::<IntegerLanes>((), moduli, count, keep);
    }
}

/// Repeats the first number until the list fills whole lanes of any kind. Returns its old length.
fn pad(numbers: &mut Vec<u64>) -> usize {
    let count = numbers.len();
    if let Some(&filler) = numbers.first() {
        numbers.resize(count.next_multiple_of(MAX_LANES), filler);
    }
    count
}

/// Tests candidates against a sequence's condition, and keeps those that may pass.
pub(super) struct Sifter {
    ladder: Ladder,
    waiting: Vec<u64>,
    moduli: Vec<u64>,
    exponents: Vec<u64>,
    passed: Vec<u64>,
}

impl Sifter {
    pub(super) fn new(sequence: Sequence, backend: Backend) -> Self {
        let (waiting, moduli, exponents, passed) = Default::default();
        Self { ladder: Ladder::new(sequence, backend), waiting, moduli, exponents, passed }
    }

    /// Adds `candidates`, which are multiples of `k` and need not be tested modulo k.
    #[inline]
    pub(super) fn extend(&mut self, candidates: &[u64], k: u64) {
        self.moduli.extend(candidates.iter().map(|&n| {
            self.waiting.push(n);
            // Without k, most of the larger ones fit the faster lanes.
            let modulus = if n < float::LIMIT { n } else { n / k };
            // An even number is tested modulo its odd part.
            modulus >> modulus.trailing_zeros()
        }));
        if self.waiting.len() >= BATCH {
            self.flush();
        }
    }

    /// Takes out those that have passed so far, and gives the composites. Every prime passes, so
    /// where primes are among the candidates they would fill the memory.
    pub(super) fn composites(&mut self) -> impl Iterator<Item = u64> {
        self.passed.drain(..).filter(|&n| !machine_prime::is_prime(n))
    }

    /// The numbers that may pass, in no order.
    pub(super) fn finish(mut self) -> Vec<u64> {
        self.flush();
        self.passed
    }

    fn flush(&mut self) {
        let sequence = self.ladder.sequence;
        self.exponents.extend(self.waiting.iter().map(|&n| sequence.exponent(n)));
        let keep = |index: usize| self.passed.push(self.waiting[index]);
        self.ladder.climb_each(&mut self.moduli, &mut self.exponents, keep);
        self.waiting.clear();
    }
}

/// What the lanes compute, for one odd modulus and in plain arithmetic.
#[cfg(test)]
pub(super) fn holds(sequence: Sequence, exponent: u64, n: u64) -> bool {
    use num_integer::Integer;

    use crate::primality::lucas::{encode_signed, lucas_u, unit_pair};
    use crate::primality::power::pow_mod;

    let ring = pascal_kernel::Montgomery::new(n).unwrap();
    match sequence {
        Sequence::Power { base } => pow_mod(base, exponent, n) == 1,
        // γ^e + γ^−e − 2 is D·U(e)²/Q^e.
        Sequence::Lucas { quadratic, .. } => {
            let (u, d) = (lucas_u(&ring, quadratic, exponent).0, quadratic.discriminant());
            quadratic.q.unsigned_abs().gcd(&n) == 1
                && ring.mul(encode_signed(&ring, d), ring.mul(u, u)) == 0
        }
        Sequence::Unit { trace } => {
            unit_pair(&ring, encode_signed(&ring, trace), exponent).0 == ring.encode(2)
        }
        Sequence::Fibonacci => {
            let (before, after) = unit_pair(&ring, ring.encode(3), exponent);
            ring.sub(after, before) == ring.one()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Quadratic;
    use crate::primality::is_prime;

    fn sequences() -> impl Iterator<Item = Sequence> {
        let powers = [2, 3, MAX_CONSTANT, u64::MAX].map(|base| Sequence::Power { base });
        let top = i64::from(i32::MAX);
        let lucas =
            [(1, -7, -1), (1, -1, 1), (3, -5, 1), (1, 8, -1), (top, 1, 1), (-top, -top + 2, -1)]
                .map(|(p, q, symbol)| Sequence::Lucas { quadratic: Quadratic { p, q }, symbol });
        let units = [-3, 3, 59, 300].map(|trace| Sequence::Unit { trace });
        powers.into_iter().chain(lucas).chain(units).chain([Sequence::Fibonacci])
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
                        sifter.extend(&[n], 1);
                    }
                    assert_eq!(sifter.finish(), expected, "{sequence:?} to {top} on {backend:?}");
                }
            }
        }
    }

    #[test]
    fn a_shared_exponent_agrees_too() {
        let odd: Vec<u64> = (3..5003).step_by(2).collect();
        for (sequence, backend) in
            sequences().flat_map(|s| Backend::available().into_iter().map(move |b| (s, b)))
        {
            for exponent in [1, 36, 181, 1008, 720_720] {
                let (ladder, mut kept) = (Ladder::new(sequence, backend), Vec::new());
                ladder.climb_together(&mut odd.clone(), exponent, |p| kept.push(p));
                let passes = |&p: &u64| holds(sequence, exponent, p);
                let expected: Vec<u64> = odd.iter().copied().filter(passes).collect();
                assert_eq!(kept, expected, "{sequence:?} at {exponent} on {backend:?}");
            }
        }
    }

    /// The modulus is then a float on one side of 2^49·k, and an integer on the other.
    #[test]
    fn a_large_multiple_is_tested_modulo_its_cofactor() {
        for (k, top) in [(1009, 1 << 45), (1009, float::LIMIT - 1), (3, float::LIMIT + 40_000)] {
            let numbers: Vec<u64> =
                (top - 40_000..=top).filter(|m| m % 2 == 1).map(|m| k * m).collect();
            // Each cofactor in turn makes a base that its multiple passes to.
            for planted in [numbers[0], numbers[numbers.len() - 1]] {
                let sequence = Sequence::Power { base: planted / k - 1 };
                let passes = |&n: &u64| holds(sequence, n - 1, n / k);
                let expected: Vec<u64> = numbers.iter().copied().filter(passes).collect();
                assert!(expected.contains(&planted));
                for backend in Backend::available() {
                    let mut sifter = Sifter::new(sequence, backend);
                    sifter.extend(&numbers, k);
                    assert_eq!(sifter.finish(), expected, "{k} to {top} on {backend:?}");
                }
            }
        }
    }
}
