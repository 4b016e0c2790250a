//! Numbers from 2^128 on, which can be neither factored nor proved prime in a moment.

use num_bigint::BigUint;
use num_integer::Integer;
use pascal_kernel::{Control, Span, Stopped, jacobi};

use crate::rows::{TRIED, primes};

/// Trial division goes this far between two chances to stop. That takes a tenth of a second for the
/// largest numbers.
const ROWS_AT_ONCE: u64 = 30 << 20;

/// What is known of a huge number.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Finding {
    /// It passes the Baillie–PSW test, as no known composite does.
    ProbablePrime,
    /// This is its least prime factor.
    Row(u64),
    /// It fails that test, and has no factor up to the depth.
    Deeper,
}

/// Decides `n`, which is above `depth`, and looks for its witness in the rows up to `depth`.
pub fn decide(n: &BigUint, depth: u64) -> Finding {
    let finding = decide_under(n, depth, &Control::unwatched());
    finding.unwrap_or_else(|Stopped| unreachable!("nothing stops it"))
}

/// As [`decide`], unless `control` stops a deep search. For this workspace's crates; not a
/// stable API.
#[doc(hidden)]
pub fn decide_under(n: &BigUint, depth: u64, control: &Control) -> Result<Finding, Stopped> {
    decide_from(n, 2, depth, control)
}

/// What is left of a huge number when its factors are taken out, and what is known of that.
pub type Cofactor = (BigUint, Finding);

/// The prime factors of `n` that are within reach, ascending and with repeats, and what they leave of it.
///
/// It divides by the primes from `least`, which is the least factor, to `depth`. As soon as what is left
/// is below 2^128, that is factored whole.
pub fn factors(
    n: &BigUint,
    least: u64,
    depth: u64,
    control: &Control,
) -> Result<(Vec<u128>, Option<Cofactor>), Stopped> {
    let (mut rest, mut primes, mut prime) = (n.clone(), Vec::new(), least);
    loop {
        while remainder(&rest, prime) == 0 {
            rest /= prime;
            primes.push(prime.into());
        }
        if let Ok(narrow) = u128::try_from(&rest) {
            primes.extend(crate::factors(narrow));
            return Ok((primes, None));
        }
        control.poll()?;
        match decide_from(&rest, prime + 1, depth, control)? {
            Finding::Row(next) => prime = next,
            finding => return Ok((primes, Some((rest, finding)))),
        }
    }
}

/// For an `n` that has no factor below `first`.
fn decide_from(n: &BigUint, first: u64, depth: u64, control: &Control) -> Result<Finding, Stopped> {
    if let Some(row) = search(n, first, depth.min(TRIED)) {
        return Ok(Finding::Row(row));
    }
    if n.is_odd() && passes_strong(n, 2) && passes_strong_lucas(n) {
        return Ok(Finding::ProbablePrime);
    }
    for rows in
        Span::new(first.max(TRIED + 1), depth).into_iter().flat_map(|all| all.chunks(ROWS_AT_ONCE))
    {
        if let Some(row) = search(n, rows.first(), rows.last()) {
            return Ok(Finding::Row(row));
        }
        control.poll()?;
    }
    Ok(Finding::Deeper)
}

/// The first row from `first` to `last` that divides `n`.
fn search(n: &BigUint, first: u64, last: u64) -> Option<u64> {
    let (mut rows, mut batch) = (primes(first, last).peekable(), Vec::new());
    while rows.peek().is_some() {
        // One long division serves as many rows as a word can hold the product of.
        let mut product = 1_u64;
        while let Some(row) = rows.next_if(|&row| product.checked_mul(row).is_some()) {
            product *= row;
            batch.push(row);
        }
        let rest = remainder(n, product);
        if let Some(row) = batch.drain(..).find(|&row| rest.is_multiple_of(row)) {
            return Some(row);
        }
    }
    None
}

/// `n` mod `modulus`.
#[expect(clippy::cast_possible_truncation, reason = "it is below the modulus")]
pub fn remainder(n: &BigUint, modulus: u64) -> u64 {
    let step = |rest: u128, word: u64| (rest << 64 | u128::from(word)) % u128::from(modulus);
    n.iter_u64_digits().rev().fold(0, step) as u64
}

/// The strong test, for an odd `n` above 1 that does not divide `base`.
pub fn passes_strong(n: &BigUint, base: u64) -> bool {
    let minus_one = n - 1_u32;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut x = BigUint::from(base).modpow(&(&minus_one >> twos), n);
    x == 1_u32.into()
        || (0..twos).any(|_| {
            let square = &x * &x % n;
            std::mem::replace(&mut x, square) == minus_one
        })
}

/// The strong Lucas test with Selfridge's parameters, for an odd `n` above any D that is tried: the first
/// of 5, −7, 9, −11, … whose Jacobi symbol is −1; P = 1; and Q = (1 − D)/4.
pub fn passes_strong_lucas(n: &BigUint) -> bool {
    // A square has no such D.
    if n.sqrt().pow(2) == *n {
        return false;
    }
    // Each D is 1 mod 4, so by reciprocity its symbol is that of n over |D|.
    let symbols = (5..u64::MAX).step_by(2).map(|size| (size, jacobi(remainder(n, size), size)));
    let Some((size, -1)) = symbols.into_iter().find(|&(_, symbol)| symbol != 1) else {
        return false;
    };
    let q = if size % 4 == 1 { n - size / 4 } else { BigUint::from(size / 4 + 1) };

    // V(k), V(k+1) and Q^k, as k takes on the bits of the odd part of n + 1.
    let plus_one = n + 1_u32;
    let twos = plus_one.trailing_zeros().unwrap_or(0);
    let (mut v, mut power) = ([2_u32, 1].map(BigUint::from), BigUint::from(1_u32));
    let doubled = |v: &BigUint, power: &BigUint| (v * v + (n - power) * 2_u32) % n;
    for bit in (twos..plus_one.bits()).rev() {
        let between = (&v[0] * &v[1] + n - &power) % n;
        if plus_one.bit(bit) {
            let next = &power * &q % n;
            (v, power) = ([between, doubled(&v[1], &next)], power * next % n);
        } else {
            (v, power) = ([doubled(&v[0], &power), between], &power * &power % n);
        }
    }
    // D·U(k) = 2·V(k+1) − V(k).
    let [mut v, next] = v;
    next * 2_u32 % n == v
        || (0..twos).any(|_| {
            let is_zero = v == BigUint::ZERO;
            (v, power) = (doubled(&v, &power), &power * &power % n);
            is_zero
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The counts below 10^5 are those of OEIS A001262 and A217255.
    #[test]
    fn each_half_of_the_test_passes_the_primes_and_its_own_pseudoprimes() {
        let (mut strong, mut lucas) = (Vec::new(), Vec::new());
        for n in (101..100_000_u64).step_by(2) {
            let passes = [passes_strong(&n.into(), 2), passes_strong_lucas(&n.into())];
            if primal::is_prime(n) {
                assert_eq!(passes, [true; 2], "{n}");
            } else {
                strong.extend(passes[0].then_some(n));
                lucas.extend(passes[1].then_some(n));
            }
        }
        assert_eq!((strong.len(), &strong[..3]), (16, &[2047, 3277, 4033][..]));
        assert_eq!((lucas.len(), &lucas[..3]), (12, &[5459, 5777, 10877][..]));
    }
}
