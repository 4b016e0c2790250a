//! The Lucas diagonal.

use pascal_kernel::factorize;
use pascal_paper::lucas::{Diagonal, Term, Verdict};
use pascal_paper::{Kind, entry};
use serde_json::Value;

use crate::tables;

#[test]
fn reproduces_the_papers_table_for_705() {
    let table = &tables()["lucas_diagonal_705"];
    let diagonal = Diagonal::new(705).unwrap();
    let column = |field: fn(Term) -> u64| diagonal.terms().map(field).collect::<Value>();
    assert_eq!(column(|term| term.j), table["j"]);
    assert_eq!(column(|term| term.gcd), table["gcd"]);
    assert_eq!(column(|term| term.residue), table["residue"]);
    let summary = diagonal.summary();
    assert_eq!((summary.terms, summary.nonzero, summary.sum), (352, 79, 0));
    assert!(diagonal.marks().iter().map(|mark| mark.j).eq([2, 4, 46, 328, 349, 350]));
}

#[test]
fn exact_terms_are_those_of_the_papers_table_for_11() {
    let terms = [[1, 10, 11], [8, 36, 44], [21, 56, 77], [20, 35, 55], [5, 6, 11]];
    assert_eq!(Diagonal::new(11).unwrap().exact().unwrap(), terms.map(|it| it.map(Into::into)));
    assert!(Diagonal::new(2001).unwrap().exact().is_err());
}

fn lucas_number(n: u64) -> u64 {
    (0..n).fold((2 % n, 1), |(a, b), _| (b, (a + b) % n)).0
}

#[test]
fn sums_verdicts_and_marks_are_right_to_3000() {
    let mut pseudoprimes = Vec::new();
    for n in 2..=3000 {
        let diagonal = Diagonal::new(n).unwrap();
        let summary = diagonal.summary();
        assert_eq!((summary.sum + 1) % n, lucas_number(n), "{n}");
        assert_eq!(summary.verdict() == Verdict::Prime, factorize(n) == [(n, 1)], "{n}");
        if summary.verdict() == Verdict::FibonacciPseudoprime {
            pseudoprimes.push(n);
        }
        for mark in diagonal.marks() {
            assert_eq!(entry(Kind::S, n, mark.i, mark.j), Ok(n / mark.q), "{n} {mark:?}");
        }
    }
    assert_eq!(pseudoprimes, [705, 2465, 2737]);
}

#[test]
fn terms_are_cells_of_s_up_to_the_limit() {
    // The second has nine primes, the most there can be.
    for n in [1024, 223_092_870, Diagonal::MAX_N.into()] {
        for term in Diagonal::new(n).unwrap().terms().take(600) {
            assert_eq!(entry(Kind::S, n, term.i, term.j), Ok(term.residue), "{n} {term:?}");
        }
    }
    assert!(Diagonal::new(u64::from(Diagonal::MAX_N) + 1).is_err());
    assert!(Diagonal::new(1).is_err());
}
