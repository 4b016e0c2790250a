//! A tile of neighbouring cells, from its top and left edges by Pascal's rule.

use super::Effort;
use super::batch::Binomials;

/// A and B in each cell, row by row. The tile is on the diagonal, or wholly to one side of it.
pub(super) fn from_edges(
    binomials: &mut Binomials,
    rows: &[u64],
    columns: &[u64],
    effort: Effort,
) -> Option<Vec<[u64; 2]>> {
    let (height, width) = (rows.len(), columns.len());
    if rows[0] < columns[0] {
        let mirror = from_edges(binomials, columns, rows, effort)?;
        let cell = |at| mirror[at % width * height + at / width];
        return Some((0..height * width).map(cell).collect());
    }

    let top = columns.iter().map(|&j| (rows[0], j));
    let left = rows[1..].iter().map(|&i| (i, columns[0]));
    let mut cells = binomials.of_cells(top.chain(left), effort)?;
    let left = cells.split_off(width);
    let ring = binomials.ring;
    for (&i, first) in rows[1..].iter().zip(left) {
        cells.push(first);
        for &j in &columns[1..] {
            let above = cells.len() - width;
            let ([a_left, b_left], [a, b]) = (cells[above - 1], cells[above]);
            // In the mirrored triangle the rule runs the other way, so it subtracts.
            let by_rule = [ring.add(a_left, a), ring.sub(b_left, b)];
            cells.push(if j < i { by_rule } else { [1, 1] });
        }
    }
    if rows[0] == columns[0] {
        for row in 1..height {
            for column in row + 1..width {
                cells[row * width + column] = cells[column * width + row];
            }
        }
    }
    Some(cells)
}
