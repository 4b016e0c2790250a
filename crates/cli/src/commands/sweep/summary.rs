//! A sweep's report as a short text for people.

use std::io::{self, Write};

use pascal_tiling::Document;
use pascal_tiling::documents::sweep::{Check, Difference, Predicted, Results, Sweep};
use pascal_tiling::plumbing::{count, expected};

use crate::text::{Table, write_run, write_shard};

/// The columns that the longest bar takes.
const BAR: u128 = 20;

/// The report has more.
const EXAMPLES_SHOWN: usize = 10;

pub(super) fn write(out: &mut impl Write, document: &Document<Sweep>) -> io::Result<()> {
    let Document { body: Sweep { method, results, check, predicted, .. }, run, .. } = document;
    let range = document.range.map(|range| range.to_string()).unwrap_or_default();
    // A merged document's strings come from a file, and must not steer the terminal.
    writeln!(out, "Sweep of {range}, by the {} method", method.escape_debug())?;
    write_shard(out, document.shard)?;
    let (primes, composites) =
        (count(results.primes, "prime"), count(results.composites, "composite"));
    writeln!(out, "{} tested: {primes}, {composites}", results.tested)?;
    write_check(out, check)?;
    if let Some(cell) = results.deepest {
        let (n, i, j, residue) = (cell.n, cell.i, cell.j, cell.residue);
        writeln!(out, "Deepest witness ({i}, {j}) for N = {n}, where X ≡ {residue}")?;
    }
    if let Some(statistics) = &results.witness_row {
        write!(out, "Witness row: mean {:.3}", statistics.mean)?;
        for quantile in &statistics.quantiles {
            write!(out, ", {}% ≤ {}", (quantile.share * 1e4).round() / 100.0, quantile.row)?;
        }
        writeln!(out)?;
    }
    if let Some(predicted) = predicted {
        write_histogram(out, results, predicted)?;
    }
    write_run(out, run)
}

fn write_check(out: &mut impl Write, check: &Check) -> io::Result<()> {
    let oracle = check.oracle.escape_debug();
    if check.mode == "none" {
        return writeln!(out, "Not checked against {oracle}");
    }
    let sample = if check.mode == "sample" { " (a sample)" } else { "" };
    let disagreements = count(check.disagreements, "disagreement");
    writeln!(out, "{} checked against {oracle}{sample}: {disagreements}", check.checked)?;
    for example in check.examples.iter().take(EXAMPLES_SHOWN) {
        let (ours, theirs) = (example.verdict.escape_debug(), example.oracle.escape_debug());
        writeln!(out, "  {}: {ours} here, {theirs} for {oracle}", example.n)?;
    }
    if !check.differences.is_empty() {
        writeln!(out, "Some statistics differ:")?;
    } else if check.covered().contains(&"deepest") {
        writeln!(out, "Every statistic agrees too")?;
    }
    for Difference { range, field, reported, found } in
        check.differences.iter().take(EXAMPLES_SHOWN)
    {
        writeln!(
            out,
            "  {} of {range}: {reported} here, {found} for {oracle}",
            field.escape_debug()
        )?;
    }
    Ok(())
}

/// The counts, each beside what theory predicts.
fn write_histogram(
    out: &mut impl Write,
    results: &Results,
    predicted: &Predicted,
) -> io::Result<()> {
    let Some(most) = results.by_octave.iter().map(|octave| octave.count).max() else {
        return Ok(());
    };
    let mut table = Table::new(">>>><", ["Witness rows", "composites", "predicted", "  share", ""]);
    for (octave, theory) in results.by_octave.iter().zip(&predicted.by_octave) {
        let percent = 100.0 * octave.count as f64 / results.composites as f64;
        table.row([
            format!("{}-{}", octave.from, octave.to),
            octave.count.to_string(),
            expected(theory.count),
            format!("{percent:.2}%"),
            bar(octave.count, most),
        ]);
    }
    write!(out, "\n{table}")?;
    writeln!(
        out,
        "The predictions are theory, not counts. For the primes, theory gives {}.",
        expected(predicted.primes)
    )
}

/// In eighths of a column, rounded up so that no count looks like none.
fn bar(count: u64, most: u64) -> String {
    let eighths = (u128::from(count) * BAR * 8).div_ceil(most.max(1).into());
    let eighths = usize::try_from(eighths).unwrap_or_default();
    "█".repeat(eighths / 8) + ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"][eighths % 8]
}
