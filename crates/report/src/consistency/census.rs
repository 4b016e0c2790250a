//! The rules of a `census` document.

use super::Audit;
use crate::census::{Census, Lines, Number};

impl Census {
    pub(crate) fn audit_options(&self, audit: &mut Audit) {
        // The format lets a document leave out its method.
        if !self.method.is_empty() {
            audit.known("method", &self.method, &["pascal-rule"]);
        }
    }

    pub(crate) fn audit_results(&self, audit: &mut Audit) {
        let results = &self.results;
        audit.ascending("results.numbers[].n", results.numbers.iter().map(|number| number.n));
        for number in &results.numbers {
            number.audit(audit);
        }
        let (listed, count) = (results.numbers.len() as u64, audit.count_to(u64::MAX));
        audit.equal("results.numbers.length", &listed, &count, "the numbers of its range are");

        let (nonzero, cells) = results.totals();
        let in_grid = super::sum(results.grid.iter().flatten().copied());
        let source = "the counts `nonzero` of results.numbers add up to";
        audit.equal("results.grid.sum", &in_grid, &nonzero, source);
        for (a, row) in results.grid.iter().enumerate() {
            for (b, count) in row.iter().enumerate().skip(a + 1) {
                let field = format_args!("results.grid[{a}][{b}]");
                audit.equal(field, count, &0, "above the diagonal every count is");
            }
        }
        // A document without its method may be without its density too.
        if !self.method.is_empty() || results.density != 0.0 {
            let density = nonzero as f64 / cells.max(1) as f64;
            audit.equal("results.density", &results.density, &density, "results.numbers give");
        }
        match (&results.lines, results.numbers.as_slice()) {
            (None, _) => {}
            (Some(lines), [number]) => lines.audit(number, audit),
            (Some(_), _) => {
                let source = "with results.lines it must be";
                audit.equal("results.numbers.length", &listed, &1, source);
            }
        }
    }
}

impl Number {
    fn audit(&self, audit: &mut Audit) {
        let &Self { n, cells, nonzero, first } = self;
        let field = format_args!("results.numbers[n={n}]");
        audit.inside(format_args!("{field}.n"), n);
        let triangle = u128::from(n) * (u128::from(n) + 1) / 2;
        audit.equal(format_args!("{field}.cells"), &cells.into(), &triangle, "N(N+1)/2 is");
        audit.require(
            nonzero <= cells,
            format_args!("{field}.nonzero"),
            nonzero,
            "above its cells",
        );
        let reason = format_args!("but its count `nonzero` is {nonzero}");
        let field = format_args!("{field}.first");
        audit.require(first.is_some() == (nonzero > 0), field, first, reason);
        if let Some(cell) = first {
            audit.witness(field, n, cell);
        }
    }
}

impl Lines {
    fn audit(&self, number: &Number, audit: &mut Audit) {
        let Self { rows, columns, diagonals } = self;
        for (name, counts) in [("rows", rows), ("columns", columns), ("diagonals", diagonals)] {
            let field = format_args!("results.lines.{name}");
            audit.equal(format_args!("{field}.length"), &(counts.len() as u64), &number.n, "N is");
            let total = super::sum(counts.iter().map(|&count| count.into()));
            let source = "the count `nonzero` of results.numbers is";
            audit.equal(format_args!("{field}.sum"), &total, &number.nonzero.into(), source);
        }
    }
}
