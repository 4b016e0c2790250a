//! The `triangle` method: every cell of X mod N, by additions.

use crate::{Backend, Witness};

/// Moves a row down by Pascal's rule, leaving its first cell as it is.
pub(crate) fn step(row: &mut [u64], n: u64) {
    for j in (1..row.len()).rev() {
        let sum = row[j] + row[j - 1];
        row[j] = sum.min(sum.wrapping_sub(n));
    }
}

/// X(i,0), given C(N−1,i) mod N.
pub(crate) fn column_cell(n: u64, i: u64, binomial: u64) -> u64 {
    (if i.is_multiple_of(2) { 1 + n - binomial } else { 1 + binomial }) % n
}

pub(crate) fn witness(n: u64, _backend: Backend) -> Option<Witness> {
    let mut pascal: Vec<u64> = (0..n).map(|j| u64::from(j == 0)).collect();
    let mut row = vec![0; pascal.len()];
    (1..n).for_each(|_| step(&mut pascal, n));
    (0..).zip(pascal).find_map(|(i, binomial)| {
        step(&mut row, n);
        row[0] = column_cell(n, i, binomial);
        (0..)
            .zip(&row)
            .find_map(|(j, &residue)| (residue != 0).then_some(Witness { i, j, residue }))
    })
}
