//! A sieve for several linear forms at once, such as p and 2p − 1, along an arithmetic progression.

use std::sync::LazyLock;

use num_bigint::BigUint;
use pascal_kernel::modular::invert;
use pascal_kernel::odd_primes_below;

use super::remainder;

/// The end of the sieving primes. It is above √(2p) for any N = p(2p − 1) below 2^64.
const MOST_LIMIT: u32 = 1 << 17;

/// The primes up to 2^17, ascending.
pub(crate) fn sieving_primes() -> &'static [u64] {
    static PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| {
        [2].into_iter().chain(odd_primes_below(MOST_LIMIT)).map(u64::from).collect()
    });
    &PRIMES
}

/// The number `times`·x + `plus`, for some x.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Form {
    pub(crate) times: u64,
    pub(crate) plus: u64,
}

impl Form {
    /// x itself.
    pub(crate) const X: Self = Self { times: 1, plus: 0 };

    /// k·x + 1.
    pub(crate) fn one_more_than(k: u64) -> Self {
        Self { times: k, plus: 1 }
    }

    pub(crate) fn at(self, x: &BigUint) -> BigUint {
        x * self.times + self.plus
    }
}

/// Finds the t for which no form has a small proper factor at x = first + step·t.
pub(crate) struct Sieve {
    /// A sieving prime, and the first t that it strikes for one of the forms.
    strikes: Vec<(u64, u64)>,
}

impl Sieve {
    /// A sieve by the primes up to `limit`.
    pub(crate) fn new(first: &BigUint, step: &BigUint, forms: &[Form], limit: u64) -> Self {
        let small = u32::try_from(first).ok().map(u128::from);
        let small_step = u64::try_from(step).map_or(u128::from(u64::MAX), u128::from);
        let mut strikes = Vec::new();
        for &prime in sieving_primes().iter().take_while(|&&prime| prime <= limit) {
            let (x, stride) = (remainder(first, prime), remainder(step, prime));
            for &Form { times, plus } in forms {
                let value = (times % prime * x + plus) % prime;
                match invert(times % prime * stride % prime, prime) {
                    Ok(inverse) => {
                        let t = (prime - value) * inverse % prime;
                        let is_the_prime = small.is_some_and(|first| {
                            let x = first + small_step * u128::from(t);
                            x.saturating_mul(times.into()).saturating_add(plus.into())
                                == prime.into()
                        });
                        strikes.push((prime, if is_the_prime { t + prime } else { t }));
                    }
                    // The prime divides this form for every t.
                    Err(_) if value == 0 => return Self { strikes: vec![(1, 0)] },
                    Err(_) => {}
                }
            }
        }
        Self { strikes }
    }

    /// The t that are left among the `len` from `start`, ascending.
    #[expect(clippy::cast_possible_truncation, reason = "a block and a prime are far below 2^32")]
    pub(crate) fn survivors(&self, start: u64, len: u64) -> Vec<u64> {
        let mut struck = vec![0_u64; len.div_ceil(64) as usize];
        for &(prime, first) in &self.strikes {
            let ahead = first.checked_sub(start);
            let mut at =
                ahead.unwrap_or_else(|| (prime - (start - first) % prime) % prime) as usize;
            while let Some(word) = struck.get_mut(at / 64) {
                *word |= 1 << (at % 64);
                at = at.wrapping_add(prime as usize);
            }
        }
        let mut left = Vec::new();
        for (word, base) in struck.into_iter().zip((start..).step_by(64)) {
            let mut standing = !word;
            while standing != 0 {
                left.push(base + u64::from(standing.trailing_zeros()));
                standing &= standing - 1;
            }
        }
        left.truncate(left.partition_point(|&t| t < start + len));
        left
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leaves_just_the_places_where_every_form_is_prime() {
        for (first, step, times) in [(2, 2, 2), (6, 12, 2), (2, 2, 3), (30, 30, 7), (4, 12, 2)] {
            let forms = [1, times].map(Form::one_more_than);
            let sieve = Sieve::new(&BigUint::from(first), &BigUint::from(step), &forms, 2000);
            for (start, len) in [(0, 1000), (1, 63), (777, 6400)] {
                let is_pair = |t: &u64| {
                    [1, times].iter().all(|k| primal::is_prime(k * (first + step * t) + 1))
                };
                let expected: Vec<_> = (start..start + len).filter(is_pair).collect();
                assert_eq!(sieve.survivors(start, len), expected, "{first} {step} {times}");
            }
        }
    }
}
