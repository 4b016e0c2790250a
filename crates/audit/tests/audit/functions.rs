//! Audits of functions: the counts, the causes, ranges, panics and stalls.

use std::sync::Arc;
use std::time::Duration;

use pascal_audit::{
    Answer, Failure, Family, Number, Outcome, Questions, SharedFunction, audit_function,
    audit_function_within, catch_panic,
};
use pascal_kernel::{Backend, Control};

use crate::corpus::{BailliePsw, MillerRabin, SINCLAIR, by_division, first_primes};

type Test<'a> = Box<dyn Fn(u64) -> bool + 'a>;

fn word(n: &Number) -> u64 {
    n.to_u128().unwrap().try_into().unwrap()
}

fn audit(questions: Questions, test: impl Fn(u64) -> bool) -> Outcome {
    let mut ask = |n: &Number| Ok(catch_panic(|| test(word(n))));
    audit_function(questions, &mut ask, 2, &Control::unwatched()).unwrap()
}

#[test]
fn a_range_is_asked_whole_and_its_failures_have_factors() {
    let test = MillerRabin::new(&[2]);
    let outcome = audit(Questions::range(0..=50_000, Backend::detect()), |n| test.test(n));
    let found: Vec<_> = outcome.failures.iter().map(|it| word(&it.n)).collect();
    assert_eq!(found, [8321, 42_799, 49_141]);
    assert_eq!(outcome.failures[0].factors, [53_u32.into(), 157_u32.into()]);
    let count = outcome.counts[0];
    assert_eq!((count.family, count.tested, count.wrong), (Family::Range, 50_001, 3));
}

#[test]
fn ranges_are_right_at_the_edges() {
    for range in [0..=0, 1..=2, (1 << 32) - 999..=(1 << 32) + 999, u64::MAX - 999..=u64::MAX] {
        let count = range.end() - range.start() + 1;
        let outcome = audit(Questions::range(range, Backend::detect()), primal::is_prime);
        assert!(outcome.failures.is_empty() && outcome.counts[0].tested == count);
    }
}

#[test]
fn the_cause_names_the_fault() {
    let lucas_only = BailliePsw { strong_to: 0, ..BailliePsw::RIGHT };
    let right = MillerRabin::new(&SINCLAIR);
    let by = |test: MillerRabin| Box::new(move |n| test.test(n));
    let fermat = |n| {
        by_division(n, 37)
            .unwrap_or_else(|| [2, 3, 5, 7, 11].iter().all(|&a| right.power(a, n - 1, n) == 1))
    };
    let planted: [(Test, _, _); 8] = [
        (Box::new(|n| n == 1 || primal::is_prime(n)), Family::Small, "0 and 1"),
        (Box::new(|n| n >> 63 == 0 && primal::is_prime(n)), Family::Edges, "signed"),
        (
            by(MillerRabin { product: |a, b, n| a.wrapping_mul(b) % n, ..right.clone() }),
            Family::RandomPrimes,
            "overflows 64",
        ),
        (by(MillerRabin { zero_passes: false, ..right.clone() }), Family::BaseDivisors, "0 mod N"),
        (by(MillerRabin::new(&SINCLAIR[..6])), Family::NearMisses, "only 1795265022"),
        (by(MillerRabin::new(&first_primes(11))), Family::PublishedBounds, "too few bases"),
        (Box::new(fermat), Family::Carmichael, "Fermat's"),
        (
            Box::new(move |n| lucas_only.test(&n.into()).unwrap()),
            Family::LucasPseudoprimes,
            "other half",
        ),
    ];
    for (test, family, words) in planted {
        let failures = audit(Questions::cases(64, 0, 300), test).failures;
        let Failure { cause, .. } = failures.iter().find(|it| it.family == family).unwrap();
        assert!(cause.contains(words), "{words}: {cause}");
    }
}

#[test]
fn panics_are_crashes_until_the_limit_ends_the_audit() {
    let outcome = audit(Questions::range(0..=100, Backend::detect()), |n| {
        assert!(n % 10 != 7, "unlucky");
        primal::is_prime(n)
    });
    let found: Vec<_> = outcome.failures.iter().map(|it| (word(&it.n), it.answer)).collect();
    assert_eq!(found, [7, 17, 27].map(|n| (n, Answer::Crash)));
    assert_eq!(outcome.failures[0].mishap.as_ref().unwrap().detail, "the test panicked: unlucky");
    assert_eq!((outcome.is_complete, outcome.counts[0].tested), (false, 28));
}

#[test]
fn a_call_that_never_returns_is_a_timeout() {
    let function: SharedFunction = Arc::new(|n| {
        while word(n) == 49 {
            std::thread::park();
        }
        primal::is_prime(word(n)).into()
    });
    let (questions, timeout) =
        (Questions::range(0..=99, Backend::detect()), Duration::from_secs(1));
    let outcome = audit_function_within(timeout, questions, &function, 1, &Control::unwatched());
    let Outcome { failures, is_complete, .. } = outcome.unwrap();
    let found: Vec<_> = failures.iter().map(|it| (word(&it.n), it.answer)).collect();
    assert_eq!((found, is_complete), (vec![(49, Answer::Timeout)], true));
}
