//! Tests that no check is vacuous: each one fails once a value that it rests on is wrong.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use crate::diagonal::Diagonal;
use crate::simplices::Simplex;
use crate::table::Table;
use crate::trial::Facts;
use crate::triangles::Triangles;

fn refuted<F: Facts>(facts: &F) -> BTreeSet<&'static str> {
    let tallies = F::claims().zip(facts.try_all());
    tallies.filter(|(_, tally)| tally.counterexample.is_some()).map(|(claim, _)| claim.id).collect()
}

/// The claims that hold for `facts`, and fail when one of its `values` is made 0 or 1.
fn broken_by_one_value<F: Facts + Clone>(
    mut facts: F,
    values: fn(&mut F) -> Vec<&mut BigInt>,
) -> BTreeSet<&'static str> {
    let mut broken = BTreeSet::new();
    for index in 0..values(&mut facts).len() {
        for wrong in [0, 1] {
            let mut perturbed = facts.clone();
            *values(&mut perturbed)[index] = wrong.into();
            broken.extend(refuted(&perturbed));
        }
    }
    &broken - &refuted(&facts)
}

fn assert_all_broken<F: Facts>(broken: impl IntoIterator<Item = &'static str>) {
    let broken: BTreeSet<_> = broken.into_iter().collect();
    let unbroken: Vec<_> = F::claims().map(|it| it.id).filter(|id| !broken.contains(id)).collect();
    assert_eq!(unbroken, [""; 0]);
}

#[test]
fn one_wrong_cell_of_s_is_named_by_the_claims_about_it() {
    let mut facts = Triangles::new(7, &Table::binomials(7));
    assert!(refuted(&facts).is_empty());
    facts.s.0[4][1] += 1;
    assert!(refuted(&facts).is_superset(&["2.3-ii", "2.3-iv", "2.8", "7.1"].into()));
    let mut found = facts.try_all().into_iter().filter_map(|tally| tally.counterexample);
    assert!(found.any(|it| it.cell == [4, 1] && it.detail == "S(4, 1) ≡ 1 (mod 7)"));
}

#[test]
fn every_claim_about_the_matrices_can_fail() {
    assert_all_broken::<Triangles>([5, 6, 9].into_iter().flat_map(|n| {
        broken_by_one_value(Triangles::new(n, &Table::binomials(n)), |f| {
            let tables = [&mut f.a, &mut f.b, &mut f.s, &mut f.w, &mut f.x, &mut f.y];
            tables.into_iter().flat_map(|table| table.0.iter_mut().flatten()).collect()
        })
    }));
}

#[test]
fn every_claim_about_the_diagonal_can_fail() {
    assert_all_broken::<Diagonal>([7, 8, 9, 10].into_iter().flat_map(|n| {
        broken_by_one_value(Diagonal::new(n), |f| {
            let lists = [&mut f.a, &mut f.s, &mut f.w, &mut f.middle].into_iter().flatten();
            lists.chain([&mut f.fibonacci, &mut f.lucas]).collect()
        })
    }));
}

#[test]
fn every_claim_about_simplices_can_fail() {
    assert_all_broken::<Simplex>([(3, 3), (4, 2), (5, 2)].into_iter().flat_map(|(n, dim)| {
        broken_by_one_value(Simplex::new(n, dim, &Table::binomials(n)), |f| {
            let cells = f.axes.iter_mut().flat_map(|axis| &mut axis.cells);
            cells.flat_map(|cell| [&mut cell.c, &mut cell.t, &mut cell.x, &mut cell.y]).collect()
        })
    }));
}
