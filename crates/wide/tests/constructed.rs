//! Numbers that are built from known primes, and plain methods for the others.

use num_bigint::BigUint;
use pascal_wide::huge::{Finding, decide};
use pascal_wide::{factorize, is_prime, least_factor, small_factors};

/// Forty seeded rounds of the strong test, in big integers.
fn is_surely_prime(n: u128) -> bool {
    if let Ok(narrow) = u64::try_from(n) {
        return primal::is_prime(narrow);
    }
    let (mut rng, big, twos) =
        (fastrand::Rng::with_seed(0), BigUint::from(n), (n - 1).trailing_zeros());
    let mut round = || {
        let base = BigUint::from(rng.u128(2..n - 1));
        let power =
            |shift: u32| u128::try_from(base.modpow(&((n - 1) >> shift).into(), &big)).unwrap();
        power(twos) == 1 || (1..=twos).any(|shift| power(shift) == n - 1)
    };
    n % 2 == 1 && (0..40).all(|_| round())
}

fn prime(rng: &mut fastrand::Rng, bits: u32) -> u128 {
    let random = || rng.u128(1 << (bits - 1)..=u128::MAX >> (128 - bits));
    std::iter::repeat_with(random).find(|&n| is_surely_prime(n)).unwrap()
}

#[track_caller]
fn assert_made_of(primes: &[u128]) {
    let (n, mut expected) = (primes.iter().product(), primes.to_vec());
    expected.sort_unstable();
    let found = factorize(n).into_iter().flat_map(|(p, exponent)| (0..exponent).map(move |_| p));
    assert_eq!(found.collect::<Vec<_>>(), expected, "{n}");
    assert_eq!((least_factor(n), is_prime(n)), (expected[0], primes.len() == 1), "{n}");
}

#[test]
fn primes_of_every_size_are_proved() {
    let mut rng = fastrand::Rng::with_seed(1);
    (2..=128).for_each(|bits| assert_made_of(&[prime(&mut rng, bits)]));
    for n in [(1 << 64) + 13, (1 << 89) - 1, (1 << 127) - 1, u128::MAX - 158] {
        assert_made_of(&[n]);
    }
    assert_eq!(
        [0, 1].map(|n| (least_factor(n), is_prime(n), factorize(n))),
        [(0, false, vec![]), (1, false, vec![])]
    );
}

#[test]
fn a_prime_is_proved_when_n_less_1_is_twice_two_large_primes() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut candidates =
        std::iter::repeat_with(|| 2 * prime(&mut rng, 60) * prime(&mut rng, 62) + 1);
    assert_made_of(&[candidates.find(|&n| is_surely_prime(n)).unwrap()]);
}

#[test]
fn products_of_two_and_three_primes_of_every_balance() {
    let mut rng = fastrand::Rng::with_seed(3);
    for bits in (2..=64).rev().step_by(3) {
        assert_made_of(&[prime(&mut rng, bits), prime(&mut rng, 128 - bits)]);
        assert_made_of(&[prime(&mut rng, bits), prime(&mut rng, 66 - bits)]);
    }
    for least in (10..=42).step_by(4) {
        for middle in (least..=(128 - least) / 2).step_by(9) {
            assert_made_of(
                &[least, middle, 128 - least - middle].map(|bits| prime(&mut rng, bits)),
            );
        }
    }
}

#[test]
fn powers_and_many_factors() {
    let mut rng = fastrand::Rng::with_seed(4);
    for count in (2..=9).flat_map(|count| [count; 6]) {
        let bits = 128 / count;
        let (p, count) = (prime(&mut rng, bits), count as usize);
        assert_made_of(&vec![p; count]);
        assert_made_of(&[vec![p; count - 1], vec![prime(&mut rng, bits.min(45))]].concat());
        assert_made_of(&(0..count).map(|_| prime(&mut rng, bits.min(45))).collect::<Vec<_>>());
    }
    // Just past the rows that are tried first, where most curves find every factor at once.
    for p in (4097..4400).filter(|&p| is_surely_prime(p)) {
        (6..=10).for_each(|count| assert_made_of(&vec![p; count]));
    }
    assert_made_of(&[2; 127]);
}

#[test]
fn carmichael_numbers_and_strong_pseudoprimes() {
    for start in [1 << 19, 1 << 26, 1 << 39] {
        let triples = (start..u128::MAX).map(|k| [6 * k + 1, 12 * k + 1, 18 * k + 1]);
        let carmichael = triples.filter(|triple| triple.iter().all(|&p| is_surely_prime(p)));
        carmichael.take(12).for_each(|triple| assert_made_of(&triple));
    }
    // To the first 12 and the first 13 prime bases.
    assert_made_of(&[399_165_290_221, 798_330_580_441]);
    assert_made_of(&[1_287_836_182_261, 2_575_672_364_521]);
    // Many of these pass to base 2, and so reach the proof.
    let pairs = (1 << 45..u128::MAX).map(|p| [p, 2 * p - 1]);
    pairs
        .filter(|pair| pair.iter().all(|&p| is_surely_prime(p)))
        .take(30)
        .for_each(|pair| assert_made_of(&pair));
}

#[test]
fn windows_at_2_to_the_64_and_below_2_to_the_128() {
    for first in [(1 << 64) - 150, u128::MAX - 299] {
        for (n, small) in (first..=first + 299).zip(small_factors(first, 300)) {
            let least = least_factor(n);
            assert!(n % least == 0 && is_surely_prime(least), "{n}");
            assert_eq!(is_prime(n), is_surely_prime(n), "{n}");
            let by_division = (2..=256 * 300).find(|&divisor| n % u128::from(divisor) == 0);
            assert_eq!(by_division.unwrap_or(0), small, "{n}");
            assert_eq!(
                by_division,
                u32::try_from(least).ok().filter(|&row| row <= 256 * 300),
                "{n}"
            );
        }
    }
}

#[test]
fn huge_numbers() {
    let power = |bits: u32| BigUint::from(1_u32) << bits;
    let primes = [power(128) + 51_u32, power(521) - 1_u32, power(1279) - 1_u32];
    for prime in &primes {
        assert_eq!(decide(prime, 1 << 20), Finding::ProbablePrime);
        assert_eq!(decide(&(prime * prime), 5000), Finding::Deeper);
        for row in [2, 3, 4093, 4099, 1_000_003] {
            let n = prime * row * 1_000_033_u32;
            assert_eq!(
                (decide(&n, row), decide(&n, row - 1)),
                (Finding::Row(row), Finding::Deeper)
            );
        }
    }
    // Fermat numbers and composite Mersenne numbers pass the strong test to base 2.
    for n in [power(128) + 1_u32, power(256) + 1_u32, power(137) - 1_u32] {
        assert_eq!(decide(&n, 1 << 20), Finding::Deeper);
    }
    assert_eq!(decide(&(power(512) + 1_u32), 1 << 22), Finding::Row(2_424_833));
}
