//! The digit walk, against the walk over every term and, beyond that one's reach, single cells.

use std::collections::HashSet;

use pascal_kernel::Control;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{Kind, entry};

/// The nonzero terms, their summary, and how many values they take.
fn walked(n: u64) -> (Vec<Term>, Summary, u64) {
    let sparse = Sparse::new(n).unwrap();
    sparse.check().unwrap();
    let (mut words, mut visits) = (0, 0);
    let mut count_words = |done, _| {
        words = done;
        Ok(())
    };
    let mut found = Control::here(&mut count_words, |control| {
        sparse.nonzero_terms(&control).inspect(|_| control.poll().unwrap()).unwrap()
    });
    let terms = found.by_ref().inspect(|one| visits += one.visits as u64);
    let terms = terms.map(|one| sparse.term(one.j, one.residue)).collect();
    assert_eq!((words, visits), (sparse.table_words(), sparse.visits()), "the plan for {n}");
    (terms, found.summary(), found.distinct())
}

fn distinct(terms: &[Term]) -> u64 {
    terms.iter().map(|term| term.residue).collect::<HashSet<_>>().len() as u64
}

fn assert_same_as_every_term(n: u64) {
    let diagonal = Diagonal::new(n).unwrap();
    let mut summary = diagonal.empty_summary();
    let terms = diagonal.terms().inspect(|&term| summary.add(term));
    let terms: Vec<_> = terms.filter(|term| term.residue != 0).collect();
    let values = distinct(&terms);
    assert!(walked(n) == (terms, summary, values), "{n}");
    assert_eq!(Sparse::new(n).unwrap().marks(), diagonal.marks());
}

/// L(n) − 1 mod n, from the powers of x modulo x² − x − 1.
fn lucas_less_one(n: u64) -> u64 {
    let m = u128::from(n);
    let (a, b) = (0..64).rev().fold((0, 1), |(a, b), bit| {
        let (a, b) = ((a * a % m + 2 * (a * b % m)) % m, (a * a % m + b * b % m) % m);
        if n >> bit & 1 == 1 { ((a + b) % m, a) } else { (a, b) }
    });
    ((a + 2 * b + m - 1) % m).try_into().unwrap()
}

/// Checks the sum of all terms, and some of them as cells. Gives the number that are nonzero.
fn assert_sum_and_cells(n: u64) -> u64 {
    let (terms, summary, values) = walked(n);
    assert_eq!((summary.sum, values), (lucas_less_one(n), distinct(&terms)), "{n}");
    assert!(terms.is_sorted_by(|a, b| a.j < b.j), "{n}");
    for term in terms.iter().step_by(terms.len() / 20 + 1) {
        assert_eq!(entry(Kind::S, n, term.i, term.j), Ok(term.residue), "{n} {term:?}");
    }
    summary.nonzero
}

#[test]
fn every_term_is_right_to_5000() {
    (2..=5000).for_each(assert_same_as_every_term);
}

#[test]
fn every_term_is_right_for_powers_and_many_factors() {
    let powers =
        [1 << 16, 1 << 20, 3_u64.pow(12), 5_u64.pow(8), 251 * 251, 257 * 257, 47_u64.pow(3)];
    let others = [65_535, 65_537, 510_510, 720_720, 3 << 17, 2 * 3_u64.pow(11), 2 * 31_u64.pow(3)];
    powers.into_iter().chain(others).for_each(assert_same_as_every_term);
}

#[test]
fn gives_the_known_counts() {
    let table = [
        (705, 79, 16),
        (1024, 55, 19),
        (2187, 104, 21),
        (2465, 139, 37),
        (2737, 159, 42),
        (3745, 199, 29),
        (4181, 57, 32),
        (5777, 55, 44),
    ];
    for (n, nonzero, values) in table {
        let (_, summary, found) = walked(n);
        assert_eq!((summary.nonzero, found), (nonzero, values), "{n}");
    }
}

#[test]
fn large_diagonals_add_up_to_the_lucas_number() {
    // F(32), and (p − 1)/2 for a square.
    assert_eq!(assert_sum_and_cells(1 << 32), 2_178_309);
    assert_eq!(assert_sum_and_cells(65_537 * 65_537), 32_768);
    assert_eq!(assert_sum_and_cells(1_000_003 * 1_000_003), 500_001);
    for n in [(1 << 32) - 1, (1 << 32) + 1, 3_u64.pow(17), 1009_u64.pow(3), 999_983 * 1_000_003] {
        assert!(assert_sum_and_cells(n) > 0);
    }
}

#[test]
fn a_huge_n_with_few_terms_is_walked() {
    // Each N/2 is a prime with long runs of one binary digit.
    for prime in [(1 << 61) - 1, (1 << 62) + 135, (1 << 63) - 25] {
        assert!((2..100_000).contains(&assert_sum_and_cells(2 * prime)), "{prime}");
    }
    // In base 3 no digit is cheap: each about doubles the count.
    assert!(assert_sum_and_cells(3 * (3_u64.pow(20) + 8)) > 1 << 19);
}

#[test]
fn the_first_terms_of_the_largest_n_are_its_cells() {
    for n in [u64::MAX, u64::MAX - 15, 3_u64.pow(20) << 32, 614_889_782_588_491_410] {
        let sparse = Sparse::new(n).unwrap();
        let found = sparse.merged(&Control::unwatched()).unwrap().take_while(|one| one.j < 700);
        let cells = (0..700).map(|j| (j, entry(Kind::S, n, n - 2 - j, j).unwrap()));
        assert!(found.map(|one| (one.j, one.residue)).eq(cells.filter(|cell| cell.1 != 0)), "{n}");
    }
}

#[test]
fn a_prime_takes_no_work() {
    for n in [2, 65_537, 4_294_967_291, (1 << 61) - 1, u64::MAX - 58] {
        let (terms, summary, values) = walked(n);
        assert_eq!((terms.len(), summary.verdict(), values), (0, Verdict::Prime, 0));
        assert_eq!(Sparse::new(n).unwrap().table_words(), 0);
    }
}

#[test]
fn the_work_is_known_beforehand() {
    let check = |n| Sparse::new(n).unwrap().check();
    // F(63).
    let most = 6_557_470_319_842;
    assert_eq!(check(1 << 63), Err(TooMuchWork::Visits { visits: most, power: 1 << 63, most }));
    for n in [u64::MAX, 3_u64.pow(40), 4_294_967_291 * 4_294_967_291, 1 << 45] {
        assert!(matches!(check(n), Err(TooMuchWork::Visits { .. })), "{n}");
    }
    assert!(matches!(check(300_000_007 * 300_000_031), Err(TooMuchWork::Memory { .. })));
    for n in (999_999_000..=1_000_000_000).chain([223_092_870, 892_371_480, 1 << 44]) {
        assert_eq!(check(n), Ok(()), "{n}");
    }
    assert_eq!(Sparse::new(1).unwrap_err(), Error::TooSmall(1));
}

#[test]
fn making_the_tables_can_be_stopped() {
    let sparse = Sparse::new(999_983 * 1_000_003).unwrap();
    assert_eq!(sparse.nonzero_terms(&Control::stopped()).unwrap_err(), Unfinished::Stopped);
}

/// A product of small primes, often with repeats, and one more factor; at most `limit`.
fn smooth(limit: u64) -> impl Strategy<Value = u64> {
    let primes = prop::sample::select(&[2_u64, 2, 2, 3, 3, 5, 7, 11, 13, 37][..]);
    (2..300_u64, prop::collection::vec(primes, 0..14)).prop_map(move |(first, primes)| {
        primes.into_iter().fold(first, |n, prime| if n * prime <= limit { n * prime } else { n })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(17),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_term_of_a_random_n_is_right(n in prop_oneof![5000..300_000_u64, smooth(300_000)]) {
        assert_same_as_every_term(n);
    }

    #[test]
    fn a_larger_random_n_adds_up(n in prop_oneof![2..100_000_000_u64, smooth(100_000_000)]) {
        assert_sum_and_cells(n);
    }
}
