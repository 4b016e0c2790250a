//! The `half` method: the middle cell of each diagonal up to √N, by additions.

use crate::{Backend, Witness, triangle};

pub(crate) fn witness(n: u64, _backend: Backend) -> Option<Witness> {
    let mut row: Vec<u64> = (0..=n.isqrt()).map(|j| u64::from(j == 0)).collect();
    let (mut at, width) = (0, row.len());
    (0..).zip(0..width).find_map(|(d, index)| {
        let j = (n - 1 - d) / 2;
        (at..d + j).for_each(|_| triangle::step(&mut row, n));
        let a = row[index];
        (d + j..n - 1 - j).for_each(|_| triangle::step(&mut row, n));
        at = n - 1 - j;
        let residue = (if d.is_multiple_of(2) { a + n - row[index] } else { a + row[index] }) % n;
        (residue != 0).then_some(Witness { i: d + j, j, residue })
    })
}
