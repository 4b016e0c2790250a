//! `test --factors` and `test --certificate`.

use std::process::Command;

use pascal_tiling::BigUint;
use serde_json::value::RawValue;

use crate::support::{command, stdout, success};

/// What `test` prints with these `options`, for `numbers` on its standard input.
fn tested(options: &str, numbers: &[u128]) -> String {
    let lines: Vec<String> = numbers.iter().map(u128::to_string).collect();
    let mut test = assert_cmd::Command::from_std(command(&format!("test {options}")));
    let output = test.write_stdin(lines.join("\n")).assert().success();
    String::from_utf8(output.get_output().stdout.clone()).unwrap()
}

#[test]
fn no_cofactor_passes_for_a_prime() {
    for (n, ending) in [
        ("3215031751", "= 151 × 21291601, whose last factor is composite [column]"),
        ("8", "= 2 × 4, whose last factor is composite [column]"),
        ("10", "= 2 × 5 [column]"),
        ("2^64+1", "= 274177 × 67280421310721 [factor]"),
        ("2^100", ", whose last factor is composite [factor]"),
        ("3*(2^127-1)", "= 3 × 170141183460469231731687303715884105727 [column]"),
        ("3*(2^521-1)", ", whose last factor is a probable prime [column]"),
        ("3*(2^128+1)", ", whose last factor is composite [column]"),
    ] {
        assert!(stdout(&format!("test {n}")).trim_end().ends_with(ending), "{n}");
    }
    assert_eq!(tested("", &[8, 10, 3_215_031_751]), stdout("test 8 10 3215031751"));
}

#[test]
fn factors_are_whole_below_2_to_the_128() {
    assert_eq!(
        stdout("test --factors 3215031751 360 97"),
        "3215031751 is composite, X(151,0) ≡ 21291601 (mod 3215031751), so 3215031751 = 151 × 751 × 28351 [column]\n\
         360 is composite, X(2,0) ≡ 180 (mod 360), so 360 = 2^3 × 3^2 × 5 [column]\n\
         97 is prime, X ≡ 0 (mod 97) in every cell [column]\n"
    );
    assert!(stdout("test --factors 1001 --method half").ends_with("= 7 × 11 × 13 [half]\n"));
    let lines = tested("--factors --json", &[0, 1, 12, 97, u128::MAX, (1 << 127) - 1]);
    let expected = [
        "[]}",
        "[]}",
        "[2,2,3]}",
        "[97]}",
        "[3,5,17,257,641,65537,274177,6700417,67280421310721]}",
        "[170141183460469231731687303715884105727]}",
    ];
    assert!(lines.lines().map(|line| line.split_once(r#""factors":"#).unwrap().1).eq(expected));
}

#[test]
fn beyond_that_the_factors_say_what_is_left() {
    let fermat = r#""cofactor":{"n":340282366920938463463374607431768211457,"verdict":"composite","witness":null,"method":"bpsw","clear_to":1000000}}"#;
    let probable = r#""cofactor":{"n":340282366920938463463374607431768211507,"verdict":"probable-prime","witness":null,"method":"bpsw"}}"#;
    for (n, ending) in [
        ("2^128+1", format!("[],{fermat}")),
        ("2^128+51", format!("[],{probable}")),
        ("18*4099^2*999983*(2^128+1)", format!("[2,3,3,4099,4099,999983],{fermat}")),
        ("7*(2^128+51)", format!("[7],{probable}")),
        ("5^3*(2^61-1)*(2^64-59)", "[5,5,5,2305843009213693951,18446744073709551557]}".into()),
    ] {
        let line = stdout(&format!("test --factors --json {n}"));
        assert_eq!(line.trim_end().split_once(r#""factors":"#).unwrap().1, ending, "{n}");
    }
    assert!(stdout("test --factors 2^4000").ends_with(" = 2^4000 [column]\n"));
    let text = stdout("test --factors 12*(2^128+1)");
    assert!(
        text.contains("= 2^2 × 3 × 3402") && text.contains("last factor is composite"),
        "{text}"
    );
}

/// The prime that a certificate proves, by the rules of PARI/GP's manual, in big integers.
fn proved_by(certificate: &RawValue) -> Option<BigUint> {
    if let Ok(small) = certificate.get().parse() {
        return primal::is_prime(small).then(|| small.into());
    }
    let (n, factors): (u128, Vec<&RawValue>) = serde_json::from_str(certificate.get()).ok()?;
    let (n, one) = (BigUint::from(n), BigUint::from(1_u8));
    let (less_one, mut part) = (&n - 1_u8, one.clone());
    for factor in factors {
        let (prime, bases) = match serde_json::from_str::<(u128, u128, &RawValue)>(factor.get()) {
            Ok((prime, base, proof)) => {
                (proved_by(proof).filter(|it| *it == prime.into())?, base..=base)
            }
            Err(_) => (proved_by(factor)?, 2..=200),
        };
        bases.map(BigUint::from).find(|base| {
            let power = base.modpow(&(&less_one / &prime), &n);
            power.modpow(&prime, &n) == one && (power - 1_u8).modinv(&n).is_some()
        })?;
        while &less_one / &part % &prime == BigUint::ZERO {
            part *= &prime;
        }
    }
    let (high, low) = (&less_one / &part / &part, &less_one / &part % &part);
    let discriminant = (low.pow(2) >= &high * 4_u8).then(|| low.pow(2) - &high * 4_u8);
    let splits = high != BigUint::ZERO && discriminant.is_some_and(|it| it.sqrt().pow(2) == it);
    (part.pow(3) > n && !splits).then_some(n)
}

/// Seeded primes of every size, and as many again of each kind whose N−1 is hard.
fn primes(rounds: usize) -> Vec<u128> {
    let mut random = fastrand::Rng::with_seed(26);
    let mut prime = |bits: u32| {
        let mut numbers =
            std::iter::repeat_with(|| random.u128(1 << (bits - 1)..=u128::MAX >> (128 - bits)));
        numbers.find(|&n| pascal_wide::is_prime(n)).unwrap()
    };
    let mut primes = vec![2, 3, (1 << 64) - 59, (1 << 64) + 13, (1 << 127) - 1, u128::MAX - 158];
    for round in (0..).take(rounds) {
        let mut first_prime = |make: &mut dyn FnMut() -> u128| {
            primes.extend(std::iter::repeat_with(make).find(|&n| pascal_wide::is_prime(n)));
        };
        first_prime(&mut || prime(60 + round * 7 % 69));
        // Two large factors, three, a square, a high power, and one that needs a proof of its own.
        first_prime(&mut || 2 * prime(63 - round % 20) * prime(63) + 1);
        first_prime(&mut || 2 * prime(40) * prime(42) * prime(44) + 1);
        first_prime(&mut || 2 * prime(12) * prime(30 + round % 27).pow(2) + 1);
        first_prime(&mut || (prime(40) << (25 + round % 63)) + 1);
        first_prime(&mut || 2 * prime(14) * prime(65 + round * 5 % 48) + 1);
    }
    primes
}

fn certificates(primes: &[u128]) -> Vec<Box<RawValue>> {
    let certificate = |line: &str| {
        let text = line.split_once(r#""certificate":"#).unwrap().1.strip_suffix('}').unwrap();
        RawValue::from_string(text.into()).unwrap()
    };
    tested("--certificate --json", primes).lines().map(certificate).collect()
}

#[test]
fn a_plain_checker_accepts_each_certificate_and_refuses_false_ones() {
    let primes = primes(6);
    let certificates = certificates(&primes);
    assert!(certificates.iter().map(|it| proved_by(it)).eq(primes.iter().map(|&n| Some(n.into()))));
    assert!(certificates.iter().any(|it| it.get().matches('[').count() > 2), "none is nested");
    for wrong in ["91", "[618970019642690137449562111,[2,3,5]]", "[18446744073709551617,[2]]"] {
        assert_eq!(proved_by(&RawValue::from_string(wrong.into()).unwrap()), None);
    }
}

#[test]
fn only_a_proved_prime_has_a_certificate() {
    assert!(stdout("test --certificate 97").ends_with("[column], with the certificate 97\n"));
    let output =
        command("test --certificate --json 1 91 2^64+1 2^128+51 2^521-1").output().unwrap();
    assert!(!str::from_utf8(&output.stdout).unwrap().contains("certificate"));
    assert_eq!(str::from_utf8(&output.stderr).unwrap().matches("primecert").count(), 1);
}

#[test]
#[ignore = "needs PARI/GP's gp on the PATH"]
fn pari_accepts_thousands_of_certificates() {
    let primes = primes(600);
    let checks = certificates(&primes).into_iter().zip(&primes).map(|(certificate, n)| {
        format!("c = {certificate}; print(primecertisvalid(c) && if(type(c) == \"t_INT\", c, c[1]) == {n});")
    });
    // The last is false, and shows that a check can fail.
    let wrong = "print(primecertisvalid([618970019642690137449562111,[2,3,5]])); quit;";
    let script = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&script, checks.chain([wrong.into()]).collect::<Vec<_>>().join("\n") + "\n")
        .unwrap();
    let printed = success(Command::new("gp").args(["--quiet", "--fast"]).arg(script.path()));
    assert!(printed == "1\n".repeat(primes.len()) + "0\n", "{printed}");
}
