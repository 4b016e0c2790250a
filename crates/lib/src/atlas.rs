//! What a map of a matrix needs: its tiles, their cost, and the primes beside N. Not a stable API.

pub use pascal_paper::atlas::{Atlas, Cell, Effort, Place, Tile};

use crate::Result;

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
    use super::*;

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
