//! An audit's report as a short text.

use std::io::{self, Write};

use pascal_tiling::audit::Report;
use pascal_tiling::documents::audit::{Failure, Family};
use pascal_tiling::plumbing::duration;

use crate::text::Table;

/// Besides the smallest failure of each family, up to this many crashes and stalls are named.
const MOST_MISHAPS: usize = 12;

pub(super) fn write(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let mut table = Table::new("<>>", ["family", "tested", "wrong"]);
    for Family { name, tested, wrong, .. } in &report.results.families {
        table.row([name.clone(), tested.to_string(), wrong.to_string()]);
    }
    writeln!(out, "{table}")?;
    if !report.passed() {
        write_failures(report, out)?;
    }
    let [outcome, scope] = report.conclusion(|count| count.to_string());
    writeln!(out, "{outcome}\n{scope}\n")?;
    write!(out, "{:.3} s", report.run.seconds)?;
    match report.run.timings.cpu_ns {
        Some(nanos) => {
            writeln!(out, "; the test took {} of CPU time for a number", duration(nanos / 1e9))
        }
        None => writeln!(out),
    }
}

fn write_failures(report: &Report, out: &mut impl Write) -> io::Result<()> {
    let smallest: Vec<_> = report.results.smallest_failures().collect();
    let is_other = |failure: &&Failure| failure.detail.is_some() && !smallest.contains(failure);
    let others: Vec<_> =
        report.results.failures.iter().filter(is_other).take(MOST_MISHAPS).collect();

    writeln!(out, "The smallest failure of each family:")?;
    let (mut last_cause, mut has_shown_stderr) = ("", false);
    for failure in &smallest {
        writeln!(out, "\n{}: {failure}", failure.family)?;
        let is_repeated = std::mem::replace(&mut last_cause, &failure.cause) == failure.cause;
        writeln!(
            out,
            "  {}",
            if is_repeated { "The likely cause is the same." } else { last_cause }
        )?;
        if let Some(stderr) = failure.stderr.as_ref().filter(|_| !has_shown_stderr) {
            writeln!(out, "  Its last lines on stderr were:")?;
            stderr.lines().try_for_each(|line| writeln!(out, "  | {line}"))?;
            has_shown_stderr = true;
        }
    }
    if !others.is_empty() {
        writeln!(out, "\nThe next numbers that got no verdict:")?;
        others.iter().try_for_each(|failure| writeln!(out, "  {failure}"))?;
    }
    // A command with a line break or an escape in it is not one to print.
    let words = report.program.iter().flatten().map(String::as_str);
    let command = shlex::try_join(words).ok().filter(|line| !line.contains(char::is_control));
    if let Some((command, first)) = command.zip(smallest.first().filter(|it| it.after.is_none())) {
        writeln!(out, "\nTo see the first again:\n  echo {} | {command}", first.n)?;
    }
    writeln!(out)
}
