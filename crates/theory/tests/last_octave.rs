//! The hardest octave to predict, at heights and lengths that no test could sweep.
//!
//! In the last octave each composite is a product of two primes. If the range ends just above a power
//! of 4, all those primes lie in one short stretch, so the composites can be counted exactly.

use pascal_theory::Model;

/// The primes among `length` numbers from `start`, by the plain sieve.
fn primes_from(start: usize, length: usize) -> Vec<u64> {
    let mut is_prime = vec![true; length];
    for p in primal::Primes::all().take_while(|p| p * p < start + length) {
        for multiple in (start.next_multiple_of(p)..start + length).step_by(p) {
            is_prime[multiple - start] = false;
        }
    }
    (start as u64..).zip(is_prime).filter_map(|(n, is_prime)| is_prime.then_some(n)).collect()
}

/// Tries ranges that end ever further above 4^`k`, until the cofactors run over `longest` numbers.
fn assert_within_one_per_cent(k: u32, longest: usize) {
    let (row, longest) = (1_u64 << k, longest.min(3 << k));
    let primes = primes_from(1 << k, longest);
    let below = |bound: u64| primes.partition_point(|&p| p < bound);
    let stretches = std::iter::successors(Some(1 << 13), |stretch| Some(stretch + stretch / 3));
    let mut large = 0;
    for stretch in stretches.take_while(|&stretch| stretch < longest as u64) {
        let last = row * (row + stretch);
        let above = last - row * row;
        for first in [2, last - above / 2, last - above / 16, last - above / 1000] {
            let cofactors = |&q: &u64| {
                below(last / q + 1).saturating_sub(below(q.max(first.div_ceil(q)))) as f64
            };
            let count: f64 = primes[..below(last.isqrt() + 1)].iter().map(cofactors).sum();
            if count > 1e6 {
                let ratio = count / Model::new(first, last).octave(row, 2 * row - 1);
                assert!((ratio - 1.0).abs() < 0.01, "{first} to {last}: {ratio}");
                large += 1;
            }
        }
    }
    assert!(large > 0, "no octave from 2^{k} held a million composites");
}

#[test]
fn a_last_octave_of_few_rows_is_within_one_per_cent() {
    for k in [14, 16, 23, 31] {
        assert_within_one_per_cent(k, 1 << 17);
    }
}

#[test]
#[ignore = "slow"]
fn every_last_octave_is_within_one_per_cent() {
    for k in 14..=31 {
        assert_within_one_per_cent(k, 1 << 25);
    }
}
