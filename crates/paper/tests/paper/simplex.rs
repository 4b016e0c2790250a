//! Simplices.

use num_bigint::BigInt;
use pascal_kernel::exact;
use pascal_paper::simplex::{Kind, Simplex, total, total_plus_axis};
use pascal_paper::{Error, Matrix, Shape};

use crate::reduce;

fn multinomial(k: &[u32]) -> BigInt {
    let sums = k.iter().scan(0, |sum, &part| {
        *sum += u64::from(part);
        Some(exact::binomial(*sum, part.into()))
    });
    sums.product()
}

fn by_definition(kind: Kind, n: u32, axis: usize, k: &[u32]) -> BigInt {
    let sum: u32 = k.iter().sum();
    let mut swapped = k.to_vec();
    swapped[axis - 1] = n - 1 - sum;
    let (c, t) = (multinomial(k), multinomial(&swapped));
    let sign = |power: u32| BigInt::from(-1).pow(power);
    let over_axes = |kind| (1..=k.len()).map(|axis| by_definition(kind, n, axis, k)).sum();
    match kind {
        Kind::C => c,
        Kind::T => t,
        Kind::X => c - sign(sum + k[axis - 1]) * t,
        Kind::Y => c + sign(sum + k[axis - 1]) * t,
        Kind::U => c + sign(k[axis - 1]) * t,
        Kind::V => c - sign(k[axis - 1]) * t,
        Kind::Usum => over_axes(Kind::X),
        Kind::Vsum => over_axes(Kind::Y),
    }
}

#[test]
fn every_kind_agrees_with_its_definition() {
    for (n, dim) in [(2, 2), (30, 2), (3, 3), (7, 3), (12, 3), (9, 4), (5, 5), (3, 12)] {
        for axis in [1, 2, dim] {
            let simplex = Simplex::new(n, dim, axis).unwrap();
            for kind in Kind::ALL {
                let exact = simplex.exact(kind, total).unwrap();
                let residues = simplex.residues(kind, total);
                for k in simplex.cells().unwrap() {
                    let value = by_definition(kind, simplex.n(), simplex.axis(), &k);
                    let residue = reduce(&value, n);
                    assert_eq!(residues.at(&k).map(u64::from), Ok(residue), "{kind} {n} {k:?}");
                    assert_eq!(exact.at(&k), Ok(value), "{kind} {n} {k:?}");
                    if [3, 5, 7].contains(&n) {
                        assert_eq!(residues.is_zero_for_primes(&k), residue == 0);
                    }
                }
            }
        }
    }
}

#[test]
fn cells_come_once_each_in_order() {
    for (n, dim, count) in [(2, 2, 3), (9, 3, 165), (4, 6, 84), (2, 1000, 1001)] {
        let simplex = Simplex::new(n, dim, 1).unwrap();
        let cells: Vec<_> = simplex.cells().unwrap().collect();
        assert_eq!((cells.len() as u64, simplex.cell_count()), (count, Ok(count)));
        assert!(cells.is_sorted_by(|a, b| a < b));
        assert!(cells.iter().all(|k| k.iter().sum::<u32>() < simplex.n()));
    }
}

#[test]
fn two_dimensions_give_back_s() {
    let u = Simplex::new(10, 2, 1).unwrap().exact(Kind::U, total_plus_axis).unwrap();
    let s = Matrix::new(pascal_paper::Kind::S, 10, Shape::Triangle).unwrap();
    for (i, row) in (0..).zip(s.exact().unwrap()) {
        for (j, value) in (0..).zip(row) {
            assert_eq!(u.at(&[j, i - j]), Ok(value));
        }
    }
}

#[test]
fn y_has_zeros_for_odd_prime_powers_in_three_dimensions() {
    for (n, zeros) in [(9, 1), (25, 100), (27, 138), (49, 1225)] {
        let simplex = Simplex::new(n, 3, 1).unwrap();
        let y = simplex.residues(Kind::Y, total);
        assert_eq!(simplex.cells().unwrap().filter(|k| y.at(k) == Ok(0)).count(), zeros);
    }
}

#[test]
fn refuses_what_does_not_exist_or_is_too_large() {
    assert_eq!(Simplex::new(7, 1, 1), Err(Error::Dimension(1)));
    assert_eq!(Simplex::new(7, u64::MAX, 1), Err(Error::Dimension(u64::MAX)));
    assert_eq!(Simplex::new(7, 3, 0), Err(Error::Axis { axis: 0, dim: 3 }));
    assert_eq!(Simplex::new(7, 3, 4), Err(Error::Axis { axis: 4, dim: 3 }));
    let huge = Simplex::new(100_000, 1000, 1).unwrap();
    assert!(matches!(huge.cells(), Err(Error::TooManyCells { .. })));
    assert!(huge.exact(Kind::X, total).is_err());
    let x = Simplex::new(7, 3, 1).unwrap().residues(Kind::X, total);
    for k in [&[1, 2][..], &[3, 3, 1], &[u32::MAX, 1, 0]] {
        assert_eq!(x.at(k), Err(Error::OutsideSimplex { n: 7, dim: 3 }));
    }
}
