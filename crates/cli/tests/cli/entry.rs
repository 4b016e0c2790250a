//! `entry`.

use crate::support::{assert_refused, json, stdout};

#[test]
fn prints_one_bare_residue_from_either_side_of_the_diagonal() {
    assert_eq!(stdout("entry X 91 7 0"), "13\n");
    assert_eq!(stdout("entry x 91 0 7"), "13\n");
    assert_eq!(json("entry S 35 27 6")["results"]["residue"], 5);
}

#[test]
fn confirms_the_witnesses_that_test_prints() {
    let hard = ["4294967291*4294967279", "4294967291^2", "3825123056546413051", "2^64-1", "2^63"];
    let by_half = ["91 --method half", "1009^2 --method half", "1000 --method half"];
    for line in hard.into_iter().chain(by_half) {
        let found = json(&format!("test {line}"));
        let (n, witness) = (&found["n"], &found["witness"]);
        let residue = stdout(&format!("entry X {n} {} {}", witness["i"], witness["j"]));
        assert_eq!(residue.trim(), witness["residue"].to_string(), "{line}");
    }
}

#[test]
fn confirms_witnesses_above_64_bits() {
    for (n, row) in [
        (318_665_857_834_031_151_167_461_u128, 399_165_290_221),
        (3_317_044_064_679_887_385_961_981, 1_287_836_182_261),
        ((1 << 64) + 1, 274_177),
        (u128::MAX, 3),
    ] {
        assert_eq!(stdout(&format!("entry X {n} {row} 0")), format!("{}\n", n / row));
        assert_eq!(stdout(&format!("entry X {n} {row}-1 0")), "0\n");
        let text = stdout(&format!("entry X {n} {row} 0 --json"));
        assert!(text.contains(&format!("\"n\": {n},")), "{text}");
        assert!(text.contains(&format!("\"residue\": {}\n", n / row)), "{text}");
    }
}

#[test]
fn refuses_cells_that_do_not_exist() {
    assert_refused("entry X 9 9 0", "outside the matrix");
    assert_refused("entry X 9 0 2^64-1", "outside the matrix");
    assert_refused("entry X 2^100 2^100 0", "outside the matrix");
    assert_refused("entry X 2^128 2 0", "above 2^128-1");
    assert_refused("entry A 2^127-1 2^100 2^50", "too much work");
    assert_refused("entry X 0 0 0", "at least 2");
    assert_refused("entry Z 9 0 0", "A, B, S, W, X, Y");
}
