//! The kinds of pseudoprime that can be searched for.

use pascal_kernel::{Backend, factorize};

use super::catalan;
use crate::{Base, Test};

/// A kind of pseudoprime: the composites that pass the [`Test`] of the same name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kind {
    /// Bruckman–Lucas pseudoprimes, OEIS A005845.
    Fibonacci,
    /// Even ones too.
    Fermat(Base),
    /// A subset of `Fermat`.
    EulerJacobi(Base),
    /// A subset of `EulerJacobi`.
    Strong(Base),
    /// With Selfridge's parameters.
    Lucas,
    /// A subset of `Lucas`.
    StrongLucas,
    /// There is none below 2^64.
    Bpsw,
    /// Fermat pseudoprimes to every base that is coprime to them.
    Carmichael,
    /// For x² − x − 1, OEIS A212424: a subset of `Fibonacci`.
    Frobenius,
    /// OEIS A217719.
    ExtraStrongLucas,
    /// OEIS A163209.
    Catalan,
}

impl Kind {
    /// Every kind, with `base` for those that take one.
    pub fn all(base: Base) -> impl Iterator<Item = Self> + Clone {
        let powers = [Self::Fermat(base), Self::EulerJacobi(base), Self::Strong(base)];
        let others = [Self::Lucas, Self::StrongLucas, Self::Bpsw, Self::Carmichael];
        let later = [Self::Frobenius, Self::ExtraStrongLucas, Self::Catalan];
        std::iter::once(Self::Fibonacci).chain(powers).chain(others).chain(later)
    }

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.test().map_or("carmichael", Test::name)
    }

    /// The base, if this kind takes one.
    pub fn base(self) -> Option<Base> {
        match self {
            Self::Fermat(base) | Self::EulerJacobi(base) | Self::Strong(base) => Some(base),
            _ => None,
        }
    }

    /// Whether `n` is a pseudoprime of this kind. Asking this of every number is the plain search.
    pub fn contains(self, n: u64) -> bool {
        let passes = || match self.test() {
            // The test itself takes about N steps. N's factors give the same verdict far sooner.
            Some(Test::Catalan) => catalan::is_hit(n, 1, Backend::detect()),
            Some(test) => test.passes(n),
            None => Test::Fermat(Base::TWO).passes(n) && meets_korselt(n),
        };
        // Nearly all that the sieves let through is prime, so that is the quicker question.
        !machine_prime::is_prime(n) && passes()
    }

    fn test(self) -> Option<Test> {
        Some(match self {
            Self::Fibonacci => Test::Fibonacci,
            Self::Fermat(base) => Test::Fermat(base),
            Self::EulerJacobi(base) => Test::EulerJacobi(base),
            Self::Strong(base) => Test::Strong(base),
            Self::Lucas => Test::Lucas,
            Self::StrongLucas => Test::StrongLucas,
            Self::Bpsw => Test::Bpsw,
            Self::Frobenius => Test::Frobenius,
            Self::ExtraStrongLucas => Test::ExtraStrongLucas,
            Self::Catalan => Test::Catalan,
            Self::Carmichael => return None,
        })
    }
}

fn meets_korselt(n: u64) -> bool {
    factorize(n).into_iter().all(|(p, exponent)| exponent == 1 && (n - 1).is_multiple_of(p - 1))
}
