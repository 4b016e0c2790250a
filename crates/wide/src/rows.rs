//! Division by small primes, which finds the least prime factor of most numbers. One number is tried by
//! each prime in turn, and a range of numbers is sieved.

use std::sync::LazyLock;

use pascal_kernel::modular::Word;
use pascal_kernel::{Backend, Span, odd_primes_below};

/// Trial division of a single number uses the primes up to this.
pub(crate) const TRIED: u64 = 1 << 12;

/// The primes from `first` to `last`, ascending.
pub(crate) fn primes(first: u64, last: u64) -> impl Iterator<Item = u64> {
    Span::new(first, last)
        .into_iter()
        .flat_map(|span| pascal_sieve::primes(span, Backend::detect()))
}

/// The odd primes below 2^14, which are needed again and again.
pub(crate) static ODD_PRIMES: LazyLock<Vec<u32>> = LazyLock::new(|| odd_primes_below(1 << 14));

/// The primes up to [`TRIED`] that divide `n`, ascending.
pub(crate) fn small_divisors(n: u128) -> impl Iterator<Item = u128> {
    // Multiplying by 1/p mod 2^128 takes the multiples of p, and only those, to their quotients.
    static ODD_ROWS: LazyLock<Vec<[u128; 3]>> = LazyLock::new(|| {
        ODD_PRIMES
            .iter()
            .take_while(|&&p| u64::from(p) <= TRIED)
            .map(|&p| u128::from(p))
            .map(|p| [p, p.wrapping_inverse(), u128::MAX / p])
            .collect()
    });
    let odd = ODD_ROWS.iter().filter(move |&&[_, inverse, most]| n.wrapping_mul(inverse) <= most);
    n.is_multiple_of(2).then_some(2).into_iter().chain(odd.map(|&[row, ..]| row))
}

/// For each of the `len` numbers from `first`, its least prime factor if that is small, and otherwise 0.
///
/// # Panics
/// If `first` is below 2^32, where a row could meet itself.
#[expect(clippy::cast_possible_truncation, reason = "a row is at most 2^24")]
pub fn small_factors(first: u128, len: usize) -> Vec<u32> {
    assert!(first >> 32 > 0);
    let mut factors = vec![0; len];
    // A row costs one division. Each number that it strikes is spared a test a thousand times as long.
    for row in primes(2, (len as u64).saturating_mul(256).min(1 << 24)) {
        let start = (row - (first % u128::from(row)) as u64) % row;
        for factor in factors.iter_mut().skip(start as usize).step_by(row as usize) {
            if *factor == 0 {
                *factor = row as u32;
            }
        }
    }
    factors
}
