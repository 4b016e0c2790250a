//! Single cells.

use pascal_kernel::{Backend, exact, factorize};
use pascal_paper::{Error, Kind, Matrix, Shape, Solver, binomial, entry};
use proptest::prelude::*;

use crate::seeded;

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
fn confirm_witness(n: u64) {
    let q = factorize(n)[0].0;
    for j in [0, (n - 1 - q) / 2, (n - q) / 2, n - 1 - q] {
        let residue = instant().entry(Kind::X, n, j + q, j).unwrap();
        // For q = 2 the residue is −m, which is m again.
        assert_eq!(residue, n / q, "N = {n}, j = {j}");
    }
}

#[test]
fn the_hardest_witnesses_need_no_long_product() {
    let (p, q) = (4_294_967_291, 4_294_967_279);
    let cube = 2_642_239u64.pow(3);
    for n in [p * q, p * p, q * q, 3 * p, cube, 1 << 63, u64::MAX, 3_825_123_056_546_413_051] {
        confirm_witness(n);
    }
    confirm_witness(2 * 9_223_372_036_854_775_783);
    confirm_witness(2 * 2_147_483_647 * 2_147_483_647);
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
    fn a_sum_is_the_sum_of_its_parts(a in 2..5000u64, b in 1..5000u64, i: u64, j: u64) {
        let n = a.pow(3) * b;
        let (i, j) = ((i % n).max(j % n), (i % n).min(j % n));
        let (a, b) = (binomial(i, j, n).unwrap(), binomial(n - 1 - j, n - 1 - i, n).unwrap());
        prop_assert_eq!(entry(Kind::S, n, i, j), Ok((a + b) % n));
        prop_assert_eq!(entry(Kind::W, n, i, j), Ok((a + n - b) % n));
    }
}
