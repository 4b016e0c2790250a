//! What only programs written against earlier releases need. Each item stands for a row of the table.
#![expect(deprecated, reason = "this is where the deprecated items are made")]

use std::fmt;

use pascal_kernel::{Backend, Control, Method, Span};

use crate::compare::MIN_BITS;
use crate::primality::{self, aks, catalan, lucas, power};
use crate::{Base, Comparison, Cost, Parameters, PrimalityTest, Search, cost_at_size};

fn row(name: &str) -> &'static PrimalityTest {
    PrimalityTest::named(name).expect("a released test stays in the table")
}

fn row_with(name: &str, base: Option<Base>) -> PrimalityTest {
    row(name).with(&Parameters { bases: Vec::from_iter(base), quadratic: None })
}

/// A classical test. [`PrimalityTest::definition`] defines each.
#[deprecated(note = "use `PrimalityTest::named`")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the table defines them")]
pub enum Test {
    TrialDivision,
    Wilson,
    Fermat(Base),
    EulerJacobi(Base),
    Strong(Base),
    MillerRabin,
    Fibonacci,
    Lucas,
    StrongLucas,
    Bpsw,
    Aks,
    Frobenius,
    ExtraStrongLucas,
    Catalan,
}

impl Test {
    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::TrialDivision => "trial-division",
            Self::Wilson => "wilson",
            Self::Fermat(_) => "fermat",
            Self::EulerJacobi(_) => "euler-jacobi",
            Self::Strong(_) => "strong",
            Self::MillerRabin => "miller-rabin",
            Self::Fibonacci => "fibonacci",
            Self::Lucas => "lucas",
            Self::StrongLucas => "strong-lucas",
            Self::Bpsw => "bpsw",
            Self::Aks => "aks",
            Self::Frobenius => "frobenius",
            Self::ExtraStrongLucas => "extra-strong-lucas",
            Self::Catalan => "catalan",
        }
    }

    /// Whether no composite below 2^64 passes.
    pub fn is_exact(self) -> bool {
        row(self.name()).is_exact()
    }

    /// Whether the test calls `n` prime.
    pub fn passes(self, n: u64) -> bool {
        // Looking the row up would take as long as the test.
        match self {
            _ if n < 4 => n >= 2,
            Self::TrialDivision => primality::trial_division(n),
            Self::Wilson => primality::wilson(n),
            Self::Fermat(base) => power::fermat(n, base.get()),
            Self::EulerJacobi(base) => power::euler_jacobi(n, base.get()),
            Self::Strong(base) => power::strong(n, base.get()),
            Self::MillerRabin => power::miller_rabin(n),
            Self::Fibonacci => lucas::fibonacci(n),
            Self::Lucas => lucas::selfridge_standard(n),
            Self::StrongLucas => lucas::selfridge_strong(n),
            Self::Bpsw => primality::bpsw(n),
            Self::Aks => aks::aks(n),
            Self::Frobenius => lucas::golden_frobenius(n),
            Self::ExtraStrongLucas => lucas::extra_strong(n),
            Self::Catalan => catalan::catalan(n),
        }
    }

    fn base(self) -> Option<Base> {
        match self {
            Self::Fermat(base) | Self::EulerJacobi(base) | Self::Strong(base) => Some(base),
            _ => None,
        }
    }
}

impl fmt::Display for Test {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Whether `n` passes the strong test to every one of `bases`.
#[deprecated(note = "use `PrimalityTest::with`")]
pub fn is_strong_probable_prime(n: u64, bases: &[Base]) -> bool {
    n >= 2 && bases.iter().all(|&base| Test::Strong(base).passes(n))
}

/// A kind of pseudoprime: the composites that pass the test of the same name.
#[deprecated(note = "use `PrimalityTest::named`")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the table defines them")]
pub enum Kind {
    Fibonacci,
    Fermat(Base),
    EulerJacobi(Base),
    Strong(Base),
    Lucas,
    StrongLucas,
    Bpsw,
    Carmichael,
    Frobenius,
    ExtraStrongLucas,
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
        self.test()?.base()
    }

    /// Whether `n` is a pseudoprime of this kind.
    pub fn contains(self, n: u64) -> bool {
        match self.test() {
            None | Some(Test::Catalan) => row(self.name()).is_fooled_by(n),
            Some(test) => !machine_prime::is_prime(n) && test.passes(n),
        }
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

impl Search {
    /// A search of `spans` for the pseudoprimes of one `kind`.
    #[deprecated(note = "use `Search::of`")]
    pub fn new(kind: Kind, spans: &[Span], backend: Backend) -> Self {
        Self::of(&row_with(kind.name(), kind.base()), spans, backend)
    }
}

/// A way to tell primes from composites.
#[deprecated(note = "use `PrimalityTest::named`")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the table defines them")]
pub enum Contestant {
    Classical(Test),
    Pascal(Method),
    Sieve,
    Primal,
    MachinePrime,
}

impl Contestant {
    /// Every contestant, with 2 as the base of the tests that take one.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        use Test::{Aks, Bpsw, Fibonacci, Lucas, MillerRabin, StrongLucas, TrialDivision, Wilson};
        let powers = [Test::Fermat, Test::EulerJacobi, Test::Strong].map(|test| test(Base::TWO));
        let others = [MillerRabin, Fibonacci, Lucas, StrongLucas, Bpsw, Aks];
        let later = [Test::Frobenius, Test::ExtraStrongLucas, Test::Catalan];
        ([TrialDivision, Wilson].into_iter().chain(powers).chain(others).map(Self::Classical))
            .chain(Method::ALL.iter().copied().map(Self::Pascal))
            .chain([Self::Sieve, Self::Primal, Self::MachinePrime])
            .chain(later.map(Self::Classical))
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
        row(self.name()).is_exact()
    }

    /// The greatest N that a [`Comparison`] gives it.
    pub fn limit(self) -> u64 {
        row(self.name()).reach().limit
    }

    /// The most bits at which [`cost`] times it.
    pub fn max_bits(self) -> u32 {
        row(self.name()).reach().max_bits
    }

    fn test(self) -> PrimalityTest {
        row_with(self.name(), if let Self::Classical(test) = self { test.base() } else { None })
    }
}

impl Comparison {
    /// The test whose verdicts the others are held against.
    #[deprecated(note = "a report of `pascal_tiling::compare` names it")]
    pub const REFERENCE: Test = Test::MillerRabin;

    /// A comparison whose [`Scores`](crate::Scores) are in the order of `contestants`.
    #[deprecated(note = "use `Comparison::of`")]
    pub fn new(contestants: &[Contestant], backend: Backend) -> Self {
        Self::of(contestants.iter().map(|one| one.test()).collect(), None, backend)
    }
}

/// Why [`cost`] has no figure.
#[deprecated(note = "use `pascal_tiling::compare::by_size`")]
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages explain them")]
pub enum CostError {
    #[error("{} is timed from {MIN_BITS} to {} bits, not at {bits}", contestant.name(), contestant.max_bits())]
    Size { contestant: Contestant, bits: u32 },
    #[error("{} is wrong about {n}", contestant.name())]
    Wrong { contestant: Contestant, n: u64 },
}

/// Times `contestant` on single numbers of `bits` bits.
///
/// # Errors
/// Unless `bits` is from 8 to [`Contestant::max_bits`]; or if an exact test gives a wrong verdict.
#[deprecated(note = "use `pascal_tiling::compare::by_size`")]
#[expect(clippy::missing_panics_doc, reason = "only a stop or a user's function fails a timing")]
pub fn cost(contestant: Contestant, bits: u32, backend: Backend) -> Result<Cost, CostError> {
    if !(MIN_BITS..=contestant.max_bits()).contains(&bits) {
        return Err(CostError::Size { contestant, bits });
    }
    let timed = cost_at_size(&contestant.test(), bits, backend, &Control::unwatched());
    match timed.expect("nothing stops it") {
        (_, Some(n)) if contestant.is_exact() => Err(CostError::Wrong { contestant, n }),
        (cost, _) => Ok(cost),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_released_value_acts_as_its_row() {
        assert!(
            Contestant::all().zip(PrimalityTest::compared()).all(|(a, b)| a.name() == b.name())
        );
        for one in Contestant::all() {
            let (Contestant::Classical(old), new) = (one, one.test()) else { continue };
            let last = if old == Test::Aks { 50 } else { 6000 };
            assert!((0..last).all(|n| old.passes(n) == new.passes(n)), "{old}");
        }
        let (span, backend) = (Span::new(2, 6000).unwrap(), Backend::detect());
        for (kind, row) in Kind::all(Base::new(3).unwrap()).zip(PrimalityTest::searched()) {
            assert_eq!(kind.name(), row.name());
            let found = pascal_scheduler::run(&Search::new(kind, &[span], backend), span, 1);
            let plain: Vec<u64> = (0..=6000).filter(|&n| kind.contains(n)).collect();
            assert_eq!(found.unwrap().numbers(), plain, "{kind:?}");
        }
    }

    #[test]
    fn the_released_ways_to_compare_still_count_and_time() {
        let (span, backend) = (Span::new(2, 1000).unwrap(), Backend::detect());
        let fermat = Contestant::Classical(Test::Fermat(Base::new(3).unwrap()));
        let job = Comparison::new(&[fermat, Contestant::Sieve], backend);
        let scores = pascal_scheduler::run(&job, span, 1).unwrap();
        assert_eq!(scores.get(0).examples, [91, 121, 286, 671, 703, 949]);
        assert_eq!((scores.get(1).tested(), scores.get(1).cost.primes.count), (999, 168));
        assert!(cost(fermat, 8, backend).unwrap().primes.mean_nanos() > Some(0.0));
        assert_eq!(cost(fermat, 7, backend), Err(CostError::Size { contestant: fermat, bits: 7 }));
        assert!(is_strong_probable_prime(2047, &[Base::TWO]));
    }
}
