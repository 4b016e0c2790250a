//! The `power` method: column 0 of X, from (1+x)^(N−1) mod N.

use crate::{Backend, Witness, triangle};

pub(crate) fn witness(n: u64, _backend: Backend) -> Option<Witness> {
    (1..=n.isqrt().ilog2() + 1).find_map(|doublings| {
        let mut power: Vec<u64> = (0..1u64 << doublings).map(|i| u64::from(i == 0)).collect();
        for bit in (0..=n.ilog2()).rev() {
            for i in (0..power.len()).rev() {
                let terms = (0..=i).map(|k| u128::from(power[k]) * u128::from(power[i - k]));
                power[i] = u64::try_from(terms.sum::<u128>() % u128::from(n)).ok()?;
            }
            if (n - 1) >> bit & 1 == 1 {
                triangle::step(&mut power, n);
            }
        }
        (0..n).zip(power).find_map(|(i, binomial)| {
            let residue = triangle::column_cell(n, i, binomial);
            (residue != 0).then_some(Witness { i, j: 0, residue })
        })
    })
}
