//! N, and what the hypotheses of the claims ask about it.

use num_bigint::BigInt;
use num_traits::Zero;
use pascal_kernel::factorize;

/// An N of at least 2.
#[derive(Clone)]
pub(crate) struct Number {
    pub(crate) n: usize,
    /// The primes that divide it, ascending, with their exponents.
    pub(crate) factors: Vec<(usize, u32)>,
}

impl Number {
    pub(crate) fn new(n: usize) -> Self {
        let narrow = |(prime, exponent)| (usize::try_from(prime).expect("at most N"), exponent);
        Self { n, factors: factorize(n as u64).into_iter().map(narrow).collect() }
    }

    pub(crate) fn is_prime(&self) -> bool {
        self.factors == [(self.n, 1)]
    }

    pub(crate) fn is_odd_prime(&self) -> bool {
        self.is_prime() && self.n > 2
    }

    /// (q, α), if N = q^α.
    pub(crate) fn prime_power(&self) -> Option<(usize, u32)> {
        (self.factors.len() == 1).then(|| self.factors[0])
    }

    /// (m, q) with N = mq, for each prime factor q of a composite, ascending in q.
    pub(crate) fn splits(&self) -> impl Iterator<Item = (usize, usize)> {
        self.factors.iter().map(|&(q, _)| (self.n / q, q)).filter(|&(m, _)| m > 1)
    }

    /// (m, q) for the least prime factor q of a composite.
    pub(crate) fn split(&self) -> Option<(usize, usize)> {
        self.splits().next()
    }

    /// As [`split`](Self::split), for an odd composite.
    pub(crate) fn odd_split(&self) -> Option<(usize, usize)> {
        self.split().filter(|&(_, q)| q > 2)
    }

    /// N/2, for an even composite.
    pub(crate) fn half(&self) -> Option<usize> {
        self.split().filter(|&(_, q)| q == 2).map(|(m, _)| m)
    }

    pub(crate) fn divides(&self, value: &BigInt) -> bool {
        (value % self.n).is_zero()
    }
}

/// (−1)^`power` · `value`.
pub(crate) fn signed(power: usize, value: impl Into<BigInt>) -> BigInt {
    if power.is_multiple_of(2) { value.into() } else { -value.into() }
}

/// Term `n` of the sequence that starts with `first` and 1, and goes on as Fibonacci's does.
fn recurrent(first: u8, n: usize) -> BigInt {
    (0..n).fold((BigInt::from(first), BigInt::from(1)), |(a, b), _| (b.clone(), a + b)).0
}

pub(crate) fn fibonacci(n: usize) -> BigInt {
    recurrent(0, n)
}

pub(crate) fn lucas(n: usize) -> BigInt {
    recurrent(2, n)
}
