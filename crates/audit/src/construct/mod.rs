//! The means by which the families find their numbers.

mod pairs;
mod primes;
mod search;
mod sieve;
mod sizes;

use num_bigint::BigUint;
use pascal_kernel::Montgomery;
pub(crate) use pascal_wide::huge::remainder;

pub(crate) use self::pairs::{Pair, Pairs, Shape};
pub(crate) use self::primes::{Side, next_prime, prime_near, random_prime, shifted_prime};
pub(crate) use self::search::{Class, Search, random_in};
pub(crate) use self::sieve::{Form, Sieve, sieving_primes};
pub(crate) use self::sizes::{octave, sizes, spread};

/// 2^`exponent`.
pub(crate) fn power_of_two(exponent: u32) -> BigUint {
    BigUint::from(1_u32) << exponent
}

/// Whether the odd `n` passes the strong test to `base`. As in the published sets, a base that `n`
/// divides is passed.
pub(crate) fn passes_strong(n: &BigUint, base: u64) -> bool {
    match u64::try_from(n).ok().and_then(Montgomery::new) {
        Some(ring) => word_passes_strong(&ring, ring.modulus() - 1, base),
        None => pascal_wide::huge::passes_strong(n, base),
    }
}

/// The strong test with `exponent` in the place of N − 1, which must be an odd multiple of it.
#[inline]
fn word_passes_strong(ring: &Montgomery, exponent: u64, base: u64) -> bool {
    let (twos, minus_one) = (exponent.trailing_zeros(), ring.sub(0, ring.one()));
    let mut power = ring.pow(ring.encode(base), exponent >> twos);
    if power == ring.one() || power == 0 {
        return true;
    }
    (0..twos).any(|_| {
        let square = ring.square(power);
        std::mem::replace(&mut power, square) == minus_one
    })
}

/// A quick test that few composites pass. It only chooses the parts of a product, or the candidates
/// for a proof, so no verdict rests on it.
pub(crate) fn looks_prime(n: &BigUint) -> bool {
    match (u64::try_from(n), u128::try_from(n).ok().and_then(Montgomery::new)) {
        (Ok(word), _) => pascal_kernel::is_prime(word),
        (_, Some(ring)) => ring.pow(ring.encode(2), ring.modulus() - 1) == ring.one(),
        _ => n.bit(0) && passes_strong(n, 2),
    }
}
