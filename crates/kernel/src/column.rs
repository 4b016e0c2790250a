//! The `column` method: column 0 of X by the sign-flip rule, one divisibility test a row.

use fearless_simd::{dispatch, prelude::*};

use crate::control::Control;
use crate::method::Search;
use crate::{Backend, Verdict, Witness};

/// N is reduced in two parts, and the second has this many bits. A remainder of the first is about
/// 2^31 at most, so with them appended it is still exact in an `f64`.
const LOW_BITS: u32 = 20;

/// The rows between two chances to stop: some milliseconds.
const ROWS_AT_ONCE: u64 = 1 << 24;

/// Decides any `n` by walking down column 0, as far as row √n.
///
/// A row that is invertible mod n leaves X(i,0) at 0. The first that is not divides n.
pub fn column(n: u64, backend: Backend) -> Verdict {
    if n < 2 {
        return Verdict::Neither;
    }
    witness(n, n.isqrt(), backend).map_or(Verdict::Prime, Verdict::Composite)
}

/// The witness of `n`, if it is in a row up to `last`, which is at most √n.
pub(crate) fn witness(n: u64, last: u64, backend: Backend) -> Option<Witness> {
    // Once row 2 has passed, no even row can be the first to fail.
    let row = if n.is_multiple_of(2) {
        2
    } else {
        dispatch!(backend.level(), simd => first_odd_divisor(simd, n, 3, last))?
    };
    Witness::in_row(n, row).filter(|_| row <= last)
}

/// The witness of an `n` above 1, unless the search is stopped.
pub(crate) fn witness_under(n: u64, backend: Backend, control: &Control) -> Search {
    let root = n.isqrt();
    let mut last = root.min(ROWS_AT_ONCE);
    let mut found = witness(n, last, backend);
    while found.is_none() && last < root {
        control.poll()?;
        let first = last + 1;
        last = root.min(last + ROWS_AT_ONCE);
        let row = dispatch!(backend.level(), simd => first_odd_divisor(simd, n, first, last));
        found = row.filter(|&row| row <= last).and_then(|row| Witness::in_row(n, row));
    }
    Ok(found)
}

/// Tries the odd rows from `first` until one divides `n`, or the vector that holds `last` is done.
/// Vectors have no integer division, so it divides in floats, where every product here is exact.
#[inline(always)]
fn first_odd_divisor<S: Simd>(simd: S, n: u64, first: u64, last: u64) -> Option<u64> {
    let (high, low) = ((n >> LOW_BITS) as f64, (n % (1 << LOW_BITS)) as f64);
    let (high, stride) = (S::f64s::splat(simd, high), 2 * S::f64s::LEN as u64);
    let mut rows = S::f64s::from_fn(simd, |lane| (first + 2 * lane as u64) as f64);
    let mut row = first;
    while row <= last {
        let inverses = rows.recip();
        let rest = high - (high * inverses).round_ties_even() * rows;
        let rest = rest * f64::from(1 << LOW_BITS) + low;
        let divides = rest.simd_eq((rest * inverses).round_ties_even() * rows);
        if divides.any_true() {
            return Some(row + 2 * u64::from(divides.to_bitmask().trailing_zeros()));
        }
        rows += stride as f64;
        row += stride;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Multiples of a row and their neighbours, for rows and cofactors of every size.
    #[test]
    fn floats_agree_with_integer_division() {
        let mut random = fastrand::Rng::with_seed(3);
        for _ in 0..30_000 {
            let row = u64::from(random.u32(..) >> random.u32(..31) | 3);
            let top = u64::MAX / row;
            let multiple = row * random.choice([top, top >> random.clone().u32(..32)]).unwrap();
            let n = multiple.saturating_add_signed(random.i64(-1..=1));
            let first = row.saturating_sub(2 * random.u64(..20)).max(3);
            let expected = (first..=row).step_by(2).find(|&row| n.is_multiple_of(row));
            for backend in Backend::available() {
                let found =
                    dispatch!(backend.level(), simd => first_odd_divisor(simd, n, first, row));
                assert_eq!(found.filter(|&found| found <= row), expected, "{n} {row} {backend:?}");
            }
        }
    }
}
