//! The tables that `compare` prints for people.

use std::io::{self, Write};
use std::iter::once;

use pascal_tiling::Document;
use pascal_tiling::documents::Range;
use pascal_tiling::documents::compare::{Compare, Timing, Timings};
use pascal_tiling::plumbing::duration;

use crate::text::Table;

type Report = Document<Compare, Timings>;

/// The errors that a row has room for.
const EXAMPLES_SHOWN: usize = 3;

pub(super) fn write_range(out: &mut impl Write, range: Range, report: &Report) -> io::Result<()> {
    writeln!(
        out,
        "N from {range}, held against {}. Times are for one N.\n",
        report.body.reference
    )?;
    let header = ["test", "tested", "false primes", "false composites", "prime", "composite", ""];
    let mut table = Table::new("<>>>>><", header);
    for (test, timing) in report.body.results.tests.iter().zip(&report.run.timings.timings) {
        let mut remarks = Vec::new();
        if !test.examples.is_empty() {
            let examples: Vec<_> =
                test.examples.iter().take(EXAMPLES_SHOWN).map(u64::to_string).collect();
            let more = if test.examples.len() > EXAMPLES_SHOWN { ", ..." } else { "" };
            remarks.push(format!("wrong on {}{more}", examples.join(", ")));
        }
        remarks.extend(test.limit.map(|limit| format!("limited to N <= {limit}")));
        let mut row = vec![test.name.clone()];
        row.extend([test.tested, test.false_primes, test.false_composites].map(|n| n.to_string()));
        row.extend([time(timing.prime_ns), time(timing.composite_ns), remarks.join("; ")]);
        table.row(row);
    }
    write!(out, "{table}")
}

pub(super) fn write_sizes(out: &mut impl Write, sizes: &[u32], report: &Report) -> io::Result<()> {
    let table = |nanos: fn(&Timing) -> Option<f64>| {
        let heading = once("bits".to_owned()).chain(sizes.iter().map(u32::to_string));
        let mut table = Table::new(&format!("<{}", ">".repeat(sizes.len())), heading);
        for test in report.run.timings.timings.chunk_by(|a, b| a.name == b.name) {
            let at = |bits| test.iter().find(|timing| timing.bits == Some(bits));
            let times = sizes.iter().map(|&bits| time(at(bits).and_then(nanos)));
            table.row(once(test[0].name.clone()).chain(times));
        }
        table
    };
    writeln!(out, "The time for one prime. A dash is a size beyond the test's limit.\n")?;
    write!(out, "{}", table(|timing| timing.prime_ns))?;
    writeln!(out, "\nThe time for one product of two primes of about the same size.\n")?;
    write!(out, "{}", table(|timing| timing.composite_ns))
}

fn time(nanos: Option<f64>) -> String {
    nanos.map_or("-".into(), |nanos| duration(nanos / 1e9))
}
