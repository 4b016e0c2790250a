//! A kind of pseudoprime, as conditions that a sieve can use.

use pascal_kernel::Span;

use super::Kind;
use super::primitive::PrimitiveFactors;
use super::progression::Progression;
use super::scope::Scope;
use super::sequence::Sequence;
use crate::primality::{extra_strong_parameter, selfridge};

/// The rules of a Lucas test go as far as the discriminants whose primes are at most this. One odd
/// number in half a million needs a later one.
const LAST_PRIME: i64 = 61;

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

/// The choices of `kind`, in order. Only a Lucas test, whose sequence depends on N, has several.
pub(super) fn choices(kind: Kind) -> Vec<Choice> {
    let odd = |sequence| Rule::new(sequence, Scope::of(Progression::ODD));
    let power = |base| odd(Sequence::Power { base });
    let rule = match kind {
        // No Fibonacci pseudoprime is even (White, Hunt and Dresel, 1977).
        Kind::Fibonacci | Kind::Frobenius => odd(Sequence::Fibonacci),
        Kind::Fermat(base) if base.get() % 2 == 1 => {
            Rule { scope: Scope::of(Progression::class(0, 1)), ..power(base.get()) }
        }
        Kind::Fermat(base) | Kind::EulerJacobi(base) | Kind::Strong(base) => power(base.get()),
        Kind::Bpsw => power(2),
        Kind::Carmichael => Rule { korselt: true, ..power(2) },
        Kind::Lucas | Kind::StrongLucas => {
            let q = |size: i64| (1 - if size % 4 == 1 { size } else { -size }) / 4;
            return in_turn((5..=LAST_PRIME).step_by(2).map(q).map(Sequence::selfridge));
        }
        Kind::Catalan => unreachable!("it has a search of its own"),
        Kind::ExtraStrongLucas => {
            return in_turn((3..=LAST_PRIME - 2).map(|trace| Sequence::Unit { trace }));
        }
    };
    vec![Choice { rules: vec![rule], leftover: Vec::new() }]
}

/// The choices of a test that takes the first of `sequences` whose discriminant has the symbol −1.
fn in_turn(sequences: impl Iterator<Item = Sequence>) -> Vec<Choice> {
    let (mut choices, mut leftover) = (Vec::new(), vec![Scope::of(Progression::ODD)]);
    for sequence in sequences {
        let parts: Vec<_> =
            leftover.iter().flat_map(|scope| scope.split(sequence.discriminant())).collect();
        let with = |symbol| parts.iter().filter(move |part| part.1 == symbol).map(|part| part.0);
        let rules: Vec<Rule> = with(-1).map(|scope| Rule::new(sequence, scope)).collect();
        leftover = with(1).collect();
        if !rules.is_empty() {
            choices.push(Choice { rules, leftover: leftover.clone() });
        }
    }
    choices
}

/// The sequence that a Lucas test of this `kind` takes for `n`, unless `n` fails before that.
pub(super) fn sequence_for(kind: Kind, n: u64) -> Option<Sequence> {
    if kind == Kind::ExtraStrongLucas {
        extra_strong_parameter(n).map(|p| Sequence::Unit { trace: p.cast_signed() })
    } else {
        selfridge(n).map(Sequence::selfridge)
    }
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
        for kind in [Kind::Lucas, Kind::ExtraStrongLucas] {
            let choices = choices(kind);
            assert_eq!(choices.len(), if kind == Kind::Lucas { 17 } else { 18 });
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
                    assert_eq!(found, Vec::from_iter(sequence_for(kind, n)), "{kind:?}, {n}");
                }
            }
        }
    }
}
