//! The stream itself: its verdicts, its families and its order.

use std::collections::BTreeSet;

use num_bigint::BigUint;
use pascal_audit::{Family, default_count};

use crate::corpus::{BailliePsw, first_primes, strong};
use crate::stream;

fn check(bits: u32, count: u64) {
    let cases = stream(bits, bits.into(), count);
    assert_eq!(cases.len() as u64, count.min(1 << bits.min(63)), "{bits}");
    assert_eq!(cases.iter().map(|(case, _)| &case.n).collect::<BTreeSet<_>>().len(), cases.len());
    assert_eq!(cases.iter().map(|(case, _)| case.n.bits()).max(), Some(bits.into()));
    for (case, family) in cases {
        let n = case.n.to_big();
        let is_prime = u64::try_from(&n).map(primal::is_prime).ok();
        assert_eq!(is_prime.or_else(|| BailliePsw::RIGHT.test(&n)), Some(case.is_prime), "{n}");
        if case.is_composite() && (n.bits() > 128 || family == Family::Carmichael) {
            let factors = case.n.factors();
            assert!(factors.len() > 1 && factors.iter().product::<BigUint>() == n, "{n}");
        }
        let holds = match family {
            Family::StrongPseudoprimes => strong(&n, 2),
            Family::Arnault => first_primes(1).into_iter().chain([5, 29]).all(|a| strong(&n, a)),
            Family::Carmichael => {
                case.n.factors().iter().all(|p| (&n - 1_u32) % (p - 1_u32) == BigUint::ZERO)
            }
            Family::RandomPrimes | Family::PrimeShapes => case.is_prime,
            _ => true,
        };
        assert!(holds, "{n} is not of {}", family.name());
    }
}

#[test]
fn every_case_is_new_fits_the_width_and_is_what_its_family_says() {
    for bits in [8, 13, 33, 64, 66, 129, 200] {
        check(bits, 300);
    }
    check(1024, 30);
}

#[test]
#[ignore = "makes the cases of many widths"]
fn the_same_holds_at_many_widths_and_for_the_default_count() {
    for bits in (8..=140).chain([255, 256, 257, 511, 521, 1023]) {
        check(bits, 3000);
    }
    for bits in [20, 32, 64, 128] {
        check(bits, default_count(bits));
    }
}

#[test]
fn a_smaller_count_gives_the_start_and_another_seed_other_cases() {
    let [long, short, other] =
        [(1, 500), (1, 50), (2, 50)].map(|(seed, count)| stream(40, seed, count));
    assert_eq!(long[..50], short);
    assert_ne!(short, other);
    assert!(short.iter().take(3).map(|(case, _)| case.n.to_u128().unwrap()).eq(0..3));
}
