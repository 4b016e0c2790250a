//! A kind of pseudoprime, as conditions that a sieve can use.

use pascal_kernel::Span;

use super::Kind;
use super::progression::Progression;
use super::scope::{SELFRIDGE, Scope};
use super::sequence::Sequence;

/// A condition that every pseudoprime in `scope` meets.
#[derive(Debug, Clone)]
pub(super) struct Rule {
    pub(super) sequence: Sequence,
    pub(super) scope: Scope,
    /// Every number, or the odd ones.
    pub(super) numbers: Progression,
    /// Whether p−1 must divide N−1 for each prime factor p. Then no p is above √N.
    pub(super) korselt: bool,
}

impl Rule {
    /// The rules of `kind`, and the numbers that none of them covers.
    ///
    /// A Lucas test changes its sequence with N, so it has a rule for each of Selfridge's first
    /// `depth` choices. Each further rule halves what is left over.
    pub(super) fn of(kind: Kind, depth: usize) -> (Vec<Self>, Option<Scope>) {
        let odd = |sequence| Self {
            sequence,
            scope: Scope::default(),
            numbers: Progression::ODD,
            korselt: false,
        };
        let power = |base| odd(Sequence::Power { base });
        let rule = match kind {
            // No Fibonacci pseudoprime is even (White, Hunt and Dresel, 1977).
            Kind::Fibonacci | Kind::Frobenius => odd(Sequence::Fibonacci),
            Kind::ExtraStrongLucas => return (Vec::new(), None),
            Kind::Catalan => unreachable!("it has a search of its own, and no zones"),
            Kind::Fermat(base) if base.get() % 2 == 1 => {
                Self { numbers: Progression::class(0, 1), ..power(base.get()) }
            }
            Kind::Fermat(base) | Kind::EulerJacobi(base) | Kind::Strong(base) => power(base.get()),
            Kind::Bpsw => power(2),
            Kind::Carmichael => Self { korselt: true, ..power(2) },
            Kind::Lucas | Kind::StrongLucas => {
                let rule = |(index, &d): (usize, &i64)| Self {
                    scope: Scope::selfridge(&SELFRIDGE[..index], Some(d)),
                    ..odd(Sequence::Lucas { q: (1 - d) / 4 })
                };
                let choices = &SELFRIDGE[..depth];
                let rules = choices.iter().enumerate().map(rule).collect();
                return (rules, Some(Scope::selfridge(choices, None)));
            }
        };
        (vec![rule], None)
    }

    /// The multiples of the prime `p` < 2^31 that can pass, as far as p can tell.
    pub(super) fn multiples(&self, p: u64, span: Span) -> impl Iterator<Item = Progression> {
        let cofactors = if !self.scope.has_multiples_of(p) {
            [None, None]
        } else if self.korselt {
            [Some(Progression::class(1, p - 1)), None]
        } else {
            self.sequence.cofactors(p)
        };
        cofactors.into_iter().flatten().filter_map(move |m| {
            Progression { first: p * m.first, step: p * m.step }.meet(self.numbers)?.within(span)
        })
    }

    /// The powers of the prime `p`, up to `last`, that can divide a number that passes.
    pub(super) fn powers(&self, p: u64, last: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(p), move |power| {
            let next = power.checked_mul(p).filter(|&next| next <= last && !self.korselt)?;
            self.sequence.allows_power(p, next).then_some(next)
        })
    }
}
