//! Whole matrices.

use num_bigint::BigInt;
use pascal_kernel::{exact, factorize};
use pascal_paper::{Error, Kind, Matrix, Shape, entry};

use crate::{reduce, tables};

#[test]
fn reproduces_all_forty_of_the_papers_matrices() {
    let tables = tables();
    let matrices = tables["matrices"].as_array().unwrap();
    assert_eq!(matrices.len(), 40);
    for table in matrices {
        let kind = table["matrix"].as_str().unwrap().parse().unwrap();
        let matrix = Matrix::new(kind, table["n"].as_u64().unwrap(), Shape::Triangle).unwrap();
        let found = if table["reduced"] == true {
            format!("{:?}", matrix.residues().collect::<Vec<_>>())
        } else {
            format!("{:?}", matrix.exact().unwrap().collect::<Vec<_>>())
        };
        assert_eq!(found.replace(' ', ""), table["rows"].to_string(), "{matrix:?}");
    }
}

fn by_definition(kind: Kind, n: u64, i: u64, j: u64) -> BigInt {
    let (a, b) = (exact::binomial(i, j), exact::binomial(n - 1 - j, n - 1 - i));
    let sign = if (i + j).is_multiple_of(2) { 1 } else { -1 };
    match kind {
        Kind::A => a,
        Kind::B => b,
        Kind::S => a + b,
        Kind::W => a - b,
        Kind::X => a - sign * b,
        Kind::Y => a + sign * b,
    }
}

#[test]
fn both_shapes_agree_with_the_definition() {
    for n in (2..=20).chain([72]) {
        for kind in Kind::ALL {
            for shape in [Shape::Triangle, Shape::Square] {
                let row = |i| {
                    let columns = if shape == Shape::Square { 0..n } else { 0..i + 1 };
                    columns.map(|j| by_definition(kind, n, j.max(i), j.min(i))).collect::<Vec<_>>()
                };
                let matrix = Matrix::new(kind, n, shape).unwrap();
                let rows: Vec<_> = (0..n).map(row).collect();
                assert!(matrix.exact().unwrap().eq(rows.clone()), "{matrix:?}");
                let residues = matrix.residues().flatten().map(u64::from);
                assert!(residues.eq(rows.iter().flatten().map(|v| reduce(v, n))), "{matrix:?}");
            }
        }
    }
}

#[test]
fn only_primes_have_the_pattern_of_a_prime() {
    for n in 3..60 {
        let follows = |kind: Kind| {
            let rows = Matrix::new(kind, n, Shape::Square).unwrap().residues();
            (0..).zip(rows).all(|(i, row)| {
                (0..).zip(row).all(|(j, value)| (value == 0) == kind.is_zero_for_primes(i, j))
            })
        };
        assert_eq!(Kind::ALL.into_iter().all(follows), factorize(n) == [(n, 1)], "{n}");
    }
}

#[test]
fn the_largest_matrix_starts_right() {
    let n = Matrix::MAX_N.into();
    let row = Matrix::new(Kind::W, n, Shape::Square).unwrap().residues().nth(5).unwrap();
    for (j, &residue) in (0..).zip(&row).step_by(997) {
        assert_eq!(entry(Kind::W, n, 5, j), Ok(residue.into()));
    }
}

#[test]
fn refuses_sizes_past_the_limits() {
    let new = |n| Matrix::new(Kind::X, n, Shape::Triangle);
    assert_eq!(new(0), Err(Error::TooSmall(0)));
    for n in [u64::from(Matrix::MAX_N) + 1, (1 << 32) + 5, u64::MAX] {
        assert!(matches!(new(n), Err(Error::TooLarge { .. })));
    }
    assert!(new(Matrix::MAX_EXACT_N.into()).unwrap().exact().is_ok());
    assert!(new(u64::from(Matrix::MAX_EXACT_N) + 1).unwrap().exact().is_err());
    assert!("Z".parse::<Kind>().unwrap_err().to_string().contains("A, B, S, W, X, Y"));
}
