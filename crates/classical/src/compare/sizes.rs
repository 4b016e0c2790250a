//! The cost of one verdict against the size of N.

use pascal_kernel::{Backend, Control};
use pascal_scheduler::JobError;

use super::{Cost, Timed, timing};
use crate::PrimalityTest;
use crate::primality::is_prime;

/// Below this there are too few products of two primes to sample.
pub(crate) const MIN_BITS: u32 = 8;
/// Enough different numbers that the branch predictor cannot learn them.
const SAMPLES: u64 = 1023;

/// Times `test` on single numbers of `bits` bits, from 8 to 64: on primes, and on products of two
/// primes of about the same size, the hardest composites for most tests. It also gives a number that
/// the test got wrong, if there is one.
///
/// # Errors
/// If `control` stops it, or a user's function fails.
pub fn cost_at_size(
    test: &PrimalityTest,
    bits: u32,
    backend: Backend,
    control: &Control,
) -> Result<(Cost, Option<u64>), JobError> {
    let (low, high) = (1u64 << (bits - 1), u64::MAX >> (u64::BITS - bits));
    let mut rng = fastrand::Rng::with_seed(bits.into());
    // A slow test is timed on the first few numbers only. So they are spread evenly: the middle of
    // the range, then its quarters, then its eighths. The seeded low bits avoid special forms.
    let mut prime = |index: u64, low: u64, high: u64| {
        let place = (u128::from(index.reverse_bits()) * u128::from(high - low)) >> u64::BITS;
        let start = low + u64::try_from(place).unwrap_or(0) + rng.u64(..=(high - low) >> 12);
        (start..=high).chain(low..start).find(|&n| is_prime(n)).unwrap_or(2)
    };
    let primes: Vec<u64> = (1..=SAMPLES).map(|index| prime(index, low, high)).collect();
    let semiprime = |index| {
        let p = prime(index, high.isqrt() / 2, high.isqrt());
        p * prime(index, low.div_ceil(p), high / p)
    };
    let composites: Vec<u64> = (1..=SAMPLES).map(semiprime).collect();

    let mut wrong = None;
    let mut time = |numbers: &[u64], is_prime| -> Result<Timed, JobError> {
        let rate = timing::rate(numbers.len(), control, &mut |count| {
            test.decide_each(&numbers[..count], backend, |n, verdict| {
                if verdict != is_prime {
                    wrong = Some(n);
                }
            })
        })?;
        Ok(Timed::at(rate, rate.steps))
    };
    let cost = Cost { primes: time(&primes, true)?, composites: time(&composites, false)? };
    Ok((cost, wrong))
}
