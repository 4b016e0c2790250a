//! Only three Catalan pseudoprimes are known, so these tests also look for other values of the cell.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use pascal_kernel::{Step, factorize};

use super::central::Central;
use super::single::has_low_digits;
use super::*;

fn span(from: u64, to: u64) -> Span {
    Span::new(from, to).unwrap()
}

fn primes_to(bound: usize) -> Vec<u32> {
    let primes = primal::Primes::all().take_while(|&p| p <= bound);
    primes.map(|p| p.try_into().unwrap()).collect()
}

fn by_candidates(block: Span, target: u64, backend: Backend) -> Vec<u64> {
    let search = Catalan { span: block, target, backend };
    search.by_candidates(block, &Control::unwatched()).unwrap()
}

/// Each odd N from 3 with C(N−1, (N−1)/2), as an exact integer.
fn exact_centrals(last: u64, mut visit: impl FnMut(u64, &BigUint)) {
    let mut central = BigUint::from(1u8);
    for h in 1..=(last - 1) / 2 {
        central *= 4 * h - 2;
        central /= h;
        visit(2 * h + 1, &central);
    }
}

/// g(n) mod `modulus`, from the size of g(n).
fn signed(n: u64, size: &BigUint, modulus: u64) -> u64 {
    let residue = u64::try_from(size % modulus).unwrap();
    if n % 4 == 1 { residue } else { (modulus - residue) % modulus }
}

/// The way by which the search must come upon the hit `n`.
fn route(n: u64) -> &'static str {
    let is_scanned = |p: u64| p >= scan::LEAST_PRIME && p * p > n / p;
    match factorize(n)[..] {
        [(p, 2)] if is_scanned(p) => "a large square",
        [(_, 2)] => "a small square",
        [_] => "a higher power",
        [(p, 1), (_, 1)] if is_scanned(p) => "two large primes",
        [(_, 1), (_, 1)] => "a small prime and a large one",
        [(p, e), (q, 1)] if q > p.pow(e) => "a power and a large prime",
        [_, (q, _)] if is_scanned(q) => "a power and a second prime that is scanned",
        [_, _] => "a power and a second prime that is walked",
        _ => "three primes or more",
    }
}

#[test]
fn every_value_of_the_cell_is_found_wherever_brute_force_finds_it() {
    const LAST: u64 = 100_000;
    let mut cells = Vec::new();
    exact_centrals(LAST, |n, central| {
        if !primal::is_prime(n) {
            let cell = signed(n, central, n);
            cells.extend((cell.gcd(&n) == 1).then_some((n, cell)));
        }
    });
    let (mut rng, backends) = (fastrand::Rng::with_seed(1), Backend::available());
    let mut routes = BTreeMap::new();
    for &(n, target) in &cells {
        *routes.entry(route(n)).or_insert(0) += 1;
        let around = span(rng.u64(2..=n), rng.u64(n..=LAST));
        for block in [span(2, n), span(n, n), around] {
            let is_wanted =
                |&&(n, cell): &&(u64, u64)| block.numbers().contains(&n) && target % n == cell;
            let expected: Vec<u64> = cells.iter().filter(is_wanted).map(|hit| hit.0).collect();
            let found = by_candidates(block, target, backends[rng.usize(..backends.len())]);
            assert_eq!(found, expected, "{target} in {block}");
        }
        // A value that is right modulo all but the top power of one prime.
        for (p, _) in factorize(n) {
            assert!(!is_hit(n, target + n / p, backends[0]), "{n}");
        }
    }
    assert!(cells.len() > 3000 && routes.len() == 9, "{} hits: {routes:?}", cells.len());
}

/// Searches a window around `n` for the value that its cell has.
fn assert_found(n: u64, rng: &mut fastrand::Rng, longest: u64) {
    let target = signed(n, &pascal_paper::binomial(n - 1, n / 2, n).unwrap().into(), n);
    let mut reach = || rng.u64(..longest) >> rng.u32(..12);
    let block = span(n.saturating_sub(reach()).max(2), n + reach());
    let found = by_candidates(block, target, Backend::detect());
    assert!(found.contains(&n), "{n} = {:?} in {block}", factorize(n));
}

/// Numbers of about `size`, with the given powers of ascending random primes, whose cell is a unit.
fn planted(exponents: &[u32], size: u64, rng: &mut fastrand::Rng) -> u64 {
    loop {
        let (mut n, mut left) = (1, exponents.iter().sum::<u32>());
        for &exponent in exponents {
            let most = num_integer::Roots::nth_root(&(size / n), left).max(3);
            left -= exponent;
            let bound = if left == 0 { most } else { (most >> rng.u32(..=most.ilog2())).max(3) };
            let p =
                (rng.u64(bound / 2 + 2..=bound)..2 * bound).find(|&p| primal::is_prime(p)).unwrap();
            n *= p.pow(exponent);
        }
        if n <= 2 * size && factorize(n).iter().all(|&(p, _)| has_low_digits(n / 2, p)) {
            return n;
        }
    }
}

const SHAPES: [&[u32]; 9] =
    [&[2], &[3], &[1, 1], &[2, 1], &[1, 2], &[3, 1], &[2, 2], &[1, 1, 1], &[1, 1, 1, 1]];

#[test]
fn hits_of_every_shape_are_found_among_large_numbers() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (size, repeats) in [(1 << 24, 30), (1 << 32, 6), (1 << 35, 1)] {
        for shape in SHAPES.iter().cycle().take(repeats * SHAPES.len()) {
            assert_found(planted(shape, size, &mut rng), &mut rng, 1 << 28);
        }
    }
}

#[test]
#[ignore = "slow"]
fn hits_of_every_shape_are_found_near_ten_to_the_thirteen() {
    let mut rng = fastrand::Rng::with_seed(3);
    for shape in SHAPES.iter().chain(&[&[1, 1][..]; 9]) {
        assert_found(planted(shape, 10u64.pow(13), &mut rng), &mut rng, 1 << 36);
    }
}

/// c(d) mod p for each low digit, one step at a time.
fn plain_values(p: u64, count: u64) -> Vec<u64> {
    let mut values = vec![1];
    for d in 1..count.min(p / 2 + 1) {
        values.push(
            pascal_kernel::Modulus::new(p).div(values.last().unwrap() * (2 * p + 2 - 4 * d) % p, d),
        );
    }
    values
}

fn plain_g(mut k: u64, p: u64, values: &[u64]) -> u64 {
    let mut product = 1;
    while k > 0 {
        product = product * values.get(usize::try_from(k % p).unwrap()).unwrap_or(&0) % p;
        k /= p;
    }
    product
}

fn listed(list: impl FnOnce(&mut dyn FnMut(u64, &Control) -> Step) -> Step) -> Vec<u64> {
    let mut found = Vec::new();
    let flow = list(&mut |k, _| {
        found.push(k);
        Ok(())
    });
    assert!(flow.is_ok());
    found.sort_unstable();
    found
}

#[test]
fn the_walk_and_the_scan_list_exactly_the_candidates() {
    let (mut rng, primes) = (fastrand::Rng::with_seed(4), primes_to(100_000));
    let mut scanners: Vec<_> =
        Backend::available().into_iter().map(|backend| Scanner::new(&primes, backend)).collect();
    for p in [3, 5, 7, 31, 131, 137, 1009, 16_381, 32_771, 65_537, 100_003] {
        let values = plain_values(p, p);
        for round in 0..40 {
            let is_scanned = p >= scan::LEAST_PRIME && round % 4 != 0;
            let most = if is_scanned { p * p / 2 } else { 1 << 46 };
            let places = (0..=most.ilog(p)).map(|place| p.pow(place));
            let k = places.map(|place| place * rng.u64(..=p / 2)).sum::<u64>().max(1);
            let target = plain_g(k, p, &values) + p * rng.u64(..3);
            let mut reach = || rng.u64(..(3 * p).max(20_000)) >> rng.u32(..15).saturating_sub(5);
            let halves = k.saturating_sub(reach())..=(k + reach()).min(if is_scanned {
                most
            } else {
                u64::MAX
            });
            let expected: Vec<u64> =
                halves.clone().filter(|&k| plain_g(k, p, &values) == target % p).collect();
            assert!(expected.contains(&k));
            let walked = listed(|mut visit| {
                walk::candidates(p, halves.clone(), target, &Control::unwatched(), &mut visit)
            });
            assert_eq!(walked, expected, "{p}, {halves:?}");
            for scanner in scanners.iter_mut().filter(|_| is_scanned) {
                let scanned = listed(|mut visit| {
                    scanner.candidates(p, halves.clone(), target, &Control::unwatched(), &mut visit)
                });
                assert_eq!(scanned, expected, "{p}, {halves:?}");
            }
        }
    }
}

#[test]
fn the_scan_is_exact_for_the_largest_primes() {
    let p = (0..scan::PRIME_LIMIT).rev().find(|&p| primal::is_prime(p)).unwrap();
    assert!(p > TABLE_LIMIT.isqrt());
    let primes = primes_to(1 << 24);
    for k in [p + 40_000, p + p / 4, 2 * p + p / 2 - 7] {
        let target = signed(2 * k + 1, &pascal_paper::binomial(2 * k, k, p).unwrap().into(), p);
        for backend in Backend::available() {
            let mut scanner = Scanner::new(&primes, backend);
            let found = listed(|mut visit| {
                scanner.candidates(
                    p,
                    k - 40_000..=k + 99,
                    target,
                    &Control::unwatched(),
                    &mut visit,
                )
            });
            assert_eq!(found, [k], "{backend:?}");
        }
    }
}

#[test]
fn packed_primes_give_the_exact_residues() {
    let primes = primes_to(6000);
    assert_eq!(Central::new(0, &primes).modulo(3), 1);
    exact_centrals(6000, |n, exact| {
        let central = Central::new(n / 2, &primes);
        for modulus in [3, n, 1_000_003, (1 << 49) + 1, u64::MAX] {
            assert_eq!(central.modulo(modulus), signed(n, exact, modulus), "{n} mod {modulus}");
        }
    });
}

#[test]
fn the_known_three_are_all_that_there_are_to_the_published_bound() {
    let whole = span(2, 10_000_000_000);
    let search = crate::Search::of(
        crate::PrimalityTest::named("catalan").unwrap(),
        &[whole],
        Backend::detect(),
    );
    let found = pascal_scheduler::run(&search, whole, 2).unwrap();
    assert_eq!(found.numbers(), [5907, 1093 * 1093, 3511 * 3511]);
}

#[test]
fn blocks_end_at_the_limit_of_the_tables() {
    let search = Catalan::new(span(2, u64::MAX), Backend::detect());
    let lens = [2, TABLE_LIMIT - 9, TABLE_LIMIT + 1, u64::MAX].map(|first| search.block_len(first));
    assert_eq!(lens, [MIN_BLOCK, 10, SINGLES_BLOCK, SINGLES_BLOCK]);
}

#[test]
fn a_long_block_is_given_up_when_asked() {
    for block in [span(2, 1 << 44), span(1 << 60, 1 << 61)] {
        let mut looks = 0;
        let mut watch = |_, _| {
            looks += 1;
            if looks > 20 { Err(Stopped) } else { Ok(()) }
        };
        let search = Catalan::new(block, Backend::detect());
        assert_eq!(Control::here(&mut watch, |it| search.search(block, &it)), Err(Stopped));
        assert_eq!(looks, 21);
    }
}
