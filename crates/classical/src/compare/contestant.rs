//! The tests that can be compared, and how far each is taken.

use std::hint::black_box;
use std::time::{Duration, Instant};

use pascal_kernel::{Backend, Method, Span, Verdict};

use crate::{Base, Test};

/// A way to tell primes from composites.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Contestant {
    /// A classical test.
    Classical(Test),
    /// The Pascal criterion, for one number at a time.
    Pascal(Method),
    /// The Pascal criterion, for a whole range at once.
    Sieve,
    /// `is_prime` of the crate primal.
    Primal,
    /// `is_prime` of the crate machine-prime.
    MachinePrime,
}

impl Contestant {
    /// Every contestant, with 2 as the base of the tests that take one.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let classical = [
            Test::TrialDivision,
            Test::Wilson,
            Test::Fermat(Base::TWO),
            Test::EulerJacobi(Base::TWO),
            Test::Strong(Base::TWO),
            Test::MillerRabin,
            Test::Fibonacci,
            Test::Lucas,
            Test::StrongLucas,
            Test::Bpsw,
            Test::Aks,
        ];
        let pascal = Method::ALL.iter().copied().map(Self::Pascal);
        let others = [Self::Sieve, Self::Primal, Self::MachinePrime];
        // New tests go last, so that each of the others keeps its place in a report.
        let later = [Test::Frobenius, Test::ExtraStrongLucas, Test::Catalan].map(Self::Classical);
        classical.into_iter().map(Self::Classical).chain(pascal).chain(others).chain(later)
    }

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Classical(test) => test.name(),
            Self::Pascal(method) => method.name(),
            Self::Sieve => "sieve",
            Self::Primal => "primal",
            Self::MachinePrime => "machine-prime",
        }
    }

    /// Whether it is meant never to err below 2^64.
    pub fn is_exact(self) -> bool {
        !matches!(self, Self::Classical(test) if !test.is_exact())
    }

    /// The greatest N that a [`Comparison`](super::Comparison) gives it. Up to its limit, a test
    /// takes at most about half a minute for any million numbers.
    pub fn limit(self) -> u64 {
        match self {
            Self::Classical(Test::Aks) => 2000,
            Self::Pascal(Method::Triangle) => 10_000,
            Self::Classical(Test::Wilson | Test::Catalan) | Self::Pascal(Method::Half) => 30_000,
            Self::Pascal(Method::Power) => 200_000,
            Self::Classical(Test::TrialDivision) | Self::Pascal(Method::Column) => 1 << 40,
            Self::Sieve => 10_000_000_000_000_000,
            _ => u64::MAX,
        }
    }

    /// The most bits at which [`cost`](super::cost) times it: one prime takes a second at most.
    pub fn max_bits(self) -> u32 {
        match self {
            Self::Pascal(Method::Triangle) => 16,
            Self::Classical(Test::Aks) | Self::Pascal(Method::Half) => 20,
            Self::Classical(Test::Wilson | Test::Catalan) => 24,
            Self::Pascal(Method::Power) => 32,
            Self::Classical(Test::TrialDivision) | Self::Sieve => 56,
            _ => u64::BITS,
        }
    }

    /// Decides each of `numbers` on its own, and calls `wrong` with those whose verdict is not
    /// `prime`. Each contestant gets a loop of its own, so that none pays for the choice.
    pub(super) fn time(
        self,
        numbers: &[u64],
        prime: bool,
        backend: Backend,
        wrong: impl FnMut(u64),
    ) -> Duration {
        match self {
            Self::Classical(test) => time(numbers, prime, wrong, |n| test.passes(n)),
            Self::Pascal(method) => {
                time(numbers, prime, wrong, |n| method.decide(n, backend) == Ok(Verdict::Prime))
            }
            Self::Sieve => time(numbers, prime, wrong, |n| {
                Span::new(n, n)
                    .is_some_and(|span| pascal_sieve::primes(span, backend).next().is_some())
            }),
            Self::Primal => time(numbers, prime, wrong, primal::is_prime),
            Self::MachinePrime => time(numbers, prime, wrong, |n| machine_prime::is_prime(n)),
        }
    }
}

fn time(
    numbers: &[u64],
    prime: bool,
    mut wrong: impl FnMut(u64),
    passes: impl Fn(u64) -> bool,
) -> Duration {
    let start = Instant::now();
    for &n in numbers {
        if passes(black_box(n)) != prime {
            wrong(n);
        }
    }
    start.elapsed()
}
