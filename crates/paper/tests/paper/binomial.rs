//! C(n, k) mod m.

use std::sync::Mutex;

use num_bigint::BigUint;
use pascal_kernel::{Backend, Control, exact, factorize};
use pascal_paper::{Error, Solver, binomial};
use proptest::prelude::*;

use crate::{reduce, seeded, short_binomial};

#[test]
fn agrees_with_big_integers_for_every_modulus_to_1000() {
    let small = (0..=20).flat_map(|n| (0..=n + 1).map(move |k| (n, k)));
    // Past 1000, so that the arguments wrap around every modulus.
    let large = [255, 1023, 1024, 2500]
        .into_iter()
        .flat_map(|n| (0..=n).step_by(usize::try_from(n).unwrap() / 13).map(move |k| (n, k)));
    let solver = Solver::new(Backend::detect());
    for (n, k) in small.chain(large) {
        let value = exact::binomial(n, k);
        for m in 1..=1000 {
            assert_eq!(solver.binomial(n, k, m), Ok(reduce(&value, m)), "C({n}, {k}) mod {m}");
        }
    }
}

#[test]
fn agrees_with_big_integers_for_wide_moduli_on_every_back_end() {
    let powers = [(2u64, 63), (3, 40), (7, 22), (251, 8), (4099, 5), (10_007, 2), (10_007, 3)];
    let moduli = powers.map(|(p, e)| p.pow(e)).into_iter().chain([
        10_007,
        65_521 * 65_537,
        4_294_967_291 * 4_294_967_291,
        u64::MAX - 58,
        u64::MAX,
    ]);
    let cases = [(30_000, 9000), (45_678, 12_345), (u64::MAX, 300), (1 << 63, 77), (1 << 32, 999)];
    let values = cases.map(|(n, k)| (n, k, exact::binomial(n, k)));
    for m in moduli {
        for (n, k, value) in &values {
            for backend in Backend::available() {
                let found = Solver::new(backend).binomial(*n, *k, m);
                assert_eq!(found, Ok(reduce(value, m)), "C({n}, {k}) mod {m}, {backend:?}");
            }
        }
    }
}

#[test]
fn inputs_that_broke_other_tools() {
    let e18 = 10u64.pow(18);
    for (n, k, m, residue) in [
        (5, 3, 9, 1),
        (5, 3, 12, 10),
        (5, 3, 16, 10),
        (255, 127, 256, 35),
        (300, 111, 512, 256),
        (u64::MAX, 2, 1_018_081, 741_111),
        (e18, 10u64.pow(12), 100_003 * 100_003, 3_744_312_326),
        (e18, e18 / 2, 1 << 60, 716_801_265_908_056_064),
        (50_000_000_000, 20_000_000_000, 100_000_000_003, 11_483_519_304),
    ] {
        assert_eq!(binomial(n, k, m), Ok(residue), "C({n}, {k}) mod {m}");
    }
}

/// Babbage's and Wolstenholme's congruences hold for reasons that the code does not use.
#[test]
fn central_coefficients_obey_wolstenholme() {
    assert_eq!(binomial(2 * 100_003 - 1, 100_002, 100_003u64.pow(3)), Ok(1));
    assert_eq!(binomial(2 * 16_843 - 1, 16_842, 16_843u64.pow(4)), Ok(1));
    assert_ne!(binomial(2 * 16_871 - 1, 16_870, 16_871u64.pow(4)), Ok(1));
    assert_eq!(binomial(7 * 10_000_019, 3 * 10_000_019, 10_000_019u64.pow(2)), Ok(35));
}

#[test]
fn a_short_product_stays_short_where_it_crosses_half_the_modulus() {
    let solver = Solver::new(Backend::detect()).with_progress(&|_, total| panic!("{total}"));
    for m in [u64::MAX - 58, u64::MAX - 82, 4_294_967_291 * 4_294_967_291] {
        for n in m / 2 - 2..m / 2 + 12 {
            assert_eq!(solver.binomial(n, 9, m), Ok(reduce(&exact::binomial(n, 9), m)));
        }
    }
}

#[test]
fn refuses_a_zero_modulus_and_endless_work() {
    assert_eq!(binomial(5, 9, 0), Err(Error::ZeroModulus));
    let prime = u64::MAX - 58;
    let refusal = binomial(prime / 2, prime / 5, prime);
    assert!(matches!(refusal, Err(Error::TooMuchWork { prime: p, .. }) if p == prime));
}

/// For a prime p = 4k + 1 = a² + b² with a ≡ 1 mod 4, Gauss found that C(2k, k) ≡ 2a mod p.
/// Chowla, Dwork and Evans lifted that to (2^(p−1) + 1)/2 · (2a − p/2a) mod p².
fn gauss_prime(near: u64) -> (u64, u64) {
    let a = (near / 2).isqrt() & !3 | 1;
    let sums = (a..2 * a).map(|b| a * a + b * b);
    (sums.into_iter().find(|&p| factorize(p) == [(p, 1)]).unwrap(), a)
}

#[test]
fn long_products_obey_gauss_on_every_back_end() {
    for near in (20..38).map(|bits| 1 << bits) {
        let (p, a) = gauss_prime(near);
        for backend in Backend::available() {
            assert_eq!(
                Solver::new(backend).binomial(p / 2, p / 4, p),
                Ok(2 * a),
                "{p} {backend:?}"
            );
        }
    }
}

#[test]
#[ignore = "takes about a minute"]
fn products_past_the_longest_stride_obey_gauss() {
    for near in [10u64.pow(13), 10u64.pow(14), 10u64.pow(15)] {
        let (p, a) = gauss_prime(near);
        assert_eq!(binomial(p / 2, p / 4, p), Ok(2 * a), "{p}");
    }
}

#[test]
fn long_products_are_right_modulo_the_square_of_a_prime() {
    let (p, a) = gauss_prime(4_000_000_000);
    let m = BigUint::from(p * p);
    let fermat = BigUint::from(2u8).modpow(&(p - 1).into(), &m) + 1u8;
    let found = binomial(p / 2, p / 4, p * p).unwrap();
    assert_eq!(BigUint::from(found) * (4 * a) % &m, fermat * (4 * a * a - p) % &m);

    // Arguments of two digits give runs among many multiples of p, and whole blocks.
    let c = |n, k| u128::from(binomial(n, k, p * p).unwrap());
    let (n, k) = (p * (p / 3) + p / 7 * 5, p * (p / 11) + p / 5);
    assert_eq!(c(n, k), (c(n - 1, k - 1) + c(n - 1, k)) % u128::from(p * p));
    assert_eq!(c(7 * p, 3 * p), 35);
}

#[test]
fn a_long_product_names_its_method_and_reports_all_its_factors() {
    let (p, a) = gauss_prime(1 << 33);
    for threads in [1, 2] {
        let reports = Mutex::new(Vec::new());
        let watch = |done, total| {
            reports.lock().unwrap().push((done, total));
            Ok(())
        };
        let control = Control::new(&watch).on_threads(threads);
        let solver = Solver::new(Backend::detect()).with_control(&control);
        let found = solver.binomial_any(&(p / 2).into(), &(p / 4).into(), p.into()).unwrap();
        assert_eq!(
            (found.residue, found.method),
            ((2 * a).into(), "granville+bostan-gaudry-schost")
        );
        assert_eq!(solver.binomial_any(&p.into(), &9u8.into(), 7).unwrap().method, "granville");
        let (done, total) = reports.into_inner().unwrap().into_iter().max().unwrap();
        assert!(done == total && total >= p / 4, "{done} of {total}");
    }
}

fn large(n: &BigUint, k: &BigUint, m: u128) -> Result<u128, Error> {
    Ok(Solver::new(Backend::detect()).binomial_any(n, k, m)?.residue)
}

#[test]
fn takes_4096_bits_and_no_more() {
    let (ten, past) = (BigUint::from(10u8), BigUint::from(1u8) << 4096);
    assert_eq!(large(&ten.pow(50), &ten.pow(25), 1 << 46), Ok(35_184_372_088_832));
    let greatest = &past - 1u8;
    // Row 2^e − 1 is all odd, and C(2^e, 2^(e−1)) is twice an odd number.
    assert_eq!(large(&greatest, &(&greatest / 3u8), 2), Ok(1));
    assert_eq!(large(&(&past >> 1), &(&past >> 2), 4), Ok(2));
    assert_eq!(large(&ten, &greatest, 7), Ok(0));
    assert_eq!(large(&past, &ten, 7), Err(Error::TooManyBits(4097)));
    assert_eq!(large(&ten, &past, 7), Err(Error::TooManyBits(4097)));
}

#[test]
fn agrees_with_big_integers_for_moduli_of_up_to_128_bits() {
    let powers = [(2_u128, 64), (2, 127), (3, 80), (10, 38), (251, 16), (10_007, 9), (65_537, 7)];
    let others = [(1 << 64) + 13, ((1 << 64) - 59) * ((1 << 64) - 83), u128::MAX - 158, u128::MAX];
    for (n, k) in [(100, 50), (4096, 1365), (30_000, 9000), (u64::MAX, 300)] {
        let value = exact::binomial(n, k);
        for m in powers.map(|(base, exponent)| base.pow(exponent)).into_iter().chain(others) {
            let expected = u128::try_from(&value % m).unwrap();
            assert_eq!(large(&n.into(), &k.into(), m), Ok(expected), "C({n}, {k}) mod {m}");
        }
    }
    let refusal = large(&(1_u128 << 100).into(), &(1_u128 << 99).into(), u128::MAX - 158);
    assert!(matches!(refusal, Err(Error::TooMuchWideWork { .. })));
}

/// Arguments whose digits never borrow, so that the residue is not 0.
#[test]
fn obeys_lucas_on_many_digits() {
    for (p, digits) in [(3u64, 2500), (10_007, 300), (1_000_000_007, 12)] {
        let (mut n, mut k, mut product) = (BigUint::ZERO, BigUint::ZERO, 1);
        for place in 1..=digits {
            let top = (place * 0x9e37_79b9 + 1) % p;
            let bottom = place * 0x85eb_ca6b % (top + 1);
            (n, k) = (n * p + top, k * p + bottom);
            product = product * binomial(top, bottom, p).unwrap() % p;
        }
        assert_eq!(large(&n, &k, p.into()), Ok(product.into()), "{p}");
    }
}

/// Any product of primes below 2^14 that fits, with high powers likely.
fn smooth_modulus() -> impl Strategy<Value = u64> {
    let base = prop_oneof![2..12u64, 2..1u64 << 14];
    prop::collection::vec((base, 1..64u32), 1..4).prop_map(|powers| {
        let factors = powers.into_iter().flat_map(|(base, e)| (0..e).map(move |_| base));
        factors.fold(1, |m: u64, factor| m.checked_mul(factor).unwrap_or(m))
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn pascals_rule_and_symmetry_hold_at_64_bits(
        n in prop_oneof![2..=u64::MAX, u64::MAX - 9..=u64::MAX],
        k: u64,
        shift in 0..64u32,
        m in smooth_modulus(),
    ) {
        let k = 1 + (k >> shift) % (n - 1);
        let c = |n, k| u128::from(binomial(n, k, m).unwrap());
        prop_assert_eq!(c(n, k), (c(n - 1, k - 1) + c(n - 1, k)) % u128::from(m));
        prop_assert_eq!(c(n, k), c(n, n - k));
    }

    #[test]
    fn a_large_n_agrees_with_big_integers(
        n in prop::collection::vec(any::<u32>(), 2..12),
        k in 0..30u32,
        m in prop_oneof![smooth_modulus(), 1..=u64::MAX],
    ) {
        let n = BigUint::new(n);
        let expected = u128::try_from(short_binomial(&n, k) % m).unwrap();
        prop_assert_eq!(large(&n, &k.into(), m.into()), Ok(expected));
        prop_assert_eq!(large(&n, &(&n - k), m.into()), Ok(expected));
    }

    #[test]
    fn a_short_product_is_right_for_any_modulus(n: u64, k in 0..40u64, m in 1..=u64::MAX) {
        prop_assert_eq!(binomial(n, k, m), Ok(reduce(&exact::binomial(n, k), m)));
    }
}
