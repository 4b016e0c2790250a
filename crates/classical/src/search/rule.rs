//! Turns a primality test into *rules*. A rule is a congruence that every pseudoprime of the test must
//! meet, together with its *scope*: the numbers that it applies to.

use pascal_kernel::Span;

use super::primitive::PrimitiveFactors;
use super::progression::Progression;
use super::scope::Scope;
use super::sequence::Sequence;
use crate::primality::lucas::{extra_strong_parameter, selfridge};
use crate::{Parameters, Quadratic};

/// The rules of a Lucas test go as far as the discriminants whose primes are at most this. One odd
/// number in half a million needs a later one.
const LAST_PRIME: i64 = 61;

/// When the user chooses the discriminant D, the numbers are split by their Jacobi symbol (D/N),
/// provided that this takes at most this many rules.
const MAX_RULES: usize = 8;

/// What every pseudoprime of a test satisfies, though not only they.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Congruence {
    /// base^(N−1) ≡ 1. It says whether N may be `even`.
    Power { base: u64, even: bool },
    /// Korselt's criterion: p − 1 divides N − 1 for each prime p of N.
    Korselt,
    /// L(N) ≡ 1.
    Fibonacci,
    /// U(N − (D/N)) ≡ 0, for one polynomial that is not degenerate.
    Lucas(Quadratic),
    /// U(N+1) ≡ 0, with Selfridge's parameters.
    Selfridge,
    /// The same, with those of the extra strong test.
    ExtraStrong,
}

/// A condition that every pseudoprime in `scope` meets.
pub(super) struct Rule {
    pub(super) sequence: Sequence,
    pub(super) scope: Scope,
    /// Whether p−1 must divide N−1 for each prime factor p. Then no p is above √N.
    pub(super) korselt: bool,
    pub(super) known: PrimitiveFactors,
}

/// The rules for one choice of a test's parameters.
pub(super) struct Choice {
    pub(super) rules: Vec<Rule>,
    /// The numbers that need a later choice: about half as many as before.
    pub(super) leftover: Vec<Scope>,
}

#[expect(clippy::unnecessary_wraps, reason = "the table takes functions of one type")]
impl Congruence {
    /// Any one of the bases would do, and the least is quickest.
    pub(crate) fn fermat(Parameters { bases, .. }: &Parameters) -> Option<Self> {
        let bases = bases.iter().map(|base| base.get());
        Some(Self::Power { base: bases.clone().min()?, even: bases.clone().all(|a| a % 2 == 1) })
    }

    pub(crate) fn odd_fermat(Parameters { bases, .. }: &Parameters) -> Option<Self> {
        let base = bases.iter().map(|base| base.get()).min().unwrap_or(2);
        Some(Self::Power { base, even: false })
    }

    pub(crate) fn lucas(parameters: &Parameters) -> Option<Self> {
        let Some(quadratic) = parameters.quadratic else { return Some(Self::Selfridge) };
        (!quadratic.is_degenerate()).then_some(Self::Lucas(quadratic))
    }

    /// Q is the norm of x, so a Frobenius pseudoprime is a Fermat pseudoprime to the base Q.
    pub(crate) fn frobenius(parameters: &Parameters) -> Option<Self> {
        match parameters.quadratic.map(|quadratic| quadratic.q.unsigned_abs()) {
            None => Some(Self::Fibonacci),
            Some(1) => Self::lucas(parameters),
            Some(base) => Some(Self::Power { base, even: false }),
        }
    }

    /// About how many bits each term of its sequence has more than the last, and at least 1.
    pub(super) fn bits_per_term(self) -> u32 {
        match self {
            Self::Power { base, .. } => base.ilog2(),
            Self::Lucas(Quadratic { p, q }) => ((p * p + q.abs()).ilog2() / 2).max(1),
            _ => 1,
        }
    }

    /// Its choices, in order. Only a test whose sequence depends on N has several.
    pub(super) fn choices(self) -> Vec<Choice> {
        let odd = |sequence| Rule::new(sequence, Scope::of(Progression::ODD));
        let rules = match self {
            // No Fibonacci pseudoprime is even (White, Hunt and Dresel, 1977).
            Self::Fibonacci => vec![odd(Sequence::Fibonacci)],
            Self::Power { base, even: true } => {
                vec![Rule::new(Sequence::Power { base }, Scope::of(Progression::class(0, 1)))]
            }
            Self::Power { base, even: false } => vec![odd(Sequence::Power { base })],
            Self::Korselt => vec![Rule { korselt: true, ..odd(Sequence::Power { base: 2 }) }],
            Self::Lucas(quadratic) => by_symbol(quadratic),
            Self::Selfridge => {
                let q = |size: i64| (1 - if size % 4 == 1 { size } else { -size }) / 4;
                let lucas = |q| Sequence::Lucas { quadratic: Quadratic { p: 1, q }, symbol: -1 };
                return in_turn((5..=LAST_PRIME).step_by(2).map(q).map(lucas));
            }
            Self::ExtraStrong => {
                return in_turn((3..=LAST_PRIME - 2).map(|trace| Sequence::Unit { trace }));
            }
        };
        vec![Choice { rules, leftover: Vec::new() }]
    }

    /// The sequence that a test with several choices takes for `n`, unless `n` fails before that.
    pub(super) fn sequence_for(self, n: u64) -> Option<Sequence> {
        if matches!(self, Self::ExtraStrong) {
            extra_strong_parameter(n).map(|p| Sequence::Unit { trace: p.cast_signed() })
        } else {
            selfridge(n).map(|quadratic| Sequence::Lucas { quadratic, symbol: -1 })
        }
    }
}

/// The rules for the N with each symbol (D/N). Where the comb cannot tell the two kinds apart, both
/// rules look at every odd number.
fn by_symbol(quadratic: Quadratic) -> Vec<Rule> {
    let (odd, d) = (Scope::of(Progression::ODD).coprime_to(quadratic.q), quadratic.discriminant());
    let parts = odd.split(d).filter(|parts| parts.len() <= MAX_RULES);
    let parts = parts.unwrap_or_else(|| vec![(odd.coprime_to(d), -1), (odd.coprime_to(d), 1)]);
    let rule = |(scope, symbol)| Rule::new(Sequence::Lucas { quadratic, symbol }, scope);
    parts.into_iter().map(rule).collect()
}

/// The choices of a test that takes the first of `sequences` whose discriminant has the symbol −1.
fn in_turn(sequences: impl Iterator<Item = Sequence>) -> Vec<Choice> {
    let (mut choices, mut leftover) = (Vec::new(), vec![Scope::of(Progression::ODD)]);
    for sequence in sequences {
        let split =
            |scope: &Scope| scope.split(sequence.discriminant()).expect("its primes are small");
        let parts: Vec<_> = leftover.iter().flat_map(split).collect();
        let with = |symbol| parts.iter().filter(move |part| part.1 == symbol).map(|part| part.0);
        let rules: Vec<Rule> = with(-1).map(|scope| Rule::new(sequence, scope)).collect();
        leftover = with(1).collect();
        if !rules.is_empty() {
            choices.push(Choice { rules, leftover: leftover.clone() });
        }
    }
    choices
}

impl Rule {
    fn new(sequence: Sequence, scope: Scope) -> Self {
        Self { sequence, scope, korselt: false, known: PrimitiveFactors::new(sequence) }
    }

    /// The numbers p·m of `block` that are in the scope's class, for the m of `cofactors`.
    #[inline]
    pub(super) fn multiples(
        &self,
        p: u64,
        cofactors: Progression,
        block: Span,
    ) -> Option<Progression> {
        let first = cofactors.first.checked_mul(p)?;
        let terms = Progression { first, step: cofactors.step.saturating_mul(p) }.within(block)?;
        self.scope.narrow(terms).filter(|terms| terms.first <= block.last())
    }

    /// The powers of the prime `p`, up to `last`, that can divide a number that passes.
    pub(super) fn powers(&self, p: u64, last: u64) -> impl Iterator<Item = u64> {
        std::iter::successors(Some(p), move |power| {
            let next = power.checked_mul(p).filter(|&next| next <= last && !self.korselt)?;
            self.sequence.allows_power(p, next).then_some(next)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_number_is_in_the_scope_of_the_choice_that_its_test_makes() {
        let mut rng = fastrand::Rng::with_seed(9);
        for (kind, count) in [(Congruence::Selfridge, 17), (Congruence::ExtraStrong, 18)] {
            let choices = kind.choices();
            assert_eq!(choices.len(), count);
            // A square modulo 8·3·5·…·23 gets past the first choices.
            let deep = (0..30_000).map(|_| {
                let root = rng.u64(1 << 20..1 << 21) | 1;
                root * root + 892_371_480 * rng.u64(..1 << 30)
            });
            for n in (1001..30_000).step_by(2).chain(deep) {
                let holds = |scope: &Scope| {
                    n % scope.numbers.step == scope.numbers.first && scope.signs.contains(n)
                };
                let rules = choices.iter().flat_map(|choice| &choice.rules);
                let found: Vec<Sequence> =
                    rules.filter(|rule| holds(&rule.scope)).map(|rule| rule.sequence).collect();
                if !choices[choices.len() - 1].leftover.iter().any(holds) {
                    assert_eq!(found, Vec::from_iter(kind.sequence_for(n)), "{kind:?}, {n}");
                }
            }
        }
    }
}
