//! A census as a short text for people.

use std::io::{self, Write};

use pascal_tiling::Document;
use pascal_tiling::documents::census::{Census, Lines, Number, Results};

use crate::text::{Table, write_run, write_shard};

/// A longer range shows only its extremes. The report has every N.
const NUMBERS_SHOWN: usize = 40;

/// The most lines that the picture of the grid takes.
const PICTURE_SIDE: usize = 16;

pub(super) fn write(out: &mut impl Write, document: &Document<Census>) -> io::Result<()> {
    let Document { body: Census { results, .. }, run, .. } = document;
    let numbers = document.range.map_or_else(String::new, |range| {
        if range.from == range.to { range.to.to_string() } else { range.to_string() }
    });
    writeln!(out, "Census of {numbers}, by Pascal's rule from column 0")?;
    write_shard(out, document.shard)?;
    let (nonzero, cells) = results.totals();
    let percent = 100.0 * results.density;
    let are = if nonzero == 1 { "is a counterexample" } else { "are counterexamples" };
    writeln!(out, "{nonzero} of {cells} cells {are} ({percent:.2}%)")?;
    match results.numbers[..] {
        [] => {}
        [Number { n, first: None, .. }] => writeln!(out, "{n} is prime")?,
        [Number { n, first: Some(cell), .. }] => {
            writeln!(out, "The first is X({},{}) ≡ {} (mod {n})", cell.i, cell.j, cell.residue)?;
        }
        _ => write_numbers(out, &results.numbers)?,
    }
    write_picture(out, results)?;
    if let Some(lines) = &results.lines {
        write_lines(out, lines)?;
    }
    write_run(out, run)
}

fn write_numbers(out: &mut impl Write, numbers: &[Number]) -> io::Result<()> {
    let composites = numbers.iter().filter(|number| number.nonzero > 0);
    let count = composites.clone().count();
    writeln!(
        out,
        "{} numbers: {count} with counterexamples, {} without",
        numbers.len(),
        numbers.len() - count
    )?;
    if numbers.len() > NUMBERS_SHOWN {
        let by_density = |a: &&Number, b: &&Number| a.density().total_cmp(&b.density());
        let (least, most) = (composites.clone().min_by(by_density), composites.max_by(by_density));
        for (label, number) in [("Sparsest composite", least), ("Densest", most)] {
            if let Some(number) = number {
                writeln!(out, "{label}: {} ({:.2}%)", number.n, 100.0 * number.density())?;
            }
        }
        return Ok(());
    }
    let mut table = Table::new(">>><", ["       N", "counterexamples", "density", "first"]);
    for number in numbers {
        let first = number.first.map_or("none: prime".into(), |cell| {
            format!("X({},{}) ≡ {}", cell.i, cell.j, cell.residue)
        });
        let percent = format!("{:.2}%", 100.0 * number.density());
        table.row([number.n.to_string(), number.nonzero.to_string(), percent, first]);
    }
    write!(out, "\n{table}")
}

/// The grid in shades, against its fullest square. A grid finer than the triangle is mostly gaps,
/// and is left out.
fn write_picture(out: &mut impl Write, results: &Results) -> io::Result<()> {
    let grid = &results.grid;
    let fold = grid.len().div_ceil(PICTURE_SIDE).max(1);
    let mean = |rows: &[Vec<u64>], first: usize| {
        let counts = rows.iter().flat_map(|row| row.iter().skip(first).take(fold));
        counts.clone().map(|&count| u128::from(count)).sum::<u128>() * 4 / counts.count() as u128
    };
    let line = |(a, rows)| (0..=a).map(|b| mean(rows, b * fold)).collect();
    let picture: Vec<Vec<u128>> = grid.chunks(fold).enumerate().map(line).collect();
    let most = picture.iter().flatten().copied().max().unwrap_or(0);
    if most == 0 || results.numbers.iter().all(|number| number.n < grid.len() as u64) {
        return Ok(());
    }
    writeln!(out, "\nWhere they lie (i down, j across):")?;
    for line in picture {
        let shade = |mean: u128| usize::try_from((4 * mean).div_ceil(most)).unwrap_or(0);
        let shades = line.into_iter().map(|mean| ["··", "░░", "▒▒", "▓▓", "██"][shade(mean)]);
        writeln!(out, "{}", shades.collect::<String>())?;
    }
    Ok(())
}

fn write_lines(out: &mut impl Write, lines: &Lines) -> io::Result<()> {
    // No count outgrows these headings, so the table need not be held.
    let table = Table::new(">>>>", ["   index", "     row", "  column", "diagonal"]);
    write!(out, "\n{table}")?;
    let counts = lines.rows.iter().zip(&lines.columns).zip(&lines.diagonals);
    for (index, ((&row, &column), &diagonal)) in (0..).zip(counts) {
        writeln!(out, "{}", table.line(&[index, row, column, diagonal]))?;
    }
    Ok(())
}
