//! Column 0 of X in about N steps, from a factorisation of N.

use pascal_kernel::{Modulus, factorize};

/// X(i,0) = 1 − (−1)^i · C(N−1,i) mod `n`, for every row i.
pub(crate) fn column_zero(n: u32) -> Vec<u32> {
    let (ring, size) = (Modulus::new(n), n as usize);
    let mut column = signed_binomials(n, size.div_ceil(2));
    // C(N−1,i) = C(N−1,N−1−i), and the signs of the two differ when N is even.
    for i in column.len()..size {
        let mirror = column[size - 1 - i];
        column.push(if n.is_multiple_of(2) { ring.neg(mirror) } else { mirror });
    }
    for cell in &mut column {
        *cell = ring.sub(1, *cell);
    }
    column
}

/// (−1)^i · C(N−1,i) mod `n`, for i below `rows`.
///
/// Row i multiplies the value by −(N−i)/i. That is 1 if i is invertible. Otherwise the primes of N
/// are taken out of both terms and tracked exactly, and the invertible denominators that remain are
/// all undone by one inversion and a pass back up.
#[expect(clippy::cast_possible_truncation, reason = "each value is at most n")]
fn signed_binomials(n: u32, rows: usize) -> Vec<u32> {
    let ring = Modulus::new(n);
    // Each prime of N, and its greatest power that divides the binomial: less than N, by Kummer.
    let mut powers: Vec<(u32, u32)> =
        factorize(n.into()).into_iter().map(|(prime, _)| (prime as u32, 1)).collect();
    let mut shares_a_factor = vec![false; rows];
    for &(prime, _) in &powers {
        shares_a_factor.iter_mut().step_by(prime as usize).skip(1).for_each(|row| *row = true);
    }

    let (mut values, mut denominators) = (vec![1; rows], vec![1; rows]);
    let (mut numerator, mut denominator) = (1, 1);
    for i in (1..rows).filter(|&i| shares_a_factor[i]) {
        let (mut above, mut below, mut exact) = (n - i as u32, i as u32, 1);
        for (prime, power) in &mut powers {
            if below.is_multiple_of(*prime) {
                let gained = u64::from(take_out(&mut above, *prime));
                *power =
                    (u64::from(*power) * gained / u64::from(take_out(&mut below, *prime))) as u32;
            }
            if *power > 1 {
                exact = ring.mul(exact, *power);
            }
        }
        numerator = ring.mul(numerator, n - above);
        denominator = ring.mul(denominator, below);
        (values[i], denominators[i]) = (ring.mul(numerator, exact), below);
    }

    let mut inverse = ring.div(1, denominator);
    for i in (1..rows).rev().filter(|&i| shares_a_factor[i]) {
        values[i] = ring.mul(values[i], inverse);
        inverse = ring.mul(inverse, denominators[i]);
    }
    for i in (1..rows).filter(|&i| !shares_a_factor[i]) {
        values[i] = values[i - 1];
    }
    values
}

/// Divides `value` by the greatest power of `prime` that it holds, and returns that power.
fn take_out(value: &mut u32, prime: u32) -> u32 {
    let mut power = 1;
    while value.is_multiple_of(prime) {
        *value /= prime;
        power *= prime;
    }
    power
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_additions() {
        for n in (2..400).chain([2048, 2187, 2310, 3600, 4913]) {
            let mut pascal = vec![0; n as usize];
            pascal[0] = 1;
            for i in 1..pascal.len() {
                (1..=i).rev().for_each(|j| pascal[j] = (pascal[j] + pascal[j - 1]) % n);
            }
            let cell = |(i, c): (usize, u32)| (if i % 2 == 0 { 1 + n - c } else { 1 + c }) % n;
            assert!(pascal.into_iter().enumerate().map(cell).eq(column_zero(n)), "{n}");
        }
    }
}
