//! `binomial`.

use crate::support::{assert_refused, json, stdout};

#[test]
fn prints_one_bare_residue() {
    for (line, residue) in [
        ("5 3 --mod 12", "10"),
        ("3 5 --mod 7", "0"),
        ("0 0 --mod 1", "0"),
        ("2^64-1 2 --mod 1018081", "741111"),
        ("1e18 1e12 --mod 100003^2", "3744312326"),
        ("1e18 5e17 --mod 2^60", "716801265908056064"),
        ("1e50 1e25 --mod 2^46", "35184372088832"),
        ("100 50 --mod 2^64", "1184508333840160104"),
        ("100 50 --mod 1e20", "45564193334812497256"),
        ("100 50 --mod 2^128-1", "100891344545564193334812497256"),
        ("2^4096-1 2^4095 --mod 2", "1"),
        ("5e10 2e10 --mod 100000000003", "11483519304"),
    ] {
        assert_eq!(stdout(&format!("binomial {line}")), format!("{residue}\n"), "{line}");
    }
}

#[test]
fn a_long_product_is_the_same_on_any_threads() {
    // For a prime p = 4k + 1 = a² + b² with a ≡ 1 mod 4, Gauss found that C(2k, k) ≡ 2a.
    let (a, b) = (10_001u64, 10_006u64);
    let p = a * a + b * b;
    assert!(primal::is_prime(p));
    for threads in [1, 3] {
        let document = json(&format!("binomial {} {} --mod {p} --threads {threads}", p / 2, p / 4));
        assert_eq!(document["schema"], "pascal-tiling/binomial/1");
        assert_eq!(document["results"]["residue"], 2 * a);
        assert_eq!(document["method"], "granville+bostan-gaudry-schost");
    }
}

#[test]
fn large_arguments_stay_plain_integers_in_json() {
    let text = stdout("binomial 1e50 3 --mod 7 --json");
    assert!(text.contains(&format!("\"n\": 1{},", "0".repeat(50))), "{text}");
    assert!(text.contains("\"k\": 3,") && text.contains("\"method\": \"granville\""), "{text}");
}

#[test]
fn refuses_a_zero_modulus_and_endless_work() {
    assert_refused("binomial 5 3 --mod 0", "modulus must be at least 1");
    assert_refused("binomial 2^62 2^60 --mod 2^64-59", "too much work");
    assert_refused("binomial 2^4096 3 --mod 7", "2^4096-1");
    assert_refused("binomial 5 3 --mod 2^128", "2^128-1");
    assert_refused("binomial 2^100 2^99 --mod 2^127-1", "too much work");
    assert_refused("binomial 5 3", "--mod");
}
