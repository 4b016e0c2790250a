//! Factorisations and proofs of primality, for numbers up to 2^128−1. Each needs the other: a proof for
//! N factors N−1, and a factorisation is only finished when its parts are proved prime.

use num_integer::Integer;
use pascal_kernel::curves;

use crate::rows::{TRIED, small_divisors};
use crate::{Ring, odd_ring, quadratic, strong};

/// To prove N prime, a part of N−1 at least this large must be factored. It is more than the cube root
/// of any `u128`.
const ENOUGH: u128 = 1 << 43;

/// Whether `n` is prime. Either answer is certain.
pub fn is_prime(n: u128) -> bool {
    n >= 2 && small_divisors(n).next().map_or_else(|| is_rough_prime(n), |divisor| divisor == n)
}

/// The proof that `n`, which is above 2, is prime: enough of the primes of N−1, each with the base that
/// Pocklington's theorem asks for. `None` if it is composite.
pub fn proof(n: u128) -> Option<Vec<(u128, u128)>> {
    prove(&Ring::new(n)?, ENOUGH)
}

/// The least prime that divides `n`, which is `n` itself for a prime, 0 or 1.
pub fn least_factor(n: u128) -> u128 {
    if n < 2 {
        return n;
    }
    // The first factor that is found need not be the least, so all are.
    prime_factors(n)
        .take(if small_divisors(n).next().is_some() { 1 } else { 128 })
        .min()
        .unwrap_or(n)
}

/// The primes that divide `n`, ascending, each with its exponent. Empty for 0 and 1.
pub fn factorize(n: u128) -> Vec<(u128, u32)> {
    factors(n).chunk_by(u128::eq).map(|same| (same[0], same.iter().map(|_| 1).sum())).collect()
}

/// The same primes, each as often as it divides `n`.
pub fn factors(n: u128) -> Vec<u128> {
    let mut primes: Vec<u128> = prime_factors(n.max(1)).collect();
    primes.sort_unstable();
    primes
}

/// The prime factors of `n`, which is not 0, with repeats. The small ones ascend and come first, and then
/// each is found only when it is asked for.
fn prime_factors(mut n: u128) -> impl Iterator<Item = u128> {
    let mut small = Vec::new();
    // Below 2^64 the kernel has a quicker trial division of its own.
    for prime in small_divisors(n).take(if n >> 64 == 0 { 0 } else { usize::MAX }) {
        while n.is_multiple_of(prime) {
            small.push(prime);
            n /= prime;
        }
    }
    let mut unsplit = Vec::from_iter((n > 1).then_some(n));
    small.into_iter().chain(std::iter::from_fn(move || {
        loop {
            let part = unsplit.pop()?;
            if let Ok(narrow) = u64::try_from(part) {
                let least = pascal_kernel::least_prime(narrow).into();
                unsplit.extend((least < part).then(|| part / least));
                return Some(least);
            }
            if is_rough_prime(part) {
                return Some(part);
            }
            let divisor = split(part);
            let (lesser, greater) = (divisor.min(part / divisor), divisor.max(part / divisor));
            // The lesser is the cheaper, and a proof may need no more.
            unsplit.extend([greater, lesser]);
        }
    }))
}

/// A proper divisor of a composite that has no small factor.
fn split(composite: u128) -> u128 {
    // A curve finds p² whenever it finds p, so it cannot split a square.
    let root = composite.isqrt();
    if root * root == composite {
        return root;
    }
    // Curves find a small factor soon, and are given a part of the time that the sieve would take.
    let ring = odd_ring(composite);
    let quickly = match composite.ilog2() {
        ..84 => None,
        bits => {
            curves::divisor(&ring, (bits as usize - 76) / 2).or_else(|| quadratic::divisor(&ring))
        }
    };
    quickly.or_else(|| curves::divisor(&ring, usize::MAX)).expect("each curve has a fair chance")
}

/// As [`is_prime`], for an `n` above 1 that has no small factor.
fn is_rough_prime(n: u128) -> bool {
    if n < u128::from(TRIED * TRIED) {
        return true;
    }
    let ring = odd_ring(n);
    if n < strong::EXACT_BELOW {
        strong::BASES.into_iter().all(|base| strong::passes(&ring, base))
    } else {
        strong::passes(&ring, 2) && prove(&ring, ENOUGH).is_some()
    }
}

/// Decides the odd modulus N from a part F of N−1 that is at least `enough`, whose cube is above N.
///
/// By Pocklington's theorem, every prime factor of N is 1 mod F if each prime in F has a base, which
/// [`base_for`] finds. So a composite N is (aF + 1)(bF + 1), and its digits in base F are ab, a + b and 1.
/// The discriminant (a + b)² − 4ab is then a square, and otherwise it is not (Brillhart, Lehmer and
/// Selfridge, 1975).
///
/// For a prime it returns the primes of F, each with its base.
fn prove(ring: &Ring, enough: u128) -> Option<Vec<(u128, u128)>> {
    let (n, mut part, mut witnessed) = (ring.modulus(), 1, Vec::new());
    for prime in prime_factors(n - 1) {
        if part % prime != 0 {
            witnessed.push((prime, base_for(ring, prime)?));
        }
        while ((n - 1) / part).is_multiple_of(prime) {
            part *= prime;
        }
        if part >= enough {
            break;
        }
    }
    (!has_two_factors(n, part)).then_some(witnessed)
}

/// Whether `n` is (aF + 1)(bF + 1) for positive a and b. F is `part`, divides n − 1, and has a cube above n.
fn has_two_factors(n: u128, part: u128) -> bool {
    let (product, sum) = ((n - 1) / part).div_rem(&part);
    // a + b cannot carry: if it reached F, n would be above F³.
    product > 0 && (sum * sum).checked_sub(4 * product).is_some_and(|d| d.isqrt().pow(2) == d)
}

/// Looks for a base whose order, modulo every prime factor of N, has all of the power of `prime` in N−1.
/// `None` if it finds instead that N is composite, as three bases in four would show.
fn base_for(ring: &Ring, prime: u128) -> Option<u128> {
    let n = ring.modulus();
    let try_base = |base: u128| {
        if !strong::passes(ring, base) {
            return Some(None);
        }
        let power = ring.pow(ring.encode(base), (n - 1) / prime);
        (power != ring.one()).then(|| (ring.sub(power, ring.one()).gcd(&n) == 1).then_some(base))
    };
    (2..n).find_map(try_base)?
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The proof by itself, with as little of N−1 as it may take, and no test before it.
    #[test]
    fn the_proof_decides_every_small_odd_number() {
        for n in (3..300_000_u32).step_by(2) {
            let enough = (1..=n).map(u128::from).find(|root| root.pow(3) > n.into()).unwrap();
            assert_eq!(
                prove(&odd_ring(n.into()), enough).is_some(),
                primal::is_prime(n.into()),
                "{n}"
            );
        }
    }

    #[test]
    fn the_discriminant_finds_just_the_products_of_two_factors() {
        for part in 2..60_u128 {
            for n in (part + 1..part.pow(3)).step_by(part.try_into().unwrap()) {
                let mut divisors =
                    (1..part * part).map(|a| a * part + 1).take_while(|d| d * d <= n);
                assert_eq!(has_two_factors(n, part), divisors.any(|d| n % d == 0), "{n} {part}");
            }
        }
    }
}
