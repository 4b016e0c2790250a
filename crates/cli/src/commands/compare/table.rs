//! The tables that `compare` prints for people.

use std::io::{self, Write};
use std::iter::once;

use pascal_tiling::Document;
use pascal_tiling::documents::Range;
use pascal_tiling::documents::compare::{
    Compare, Kind, MAX_STEADY_SPREAD, Score, Time, Timing, Timings,
};
use pascal_tiling::plumbing::duration;

use crate::text::Table;

type Report = Document<Compare, Timings>;

/// The errors that a row has room for.
const EXAMPLES_SHOWN: usize = 3;

/// A test's cells in a table.
struct Row {
    kind: Kind,
    exact: bool,
    cells: Vec<String>,
}

pub(super) fn write_range(out: &mut impl Write, range: Range, report: &Report) -> io::Result<()> {
    let Compare { reference, results, .. } = &report.body;
    writeln!(out, "N from {range}, held against {reference}. Times are CPU time for one N.")?;
    write_parameters(out, &report.body)?;
    let whole = &report.run.timings.timings[..results.tests.len()];
    let rows = results.tests.iter().zip(whole).map(|(test, timing)| {
        let errors = |count: u64| if test.tested == 0 { "-".into() } else { count.to_string() };
        let cells = vec![
            test.name.clone(),
            test.tested.to_string(),
            errors(test.false_primes),
            errors(test.false_composites),
            time(timing.prime()),
            time(timing.composite()),
            remarks(test),
        ];
        Row { kind: test.kind.unwrap_or_default(), exact: test.exact, cells }
    });
    let heading = ["test", "tested", "false primes", "false composites", "prime", "composite", ""];
    write_grouped(out, Table::new("<>>>>><", heading), rows.collect())?;
    write_unsteady(out, whole)
}

fn remarks(test: &Score) -> String {
    let mut remarks = Vec::new();
    if test.is_faulty() {
        remarks.push("FAULTY".to_owned());
    }
    if !test.examples.is_empty() {
        let examples: Vec<_> =
            test.examples.iter().take(EXAMPLES_SHOWN).map(u64::to_string).collect();
        let more = if test.examples.len() > EXAMPLES_SHOWN { ", ..." } else { "" };
        remarks.push(format!("wrong on {}{more}", examples.join(", ")));
    }
    let not_run = if test.tested == 0 { "not run: " } else { "" };
    remarks.extend(test.limit.map(|limit| format!("{not_run}limited to N <= {limit}")));
    remarks.join("; ")
}

pub(super) fn write_sizes(out: &mut impl Write, sizes: &[u32], report: &Report) -> io::Result<()> {
    let timings = &report.run.timings.timings;
    let table = |out: &mut _, figure: fn(&Timing) -> Option<Time>| {
        let rows = report.results.timed.iter().map(|test| {
            let at =
                |bits| timings.iter().find(|one| one.name == test.name && one.bits == Some(bits));
            let times = sizes.iter().map(|&bits| time(at(bits).and_then(figure)));
            let cells = once(test.name.clone()).chain(times).collect();
            Row { kind: test.kind, exact: test.exact, cells }
        });
        let heading = once("bits".to_owned()).chain(sizes.iter().map(u32::to_string));
        let table = Table::new(&format!("<{}", ">".repeat(sizes.len())), heading);
        write_grouped(out, table, rows.collect())
    };
    writeln!(out, "The CPU time for one prime. A dash is a size beyond the test's limit.")?;
    write_parameters(out, &report.body)?;
    table(&mut *out, Timing::prime)?;
    writeln!(out, "\nThe CPU time for one product of two primes of about the same size.")?;
    table(&mut *out, Timing::composite)?;
    write_unsteady(out, timings)
}

fn write_parameters(out: &mut impl Write, body: &Compare) -> io::Result<()> {
    if !body.bases.is_empty() {
        let bases: Vec<_> = body.bases.iter().map(u64::to_string).collect();
        writeln!(out, "The tests that take a base use {}.", bases.join(", "))?;
    }
    if let Some((p, q)) = body.p.zip(body.q) {
        writeln!(out, "The tests that take P and Q use P = {p} and Q = {q}.")?;
    }
    Ok(())
}

/// One table, with a line above each kind of test that says whether those are exact.
fn write_grouped(out: &mut impl Write, mut table: Table, mut rows: Vec<Row>) -> io::Result<()> {
    rows.sort_by_key(|row| row.kind);
    for row in &rows {
        table.row(row.cells.iter().cloned());
    }
    let text = table.to_string();
    let mut lines = text.lines();
    writeln!(out, "\n{}", lines.next().unwrap_or_default())?;
    for group in rows.chunk_by(|a, b| a.kind == b.kind) {
        let exactness = if group[0].exact { "exact below 2^64" } else { "not exact" };
        writeln!(out, "\n{} ({exactness})", group[0].kind.heading())?;
        lines.by_ref().take(group.len()).try_for_each(|line| writeln!(out, "{line}"))?;
    }
    Ok(())
}

fn write_unsteady(out: &mut impl Write, timings: &[Timing]) -> io::Result<()> {
    let mut times =
        timings.iter().flat_map(|timing| [timing.prime(), timing.composite()]).flatten();
    if times.any(Time::is_unsteady) {
        let percent = 100.0 * MAX_STEADY_SPREAD;
        writeln!(out, "\n~ marks an unsteady time: its repeats differed by over {percent:.0}%.")?;
    }
    Ok(())
}

fn time(time: Option<Time>) -> String {
    let Some(time) = time else { return "-".into() };
    format!("{}{}", if time.is_unsteady() { "~" } else { "" }, duration(time.nanoseconds / 1e9))
}

#[cfg(test)]
mod tests {
    use pascal_tiling::documents::Run;

    use super::*;

    #[test]
    fn an_unsteady_time_and_an_exact_test_that_errs_are_marked() {
        let (mut score, mut timing) = (Score::default(), Timing::default());
        (score.exact, score.kind, score.tested, score.false_primes) =
            (true, Some(Kind::Exact), 9, 1);
        (timing.prime_ns, timing.prime_spread) = (Some(70.0), Some(0.4));
        (timing.composite_ns, timing.composite_spread) = (Some(30.0), Some(0.1));
        let (mut body, mut timings) = (Compare::default(), Timings::default());
        body.results.tests.push(score);
        timings.timings.push(timing);
        let report = Document::new(body, Run::new("0", 1, "scalar", 0.0).with(timings));
        let mut text = Vec::new();
        write_range(&mut text, Range { from: 2, to: 10 }, &report).unwrap();
        let text = String::from_utf8(text).unwrap();
        for part in
            ["~70", " 30", "FAULTY", "exact tests (exact below 2^64)", "~ marks an unsteady"]
        {
            assert!(text.contains(part), "{part} is not in {text}");
        }
    }
}
