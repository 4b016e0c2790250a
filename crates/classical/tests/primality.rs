//! Each classical test against its definition, computed the slow way.

mod support;

use num_bigint::BigUint;
use pascal_classical::{Base, PrimalityTest, Quadratic};
use support::{named, to_bases, with_quadratic};

/// The tests that take any `u64` in their stride, to the base `a`.
fn quick_tests(a: u64) -> impl Iterator<Item = PrimalityTest> {
    let is_quick =
        |test: &&PrimalityTest| test.reach().limit == u64::MAX && test.name() != "factor";
    PrimalityTest::all().iter().filter(is_quick).map(move |test| to_bases(test.name(), &[a]))
}

/// Terms 0 to n+1 of x(k+1) = p·x(k) − q·x(k−1), mod n.
fn recurrence(start: [i64; 2], p: i64, q: i64, n: i64) -> impl Fn(i64) -> i64 {
    let mut terms = start.map(|term| term.rem_euclid(n)).to_vec();
    for k in 0..usize::try_from(n).unwrap() {
        terms.push((p * terms[k + 1] - q * terms[k]).rem_euclid(n));
    }
    move |k| terms[usize::try_from(k).unwrap()]
}

/// The product of Legendre symbols, each found by looking for a square root.
fn jacobi(a: i64, n: i64) -> i64 {
    let Some(p) = (3..=n).find(|p| n % p == 0) else { return 1 };
    let is_square = (1..p).any(|x| (x * x - a) % p == 0);
    let legendre = if a % p == 0 { 0 } else { 2 * i64::from(is_square) - 1 };
    legendre * jacobi(a, n / p)
}

/// d, 2d, 4d, … below `even`, where d is its odd part.
fn doublings(even: i64) -> Vec<i64> {
    (1..=even.trailing_zeros()).rev().map(|r| even >> r).collect()
}

#[test]
fn the_power_tests_follow_their_definitions() {
    for (a, n) in [2, 3, 10, 21].into_iter().flat_map(|a| (22..3400).map(move |n| (a, n))) {
        let (power, odd) = (recurrence([1, a], a, 0, n), n % 2 == 1);
        let passes = |name| to_bases(name, &[a.unsigned_abs()]).passes(n.unsigned_abs());
        assert_eq!(passes("fermat"), power(n - 1) == 1, "{n} to base {a}");
        let euler = || jacobi(a, n) != 0 && power(n / 2) == jacobi(a, n).rem_euclid(n);
        assert_eq!(passes("euler-jacobi"), odd && euler(), "{n} to base {a}");
        let steps = doublings(n - 1);
        let strong = || power(steps[0]) == 1 || steps.iter().any(|&k| power(k) == n - 1);
        assert_eq!(passes("strong"), odd && strong(), "{n} to base {a}");
    }
}

#[test]
fn the_lucas_tests_follow_their_definitions() {
    for n in 4..6000i64 {
        let passes = |name| named(name).passes(n.unsigned_abs());
        assert_eq!(passes("fibonacci"), recurrence([2, 1], 1, -1, n)(n) == 1, "{n}");

        let choices = (5..100).step_by(2).map(|d| if d % 4 == 1 { d } else { -d });
        let stop =
            choices.filter(|_| n % 2 == 1).find(|&d: &i64| d.abs() != n && jacobi(d, n) != 1);
        let expected = stop.filter(|&d| jacobi(d, n) == -1).map_or((false, false), |d| {
            let [u, v] = [[0, 1], [2, 1]].map(|start| recurrence(start, 1, (1 - d) / 4, n));
            let steps = doublings(n + 1);
            (u(n + 1) == 0, u(steps[0]) == 0 || steps.iter().any(|&k| v(k) == 0))
        });
        assert_eq!((passes("lucas"), passes("strong-lucas")), expected, "{n}");
    }
}

#[test]
fn the_frobenius_and_extra_strong_tests_follow_their_definitions() {
    for n in 6..7000i64 {
        let passes = |name| named(name).passes(n.unsigned_abs());
        let (f, odd) = (recurrence([0, 1], 1, -1, n), n % 2 == 1);
        let frobenius = || match (jacobi(5, n), f(n), f(n - 1)) {
            (1, x, constant) => (x, constant) == (1, 0),
            (symbol, x, constant) => (symbol, x, constant) == (-1, n - 1, 1),
        };
        assert_eq!(passes("frobenius"), odd && frobenius(), "{n}");

        let stop = (3..100).filter(|_| odd).find(|p| jacobi(p * p - 4, n) != 1);
        let expected = stop.filter(|p| jacobi(p * p - 4, n) == -1).is_some_and(|p| {
            let [u, v] = [[0, 1], [2, p]].map(|start| recurrence(start, p, 1, n));
            let steps = doublings(n + 1);
            (u(steps[0]) == 0 && [2, n - 2].contains(&v(steps[0])))
                || steps[..steps.len() - 1].iter().any(|&k| v(k) == 0)
        });
        assert_eq!(passes("extra-strong-lucas"), expected, "{n}");
    }
}

#[test]
fn the_first_frobenius_and_extra_strong_pseudoprimes_are_the_published_ones() {
    for (test, first) in [
        ("frobenius", [4181, 5777, 6721, 10_877, 13_201, 15_251]),
        ("extra-strong-lucas", [989, 3239, 5777, 10_877, 27_971, 29_681]),
    ] {
        let errors = (0..=first[5]).filter(|&n| named(test).passes(n) != primal::is_prime(n));
        assert_eq!(errors.collect::<Vec<_>>(), first, "{test}");
    }
}

#[test]
fn the_tests_with_a_chosen_polynomial_follow_their_definitions() {
    for (p, q) in [(1, -1), (3, -5), (-2, 3), (4, 1), (6, -15), (0, 2), (1, 1), (-2, 2), (3, 3)] {
        let tests = ["lucas", "strong-lucas", "frobenius"].map(|name| with_quadratic(name, p, q));
        for n in 2..1200i64 {
            let d = p * p - 4 * q;
            let expected = if num_integer::gcd(n, 2 * q * d) > 1 {
                [primal::is_prime(n.unsigned_abs()); 3]
            } else {
                let [u, v] = [[0, 1], [2, p]].map(|start| recurrence(start, p, q, n));
                let (e, steps) = (jacobi(d, n), doublings(n - jacobi(d, n)));
                // x^n is U(n)·x − Q·U(n−1).
                let power = (u(n), (-q * u(n - 1)).rem_euclid(n));
                let frobenius = power == if e == 1 { (1, 0) } else { (n - 1, p.rem_euclid(n)) };
                [u(n - e) == 0, u(steps[0]) == 0 || steps.iter().any(|&k| v(k) == 0), frobenius]
            };
            let found = tests.each_ref().map(|test| test.passes(n.unsigned_abs()));
            assert_eq!(found, expected, "{n} with P = {p}, Q = {q}");
        }
    }
}

#[test]
fn perrins_test_follows_its_definition() {
    let mut terms = [2u8, 3, 2].map(BigUint::from);
    for n in 2..5000u64 {
        assert_eq!(named("perrin").passes(n), &terms[0] % n == BigUint::ZERO, "{n}");
        terms[0] = &terms[0] + &terms[1];
        terms.rotate_left(1);
    }
    // OEIS A013998. The third is even.
    assert!([271_441, 904_631, 16_532_714].into_iter().all(|n| named("perrin").passes(n)));
}

#[test]
fn a_polynomial_with_a_square_discriminant_or_a_huge_coefficient_is_refused() {
    let message = |p, q| Quadratic::new(p, q).unwrap_err().to_string();
    for (p, q) in [(2, 1), (3, 2), (5, 0), (0, -1), (0, 0)] {
        assert!(message(p, q).ends_with("is a square"));
    }
    for (p, q) in [(1 << 31, 1), (1, -(1 << 31)), (i64::MIN, i64::MAX)] {
        assert!(message(p, q).starts_with("P and Q must be from"));
    }
}

#[test]
fn the_catalan_test_follows_its_definition() {
    let mut central = BigUint::from(1u8);
    for h in 1..=3500u64 {
        central = central * (4 * h - 2) / h;
        let n = 2 * h + 1;
        let expected = &central % n == BigUint::from(if h % 2 == 0 { 1 } else { n - 1 });
        assert_eq!(expected, primal::is_prime(n) || n == 5907);
        assert_eq!(named("catalan").passes(n), expected, "{n}");
        assert!(!named("catalan").passes(n + 1));
    }
    assert!(named("catalan").passes(1093 * 1093) && !named("catalan").passes(1091 * 1091));
}

#[test]
fn the_costly_tests_are_exact() {
    for (test, last) in [("trial-division", 200_000), ("wilson", 3000), ("aks", 400)] {
        for n in 0..=last {
            assert_eq!(named(test).passes(n), primal::is_prime(n), "{test} on {n}");
        }
    }
    // A prime's square at the bound, and numbers whose factors all lie beyond AKS's r.
    assert!(!named("trial-division").passes(65_521 * 65_521));
    assert!(!named("aks").passes(65_521 * 65_521));
    assert!(!named("aks").passes(1009 * 1013));
    assert!(!named("aks").passes(3_825_123_056_546_413_051));
}

#[test]
fn every_prime_passes_and_the_exact_tests_pass_nothing_else() {
    let mut rng = fastrand::Rng::with_seed(5);
    let chosen = ["lucas", "strong-lucas", "frobenius"].map(|name| with_quadratic(name, -15, 77));
    let fixed: Vec<_> = quick_tests(u64::MAX).chain(chosen).collect();
    let edges = [3000, 1 << 16, 1 << 32, 1 << 63, u64::MAX - 3000];
    let near_edges = edges.into_iter().flat_map(|edge| edge - 3000..=edge + 3000);
    for n in near_edges.chain((0..30_000).map(|_| rng.u64(..) >> rng.u32(..56))) {
        let prime = primal::is_prime(n);
        let to_n = ["fermat", "euler-jacobi", "strong"].map(|name| to_bases(name, &[n.max(2)]));
        for test in to_n.iter().chain(&fixed) {
            if prime || test.is_exact() || n < 2 {
                assert_eq!(test.passes(n), prime, "{test:?} on {n}");
            }
        }
    }
}

#[test]
fn numbers_that_broke_other_tools() {
    let first_primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
    assert!(to_bases("strong", &first_primes[..11]).passes(3_825_123_056_546_413_051));
    assert!(!to_bases("strong", &first_primes).passes(3_825_123_056_546_413_051));
    for n in [3_825_123_056_546_413_051, 4_759_123_141, 3_215_031_751, 0x3fff_ffff_ffff_fff8] {
        assert!(!named("miller-rabin").passes(n) && !named("bpsw").passes(n), "{n}");
    }
    for test in ["lucas", "strong-lucas", "bpsw", "frobenius", "extra-strong-lucas"].map(named) {
        for n in [1_194_649, 12_327_121, 4_294_967_291 * 4_294_967_291, 209, 589, u64::MAX] {
            assert!(!test.passes(n), "{test:?} on {n}");
        }
        assert!(test.passes(5) && test.passes(11));
    }
    assert!(to_bases("fermat", &[3]).passes(286) && !to_bases("strong", &[3]).passes(286));
    assert!(!to_bases("strong", &[45]).passes(15));
}

#[test]
fn a_base_below_two_is_refused() {
    assert_eq!(Base::new(1).unwrap_err().to_string(), "the base must be at least 2, not 1");
    assert!(Base::new(0).is_err());
}
