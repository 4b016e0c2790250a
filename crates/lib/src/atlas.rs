//! What a map of a matrix needs: its tiles, where its pattern breaks, and the primes beside N. Not a
//! stable API.

pub use pascal_paper::atlas::{Atlas, Cell, Effort, Place, Tile};
use pascal_paper::lucas::Diagonal;

use crate::{Kind, Result};

/// Above this N, going through the Lucas diagonal would keep a map waiting.
const MAX_LUCAS_N: u64 = 100_000;

/// The row of the first cell that is 0 where an odd prime's is not, or the other way round, for a
/// composite `n` whose least prime factor is `q`. That cell is in column 0. No rule is known for A, B
/// and Y, which may have no such cell.
pub fn first_break(kind: Kind, n: u64, q: u64) -> Option<u64> {
    // Column 0 of X is not 0 in row q, nor in the next, and S and W each equal X in one of these rows.
    // In the other they equal 2 − X, which in row q is 0 only for N = 4.
    match kind {
        Kind::A | Kind::B | Kind::Y => None,
        _ if kind.is_zero_for_primes(q, 0) || n == 4 => Some(q),
        _ => Some(q + 1),
    }
}

/// Each cell of the Lucas diagonal mod `n`, from column 0, or `None` if `n` is above 100000.
///
/// # Errors
/// If `n` is below 2.
pub fn lucas_residues(n: u64) -> Result<Option<Vec<u64>>> {
    if n > MAX_LUCAS_N {
        return Ok(None);
    }
    Ok(Some(Diagonal::new(n)?.terms().map(|term| term.residue).collect()))
}

/// The least prime above `n`, if there is one below 2^64.
///
/// # Errors
/// As [`test()`](crate::test()).
pub fn next_prime(n: u64) -> Result<Option<u64>> {
    first_prime((n..=u64::MAX).skip(1))
}

/// The greatest prime below `n`, if there is one.
///
/// # Errors
/// As [`test()`](crate::test()).
pub fn previous_prime(n: u64) -> Result<Option<u64>> {
    first_prime((2..n).rev())
}

fn first_prime(candidates: impl Iterator<Item = u64>) -> Result<Option<u64>> {
    for n in candidates {
        if crate::test(n)?.is_prime() {
            return Ok(Some(n));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use pascal_paper::{Matrix, Shape};

    use super::*;

    #[test]
    fn the_first_break_is_the_first_in_the_whole_matrix() {
        for n in 4..=400 {
            let Some(q) = (2..n).find(|q| n % q == 0) else { continue };
            for kind in [Kind::S, Kind::W, Kind::X] {
                let rows = Matrix::new(kind, n, Shape::Triangle).unwrap().residues();
                let found = (0..).zip(rows).find_map(|(i, row)| {
                    let breaks = |&(j, cell): &_| (cell == 0) != kind.is_zero_for_primes(i, j);
                    (0..).zip(row).find(breaks).map(|(j, _)| (i, j))
                });
                assert_eq!(found, first_break(kind, n, q).map(|i| (i, 0)), "{kind} of {n}");
            }
        }
    }

    #[test]
    fn primes_are_found_on_both_sides_until_there_are_none() {
        let last = u64::MAX - 58;
        for (below, above) in [(2, 3), (31, 37), (4_294_967_291, 4_294_967_311), (last - 24, last)]
        {
            assert_eq!(next_prime(below), Ok(Some(above)));
            assert_eq!(previous_prime(above), Ok(Some(below)));
        }
        for end in [next_prime(last), next_prime(u64::MAX), previous_prime(2), previous_prime(0)] {
            assert_eq!(end, Ok(None));
        }
    }
}
