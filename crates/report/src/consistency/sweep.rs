//! The rules of a `sweep` document.

use pascal_kernel::MAX_EXAMPLES;

use super::{Audit, sum};
use crate::Cell;
use crate::sweep::{Check, Deepest, OctaveCount, RowCount, RowStatistics, Sweep};

const METHODS: [&str; 4] = ["sieve", "power", "triangle", "factor"];
const ORACLES: [&str; 2] = ["primal", "resieve"];
const MODES: [&str; 3] = ["all", "sample", "none"];
const VERDICTS: [&str; 2] = ["prime", "composite"];

impl Sweep {
    pub(crate) fn audit_options(&self, audit: &mut Audit) {
        let Check { oracle, mode, seed, .. } = &self.check;
        audit.known("method", &self.method, &METHODS);
        audit.known("check.oracle", oracle, &ORACLES);
        if audit.known("check.mode", mode, &MODES) {
            let reason = "but a sample has a seed, and no other mode has one";
            audit.require(seed.is_some() == (mode == "sample"), "check.seed", seed, reason);
        }
    }

    pub(crate) fn audit_results(&self, audit: &mut Audit) {
        let results = &self.results;
        let count = audit.count_to(u64::MAX);
        audit.equal("results.tested", &results.tested, &count, "the numbers of its range are");
        let by_octave = results.by_octave.iter().map(|octave| octave.count);
        let octaves = "the counts of results.by_octave";
        if audit.total("results.composites", results.composites, by_octave, octaves) {
            let primes = i128::from(results.tested) - i128::from(results.composites);
            let source = "results.tested less results.composites is";
            audit.equal("results.primes", &results.primes.into(), &primes, source);
        }
        if self.audit_octaves(audit) && self.audit_rows(audit) {
            self.audit_rows_by_octave(audit);
        }
        self.audit_deepest(audit);
        let statistics =
            self.exact_rows.is_none().then(|| RowStatistics::of(&results.by_row)).flatten();
        let source = "exact_rows and results.by_row give";
        audit.equal("results.witness_row", &results.witness_row, &statistics, source);
        self.check.audit(results.tested, audit);
    }

    fn is_exact(&self, row: u64) -> bool {
        self.exact_rows.is_none_or(|bound| row < bound)
    }

    fn audit_octaves(&self, audit: &mut Audit) -> bool {
        let octaves = &self.results.by_octave;
        audit.ascending("results.by_octave[].from", octaves.iter().map(|octave| octave.from))
            && octaves.iter().all(|octave @ &OctaveCount { from, to, count }| {
                let is_octave = from.is_power_of_two() && (2..1 << 32).contains(&from);
                audit.require(
                    is_octave && to == 2 * from - 1 && count > 0,
                    format_args!("results.by_octave[from={from}]"),
                    octave,
                    "but an octave is rows 2^k to 2^(k+1)−1 for k from 1 to 31, with a count above 0",
                )
            })
    }

    fn audit_rows(&self, audit: &mut Audit) -> bool {
        let rows = &self.results.by_row;
        let octaves = &self.results.by_octave;
        audit.ascending("results.by_row[].row", rows.iter().map(|entry| entry.row))
            && rows.iter().all(|entry @ &RowCount { row, count }| {
                let has_octave = octaves.iter().rev().any(|o| (o.from..=o.to).contains(&row));
                audit.require(
                    self.is_exact(row) && has_octave && count > 0,
                    format_args!("results.by_row[row={row}]"),
                    entry,
                    "but a listed row is below exact_rows, is in an octave of results.by_octave, \
                     and has a count above 0",
                )
            })
    }

    /// The rows and the octaves ascend.
    fn audit_rows_by_octave(&self, audit: &mut Audit) {
        let mut rest = self.results.by_row.as_slice();
        for &OctaveCount { from, to, count } in &self.results.by_octave {
            let rows;
            (rows, rest) = rest.split_at(rest.partition_point(|entry| entry.row <= to));
            let counts = rows.iter().map(|entry| entry.count);
            let field = format_args!("results.by_octave[from={from}].count");
            if self.is_exact(to) {
                audit.total(field, count, counts, "its rows in results.by_row");
            } else {
                let reason = "which is less than its rows in results.by_row add up to";
                audit.require(sum(counts) <= count.into(), field, count, reason);
            }
        }
    }

    fn audit_deepest(&self, audit: &mut Audit) {
        let results = &self.results;
        if let Some(Deepest { n, i, j, residue }) = results.deepest {
            audit.inside("results.deepest.n", n);
            audit.witness("results.deepest", n, Cell { i, j, residue });
        }
        // An engine that struck a wrong number may have no witness for it, and its report must open.
        if !self.check.passed() {
            return;
        }
        let is_last = |&Deepest { i, .. }: &Deepest| {
            results.by_octave.last().is_some_and(|octave| (octave.from..=octave.to).contains(&i))
                && (!self.is_exact(i) || results.by_row.last().is_some_and(|entry| entry.row == i))
        };
        audit.require(
            results.deepest.as_ref().map_or(results.composites == 0, is_last),
            "results.deepest",
            results.deepest,
            "which is not in the last row that results.by_row and results.by_octave count",
        );
    }
}

impl Check {
    fn audit(&self, tested: u64, audit: &mut Audit) {
        let Self { checked, disagreements, examples, .. } = self;
        match self.mode.as_str() {
            "all" => audit.equal("check.checked", checked, &tested, "check.mode `all` makes it"),
            "none" => audit.equal("check.checked", checked, &0, "check.mode `none` makes it"),
            _ => {
                audit.require(*checked <= tested, "check.checked", checked, "above results.tested")
            }
        };
        let field = "check.disagreements";
        audit.require(disagreements <= checked, field, disagreements, "above check.checked");
        audit.require(
            examples.len() <= MAX_EXAMPLES && examples.len() as u64 <= *disagreements,
            field,
            disagreements,
            format_args!("but check.examples lists {}", examples.len()),
        );
        for what in self.covered() {
            let reason = "which this oracle does not compare in this mode";
            audit.require(self.can_cover().contains(&what), "check.covers", what, reason);
        }
        for difference in &self.differences {
            let field = "check.differences[]";
            audit.inside(format_args!("{field}.range.from"), difference.range.from);
            audit.inside(format_args!("{field}.range.to"), difference.range.to);
            audit.require(
                difference.reported != difference.found,
                field,
                difference,
                "where the two agree",
            );
        }
        audit.ascending("check.examples[].n", examples.iter().map(|example| example.n));
        for example in examples {
            let field = format_args!("check.examples[n={}]", example.n);
            audit.inside(format_args!("{field}.n"), example.n);
            audit.known(format_args!("{field}.verdict"), &example.verdict, &VERDICTS);
            audit.known(format_args!("{field}.oracle"), &example.oracle, &VERDICTS);
            audit.require(example.verdict != example.oracle, field, example, "where the two agree");
        }
    }
}
