//! Tiles against whole matrices and against `entry`, which share no method with them.

use pascal_paper::atlas::{Atlas, Effort, Place, Tile};
use pascal_paper::{Kind, Matrix, Shape, entry};
use proptest::prelude::*;

use crate::seeded;

const LAST_PRIME: u64 = u64::MAX - 58;
/// 149491 · 747451 · 34233211.
const PSEUDOPRIME: u64 = 3_825_123_056_546_413_051;

fn holding(level: u32, i: u64, j: u64) -> Place {
    Place { level, row: (i >> level) / Atlas::SIDE, column: (j >> level) / Atlas::SIDE }
}

fn cells(tile: &Tile) -> impl Iterator<Item = ((u64, u64), u64)> {
    let places = tile.rows.iter().flat_map(|&i| tile.columns.iter().map(move |&j| (i, j)));
    assert_eq!(tile.residues.len(), tile.rows.len() * tile.columns.len());
    places.zip(tile.residues.iter().copied())
}

/// Compares a few cells of the tile with `entry`. S and B between them pin both binomials.
fn check(atlas: &mut Atlas, place: Place, effort: Effort) {
    let n = atlas.n();
    for kind in [Kind::S, Kind::B] {
        let tile = atlas.tile(kind, place, effort).unwrap_or_else(|| panic!("{n}: no {place:?}"));
        let step = (tile.residues.len() / 7) | 1;
        for ((i, j), residue) in cells(&tile).step_by(step).chain(cells(&tile).last()) {
            assert_eq!(Ok(residue), entry(kind, n, i, j), "{kind}({i}, {j}) of {n}, {place:?}");
            let cell = atlas.cell(kind, (i, j), effort).unwrap().unwrap();
            assert_eq!(cell.residue, residue, "{kind}({i}, {j}) of {n} alone");
        }
    }
}

#[test]
fn every_tile_of_every_level_agrees_with_the_whole_matrix() {
    for n in (2..=36).chain([63, 64, 65, 81, 125, 127, 128, 129, 131, 169, 210, 243, 257]) {
        let mut atlas = Atlas::new(n).unwrap();
        for kind in Kind::ALL {
            let whole: Vec<_> = Matrix::new(kind, n, Shape::Square).unwrap().residues().collect();
            for level in 0..4 {
                let side = n.div_ceil(1 << level);
                let (tiles, mut count) = (side.div_ceil(Atlas::SIDE), 0);
                for at in 0..tiles * tiles {
                    let place = Place { level, row: at / tiles, column: at % tiles };
                    for ((i, j), residue) in cells(&atlas.tile(kind, place, Effort::Quick).unwrap())
                    {
                        let expected =
                            whole[usize::try_from(i).unwrap()][usize::try_from(j).unwrap()];
                        assert_eq!(residue, u64::from(expected), "{kind}({i}, {j}) of {n}");
                        count += 1;
                    }
                }
                assert_eq!(count, side * side);
            }
        }
    }
}

#[test]
fn a_sampled_checkerboard_is_a_checkerboard_to_its_last_row() {
    // The last block of 257 is one even row, and at level 8 it must show an odd one.
    for (n, level) in [(257, 8), (257, 3), (1_000_003, 1), (1_000_003, 14)] {
        let mut atlas = Atlas::new(n).unwrap();
        let tile = atlas.tile(Kind::S, holding(level, n - 1, 0), Effort::Quick).unwrap();
        let width = tile.columns.len();
        assert!(width > 1);
        for (at, &residue) in tile.residues.iter().enumerate() {
            assert_eq!(residue == 0, (at / width + at % width) % 2 == 1, "{n}, level {level}");
        }
        assert_eq!(tile.rows.last(), Some(&atlas.sample(level, n - 1)));
    }
}

#[test]
fn tables_reach_the_middle_of_large_matrices() {
    let powers = [1 << 63, 3_u64.pow(40), 7_u64.pow(22), 65_521_u64.pow(4), 1_000_003_u64.pow(2)];
    let others =
        [1_000_003, 1 << 32, PSEUDOPRIME, 10_u64.pow(19), 614_889_782_588_491_410, u64::MAX];
    for n in powers.into_iter().chain(others) {
        let mut atlas = Atlas::new(n).unwrap();
        assert!(atlas.reaches_everywhere(), "{n}");
        let top = n.ilog2() - 6;
        for place in [holding(0, n / 3, n / 7), holding(0, n - 1, n - 1), holding(top, n / 2, 0)] {
            check(&mut atlas, place, Effort::Patient);
        }
    }
}

#[test]
fn the_edges_of_a_huge_prime_are_quick() {
    // The middle row has a square root of 1 or of −1 in it, as N is 3 or 1 mod 4.
    for n in [LAST_PRIME, (1 << 61) - 1, 4_294_967_311, 1_000_000_007, 998_244_353] {
        let mut atlas = Atlas::new(n).unwrap();
        for i in [0, n / 3, n / 2 - 1, n / 2 + 1, n - 1] {
            for (level, j) in [(0, 0), (0, 1000), (0, i), (0, n - 1), (5, 0)] {
                check(&mut atlas, holding(level, i, j), Effort::Quick);
            }
        }
    }
}

#[test]
fn every_witness_is_quick() {
    let pairs = [
        (149_491, PSEUDOPRIME / 149_491),
        (2, (1 << 61) - 1),
        (4_294_967_279, 4_294_967_291),
        (4_294_967_291, 4_294_967_291),
        (2_642_239, 2_642_239 * 2_642_239),
        // The witness is in the middle of the larger prime's residues.
        (1_000_000_009, 2_000_000_011),
    ];
    for (least, rest) in pairs {
        let mut atlas = Atlas::new(least * rest).unwrap();
        let witness = atlas.cell(Kind::X, (least, 0), Effort::Quick).unwrap().unwrap();
        assert_eq!((witness.a, witness.residue), (1, rest));
        for (i, j) in [(least, 0), (least.saturating_sub(64), 64), (least + 64, 64)] {
            check(&mut atlas, holding(0, i, j), Effort::Quick);
        }
    }
}

#[test]
fn effort_decides_what_is_refused() {
    let mut atlas = Atlas::new(LAST_PRIME).unwrap();
    assert!(!atlas.reaches_everywhere());
    let middle = (LAST_PRIME / 2, LAST_PRIME / 5);
    assert_eq!(atlas.cell(Kind::X, middle, Effort::Patient), Ok(None));
    for place in [holding(0, middle.0, middle.1), holding(58, 0, 0)] {
        assert_eq!(atlas.tile(Kind::X, place, Effort::Patient), None);
    }
    let inland = (middle.1, 300_000);
    assert_eq!(atlas.cell(Kind::A, inland, Effort::Quick), Ok(None));
    let cell = atlas.cell(Kind::A, inland, Effort::Patient).unwrap().unwrap();
    assert_eq!(Ok(cell.residue), entry(Kind::A, LAST_PRIME, inland.0, inland.1));

    // Once a table is built, all that it serves is quick.
    let mut atlas = Atlas::new(100_000_007).unwrap();
    assert_eq!(atlas.tile(Kind::S, holding(21, 0, 0), Effort::Quick), None);
    check(&mut atlas, holding(21, 0, 0), Effort::Patient);
    check(&mut atlas, holding(0, 70_000_000, 30_000_000), Effort::Quick);
}

#[test]
fn the_largest_table_does_not_overflow() {
    let n = (1 << 31) - 1;
    let mut atlas = Atlas::new(n).unwrap();
    let cell = atlas.cell(Kind::A, (n / 2, n / 5), Effort::Patient).unwrap().unwrap();
    assert_eq!(Ok(cell.residue), entry(Kind::A, n, n / 2, n / 5));
    assert!(!Atlas::new(2_147_483_659).unwrap().reaches_everywhere());
}

#[test]
fn nothing_lies_outside_the_matrix() {
    assert!(Atlas::new(1).is_err());
    for n in [35, u64::MAX] {
        let mut atlas = Atlas::new(n).unwrap();
        assert!(atlas.cell(Kind::S, (0, n), Effort::Quick).is_err());
        for level in [0, 1, 63, 64, u32::MAX] {
            let tile =
                atlas.tile(Kind::S, Place { level, row: u64::MAX, column: 0 }, Effort::Quick);
            assert_eq!(tile.unwrap().residues, [0; 0]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn whatever_is_quick_beside_a_large_prime_is_right(
        (prime, exponent) in prop::sample::select(vec![
            (100_000_007_u64, 1), (100_000_037, 1), (1_000_003, 2), (1_000_033, 2), (200_003, 3),
        ]),
        cofactor in 1..500_u64,
        halves in [0..4_u64, 0..4_u64],
        offsets in [0..400_u64, 0..400_u64],
        level in 0..4_u32,
    ) {
        // Near the multiples of the prime and of its power, and half way between them.
        let n = prime.pow(exponent) * cofactor;
        let unit = if offsets[0] % 2 == 0 { prime } else { prime.pow(exponent) };
        let [i, j] = [0, 1].map(|at| (halves[at] * unit / 2 + n + offsets[at] - 200) % n);
        let (mut atlas, place) = (Atlas::new(n).unwrap(), holding(level, i, j));
        prop_assume!(atlas.tile(Kind::S, place, Effort::Quick).is_some());
        check(&mut atlas, place, Effort::Quick);
    }

    #[test]
    fn any_tile_agrees_with_entry(
        factors in [2..3000_u64, 1..3000_u64, 1..5_000_000_u64],
        (i, j, level) in (any::<u64>(), any::<u64>(), prop_oneof![Just(0), 0..40_u32]),
        near_an_edge: bool,
    ) {
        let n = factors[0].pow(2) * factors[1] * factors[2];
        let j = if near_an_edge { j % 5000 } else { j };
        check(&mut Atlas::new(n).unwrap(), holding(level, i % n, j % n), Effort::Patient);
    }
}
