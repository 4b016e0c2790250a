//! Every method against the definition and against primal, on every back end.

use pascal_kernel::{Backend, Method, Verdict, Witness, exact, factorize};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Checks that `method` finds row `least` (`n` itself for a prime) on every back end.
fn check(method: Method, n: u64, least: u64) {
    let expected = Witness::in_row(n, least).map_or(Verdict::Prime, |first| {
        let j = if method == Method::Half { (n - 1 - least) / 2 } else { 0 };
        Verdict::Composite(Witness { i: first.i + j, j, ..first })
    });
    for backend in Backend::available() {
        assert_eq!(method.decide(n, backend), Ok(expected), "{method} {n} {backend:?}");
    }
}

fn check_by_division(method: Method, numbers: impl IntoIterator<Item = u64>) {
    for n in numbers {
        check(method, n, (2..=n.isqrt()).find(|&row| n.is_multiple_of(row)).unwrap_or(n));
    }
}

fn prime_from(n: u64) -> u64 {
    (n..=u64::MAX).find(|&n| primal::is_prime(n)).unwrap()
}

#[test]
fn every_method_agrees_with_the_definition_to_300() {
    for n in 0..=300 {
        // Every cell of the larger primes is compared with the definition in `triangle`'s own test.
        let first = if n > 100 && primal::is_prime(n) { Verdict::Prime } else { exact::verdict(n) };
        for (&method, backend) in
            Method::ALL.iter().flat_map(|m| Backend::available().into_iter().map(move |b| (m, b)))
        {
            match (method, method.decide(n, backend).unwrap(), first) {
                (Method::Half, Verdict::Composite(cell), Verdict::Composite(first)) => {
                    assert_eq!(exact::residue(n, cell.i, cell.j), Some(cell.residue), "{n}");
                    assert_eq!((cell.i - cell.j, cell.j), (first.i, (n - 1 - first.i) / 2));
                }
                (_, found, _) => assert_eq!(found, first, "{method} {n} {backend:?}"),
            }
        }
    }
}

#[test]
fn every_method_agrees_with_division_far_beyond() {
    check_by_division(Method::Triangle, 2..1500);
    check_by_division(Method::Half, 2..5000);
    check_by_division(Method::Power, 2..30_000);
    check_by_division(Method::Column, 2..100_000);
    check_by_division(Method::Factor, 2..100_000);
}

#[test]
fn additions_are_right_where_the_lanes_change() {
    // Each edge has a prime just below it and one just above.
    for method in [Method::Triangle, Method::Half] {
        check_by_division(method, (120..=135).chain(250..=260));
        check_by_division(method, [32_749, 32_761, 32_767, 32_768, 32_769, 32_771]);
    }
    check_by_division(Method::Triangle, [65_535, 65_536, 251 * 257, 257 * 257]);
    check_by_division(Method::Half, 65_519..=65_539);
}

#[test]
fn power_is_right_where_floats_need_more_digits() {
    for bits in 20..=26 {
        let root = prime_from(1u64 << (bits / 2));
        check_by_division(Method::Power, [prime_from(1 << bits), root * prime_from(root + 1)]);
    }
    for edge in [1 << 31, 1 << 32, Method::Power.limit() - 2] {
        check_by_division(Method::Power, [edge - 2, edge, edge + 1, edge / 1009 * 1009]);
    }
}

#[test]
fn a_prime_square_fails_in_the_last_row_searched() {
    for p in primal::Primes::all().take(70).map(|p| p as u64) {
        for &method in Method::ALL.iter().filter(|&&method| method != Method::Triangle || p < 150) {
            check(method, p * p, p);
        }
    }
}

#[test]
fn hard_single_numbers() {
    for method in [Method::Column, Method::Factor] {
        check(method, 3_825_123_056_546_413_051, 149_491);
        check(method, 0x3fff_ffff_ffff_fff8, 2);
        check(method, 1_194_649, 1093);
        check(method, u64::MAX, 3);
        check(method, 2_642_239u64.pow(3), 2_642_239);
    }
    check(Method::Factor, 4_294_967_291 * 4_294_967_291, 4_294_967_291);
    check(Method::Factor, 4_294_967_279 * 4_294_967_291, 4_294_967_279);
    let is_prime = |&n: &u64| Method::Factor.decide(n, Backend::detect()) == Ok(Verdict::Prime);
    let top = (18_446_744_073_709_551_400..=u64::MAX).filter(is_prime).map(|n| n % 1000);
    assert!(top.eq([427, 437, 521, 533, 557]));
}

fn check_factors(n: u64) {
    let factors = factorize(n);
    assert!(factors.is_sorted_by(|a, b| a.0 < b.0), "{n}");
    assert!(factors.iter().all(|&(p, exponent)| primal::is_prime(p) && exponent > 0), "{n}");
    assert_eq!(factors.iter().map(|&(p, exponent)| p.pow(exponent)).product::<u64>(), n);
}

#[test]
fn factorisations_multiply_back() {
    (1..20_000).chain(u64::MAX - 300..=u64::MAX).for_each(check_factors);
    let large = (14..32).map(|bits| prime_from(1 << bits));
    for p in primal::Primes::all().take(1100).map(|p| p as u64).chain(large) {
        for power in (1..64).map_while(|exponent| p.checked_pow(exponent)) {
            check_factors(power);
            power.checked_mul(8209).into_iter().for_each(check_factors);
        }
    }
    let mut random = fastrand::Rng::with_seed(9);
    for _ in 0..3000 {
        let n = (random.u64(..) >> random.u32(..50)).max(2);
        check_factors(n);
        check(Method::Factor, n, factorize(n)[0].0);
    }
    assert_eq!(factorize(0), []);
}

#[test]
fn a_number_past_the_limit_is_refused_with_a_method_that_would_do() {
    for &method in Method::ALL {
        assert_eq!(method.check(method.limit()), Ok(()));
        for n in [method.limit().saturating_add(1), u64::MAX] {
            if n > method.limit() {
                let error = method.decide(n, Backend::detect()).unwrap_err();
                assert_eq!(error.alternative().check(n), Ok(()));
                assert!(error.to_string().contains(error.alternative().name()), "{error}");
            }
        }
    }
    assert_eq!([97, u64::MAX].map(Method::auto), [Method::Column, Method::Factor]);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_product_of_two_primes_fails_at_the_lesser(a in 2u64..1 << 19, b: u64, shift in 20..62u32) {
        let (p, q) = (prime_from(a), prime_from(b >> shift));
        check(Method::Column, p * q, p.min(q));
        check(Method::Factor, p * q, p.min(q));
    }
}

#[test]
#[ignore = "slow"]
fn large_primes_and_their_squares() {
    check(Method::Column, u64::MAX - 58, u64::MAX - 58);
    check(Method::Column, 4_294_967_291 * 4_294_967_291, 4_294_967_291);
    check_by_division(Method::Triangle, [65_521, 65_537]);
    let prime = Method::Power.decide((1 << 31) - 1, Backend::detect());
    assert_eq!(prime, Ok(Verdict::Prime));
    // 65537² passes 2^32, and needs transforms.
    let square = Method::Power.decide(65_537 * 65_537, Backend::detect());
    assert_eq!(square.unwrap().witness(), Witness::in_row(65_537 * 65_537, 65_537));
}
