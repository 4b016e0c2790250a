//! Every kind of fault that has shipped in a primality test is caught, and early. No right test is.

use num_bigint::BigUint;
use pascal_audit::{Case, Family, Number, default_count};

use crate::corpus::{
    BailliePsw, MillerRabin, SINCLAIR, by_division, exact_product, first_primes, jacobi, strong,
};
use crate::stream;

/// A test's name, the count by which it must be caught, and the test. `None` is no answer.
type Planted = (String, usize, Box<dyn Fn(&Number) -> Option<bool>>);

fn narrow(name: impl Into<String>, by: usize, test: impl Fn(u64) -> bool + 'static) -> Planted {
    let test = move |n: &Number| Some(test(n.to_u128()?.try_into().ok()?));
    (name.into(), by, Box::new(test))
}

fn miller_rabin(name: impl Into<String>, by: usize, test: MillerRabin) -> Planted {
    narrow(name, by, move |n| test.test(n))
}

fn baillie_psw(name: impl Into<String>, by: usize, test: BailliePsw) -> Planted {
    (name.into(), by, Box::new(move |n| test.test(&n.to_big())))
}

/// Right from `bound` on, and decided by `test` below it.
fn below(bound: u64, test: impl Fn(u64) -> bool) -> impl Fn(u64) -> bool {
    move |n| if n < bound { test(n) } else { primal::is_prime(n) }
}

fn tier(name: impl Into<String>, by: usize, bound: u64, bases: &[u64]) -> Planted {
    let test = MillerRabin::new(bases);
    narrow(name, by, below(bound, move |n| test.test(n)))
}

fn without(bases: &[u64], index: usize) -> Vec<u64> {
    [&bases[..index], &bases[index + 1..]].concat()
}

fn mistyped(bases: &[u64], index: usize, slip: u64) -> Vec<u64> {
    [without(bases, index), vec![bases[index] + slip]].concat()
}

fn assert_caught(cases: &[(Case, Family)], planted: Vec<Planted>) {
    let mut missed = Vec::new();
    for (name, by, test) in planted {
        let first = cases.iter().position(|(case, _)| test(&case.n) != Some(case.is_prime));
        println!("{name}: {:?}", first.map(|index| (index + 1, cases[index].1)));
        missed.extend(first.is_none_or(|index| index >= by).then_some((name, first)));
    }
    assert!(missed.is_empty(), "{missed:#?}");
}

fn faults_with_small_numbers() -> Vec<Planted> {
    let short_of_the_root =
        |n: u64| n > 1 && (2..n).take_while(|d| d * d < n).all(|d| !n.is_multiple_of(d));
    vec![
        narrow("1 is prime", 3, |n| n == 1 || primal::is_prime(n)),
        narrow("2 is even", 3, |n| n % 2 == 1 && primal::is_prime(n)),
        narrow("a hole in a table", 1200, |n| n != 719 && primal::is_prime(n)),
        narrow("a table that ends early", 1200, |n| n != 65_521 && primal::is_prime(n)),
        narrow("division short of the root", 130, below(1 << 20, short_of_the_root)),
        narrow(
            "division to 7, trusted to 121",
            130,
            below(122, |n| by_division(n, 7).unwrap_or(true)),
        ),
        narrow(
            "division to 97, trusted to 101²",
            1200,
            below(10_202, |n| by_division(n, 97).unwrap_or(true)),
        ),
        narrow(
            "division to 1000, trusted to 2^20",
            10_000,
            below(1 << 20, |n| by_division(n, 1000).unwrap_or(true)),
        ),
        narrow(
            "base 2 alone below 5000",
            130,
            below(5000, |n| n == 2 || n % 2 == 1 && n > 1 && n != 2047 && strong(&n.into(), 2)),
        ),
        narrow("division alone", 130, |n| by_division(n, 1 << 16).unwrap_or(true)),
    ]
}

#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_possible_wrap,
    clippy::cast_sign_loss,
    reason = "these are the faults"
)]
fn faults_in_arithmetic() -> Vec<Planted> {
    type Product = fn(u64, u64, u64) -> u64;
    let products: [(&str, Product); 5] = [
        ("a product in 32 bits", |a, b, n| {
            if n >> 32 == 0 {
                u64::from(a.wrapping_mul(b) as u32) % n
            } else {
                exact_product(a, b, n)
            }
        }),
        ("a product in 64 bits", |a, b, n| a.wrapping_mul(b) % n),
        ("a product in a double", |a, b, n| {
            if n >> 32 == 0 {
                (a as f64 * b as f64 % n as f64) as u64
            } else {
                exact_product(a, b, n)
            }
        }),
        ("a quotient in a double", |a, b, n| {
            let quotient = (a as f64 * b as f64 / n as f64) as u64;
            let rest = a.wrapping_mul(b).wrapping_sub(quotient.wrapping_mul(n)) as i64;
            i128::from(rest).rem_euclid(n.into()) as u64
        }),
        ("a sum that overflows", |a, b, n| {
            let add = |x: u64, y: u64| x.wrapping_add(y) % n;
            (0..64).rev().fold(0, |sum, bit| add(add(sum, sum), a * (b >> bit & 1)))
        }),
    ];
    let right = MillerRabin::new(&SINCLAIR);
    let mut planted =
        Vec::from(products.map(|(name, product)| {
            miller_rabin(name, 130, MillerRabin { product, ..right.clone() })
        }));
    planted.extend([
        narrow("a signed type", 130, |n| (n as i64) > 0 && primal::is_prime(n)),
        narrow("N in a double", 130, |n| primal::is_prime(n as f64 as u64)),
        narrow("N in 32 bits", 130, |n| primal::is_prime((n as u32).into())),
        narrow("N + 1 wraps", 130, |n| n == u64::MAX || primal::is_prime(n)),
        narrow("a counter's square wraps", 130, |n| {
            !(65_521 * 65_521..1 << 32).contains(&n) && primal::is_prime(n)
        }),
        miller_rabin(
            "a zero base is a witness",
            130,
            MillerRabin { zero_passes: false, ..right.clone() },
        ),
        miller_rabin(
            "a squaring too few",
            130,
            MillerRabin { squarings: |s| s - 1, ..right.clone() },
        ),
        miller_rabin(
            "at most 32 squarings",
            130,
            MillerRabin { squarings: |s| s.min(32), ..right.clone() },
        ),
        miller_rabin(
            "at most 55 squarings",
            130,
            MillerRabin { squarings: |s| s.min(55), ..right },
        ),
    ]);
    planted
}

fn faults_in_bases() -> Vec<Planted> {
    let mut planted = vec![
        tier("≤ at the bound of 2, 3, 5, 7", 130, 3_215_031_752, &[2, 3, 5, 7]),
        tier("≤ at the bound of 2, 7, 61", 130, 4_759_123_142, &[2, 7, 61]),
        tier("2, 3, 5 to the bound of 2, 7, 61", 130, 4_759_123_141, &[2, 3, 5]),
        tier("2, 7, 16 for 2, 7, 61", 1200, 4_759_123_141, &[2, 7, 16]),
        tier("2, 7, 67 for 2, 7, 61", 1200, 4_759_123_141, &[2, 7, 67]),
        tier("a wrong fifth prime", 1200, 2_152_302_898_747, &[2, 3, 5, 7, 13]),
        tier("FLINT's old five bases", 1200, 46_856_248_255_981, &[2, 3, 7, 61, 24_251]),
    ];
    for (index, base) in SINCLAIR.into_iter().enumerate() {
        let test = MillerRabin::new(&without(&SINCLAIR, index));
        planted.push(miller_rabin(format!("Sinclair's less {base}"), 130, test.clone()));
        let high = move |n: u64| if n >> 63 == 1 { test.test(n) } else { primal::is_prime(n) };
        planted.push(narrow(format!("Sinclair's less {base}, from 2^63"), 130, high));
    }
    let primes = (1..=11).map(|count| (count, MillerRabin::new(&first_primes(count))));
    planted.extend(primes.map(|(count, test)| miller_rabin(format!("{count} primes"), 130, test)));
    planted
}

fn faults_in_method() -> Vec<Planted> {
    let weak = |name, by, holds: fn(u64, u64, u64) -> bool| {
        let test = MillerRabin::new(&first_primes(12));
        narrow(name, by, move |n| {
            let passes = |&base: &u64| holds(test.power(base, n / 2, n), base, n);
            by_division(n, 10_000).unwrap_or_else(|| test.bases.iter().all(passes))
        })
    };
    let right = BailliePsw::RIGHT;
    vec![
        weak("Fermat's test", 130, |half, _, n| exact_product(half, half, n) == 1),
        weak("Euler's test", 130, |half, _, n| half == 1 || half == n - 1),
        weak("Solovay and Strassen's test", 1200, |half, base, n| {
            half == if jacobi(&base.into(), &n.into()) == 1 { 1 } else { n - 1 }
        }),
        baillie_psw("no look for squares", 130, BailliePsw { looks_for_squares: false, ..right }),
        baillie_psw(
            "a zero symbol is a factor",
            130,
            BailliePsw { trusts_zero: true, divides_to: 2, ..right },
        ),
        baillie_psw("too few tries for D", 1200, BailliePsw { tries: 12, ..right }),
    ]
}

/// Baillie–PSW with each half lost above `size` bits.
fn lost_halves(size: u64, by: usize) -> Vec<Planted> {
    let right = BailliePsw::RIGHT;
    let other = BailliePsw { has_selfridges_parameters: false, ..right };
    vec![
        baillie_psw(
            format!("no Lucas test above {size}"),
            by,
            BailliePsw { lucas_to: size, ..right },
        ),
        baillie_psw(
            format!("no strong test above {size}"),
            by,
            BailliePsw { strong_to: size, ..right },
        ),
        baillie_psw(
            format!("only Q = 1 above {size}"),
            by,
            BailliePsw { strong_to: size, ..other },
        ),
    ]
}

fn fixed_bases(name: impl Into<String>, by: usize, above: u64, bases: Vec<u64>) -> Planted {
    let test = move |n: &Number| {
        let n: BigUint = n.to_big();
        if n.bits() <= above {
            return BailliePsw::RIGHT.test(&n);
        }
        Some(n.bit(0) && bases.iter().all(|&base| strong(&n, base)))
    };
    (name.into(), by, Box::new(test))
}

#[test]
fn each_kind_of_fault_is_caught_early_at_64_bits() {
    let kinds =
        [faults_with_small_numbers, faults_in_arithmetic, faults_in_bases, faults_in_method];
    let mut planted: Vec<_> = kinds.into_iter().flat_map(|kind| kind()).collect();
    planted.extend([0, 32, 63].into_iter().flat_map(|size| lost_halves(size, 130)));
    assert_caught(&stream(64, 0, 10_000), planted);
}

#[test]
fn faults_are_caught_at_other_widths() {
    for (bits, primes) in
        [(16, 1), (32, 4), (48, 6), (65, 11), (96, 14), (128, 19), (256, 20), (512, 30)]
    {
        let mut planted = lost_halves((bits - 1).into(), 200);
        // Below 2^16, the first base is first fooled by a number with a small factor.
        planted.drain(..if bits == 16 { 3 } else { 0 });
        planted.push(fixed_bases(format!("{primes} primes"), 400, 8, first_primes(primes)));
        if bits > 64 {
            planted.push(fixed_bases("Sinclair's bases", 200, 64, SINCLAIR.into()));
        }
        println!("{bits} bits");
        assert_caught(&stream(bits, 1, 400), planted);
    }
}

#[test]
fn right_tests_pass() {
    let other = BailliePsw { has_selfridges_parameters: false, ..BailliePsw::RIGHT };
    let right = [
        narrow("primal", 10_000, primal::is_prime),
        miller_rabin("Sinclair's", 10_000, MillerRabin::new(&SINCLAIR)),
        miller_rabin("twelve primes", 10_000, MillerRabin::new(&first_primes(12))),
        baillie_psw("Baillie–PSW", 2000, BailliePsw::RIGHT),
        baillie_psw("Baillie–PSW with Q = 1", 2000, other),
    ];
    let cases = stream(64, 7, 10_000);
    for (name, count, test) in right {
        for (case, _) in &cases[..count] {
            assert_eq!(test(&case.n), Some(case.is_prime), "{name}: {}", case.n);
        }
    }
}

#[test]
#[ignore = "puts the whole default audit to hundreds of tests"]
fn the_default_audit_catches_unknown_and_mistyped_bases() {
    let (count, mut random) = (default_count(64), fastrand::Rng::with_seed(3));
    let (cases, by) = (stream(64, 0, count), usize::try_from(count).unwrap());
    // Seven bases all pass one of these with a chance of 4^−7.
    let quarter = cases.iter().filter(|(_, family)| *family == Family::QuarterLiars).count();
    assert!((1.0 - 0.25_f64.powi(7)).powf(quarter as f64) < 1e-6, "{quarter}");

    let mut planted = vec![
        narrow("a hole in a long table", by, |n| n != 777_781 && primal::is_prime(n)),
        narrow(
            "one base, by a hash",
            by,
            below(1 << 32, |n| {
                if n % 251 == 7 { MillerRabin::new(&[1234]).test(n) } else { primal::is_prime(n) }
            }),
        ),
    ];
    for (index, slip) in (0..7).flat_map(|index| [1, 10, 900].map(|slip| (index, slip))) {
        let bases = mistyped(&SINCLAIR, index, slip);
        planted.push(miller_rabin(format!("{bases:?}"), by, MillerRabin::new(&bases)));
    }
    // Each is wrong about some product p(2p − 1).
    for (count, index) in [(12, 0), (11, 0), (10, 2), (9, 1)] {
        let bases = without(&first_primes(count), index);
        planted.push(miller_rabin(format!("{bases:?}"), by, MillerRabin::new(&bases)));
    }
    for turn in 0..120 {
        let end = [100, 1000, 1 << 32][turn % 3];
        let mut bases: Vec<_> = (0..7).map(|_| random.u64(2..end)).collect();
        bases[0] = if turn % 4 == 0 { 2 } else { bases[0] };
        planted.push(miller_rabin(format!("{bases:?}"), by, MillerRabin::new(&bases)));
    }
    assert_caught(&cases, planted);
}
