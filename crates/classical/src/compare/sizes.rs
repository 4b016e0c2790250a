//! The cost of one verdict against the size of N.

use std::time::Duration;

use pascal_kernel::Backend;

use super::{Contestant, Cost, Timed};
use crate::primality::is_prime;

/// Below this there are too few semiprimes to sample.
const MIN_BITS: u32 = 8;
/// Enough different numbers that the branch predictor cannot learn them.
const SAMPLES: usize = 1024;
/// Long enough to dwarf the clock's own cost and a stray interrupt.
const MIN_TIME: Duration = Duration::from_millis(5);

/// Why [`cost`] has no figure.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CostError {
    /// The contestant is not timed at this size.
    #[error("{} is timed from {MIN_BITS} to {} bits, not at {bits}", contestant.name(), contestant.max_bits())]
    Size {
        /// The contestant.
        contestant: Contestant,
        /// The size asked for.
        bits: u32,
    },
    /// An exact contestant gave a wrong verdict.
    #[error("{} is wrong about {n}", contestant.name())]
    Wrong {
        /// The contestant.
        contestant: Contestant,
        /// The number.
        n: u64,
    },
}

/// Times `contestant` on numbers of `bits` bits, one at a time: on seeded random primes, and on
/// products of two primes of about the same size, the hardest composites for most tests.
///
/// # Errors
/// Unless `bits` is from 8 to [`Contestant::max_bits`]; or if an exact test gives a wrong verdict.
pub fn cost(contestant: Contestant, bits: u32, backend: Backend) -> Result<Cost, CostError> {
    if !(MIN_BITS..=contestant.max_bits()).contains(&bits) {
        return Err(CostError::Size { contestant, bits });
    }
    let (low, high) = (1u64 << (bits - 1), u64::MAX >> (u64::BITS - bits));
    let mut rng = fastrand::Rng::with_seed(bits.into());
    let mut prime = |low: u64, high: u64| loop {
        let n = rng.u64(low..=high) | 1;
        if n <= high && is_prime(n) {
            return n;
        }
    };
    let primes: Vec<u64> = (0..SAMPLES).map(|_| prime(low, high)).collect();
    let semiprime = |_| {
        let p = prime(high.isqrt() / 2, high.isqrt());
        p * prime(low.div_ceil(p), high / p)
    };
    let composites: Vec<u64> = (0..SAMPLES).map(semiprime).collect();

    let time = |samples: &[u64], prime| {
        let (mut total, mut wrong, mut count) = (Timed::default(), None, 1);
        while total.time < MIN_TIME {
            let numbers = &samples[..count];
            total.add(Timed::of(
                numbers,
                contestant.time(numbers, prime, backend, |n| wrong = Some(n)),
            ));
            count = SAMPLES.min(2 * count);
        }
        match wrong {
            Some(n) if contestant.is_exact() => Err(CostError::Wrong { contestant, n }),
            _ => Ok(total),
        }
    };
    Ok(Cost { primes: time(&primes, true)?, composites: time(&composites, false)? })
}
