//! The `half` method: the middle cell of each diagonal up to √N, by additions.

use crate::control::Control;
use crate::cutoff::{cell, cutoffs, index};
use crate::method::Search;
use crate::rows::{Row, in_narrowest_lanes};
use crate::strip::Lane;
use crate::{Backend, Witness};

/// A cut-off narrower than one strip would cost no less.
const FIRST_CUTOFF: usize = 128;

/// The middle cell of the first diagonal that fails, for `n` from 2 to 2^31.
pub(crate) fn witness(n: u64, backend: Backend, control: &Control) -> Search {
    in_narrowest_lanes!(witness_in(n, backend, control))
}

fn witness_in<T: Lane>(n: u64, backend: Backend, control: &Control) -> Search {
    cutoffs(FIRST_CUTOFF, index(n.isqrt()) + 1)
        .find_map(|diagonals| search::<T>(n, diagonals, backend, control).transpose())
        .transpose()
}

/// On diagonal d, the binomials of X(i,j) are C(i,d) and C(N−1−j,d). In the middle their rows are
/// equal or adjacent, and they descend as d grows: one pass down Pascal's triangle meets them all.
fn search<T: Lane>(n: u64, diagonals: usize, backend: Backend, control: &Control) -> Search {
    let last = index(n) - 1;
    let mut pascal = Row::<T>::pascal(n, diagonals, backend);
    for d in 0..diagonals {
        let j = (last - d) / 2;
        let mut binomial = |row| pascal.descend_to(row, control).map(|()| pascal.cell(d));
        let residue = cell(n, d, binomial(d + j)?, binomial(last - j)?);
        if residue != 0 {
            return Ok(Some(Witness { i: (d + j) as u64, j: j as u64, residue }));
        }
    }
    Ok(None)
}
