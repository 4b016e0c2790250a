//! The second sieve against trial division.

use std::collections::BTreeMap;

use pascal_kernel::{Control, Stopped};
use pascal_resieve::{Block, Error, MAX_BLOCK, Tally, WHEEL, classes};

const ALL: u64 = u64::MAX;

fn block(first: u64, last: u64, exact_rows: u64) -> Block<'static> {
    Block::new(first, last, exact_rows, Box::leak(Box::new(Control::unwatched()))).unwrap()
}

fn least_factor(n: u64) -> Option<u64> {
    if primal::is_prime(n) { None } else { (2..n).find(|divisor: &u64| n.is_multiple_of(*divisor)) }
}

fn assert_block(first: u64, last: u64, exact_rows: u64) {
    let (mut expected, mut by_row) = (Tally::default(), BTreeMap::new());
    for n in first..=last {
        let Some(row) = least_factor(n) else {
            expected.primes += 1;
            continue;
        };
        *by_row.entry(row).or_default() += 1;
        expected.by_octave[row.ilog2() as usize] += 1;
        if expected.deepest.is_none_or(|(_, deepest)| row > deepest) {
            expected.deepest = Some((n, row));
        }
    }
    expected.by_row = by_row.into_iter().filter(|&(row, _)| row < exact_rows).collect();

    let mut block = block(first, last, exact_rows);
    // Some classes, and not in ascending order.
    for least in classes(first, last).step_by(2).collect::<Vec<_>>().into_iter().rev() {
        let words = block.class(least).unwrap();
        for bit in 0..64 * words.len() {
            let n = least.checked_add(WHEEL * bit as u64).filter(|&n| n <= last);
            assert_eq!(words[bit / 64] >> (bit % 64) & 1 == 1, n.is_some_and(primal::is_prime));
        }
    }
    assert_eq!(block.finish().unwrap(), expected, "{first} to {last}");
}

#[test]
fn small_ends_and_edges() {
    for first in [2, 3, 4, 11, 12, 13, 14] {
        for last in [14, 49, 121, 168, 169, 170, 2309, 2310, 2311] {
            assert_block(first, last, ALL);
        }
    }
    for edge in [257 * 257, 1 << 16, 2310 * 64, 1009 * 1009, 1 << 32, 65537 * 65537] {
        for end in edge - 1..=edge + 1 {
            assert_block(end - 3000, end, 256);
            assert_block(end, end + 3000, ALL);
        }
    }
}

#[test]
fn seeded_windows() {
    let mut random = fastrand::Rng::with_seed(1);
    for bits in 8..=36 {
        let first = random.u64(1 << (bits - 1)..1 << bits);
        let exact_rows = random.choice([0, 12, 256, 5000, ALL]).unwrap();
        assert_block(first, first + (random.u64(..200_000) >> random.u32(..8)), exact_rows);
    }
}

#[test]
fn published_counts() {
    let primes = |first, last| block(first, last, 256).finish().unwrap().primes;
    assert_eq!(primes(2, 983_040), 77_279);
    assert_eq!(primes(3, 72_520), 7172);
    // Each class is two pieces long.
    assert_eq!(primes(2, 1_000_000_000), 50_847_534);
}

#[test]
#[ignore = "slow"]
fn the_top_of_u64() {
    let tally = block(18_446_744_073_709_551_400, u64::MAX, 256).finish().unwrap();
    assert_eq!((tally.primes, tally.by_octave.iter().sum::<u64>()), (5, 211));
}

#[test]
fn bad_blocks_are_refused_and_a_stop_is_obeyed() {
    for (first, last) in [(0, 9), (1, 9), (9, 8), (2, MAX_BLOCK + 2)] {
        assert_eq!(
            Block::new(first, last, 0, &Control::unwatched()).err(),
            Some(Error::Range(first, last))
        );
    }
    assert_eq!(Block::new(2, 99, 0, &Control::stopped()).unwrap().finish(), Err(Stopped.into()));
    assert_eq!(Block::new(1 << 63, 1 << 63, 0, &Control::stopped()).err(), Some(Stopped.into()));
}
