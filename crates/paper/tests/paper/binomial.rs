//! C(n, k) mod m.

use pascal_kernel::{Backend, exact};
use pascal_paper::{Error, Solver, binomial};
use proptest::prelude::*;

use crate::{reduce, seeded};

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
    fn a_short_product_is_right_for_any_modulus(n: u64, k in 0..40u64, m in 1..=u64::MAX) {
        prop_assert_eq!(binomial(n, k, m), Ok(reduce(&exact::binomial(n, k), m)));
    }
}
