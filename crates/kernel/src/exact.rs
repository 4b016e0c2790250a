//! The definition of X in big integers: slow, obvious, and the reference for every other method.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::{Verdict, Witness};

/// C(n,k), which is 0 when k > n. Takes min(k, n−k) big multiplications.
pub fn binomial(n: u64, k: u64) -> BigInt {
    let Some(rest) = n.checked_sub(k) else { return BigInt::ZERO };
    (0..k.min(rest)).fold(BigInt::from(1), |product, step| product * (n - step) / (step + 1))
}

/// X(i,j) for `n`, or `None` unless j ≤ i < n.
pub fn x(n: u64, i: u64, j: u64) -> Option<BigInt> {
    (j <= i && i < n).then(|| {
        let (a, b) = (binomial(i, j), binomial(n - 1 - j, n - 1 - i));
        if (i - j).is_multiple_of(2) { a - b } else { a + b }
    })
}

/// X(i,j) mod `n`, or `None` unless j ≤ i < n.
pub fn residue(n: u64, i: u64, j: u64) -> Option<u64> {
    x(n, i, j)?.mod_floor(&BigInt::from(n)).try_into().ok()
}

/// Looks at the cells in row-major order until one is not 0 mod `n`. A prime costs about n³ steps.
pub fn verdict(n: u64) -> Verdict {
    if n < 2 {
        return Verdict::Neither;
    }
    (0..n)
        .flat_map(|i| (0..=i).map(move |j| (i, j)))
        .find_map(|(i, j)| {
            residue(n, i, j).filter(|&r| r != 0).map(|residue| Witness { i, j, residue })
        })
        .map_or(Verdict::Prime, Verdict::Composite)
}
