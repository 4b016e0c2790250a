//! Numbers above 2^64, through each command that takes or refuses them.

use std::fs;

use crate::support::{assert_refused, command, stdout, success};

fn record(n: &str, rest: &str) -> String {
    format!("{{\"n\":{n},\"verdict\":{rest}}}\n")
}

fn composite(n: u128, row: u128) -> String {
    let witness = format!(r#"{{"i":{row},"j":0,"residue":{}}}"#, n / row);
    record(&n.to_string(), &format!(r#""composite","witness":{witness},"method":"factor""#))
}

fn prime(n: u128) -> String {
    record(&n.to_string(), r#""prime","witness":null,"method":"factor""#)
}

#[test]
fn verdicts_are_exact_below_2_to_the_128() {
    let expected = [
        composite(318_665_857_834_031_151_167_461, 399_165_290_221),
        composite(3_317_044_064_679_887_385_961_981, 1_287_836_182_261),
        composite(u64::MAX.into(), 3),
        composite(1 << 64, 2),
        composite((1 << 64) + 1, 274_177),
        prime((1 << 64) + 13),
        prime((1 << 127) - 1),
        composite(u128::MAX, 3),
    ];
    let numbers = "318665857834031151167461 3317044064679887385961981 2^64-1 2^64 2^64+1 2^64+13 2^127-1 2^128-1";
    assert_eq!(stdout(&format!("test --json {numbers}")), expected.concat());

    // A b-file that goes back and forth across 2^64.
    let folder = tempfile::tempdir().unwrap();
    let lines: Vec<String> =
        (1..).zip(numbers.split(' ')).map(|(k, n)| format!("{k} {n}\n")).collect();
    fs::write(folder.path().join("b.txt"), lines.concat()).unwrap();
    assert_eq!(
        success(command("test --json --file b.txt").current_dir(&folder)),
        expected.concat()
    );
}

#[test]
fn beyond_that_nothing_is_called_prime_and_the_depth_is_told() {
    let (fermat, next) =
        ("340282366920938463463374607431768211457", "340282366920938463463374607431768211507");
    let expected =
        record(fermat, r#""composite","witness":null,"method":"bpsw","clear_to":1000000"#)
            + &record(next, r#""probable-prime","witness":null,"method":"bpsw""#);
    assert_eq!(stdout("test --json 2^128+1 2^128+51"), expected);
    assert!(stdout("test 2^512+1").contains("every row up to 1000000 is clear"));
    assert!(stdout("test 2^512+1 --depth 2424833").contains("X(2424833,0)"));
    assert!(stdout("test 2^4096-1").contains("X(3,0)"));
    assert_refused("test 7 --depth 1e12", "the limit is 1e11");
}

#[test]
fn a_list_agrees_with_test_across_2_to_the_64_and_at_its_limit() {
    for (first, dist) in [((1 << 64) - 50, 2200), (u128::MAX - 200, 200)] {
        let numbers: Vec<String> = (first..=first + dist).map(|n| n.to_string()).collect();
        let tested = success(command("test --json").args(numbers.iter().take(300)));
        let list =
            |options: &str| stdout(&format!("list --from {first} --dist {dist} --json {options}"));
        let all = list("--threads 1");
        assert!(all.starts_with(&tested) && all.lines().count() == numbers.len());
        for (only, verdict) in [("primes", "\"prime\""), ("composites", "\"composite\"")] {
            let expected = all.lines().filter(|line| line.contains(verdict));
            assert!(list(&format!("--only {only} --threads 2")).lines().eq(expected));
        }
    }
    let csv = "n,verdict,i,j,residue\n18446744073709551617,composite,274177,0,67280421310721\n";
    assert_eq!(stdout("list --from 2^64+1 --dist 0"), csv);
}

#[test]
fn other_ranges_say_how_far_they_go() {
    for job in ["sweep", "census", "pseudoprimes --test strong", "compare"] {
        assert_refused(
            &format!("{job} --from 2^64 --dist 5"),
            "2^64-1, the limit for this command",
        );
    }
    assert_refused("list --from 2^128-1 --dist 1", "above 2^128-1");
    assert_refused("list --to 2^100", "too long");
}
