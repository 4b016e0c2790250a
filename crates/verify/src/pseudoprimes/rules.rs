//! Where among a prime's multiples the pseudoprimes lie.
//!
//! Each test asks something of a sequence at an index near N, and that sequence is periodic modulo a
//! prime p. So N = p·m can pass only if m lies in certain classes modulo the period.

use super::plain::{Quadratic, Test, baillie, selfridge};
use crate::factor::split;
use crate::modular::{Ladder, Modulus};

/// The primes by which the terms are sifted, and whose powers are taken out of a period.
const SMALL_PRIMES: [u64; 25] = [
    2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97,
];

/// Up to this prime, all the zeros in a period of Perrin's sequence are sought.
const ALL_ZEROS_TO: u64 = 300;

/// Some tests choose their parameters for each N from a sequence. This many choices are followed.
/// At most one N in 250 needs a later one, and is overlooked.
const CHOICES: usize = 16;

/// The work of checking one term against one [`Condition`], and of one step of a [`Ladder`].
const CONDITION_COST: u64 = 2;
const LADDER_STEP_COST: u64 = 6;

/// The m for which p·m may pass: those that are ≡ one of `residues` mod `step`.
pub(super) struct Classes {
    pub(super) step: u64,
    pub(super) residues: Vec<u64>,
}

/// A congruence that every pseudoprime N of a test meets, and from which the classes follow.
enum Rule<'a> {
    /// a^(N−1) ≡ 1 for each of these bases.
    Power(&'a [u64]),
    /// p − 1 divides N − 1.
    Korselt,
    /// L(N) ≡ 1, and N is odd: no even composite passes that test.
    Fibonacci,
    /// U(N − e) ≡ 0, for one of these values of e = (D/N).
    Rank(Quadratic, &'a [i8]),
    /// N divides the Perrin number A(N).
    Perrin,
}

/// A condition on N that depends only on its residue.
struct Condition {
    modulus: Modulus,
    allows: Vec<bool>,
}

impl Condition {
    fn new(modulus: u64, allows: impl Fn(u64) -> bool) -> Self {
        Self { modulus: Modulus::new(modulus), allows: (0..modulus).map(allows).collect() }
    }
}

/// The N to which one rule applies. A test has one case, or one for each choice of its parameters.
pub(super) struct Case<'a> {
    rule: Rule<'a>,
    conditions: Vec<Condition>,
    /// The cases of a test share the work in proportion to this.
    pub(super) weight: u64,
}

impl<'a> Case<'a> {
    /// The cases of `test`. The Catalan test has none.
    pub(super) fn all(test: &'a Test) -> Vec<Self> {
        let odd = || vec![Condition::new(2, |n| n == 1)];
        let (rule, conditions) = match test {
            Test::Fermat(bases) => (Rule::Power(bases), Vec::new()),
            Test::EulerJacobi(bases) | Test::Strong(bases) => (Rule::Power(bases), odd()),
            Test::Bpsw => (Rule::Power(&[2]), odd()),
            Test::Carmichael => (Rule::Korselt, odd()),
            Test::Fibonacci | Test::Frobenius(Quadratic::FIBONACCI) => (Rule::Fibonacci, odd()),
            Test::Lucas(Some(fixed)) | Test::StrongLucas(Some(fixed)) | Test::Frobenius(fixed) => {
                (Rule::Rank(*fixed, &[1, -1]), odd())
            }
            Test::Lucas(None) | Test::StrongLucas(None) => return Self::by_choice(selfridge()),
            Test::ExtraStrongLucas => return Self::by_choice(baillie()),
            Test::Perrin => (Rule::Perrin, Vec::new()),
            Test::Catalan => return Vec::new(),
        };
        vec![Self { rule, conditions, weight: 1 }.with_small_primes()]
    }

    /// N takes the first choice with (D/N) = −1, and that symbol depends only on N mod 4|D|.
    fn by_choice(choices: impl Iterator<Item = Quadratic>) -> Vec<Self> {
        let choices: Vec<_> = choices.take(CHOICES).collect();
        let has_symbol = |choice: Quadratic, symbol| {
            let period = 4 * choice.discriminant().unsigned_abs() as u64;
            Condition::new(period, |n| n % 2 == 1 && choice.symbol(n) == symbol)
        };
        let case = |(index, &choice)| {
            let mut conditions: Vec<_> =
                choices[..index].iter().map(|&earlier| has_symbol(earlier, 1)).collect();
            conditions.push(has_symbol(choice, -1));
            let mut case = Self { rule: Rule::Rank(choice, &[-1]), conditions, weight: 0 };
            let mut takers = (0..10_000).collect();
            case.apply_conditions(&mut takers);
            // Even a rare case has to find every prime's period, so each gets some work. A choice that
            // no N takes, such as D = 9, gets none.
            case.weight = takers.len() as u64 + 200;
            (!takers.is_empty()).then(|| case.with_small_primes())
        };
        choices.iter().enumerate().filter_map(case).collect()
    }

    /// A multiple of a small prime must lie in that prime's classes too.
    fn with_small_primes(mut self) -> Self {
        for p in SMALL_PRIMES {
            let Classes { step, residues } = self.classes(p);
            let condition = Condition::new(p * step, |n| n % p != 0 || residues.contains(&(n / p)));
            self.conditions.extend(condition.allows.contains(&false).then_some(condition));
        }
        self
    }

    /// Drops most of the composite `numbers` that cannot pass in this case, and none that can.
    /// Returns the work that it took.
    pub(super) fn sift(&self, numbers: &mut Vec<u64>) -> u64 {
        self.apply_conditions(numbers) + self.apply_congruence(numbers)
    }

    fn apply_conditions(&self, numbers: &mut Vec<u64>) -> u64 {
        let mut cost = 0;
        for Condition { modulus, allows } in &self.conditions {
            cost += CONDITION_COST * numbers.len() as u64;
            // `retain` would branch on each number, which the processor cannot predict.
            let (modulus, allows, slots) = (*modulus, allows.as_slice(), numbers.as_mut_slice());
            let mut kept = 0;
            for index in 0..slots.len() {
                let n = slots[index];
                slots[kept] = n;
                kept += usize::from(allows[modulus.reduce(n) as usize]);
            }
            numbers.truncate(kept);
        }
        cost
    }

    /// Every rule but Perrin's implies one congruence, which is quicker to check than the test.
    ///
    /// Let r be the base, or the ratio of the two roots of x² − Px + Q. If N passes, then r^N + r^−N
    /// ≡ r + 1/r. The left side is V(N), for the Lucas sequence whose roots are r and 1/r.
    fn apply_congruence(&self, numbers: &mut Vec<u64>) -> u64 {
        let steps: u64 = numbers.iter().map(|n| u64::from(n.ilog2())).sum();
        match self.rule {
            Rule::Power(bases) => keep_congruent(numbers, |it| sum_for_base(it, bases[0])),
            Rule::Korselt => keep_congruent(numbers, |it| sum_for_base(it, 2)),
            Rule::Fibonacci => {
                keep_congruent(numbers, |it| sum_for_roots(it, Quadratic::FIBONACCI));
            }
            Rule::Rank(quadratic, _) => keep_congruent(numbers, |it| sum_for_roots(it, quadratic)),
            Rule::Perrin => return 0,
        }
        LADDER_STEP_COST * steps
    }

    /// How many tests take as long as [`classes`](Self::classes).
    pub(super) fn tests_in_setup(&self) -> u64 {
        match self.rule {
            Rule::Korselt => 1,
            Rule::Power(bases) => 4 + bases.len() as u64,
            Rule::Fibonacci | Rule::Rank(..) => 6,
            Rule::Perrin => 14,
        }
    }

    /// The classes of the prime `p`, which is below 2^32. For a small prime they hold every
    /// pseudoprime of this case. For another they may miss a few, which only lowers the share found.
    pub(super) fn classes(&self, p: u64) -> Classes {
        let modulus = Modulus::new(p);
        let (step, mut residues) = match self.rule {
            Rule::Power(bases) if bases.iter().any(|a| a.is_multiple_of(p)) => (1, vec![]),
            Rule::Power(bases) => {
                (period(p - 1, |k| bases.iter().all(|&a| modulus.pow(a, k) == 1)), vec![1])
            }
            Rule::Korselt => (p - 1, vec![1]),
            Rule::Fibonacci if p == 2 => (1, vec![]),
            Rule::Fibonacci if p == 5 => (4, vec![1]),
            // L(N) ≡ L(m), and for an odd m that is 1 just if x^m is x or the other root, −1/x.
            Rule::Fibonacci => {
                let terms = |k: u64| modulus.lucas(1, -1, k.into());
                let multiple = if matches!(p % 5, 1 | 4) { p - 1 } else { 2 * (p + 1) };
                let step = period(multiple, |k| terms(k) == (0, 2));
                (step, [1, step / 2 - 1].into_iter().filter(|&m| terms(m).1 == 1).collect())
            }
            // U(k) ≡ 0 just if the rank of p divides k, and the rank divides p − (D/p).
            Rule::Rank(quadratic, symbols) => quadratic.index(p).map_or((1, vec![]), |index| {
                let is_zero = |k: u64| modulus.lucas(quadratic.p, quadratic.q, k.into()).0 == 0;
                let rank = period(index as u64, is_zero);
                let class = |&e: &i8| if (e == 1) == (index < p.into()) { 1 } else { rank - 1 };
                (rank, symbols.iter().map(class).collect())
            }),
            // A(N) ≡ A(m), whose zeros repeat once x^k is a constant. Those that are not A(1), A(p)
            // or A(p²) fall by chance, and give few pseudoprimes.
            Rule::Perrin => {
                let is_constant = |k| modulus.cubic_power(k)[..2] == [0, 0];
                let multiple =
                    [p - 1, p * p - 1, p * p + p + 1].into_iter().find(|&k| is_constant(k));
                // Only 23, which divides the discriminant, has none of those.
                let step = period(multiple.unwrap_or(p * (p - 1)), is_constant);
                let next = |&[a, b, c]: &[u64; 3]| Some([b, c, modulus.add(a, b)]);
                let terms = std::iter::successors(Some([3 % p, 0, 2 % p]), next).zip(0..step);
                let all = || terms.filter_map(|([term, ..], m)| (term == 0).then_some(m)).collect();
                (step, if p <= ALL_ZEROS_TO { all() } else { vec![1, p, p * p] })
            }
        };
        for residue in &mut residues {
            *residue %= step;
        }
        residues.sort_unstable();
        residues.dedup();
        Classes { step, residues }
    }
}

/// Keeps the N with V(N) ≡ r + 1/r. That `sum` is `None` if r has no inverse, and then N cannot pass.
fn keep_congruent(numbers: &mut Vec<u64>, sum: impl Fn(Modulus) -> Option<u64>) {
    let ladder = |modulus| Some(Ladder::new(modulus, sum(modulus)?));
    let ladders = numbers.drain(..).map(Modulus::new).filter_map(ladder).collect();
    numbers.extend(Ladder::returning_to_p(ladders));
}

fn sum_for_base(modulus: Modulus, base: u64) -> Option<u64> {
    let base = modulus.reduce(base);
    Some(modulus.add(base, modulus.inverse(base)?))
}

/// For the ratio of the roots, r + 1/r is P²/Q − 2.
fn sum_for_roots(modulus: Modulus, Quadratic { p, q }: Quadratic) -> Option<u64> {
    // A small number is inverted in fewer steps than N minus it.
    let [p, size] = [p, q].map(|it| modulus.reduce(it.unsigned_abs()));
    let ratio = modulus.mul(modulus.mul(p, p), modulus.inverse(size)?);
    Some(modulus.sub(if q < 0 { modulus.sub(0, ratio) } else { ratio }, 2))
}

/// The least period, given a `multiple` of it. The part of `multiple` that has no small prime is not
/// factored, so now and then the result is still a multiple of the period.
fn period(multiple: u64, is_period: impl Fn(u64) -> bool) -> u64 {
    let rest = SMALL_PRIMES.iter().fold(multiple, |rest, &prime| split(rest, prime).1);
    let factors = SMALL_PRIMES.into_iter().chain((rest > 1).then_some(rest));
    factors.fold(multiple, |mut period, factor| {
        while period.is_multiple_of(factor) && is_period(period / factor) {
            period /= factor;
        }
        period
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pseudoprimes::plain::tests::list;

    #[test]
    fn every_pseudoprime_survives_the_sifting_and_lies_in_the_classes_of_its_primes() {
        let mut tests = vec![
            (Test::Carmichael, 200_000),
            (Test::Fibonacci, 200_000),
            (Test::Frobenius(Quadratic::FIBONACCI), 200_000),
            (Test::Lucas(None), 20_000),
            (Test::StrongLucas(None), 100_000),
            (Test::ExtraStrongLucas, 100_000),
            (Test::Perrin, 1_000_000),
        ];
        for bases in [&[2][..], &[3], &[2, 3], &[341], &[1 << 60], &[u64::MAX]] {
            let kinds = [Test::Fermat, Test::EulerJacobi, Test::Strong];
            tests.extend(kinds.map(|kind| (kind(bases.to_vec()), 20_000)));
        }
        for (p, q) in [(1, -1), (3, -5), (-4, 7), (0, 3), (1, 1), (2, 2), (-3, 3), (i64::MIN, 9)] {
            let fixed = Quadratic { p, q };
            let kinds = [Test::Lucas(Some(fixed)), Test::StrongLucas(Some(fixed))];
            tests.extend(kinds.into_iter().chain([Test::Frobenius(fixed)]).map(|it| (it, 5000)));
        }
        let mut checked = 0;
        for (index, (test, to)) in tests.iter().enumerate() {
            let cases = Case::all(test);
            for n in list(test, *to) {
                let survives = |case: &&Case| {
                    let mut numbers = vec![n];
                    case.sift(&mut numbers);
                    numbers == [n]
                };
                let case = cases.iter().find(survives).unwrap_or_else(|| panic!("{index}: {n}"));
                for p in (2..n.min(5000)).filter(|&p| n.is_multiple_of(p) && primal::is_prime(p)) {
                    let Classes { step, residues } = case.classes(p);
                    assert!(residues.contains(&(n / p % step)), "{index}: {p} in {n}");
                    checked += 1;
                }
            }
        }
        assert!(checked > 10_000, "{checked}");
    }
}
