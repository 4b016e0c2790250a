//! The *scope* of a rule: the numbers that it applies to, such as those for which a Lucas test makes
//! one particular choice of its parameters.

use pascal_kernel::factorize;

use super::comb::{self, Signs};
use super::progression::Progression;
use crate::primality::lucas::kronecker;

/// The numbers of one class mod 1, 2, 4 or 8 that meet some conditions modulo small odd primes.
#[derive(Debug, Clone, Copy)]
pub(super) struct Scope {
    pub(super) numbers: Progression,
    pub(super) signs: Signs,
}

impl Scope {
    pub(super) fn of(numbers: Progression) -> Self {
        Self { numbers, signs: Signs::default() }
    }

    /// The share of all numbers that are in this scope.
    pub(super) fn share(self) -> f64 {
        self.signs.share() / self.numbers.step as f64
    }

    /// The terms that are in this scope's class.
    #[inline]
    pub(super) fn narrow(self, terms: Progression) -> Option<Progression> {
        let modulus = self.numbers.step;
        let period = (modulus >> terms.step.trailing_zeros()).max(1);
        let mut first = terms.first;
        for _ in 0..period {
            if first.wrapping_sub(self.numbers.first) & (modulus - 1) == 0 {
                return Some(Progression { first, step: terms.step.saturating_mul(period) });
            }
            first = first.checked_add(terms.step)?;
        }
        None
    }

    /// This scope without the multiples of the primes of `value`, as far as the comb has them.
    pub(super) fn coprime_to(self, value: i64) -> Self {
        let primes = factorize(value.unsigned_abs()).into_iter().map(|(q, _)| q);
        let teeth = primes.filter(|q| (3..comb::BOUND).contains(q));
        Self { signs: teeth.fold(self.signs, |signs, q| signs.with(q, None)), ..self }
    }

    /// Parts of this scope of odd numbers, each with the one value that (d/N) takes on it. They leave
    /// out only N that share a factor with `d`. `None` if the symbol depends on a prime that is
    /// beyond the comb.
    pub(super) fn split(self, d: i64) -> Option<Vec<(Self, i8)>> {
        // Write d as ±2^a times primes that are signed to be 1 mod 4. For those, (±q/N) = (N/q).
        let (mut parts, mut unit) = (vec![(self, 1)], d.signum());
        for (q, exponent) in factorize(d.unsigned_abs()) {
            let is_square = exponent % 2 == 0;
            if q == 2 {
                unit *= if is_square { 1 } else { 2 };
                continue;
            }
            match (q < comb::BOUND, is_square) {
                (true, _) => {}
                (false, true) => continue,
                (false, false) => return None,
            }
            unit *= if !is_square && q % 4 == 3 { -1 } else { 1 };
            let symbols = match self.signs.symbol(q) {
                _ if is_square => vec![None],
                Some(symbol) => vec![Some(symbol)],
                None => vec![Some(-1), Some(1)],
            };
            let refine = |(part, so_far): (Self, i8)| {
                symbols.iter().map(move |&symbol| {
                    let signs = part.signs.with(q, symbol);
                    (Self { signs, ..part }, so_far * symbol.unwrap_or(1))
                })
            };
            parts = parts.into_iter().flat_map(refine).collect();
        }
        let needed = match unit {
            1 => 2,
            -1 => 4,
            _ => 8,
        };
        let step = self.numbers.step.max(needed);
        let refine = |(part, so_far): (Self, i8)| {
            self.numbers.take(step / self.numbers.step).map(move |first| {
                let numbers = Progression { first, step };
                (Self { numbers, ..part }, so_far * kronecker(unit, first))
            })
        };
        Some(parts.into_iter().flat_map(refine).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_split_sorts_the_numbers_by_their_symbol() {
        let holds = |scope: Scope, n: u64| {
            n % scope.numbers.step == scope.numbers.first && scope.signs.contains(n)
        };
        let mut scope = Scope::of(Progression::ODD);
        for d in [9, 5, -1, 12, -7, 32, 45, -22, 221, -15] {
            let parts = scope.split(d).unwrap();
            for n in (1..40_000).filter(|&n| holds(scope, n)) {
                let found: Vec<i8> =
                    parts.iter().filter(|part| holds(part.0, n)).map(|part| part.1).collect();
                assert_eq!(found, Vec::from_iter(Some(kronecker(d, n)).filter(|&s| s != 0)));
            }
            scope = parts[0].0;
        }
    }

    #[test]
    fn narrowing_is_meeting() {
        let mut rng = fastrand::Rng::with_seed(8);
        for _ in 0..2000 {
            let class = Progression::class(rng.u64(..), 1 << rng.u32(..4));
            let first = if rng.bool() { rng.u64(1..99) } else { u64::MAX - rng.u64(..99) };
            let terms = Progression { first, step: rng.u64(1..50) };
            assert_eq!(Scope::of(class).narrow(terms), terms.meet(class));
        }
    }
}
