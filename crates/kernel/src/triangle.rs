//! The `triangle` method: every cell of X mod N, by additions.

use crate::control::{Control, Stopped};
use crate::cutoff::{cell, cutoffs, index};
use crate::method::Search;
use crate::rows::{BLOCK_ROWS, Row, in_narrowest_lanes};
use crate::strip::Lane;
use crate::{Backend, Witness};

/// The narrowest strip, so the first attempt costs no more than it must.
const FIRST_CUTOFF: usize = 32;

/// The first counterexample of `n`, from 2 to 2^31.
pub(crate) fn witness(n: u64, backend: Backend, control: &Control) -> Search {
    in_narrowest_lanes!(witness_in(n, backend, control))
}

fn witness_in<T: Lane>(n: u64, backend: Backend, control: &Control) -> Search {
    let search =
        |rows| first_counterexample(n, &rises::<T>(n, rows, backend, control)?, backend, control);
    cutoffs(FIRST_CUTOFF, index(n)).find_map(|rows| search(rows).transpose()).transpose()
}

/// X(i,0) − X(i−1,0) for the first `rows` rows, from row N−1 of Pascal's triangle.
fn rises<T: Lane>(
    n: u64,
    rows: usize,
    backend: Backend,
    control: &Control,
) -> Result<Vec<T>, Stopped> {
    let last = index(n) - 1;
    let mut pascal = Row::<T>::pascal(n, rows.min(last / 2 + 1), backend);
    pascal.descend_to(last, control)?;
    let mut above = 0;
    let rise = |i: usize| {
        let here = cell(n, i, 1, pascal.cell(i.min(last - i)));
        T::narrow((here + n - std::mem::replace(&mut above, here)) % n)
    };
    Ok((0..rows).map(rise).collect())
}

/// Searches the rows of X in order. A cell with i + j ≥ N mirrors one in an earlier row.
fn first_counterexample<T: Lane>(
    n: u64,
    rises: &[T],
    backend: Backend,
    control: &Control,
) -> Search {
    let size = index(n);
    let mut row = Row::above_apex(n, rises.len(), backend);
    for (top, block) in (0..).step_by(BLOCK_ROWS).zip(rises.chunks(BLOCK_ROWS)) {
        if top > 0 {
            control.poll()?;
        }
        row.truncate(size - top);
        let mut again = row.clone();
        if !row.advance(&mut block.to_vec()) {
            continue;
        }
        for (i, &rise) in (top..).zip(block) {
            if again.advance(&mut [rise])
                && let Some(j) = (0..=i.min(size - 1 - i)).find(|&j| again.cell(j) != 0)
            {
                return Ok(Some(Witness { i: i as u64, j: j as u64, residue: again.cell(j) }));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    fn cells<T: Lane>(n: u64, backend: Backend) -> Vec<u64> {
        let mut row = Row::<T>::above_apex(n, index(n), backend);
        let mut cells = Vec::new();
        for (i, rise) in
            rises::<T>(n, index(n), backend, &Control::unwatched()).unwrap().into_iter().enumerate()
        {
            row.advance(&mut [rise]);
            cells.extend((0..=i).map(|j| row.cell(j)));
        }
        cells
    }

    #[test]
    fn every_cell_to_300_is_as_defined() {
        let binomials = |i| (0..=i).map(move |j| crate::exact::binomial(i, j).into_parts().1);
        let exact: Vec<Vec<BigUint>> = (0..300).map(|i| binomials(i).collect()).collect();
        for n in 2..=300 {
            let last = index(n) - 1;
            let define = |i: usize, j: usize| {
                let (a, b) = (&exact[i][j], &exact[last - j][last - i]);
                let x = if (i + j).is_multiple_of(2) { a + b * (n - 1) } else { a + b };
                u64::try_from(x % n).unwrap()
            };
            let expected: Vec<u64> =
                (0..=last).flat_map(|i| (0..=i).map(move |j| define(i, j))).collect();
            for backend in Backend::available() {
                assert!(in_narrowest_lanes!(cells(n, backend)) == expected, "{n} {backend:?}");
            }
        }
    }

    #[test]
    fn a_counterexample_is_found_in_any_block() {
        for i in [0, BLOCK_ROWS - 1, BLOCK_ROWS, 4998] {
            let mut rises = vec![0u16; 4999];
            rises[i] = 7;
            let expected = Witness { i: i as u64, j: 0, residue: 7 };
            let found =
                first_counterexample(4999, &rises, Backend::detect(), &Control::unwatched());
            assert_eq!(found, Ok(Some(expected)));
        }
    }
}
