//! Single cells.

use num_bigint::BigUint;
use pascal_kernel::{Backend, exact, factorize};
use pascal_paper::{Error, Kind, Matrix, Shape, Solver, binomial, entry};
use proptest::prelude::*;

use crate::{seeded, short_binomial};

#[test]
fn every_cell_agrees_with_the_whole_matrix() {
    let solver = Solver::new(Backend::detect());
    for n in (2..=36).chain([49, 64, 72, 81]) {
        for kind in Kind::ALL {
            for (i, row) in (0..).zip(Matrix::new(kind, n, Shape::Square).unwrap().residues()) {
                for (j, residue) in (0..).zip(row) {
                    let found = solver.entry(kind, n, i, j);
                    assert_eq!(found, Ok(residue.into()), "{kind} {n} ({i}, {j})");
                }
            }
        }
    }
}

/// A solver that fails the test if it starts a long product.
fn instant() -> Solver<'static> {
    Solver::new(Backend::detect()).with_progress(&|_, total| panic!("{total} factors"))
}

/// The witness, and the first, middle and last cells of its diagonal.
fn confirm_witness(n: impl Into<u128>) {
    let n = n.into();
    let q = pascal_wide::least_factor(n);
    for j in [0, (n - 1 - q) / 2, (n - q) / 2, n - 1 - q] {
        let found = instant().entry_wide(Kind::X, n, j + q, j).unwrap();
        // For q = 2 the residue is −m, which is m again.
        assert_eq!(found.residue, n / q, "N = {n}, j = {j}");
    }
}

#[test]
fn the_hardest_witnesses_need_no_long_product() {
    let (p, q) = (4_294_967_291, 4_294_967_279);
    let cube = 2_642_239u64.pow(3);
    for n in [p * q, p * p, q * q, 3 * p, cube, 1 << 63, u64::MAX, 3_825_123_056_546_413_051] {
        confirm_witness(n);
    }
    confirm_witness(2u64 * 9_223_372_036_854_775_783);
    confirm_witness(2u64 * 2_147_483_647 * 2_147_483_647);
}

#[test]
fn nor_do_those_above_64_bits() {
    let (p, q, r) = ((1u128 << 64) - 59, (1u128 << 64) - 83, 4_294_967_291u128);
    let (s, cube_root) = (4_294_967_279u128, 6_981_463_658_303u128);
    let of_large_primes = [p * q, p * p, 3 * p, p * r * r, r.pow(4), r.pow(3) * s, r * s.pow(3)];
    let powers = [cube_root.pow(3), 1 << 64, 1 << 100, 1 << 127, 3u128.pow(80), 6u128.pow(49)];
    let pseudoprimes = [318_665_857_834_031_151_167_461, 3_317_044_064_679_887_385_961_981];
    let edges = [(1 << 64) + 1, u128::MAX - 1, u128::MAX];
    assert!(pascal_wide::is_prime(cube_root));
    for n in [&of_large_primes[..], &powers, &pseudoprimes, &edges].concat() {
        confirm_witness(n);
    }
}

#[test]
fn wide_prime_powers_have_their_own_limit() {
    let prime = (1 << 127) - 1;
    let cell = |kind, i, j| instant().entry_wide(kind, prime, i, j).map(|found| found.residue);
    assert_eq!(cell(Kind::X, prime / 2, prime / 5), Ok(0));
    let refusal = cell(Kind::Y, prime / 2, prime / 5);
    assert!(matches!(refusal, Err(Error::TooMuchWideWork { exponent: 1, .. })));
    assert_eq!(cell(Kind::X, prime, 0), Err(Error::OutsideWideMatrix { n: prime, i: prime, j: 0 }));
}

/// The greater prime needs a long product that is allowed, and the lesser one that is not.
#[test]
fn a_refusal_comes_before_any_long_product() {
    let (p, q) = ((1u128 << 64) - 59, 1_000_000_000_000_000_003);
    let refusal = instant().entry_wide(Kind::A, p * q, 4 * p + (1 << 40), p + (1 << 30));
    assert!(matches!(refusal, Err(Error::TooMuchWork { prime, .. }) if u128::from(prime) == q));
}

#[test]
fn any_cell_of_x_for_a_large_prime_needs_no_long_product() {
    let prime = u64::MAX - 58;
    assert_eq!(instant().entry(Kind::X, prime, prime / 2, prime / 5), Ok(0));
    let refusal = entry(Kind::Y, prime, prime / 2, prime / 5);
    assert!(matches!(refusal, Err(Error::TooMuchWork { .. })));
}

#[test]
fn refuses_cells_that_do_not_exist() {
    assert_eq!(entry(Kind::X, 1, 0, 0), Err(Error::TooSmall(1)));
    assert_eq!(entry(Kind::X, 9, 9, 0), Err(Error::OutsideMatrix { n: 9, i: 9, j: 0 }));
    assert_eq!(entry(Kind::X, 9, 0, 9), Err(Error::OutsideMatrix { n: 9, i: 0, j: 9 }));
}

/// Numbers above 2^64 that are quick to factor, with high powers likely.
fn wide_side() -> impl Strategy<Value = u128> {
    let base = prop_oneof![2..12u128, 2..1u128 << 14, 2..1u128 << 32];
    let power = |(other, base): (u128, u128)| other * base.pow((u128::MAX / other).ilog(base));
    prop_oneof![(1..1000u128, base).prop_map(power), 1u128 << 64..1 << 80]
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_witness_is_confirmed(n in 4..=u64::MAX) {
        prop_assume!(factorize(n) != [(n, 1)]);
        confirm_witness(n);
    }

    #[test]
    fn cells_near_the_diagonal_agree_with_big_integers(n in 64..=u64::MAX, j: u64, d in 0..40u64) {
        let j = j % (n - d);
        prop_assert_eq!(entry(Kind::X, n, j + d, j).ok(), exact::residue(n, j + d, j));
    }

    #[test]
    fn wide_cells_near_the_diagonal_agree_with_big_integers(
        n in wide_side(), j: u128, d in 0..40u32, kind in 0..6usize,
    ) {
        let (kind, j) = (Kind::ALL[kind], j % (n - u128::from(d)));
        let i = j + u128::from(d);
        let [a, b] = [i, n - 1 - j].map(|top| short_binomial(&top.into(), d) % n);
        let expected: BigUint = match (kind, d % 2) {
            (Kind::A, _) => a,
            (Kind::B, _) => b,
            (Kind::S, _) | (Kind::X, 1) | (Kind::Y, 0) => a + b,
            _ => a + n - b,
        };
        let found = Solver::new(Backend::detect()).entry_wide(kind, n, i, j).unwrap();
        prop_assert_eq!(BigUint::from(found.residue), expected % n);
    }

    /// Far from the diagonal, whole blocks are multiplied modulo a wide prime power.
    #[test]
    fn pascals_rule_holds_modulo_wide_powers(base in 2..200u128, i: u128, j: u128, shift in 0..100u32) {
        let n = base.pow(u128::MAX.ilog(base));
        let i = 2 + i % (n - 2);
        let j = 1 + (j >> shift) % (i - 1);
        let cell = |i, j| {
            BigUint::from(Solver::new(Backend::detect()).entry_wide(Kind::X, n, i, j).unwrap().residue)
        };
        prop_assert_eq!(cell(i, j), (cell(i - 1, j - 1) + cell(i - 1, j)) % n);
    }

    #[test]
    fn a_sum_is_the_sum_of_its_parts(a in 2..5000u64, b in 1..5000u64, i: u64, j: u64) {
        let n = a.pow(3) * b;
        let (i, j) = ((i % n).max(j % n), (i % n).min(j % n));
        let (a, b) = (binomial(i, j, n).unwrap(), binomial(n - 1 - j, n - 1 - i, n).unwrap());
        prop_assert_eq!(entry(Kind::S, n, i, j), Ok((a + b) % n));
        prop_assert_eq!(entry(Kind::W, n, i, j), Ok((a + n - b) % n));
    }
}
