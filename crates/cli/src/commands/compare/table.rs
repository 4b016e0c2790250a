//! The tables that `compare` prints for people.

use std::io::{self, Write};

use pascal_report::Range;
use pascal_report::compare::Timing;

use super::Report;

/// The errors that a row has room for.
const EXAMPLES: usize = 3;

pub(super) fn write_range(out: &mut impl Write, range: Range, report: &Report) -> io::Result<()> {
    writeln!(
        out,
        "N from {range}, held against {}. Times are for one N.\n",
        report.body.reference
    )?;
    let header = ["test", "tested", "false primes", "false composites", "prime", "composite", ""];
    let mut rows = vec![header.map(String::from).to_vec()];
    for (test, timing) in report.body.results.tests.iter().zip(&report.run.timings.timings) {
        let mut remarks = Vec::new();
        if !test.examples.is_empty() {
            let examples: Vec<_> =
                test.examples.iter().take(EXAMPLES).map(u64::to_string).collect();
            let more = if test.examples.len() > EXAMPLES { ", ..." } else { "" };
            remarks.push(format!("wrong on {}{more}", examples.join(", ")));
        }
        remarks.extend(test.limit.map(|limit| format!("limited to N <= {limit}")));
        let mut row = vec![test.name.clone()];
        row.extend([test.tested, test.false_primes, test.false_composites].map(|n| n.to_string()));
        row.extend([time(timing.prime_ns), time(timing.composite_ns), remarks.join("; ")]);
        rows.push(row);
    }
    write_rows(out, &rows)
}

pub(super) fn write_sizes(out: &mut impl Write, sizes: &[u32], report: &Report) -> io::Result<()> {
    let table = |nanos: fn(&Timing) -> Option<f64>| {
        let row = |name: &str, cell: &dyn Fn(u32) -> String| {
            let cells = sizes.iter().map(|&bits| cell(bits));
            std::iter::once(name.to_owned()).chain(cells).chain([String::new()]).collect()
        };
        let mut rows = vec![row("bits", &|bits| bits.to_string())];
        for test in report.run.timings.timings.chunk_by(|a, b| a.name == b.name) {
            let at = |bits| test.iter().find(|timing| timing.bits == Some(bits));
            rows.push(row(&test[0].name, &|bits| time(at(bits).and_then(nanos))));
        }
        rows
    };
    writeln!(out, "The time for one prime. A dash is a size beyond the test's limit.\n")?;
    write_rows(out, &table(|timing| timing.prime_ns))?;
    writeln!(out, "\nThe time for one product of two primes of about the same size.\n")?;
    write_rows(out, &table(|timing| timing.composite_ns))
}

/// The first and the last column are set to the left, and the others to the right.
fn write_rows(out: &mut impl Write, rows: &[Vec<String>]) -> io::Result<()> {
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    for row in rows {
        let pad = |(column, cell): (usize, &String)| match width(column) {
            width if column == 0 || column + 1 == row.len() => format!("{cell:<width$}"),
            width => format!("{cell:>width$}"),
        };
        let cells: Vec<String> = row.iter().enumerate().map(pad).collect();
        writeln!(out, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}

fn time(nanos: Option<f64>) -> String {
    let Some(nanos) = nanos else { return "-".into() };
    let units = [(1.0, "ns"), (1e3, "µs"), (1e6, "ms")];
    let (scale, unit) =
        units.into_iter().find(|(scale, _)| nanos < 999.5 * scale).unwrap_or((1e9, "s"));
    let value = nanos / scale;
    format!("{value:.*} {unit}", usize::from(value < 9.95))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_has_two_or_three_digits() {
        let times = [0.42, 9.96, 999.4, 999.6, 2.5e6, 3.1e10].map(|nanos| time(Some(nanos)));
        assert_eq!(times, ["0.4 ns", "10 ns", "999 ns", "1.0 µs", "2.5 ms", "31 s"]);
    }
}
