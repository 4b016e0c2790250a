//! Least factors, by trial division.

use pascal_report::Cell;

/// The least prime factor of `n`, if it is at most `bound`. `n` is at least 2.
pub(crate) fn least_factor_to(n: u64, bound: u64) -> Option<u64> {
    if primal::is_prime(n) {
        return (n <= bound).then_some(n);
    }
    std::iter::once(2)
        .chain((3..).step_by(2))
        .take_while(|&d| d <= bound)
        .find(|&d| n.is_multiple_of(d))
}

/// The witness of `n`, which is at least 2; `None` for a prime.
pub(crate) fn witness(n: u64) -> Option<Cell> {
    least_factor_to(n, n - 1).map(|row| in_row(n, row))
}

/// The witness of `a` × `b`, which are at least 2. Given two factors, it takes at most ∛N divisions.
pub(crate) fn witness_of_product(a: u64, b: u64) -> Cell {
    let in_a = least_factor_to(a, a).unwrap_or(a);
    in_row(a * b, least_factor_to(b, in_a).unwrap_or(in_a))
}

pub(crate) fn in_row(n: u64, row: u64) -> Cell {
    Cell { i: row, j: 0, residue: n / row }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_two_factors_lead_to_the_least() {
        for (a, b) in (2..60_u64).flat_map(|a| (a..200).map(move |b| (a, b))) {
            let least = (2..=a).find(|d| (a * b).is_multiple_of(*d)).unwrap();
            assert_eq!(witness_of_product(a, b), in_row(a * b, least));
            assert_eq!(witness(a * b), Some(in_row(a * b, least)));
        }
        assert_eq!((witness(2), witness(97)), (None, None));
        assert_eq!(witness_of_product(4_294_967_279, 4_294_967_291).i, 4_294_967_279);
    }
}
