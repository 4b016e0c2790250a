//! The `half` method: the middle cell of each diagonal up to √N, by additions.

use crate::cutoff::{cell, cutoffs, index};
use crate::rows::{Row, in_narrowest_lanes};
use crate::strip::Lane;
use crate::{Backend, Witness};

/// A cut-off narrower than one strip would cost no less.
const FIRST_CUTOFF: usize = 128;

/// The middle cell of the first diagonal that fails, for `n` from 2 to 2^31.
pub(crate) fn witness(n: u64, backend: Backend) -> Option<Witness> {
    in_narrowest_lanes!(witness_in(n, backend))
}

fn witness_in<T: Lane>(n: u64, backend: Backend) -> Option<Witness> {
    cutoffs(FIRST_CUTOFF, index(n.isqrt()) + 1)
        .find_map(|diagonals| search::<T>(n, diagonals, backend))
}

/// On diagonal d, the binomials of X(i,j) are C(i,d) and C(N−1−j,d). In the middle their rows are
/// equal or adjacent, and they descend as d grows: one pass down Pascal's triangle meets them all.
fn search<T: Lane>(n: u64, diagonals: usize, backend: Backend) -> Option<Witness> {
    let last = index(n) - 1;
    let mut pascal = Row::<T>::pascal(n, diagonals, backend);
    (0..diagonals).find_map(|d| {
        let j = (last - d) / 2;
        let [a, b] = [d + j, last - j].map(|row| {
            pascal.descend_to(row);
            pascal.cell(d)
        });
        let residue = cell(n, d, a, b);
        (residue != 0).then_some(Witness { i: (d + j) as u64, j: j as u64, residue })
    })
}
