//! The classical tests as they are defined, in plain arithmetic. Only their verdicts on composites
//! matter, so a prime that divides a base or a parameter need not pass.

use pascal_kernel::{Control, Stopped};
use pascal_report::pseudoprimes::Pseudoprimes;

use crate::factor::prime_factors;
use crate::modular::{Modulus, gcd, jacobi};

/// A test with its bases or parameters. A Lucas test that has none takes Selfridge's.
pub(super) enum Test {
    Fermat(Vec<u64>),
    EulerJacobi(Vec<u64>),
    Strong(Vec<u64>),
    Carmichael,
    Bpsw,
    Fibonacci,
    Lucas(Option<Quadratic>),
    StrongLucas(Option<Quadratic>),
    ExtraStrongLucas,
    Frobenius(Quadratic),
    Perrin,
    Catalan,
}

impl Test {
    /// The test whose pseudoprimes `list` holds.
    pub(super) fn of(list: &Pseudoprimes) -> Option<Self> {
        let bases = if list.bases.is_empty() { list.base.as_slice() } else { &list.bases }.to_vec();
        let fixed = list.p.zip(list.q).map(|(p, q)| Quadratic { p, q });
        Some(match list.test.as_str() {
            "fermat" => Self::Fermat(bases),
            "euler-jacobi" => Self::EulerJacobi(bases),
            "strong" => Self::Strong(bases),
            "carmichael" => Self::Carmichael,
            "bpsw" => Self::Bpsw,
            "fibonacci" => Self::Fibonacci,
            "lucas" => Self::Lucas(fixed),
            "strong-lucas" => Self::StrongLucas(fixed),
            "extra-strong-lucas" => Self::ExtraStrongLucas,
            "frobenius" => Self::Frobenius(fixed.unwrap_or(Quadratic::FIBONACCI)),
            "perrin" => Self::Perrin,
            "catalan" => Self::Catalan,
            _ => return None,
        })
    }

    /// Whether the composite `n` passes. Only the Catalan test is long enough to poll `control`.
    pub(super) fn passes(&self, n: u64, control: &Control) -> Result<bool, Stopped> {
        let or_selfridge = |fixed: Option<_>| fixed.or_else(|| choose(selfridge(), n));
        Ok(match self {
            Self::Fermat(bases) => bases.iter().all(|&a| fermat(n, a)),
            Self::EulerJacobi(bases) => bases.iter().all(|&a| euler_jacobi(n, a)),
            Self::Strong(bases) => bases.iter().all(|&a| strong(n, a)),
            Self::Carmichael => carmichael(n),
            Self::Bpsw => strong(n, 2) && Self::StrongLucas(None).passes(n, control)?,
            Self::Fibonacci => Quadratic::FIBONACCI.terms(n, n.into()).1 == 1,
            Self::Lucas(fixed) => or_selfridge(*fixed).is_some_and(|it| it.lucas(n)),
            Self::StrongLucas(fixed) => or_selfridge(*fixed).is_some_and(|it| it.strong(n)),
            Self::ExtraStrongLucas => choose(baillie(), n).is_some_and(|it| it.extra_strong(n)),
            Self::Frobenius(quadratic) => quadratic.frobenius(n),
            Self::Perrin => perrin(n),
            Self::Catalan => super::catalan::passes(n, control)?,
        })
    }

    /// The work of testing a number as large as `n`, which nearly always fails.
    pub(super) fn cost(&self, n: u64) -> u64 {
        let for_each_bit = match self {
            Self::Fermat(_)
            | Self::EulerJacobi(_)
            | Self::Strong(_)
            | Self::Carmichael
            | Self::Bpsw => 6,
            Self::Fibonacci => 15,
            _ => 20,
        };
        for_each_bit * u64::from(n.ilog2())
    }
}

fn fermat(n: u64, a: u64) -> bool {
    Modulus::new(n).pow(a, n - 1) == 1
}

fn euler_jacobi(n: u64, a: u64) -> bool {
    n % 2 == 1
        && match Modulus::new(n).pow(a, n / 2) {
            1 => jacobi(a.into(), n) == 1,
            power => power == n - 1 && jacobi(a.into(), n) == -1,
        }
}

fn strong(n: u64, a: u64) -> bool {
    n % 2 == 1 && {
        let (modulus, twos) = (Modulus::new(n), (n - 1).trailing_zeros());
        let first = modulus.pow(a, (n - 1) >> twos);
        let squares = std::iter::successors(Some(first), |&power| Some(modulus.mul(power, power)));
        first == 1 || squares.take(twos as usize).any(|power| power == n - 1)
    }
}

/// Korselt's criterion. A Carmichael number is odd, so base 2 spares nearly every N the factoring.
fn carmichael(n: u64) -> bool {
    let fits = |p: u64| !(n / p).is_multiple_of(p) && (n - 1).is_multiple_of(p - 1);
    fermat(n, 2) && prime_factors(n).all(fits)
}

/// The Nth Perrin number is the trace of x^N, and the traces of x², x and 1 are 2, 0 and 3.
fn perrin(n: u64) -> bool {
    let modulus = Modulus::new(n);
    let [a, _, c] = modulus.cubic_power(n);
    modulus.add(modulus.mul(a, 2), modulus.mul(c, 3)) == 0
}

/// x² − Px + Q.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Quadratic {
    pub(super) p: i64,
    pub(super) q: i64,
}

/// Selfridge's choices, whose discriminants are 5, −7, 9, −11, …
pub(super) fn selfridge() -> impl Iterator<Item = Quadratic> {
    (1..).flat_map(|size: i64| [-size, size + 1]).map(|q| Quadratic { p: 1, q })
}

/// Baillie's choices for the extra strong test.
pub(super) fn baillie() -> impl Iterator<Item = Quadratic> {
    (3..).map(|p| Quadratic { p, q: 1 })
}

/// The first of `choices` with (D/n) = −1; `None` if the search for it shows `n` to be composite.
fn choose(mut choices: impl Iterator<Item = Quadratic>, n: u64) -> Option<Quadratic> {
    if n.is_multiple_of(2) || n.isqrt().pow(2) == n {
        return None;
    }
    choices.find_map(|it| match it.symbol(n) {
        1 => None,
        symbol => Some((symbol == -1).then_some(it)),
    })?
}

impl Quadratic {
    pub(super) const FIBONACCI: Self = Self { p: 1, q: -1 };

    pub(super) fn discriminant(self) -> i128 {
        i128::from(self.p).pow(2) - 4 * i128::from(self.q)
    }

    /// (D/n), for an odd n.
    pub(super) fn symbol(self, n: u64) -> i8 {
        jacobi(self.discriminant(), n)
    }

    /// U(k) and V(k) mod n.
    fn terms(self, n: u64, k: u128) -> (u64, u64) {
        Modulus::new(n).lucas(self.p, self.q, k)
    }

    /// n − (D/n), if n is coprime to 2QD.
    pub(super) fn index(self, n: u64) -> Option<u128> {
        let is_coprime = n % 2 == 1 && gcd(n, self.q.unsigned_abs()) == 1;
        let symbol = is_coprime.then(|| self.symbol(n)).filter(|&symbol| symbol != 0)?;
        u128::from(n).checked_add_signed((-symbol).into())
    }

    fn lucas(self, n: u64) -> bool {
        self.index(n).is_some_and(|index| self.terms(n, index).0 == 0)
    }

    /// Since U(2k) = U(k)·V(k), an N that passes this passes `lucas`, which nearly all fail.
    fn strong(self, n: u64) -> bool {
        self.index(n).is_some_and(|index| {
            let terms = |halvings: u32| self.terms(n, index >> halvings);
            let twos = index.trailing_zeros();
            terms(0).0 == 0 && (terms(twos).0 == 0 || (1..=twos).any(|it| terms(it).1 == 0))
        })
    }

    /// Only an N with (D/N) = −1 is asked about. As in `strong`, U(N+1) ≡ 0 is implied.
    fn extra_strong(self, n: u64) -> bool {
        let index = u128::from(n) + 1;
        let terms = |halvings: u32| self.terms(n, index >> halvings);
        let twos = index.trailing_zeros();
        terms(0).0 == 0
            && ([(0, 2), (0, n - 2)].contains(&terms(twos))
                || (2..=twos).any(|it| terms(it).1 == 0))
    }

    /// x^N is x or the other root, P − x, just if U(N) is 1 or −1 and V(N) is P.
    fn frobenius(self, n: u64) -> bool {
        self.index(n).is_some_and(|index| {
            let u = if index < n.into() { 1 } else { n - 1 };
            self.terms(n, n.into()) == (u, Modulus::new(n).reduce_signed(self.p))
        })
    }
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;

    /// The test's pseudoprimes up to `to`.
    pub(in super::super) fn list(test: &Test, to: u64) -> Vec<u64> {
        (4..=to).filter(|&n| passes(test, n) && !primal::is_prime(n)).collect()
    }

    fn passes(test: &Test, n: u64) -> bool {
        test.passes(n, &Control::unwatched()).unwrap()
    }

    #[test]
    fn the_counts_to_a_million_are_the_published_ones() {
        for (test, count) in [
            (Test::Fermat(vec![2]), 245),
            (Test::EulerJacobi(vec![2]), 114),
            (Test::Strong(vec![2]), 46),
            (Test::Carmichael, 43),
            (Test::Fibonacci, 86),
            (Test::Lucas(None), 219),
            (Test::StrongLucas(None), 58),
            (Test::Bpsw, 0),
        ] {
            assert_eq!(list(&test, 1_000_000).len(), count);
        }
    }

    #[test]
    fn the_first_terms_are_the_published_ones() {
        let fibonacci = Quadratic::FIBONACCI;
        for (test, first) in [
            (Test::Frobenius(fibonacci), &[4181, 5777, 6721, 10_877, 13_201, 15_251][..]),
            (Test::ExtraStrongLucas, &[989, 3239, 5777, 10_877, 27_971, 29_681]),
            (Test::Lucas(Some(fibonacci)), &[323, 377, 1891]),
            (Test::Strong(vec![2, 3]), &[1_373_653]),
            (Test::Perrin, &[271_441, 904_631]),
        ] {
            assert_eq!(list(&test, first[first.len() - 1]), first);
        }
        assert!(passes(&Test::Perrin, 16_532_714));
    }

    #[test]
    fn any_parameters_give_what_the_recurrence_gives() {
        let mut passed = [0; 3];
        let sizes = || (-5..=5).chain([i64::MIN, i64::MAX]);
        for it in sizes().flat_map(|p| sizes().map(move |q| Quadratic { p, q })) {
            for n in (4..200).filter(|&n| !primal::is_prime(n)) {
                let [p, q, m] = [it.p.into(), it.q.into(), i128::from(n)];
                let (mut u, mut v) = (vec![0, 1], vec![2, p.rem_euclid(m)]);
                for k in 0..n as usize {
                    u.push((p * u[k + 1] - q * u[k]).rem_euclid(m));
                    v.push((p * v[k + 1] - q * v[k]).rem_euclid(m));
                }
                let d = it.discriminant();
                let mut expected = [false; 3];
                if (2..=m).all(|f| m % f != 0 || [2, q, d].iter().all(|part| part % f != 0)) {
                    let (e, n) = (jacobi(d, n), n as usize);
                    let index = if e == 1 { n - 1 } else { n + 1 };
                    let (odd, s) = (index >> index.trailing_zeros(), index.trailing_zeros());
                    // x^N = U(N)·x − Q·U(N−1).
                    let power = [u[n], (-q * u[n - 1]).rem_euclid(m)];
                    expected = [
                        u[index] == 0,
                        u[odd] == 0 || (0..s).any(|r| v[odd << r] == 0),
                        power == if e == 1 { [1, 0] } else { [m - 1, v[1]] },
                    ];
                }
                assert_eq!([it.lucas(n), it.strong(n), it.frobenius(n)], expected, "{it:?}: {n}");
                passed.iter_mut().zip(expected).for_each(|(sum, it)| *sum += u32::from(it));
            }
        }
        assert!(passed.iter().all(|&count| count > 100), "{passed:?}");
    }

    #[test]
    fn nothing_wraps_at_the_top_of_u64() {
        let extreme = Quadratic { p: i64::MIN, q: i64::MAX - 24 };
        for test in [
            Test::Fermat(vec![u64::MAX, 2]),
            Test::EulerJacobi(vec![u64::MAX, 2]),
            Test::Strong(vec![u64::MAX, 2]),
            Test::Fibonacci,
            Test::Lucas(None),
            Test::StrongLucas(None),
            Test::StrongLucas(Some(extreme)),
            Test::Frobenius(extreme),
            Test::ExtraStrongLucas,
            Test::Perrin,
        ] {
            // A prime meets each congruence.
            assert!(passes(&test, u64::MAX - 58) && !passes(&test, u64::MAX));
        }
        assert!(strong(3_825_123_056_546_413_051, 31) && carmichael(3_825_123_056_546_413_051));
    }
}
