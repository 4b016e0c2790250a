//! The periods of many primes at once, and from them the multiples that each prime allows.
//!
//! The period of p is the order mod p of the number γ whose powers make the test's sequence. It divides
//! n = p − 1 or n = p + 1, and a segmented sieve factors those n. A prime factor q of n has its whole
//! power in the period unless γ^(n/q) ≡ 1.
//!
//! Any divisor of the period also gives a true condition on the multiples of p, only a weaker one. So
//! the factors q are tried from the largest down, and the work stops once the condition is strong
//! enough.

use std::cell::OnceCell;

use pascal_kernel::{Backend, Step};

use super::lanes::Ladder;
use super::progression::Progression;
use super::rule::Rule;
use super::sequence::Classes;
use crate::primality::lucas::kronecker;

/// The numbers in a segment. Their factors stay in the L2 cache.
const SEGMENT: u64 = 1 << 15;
/// The symbols of a discriminant up to this size are kept in a table.
const MAX_TABLED_DISCRIMINANT: u64 = 1 << 12;

/// Some neighbouring primes.
pub(super) struct Segment<'a> {
    primes: &'a [u32],
    /// The odd primes below 2^16, as far as they are needed.
    sievers: &'a [u32],
    /// For each even number from the one below the first prime: its odd prime factors among the
    /// sievers, 16 bits each, the largest in the lowest bits. Below 2^32 there are at most eight.
    factors: OnceCell<Vec<u128>>,
}

/// Gives `visit` all primes up to `bound` < 2^32, ascending.
pub(super) fn each_segment(
    bound: u64,
    backend: Backend,
    mut visit: impl FnMut(&Segment) -> Step,
) -> Step {
    let primes_to = |bound| {
        super::primes_to(bound, backend).map(|p| u32::try_from(p).expect("the root of a u64"))
    };
    let sievers: Vec<u32> = primes_to(bound.div_ceil(2).isqrt()).skip(1).collect();
    let (mut all, mut primes) = (primes_to(bound).peekable(), Vec::new());
    while let Some(&first) = all.peek() {
        primes.clear();
        primes.extend(std::iter::from_fn(|| all.next_if(|&p| u64::from(p - first) < SEGMENT)));
        visit(&Segment { primes: &primes, sievers: &sievers, factors: OnceCell::new() })?;
    }
    Ok(())
}

impl Segment<'_> {
    pub(super) fn primes(&self) -> impl Iterator<Item = u64> {
        self.primes.iter().map(|&p| p.into())
    }

    /// About how many numbers it spans.
    pub(super) fn width(&self) -> u64 {
        u64::from(self.primes[self.primes.len() - 1] - self.primes[0]) + 1
    }

    /// The sieved factors of the even number `n`.
    #[inline]
    fn factors_of(&self, n: u32) -> u128 {
        let first = (self.primes[0] / 2).max(1);
        let sieve = || {
            let last = self.primes[self.primes.len() - 1].div_ceil(2);
            let mut factors = vec![0; (last - first + 1) as usize];
            for &q in self.sievers.iter().take_while(|&&q| q * q <= last) {
                let mut index = (q - 1 - (first - 1) % q) as usize;
                while let Some(found) = factors.get_mut(index) {
                    *found = *found << 16 | u128::from(q);
                    index += q as usize;
                }
            }
            factors
        };
        self.factors.get_or_init(sieve)[(n / 2 - first) as usize]
    }
}

/// What is known so far of one prime's period: it is `settled` times a divisor of `open`.
struct Inquiry {
    /// The factors of `open` below `factor`, packed as in a segment.
    smaller: u128,
    /// The greatest prime factor of `open`.
    factor: u32,
    open: u32,
    settled: u32,
    /// The prime's place in its segment.
    index: u32,
    symbol: i8,
}

impl Inquiry {
    /// Moves on to the next smaller prime factor.
    #[inline]
    fn advance(&mut self) {
        self.factor = largest(self.smaller).max(2);
        self.smaller >>= 16;
    }

    /// Takes in whether the period divides `settled`·`open`/`factor`.
    #[inline]
    fn learn(&mut self, divides: bool) {
        loop {
            self.open /= self.factor;
            self.settled *= if divides { 1 } else { self.factor };
            if !self.open.is_multiple_of(self.factor) {
                return self.advance();
            }
            if divides {
                return;
            }
        }
    }
}

/// Finds the multiples that primes allow under one rule.
pub(super) struct Periods<'a> {
    rule: &'a Rule,
    ladder: Ladder,
    /// (D/p), by p mod |D|. Empty if D is large.
    symbols: Vec<i8>,
}

impl<'a> Periods<'a> {
    pub(super) fn new(rule: &'a Rule, backend: Backend) -> Self {
        let d = rule.sequence.discriminant();
        let size =
            Some(d.unsigned_abs()).filter(|&size| size <= MAX_TABLED_DISCRIMINANT).unwrap_or(0);
        let odd = |residue: u64| [residue, residue + size].into_iter().find(|n| n % 2 == 1);
        let symbols = (0..size).map(|r| odd(r).map_or(0, |n| kronecker(d, n))).collect();
        Self { rule, ladder: Ladder::new(rule.sequence.periodic(), backend), symbols }
    }

    /// For each prime p of `segment`, classes that hold every m for which p·m can pass. Their step is
    /// at least `enough`, or else they are as narrow as p can make them.
    pub(super) fn cofactors(&self, segment: &Segment, enough: u64) -> Vec<Classes> {
        let sequence = self.rule.sequence;
        let mut found = vec![[None; 2]; segment.primes.len()];
        let mut open = Vec::with_capacity(found.len());
        for (index, &p) in (0..).zip(segment.primes) {
            let (symbol, classes) = (self.symbol(p), &mut found[index as usize]);
            if !self.rule.scope.signs.allows_multiples_of(p.into()) {
                continue;
            }
            if self.rule.korselt {
                classes[0] = Some(Progression { first: 1, step: u64::from(p) - 1 });
            } else if p == 2 || symbol == 0 || !sequence.has_period(p.into()) {
                *classes = sequence.cofactors_without_period(p.into());
            } else {
                let n = p.wrapping_add_signed(-i32::from(symbol));
                let smaller = segment.factors_of(n);
                let factor = unsieved_part(n, smaller);
                let mut inquiry = Inquiry { smaller, factor, open: n, settled: 1, index, symbol };
                if factor == 1 {
                    inquiry.advance();
                }
                open.push(inquiry);
            }
        }
        let (mut moduli, mut exponents) = (Vec::new(), Vec::new());
        while !open.is_empty() {
            moduli.clear();
            moduli.extend(open.iter().map(|one| u64::from(segment.primes[one.index as usize])));
            exponents.clear();
            exponents.extend(open.iter().map(|one| u64::from(one.open / one.factor * one.settled)));
            let mut divides = vec![false; open.len()];
            self.ladder.climb_each(&mut moduli, &mut exponents, |index| divides[index] = true);
            let mut answers = divides.into_iter();
            open.retain_mut(|one| {
                one.learn(answers.next() == Some(true));
                // The 2s come last, so an early end leaves an odd divisor.
                let is_done = one.open == 1 || u64::from(one.settled) >= enough;
                if is_done {
                    found[one.index as usize] =
                        sequence.cofactors(one.symbol, one.settled.into(), one.open == 1);
                }
                !is_done
            });
        }
        found
    }

    #[inline]
    fn symbol(&self, p: u32) -> i8 {
        match (p as usize).checked_rem(self.symbols.len()) {
            Some(residue) => self.symbols[residue],
            // The symbol of 2 is never used.
            None => kronecker(self.rule.sequence.discriminant(), u64::from(p | 1)),
        }
    }
}

/// The largest of some packed factors, or 0 if there is none.
#[inline]
fn largest(factors: u128) -> u32 {
    (factors & 0xffff) as u32
}

/// What is left of `n` without its 2s and the packed `factors`: 1 or a prime.
#[inline]
fn unsieved_part(n: u32, mut factors: u128) -> u32 {
    let mut rest = n >> n.trailing_zeros();
    while factors != 0 {
        let q = largest(factors);
        rest /= q;
        while rest.is_multiple_of(q) {
            rest /= q;
        }
        factors >>= 16;
    }
    rest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primality::is_prime;
    use crate::search::Congruence;
    use crate::search::lanes::holds;
    use crate::search::sequence::Sequence;
    use crate::search::tests::lucas_tests;

    fn rules() -> impl Iterator<Item = Rule> {
        let powers = [2, 15, u64::MAX].map(|base| Congruence::Power { base, even: base > 2 });
        let usual = [Congruence::Fibonacci, Congruence::Selfridge, Congruence::ExtraStrong];
        let chosen = lucas_tests("lucas").step_by(3).filter_map(|test| test.congruence());
        let choices = |congruence: Congruence| congruence.choices().into_iter().take(4);
        powers.into_iter().chain(usual).chain(chosen).flat_map(choices).flat_map(|one| one.rules)
    }

    fn allows(classes: Classes, m: u64) -> bool {
        classes.into_iter().flatten().any(|class| m % class.step == class.first % class.step)
    }

    #[test]
    fn the_classes_are_exactly_the_cofactors_that_pass_modulo_the_prime() {
        for (rule, backend) in rules().zip(Backend::available().into_iter().cycle()) {
            let (periods, sequence) = (Periods::new(&rule, backend), rule.sequence);
            let check = |segment: &Segment| {
                let (whole, part) =
                    (periods.cofactors(segment, u64::MAX), periods.cofactors(segment, 5));
                for ((p, whole), part) in segment.primes().zip(whole).zip(part).skip(1) {
                    let is_taken = |m: &u64| rule.scope.numbers.step == 1 || m % 2 == 1;
                    for m in (1..4 * p + 9).filter(is_taken) {
                        let passes = holds(sequence, sequence.exponent(p * m), p);
                        // No Lucas test passes a multiple of a prime of D.
                        let is_coprime = sequence == Sequence::Fibonacci
                            || sequence.discriminant().unsigned_abs() % p != 0;
                        if rule.scope.signs.allows_multiples_of(p) && is_coprime {
                            assert_eq!(allows(whole, m), passes, "{sequence:?}: {p} · {m}");
                            assert!(!passes || allows(part, m), "{sequence:?}: {p} · {m}");
                        }
                    }
                }
                Ok(())
            };
            each_segment(400, backend, check).unwrap();
        }
    }

    #[test]
    fn periods_are_right_at_any_height() {
        let sievers: Vec<u32> = (3..1 << 16).filter(|&q| is_prime(q.into())).collect();
        // The third has eight odd prime factors next to a prime.
        for middle in [1 << 16, 316_227_766, 892_371_480, u32::MAX - 2000] {
            let primes: Vec<u32> =
                (middle - 2000..=middle + 2000).filter(|&p| is_prime(p.into())).collect();
            let segment = Segment { primes: &primes, sievers: &sievers, factors: OnceCell::new() };
            for rule in rules() {
                let found = Periods::new(&rule, Backend::detect()).cofactors(&segment, u64::MAX);
                let periodic = rule.sequence.periodic();
                for (p, [class, _]) in segment.primes().zip(found) {
                    let Some(class) = class else {
                        assert!(!periodic.has_period(p));
                        continue;
                    };
                    let period = class.step / if periodic == rule.sequence { 1 } else { 2 };
                    let mut factors = pascal_kernel::factorize(period).into_iter();
                    assert!(holds(periodic, period, p), "{periodic:?} mod {p}");
                    assert!(factors.all(|(q, _)| !holds(periodic, period / q, p)));
                }
            }
        }
    }
}
