//! Every field of a sweep's `results`, by the cheaper of two methods.

mod recount;
mod second_sieve;

use pascal_kernel::{Control, Span};
use pascal_report::sweep::{Deepest, Quantile, Results, Sweep};
use pascal_report::verify::Difference;
use pascal_resieve::Tally;
use serde::Serialize;
use serde_json::Value;

use crate::differences::{Differences, by_key};
use crate::{Derivable, Error, Finding, Options};

/// A recount this short is always chosen, since the second sieve may have checked the sweep already.
const BRIEF_SECONDS: f64 = 0.2;

/// Nobody minds this wait.
const QUICK_SECONDS: f64 = 2.0;

/// The shares of the quantiles, in parts of 10,000.
const SHARES: [u16; 7] = [2500, 5000, 7500, 9000, 9900, 9990, 9999];

fn is_for_recount(span: Span) -> bool {
    span.last() <= recount::LIMIT
        && recount::seconds(span) <= second_sieve::seconds(span).max(BRIEF_SECONDS)
}

impl Derivable for Sweep {
    fn memory(&self, span: Span, threads: usize) -> u64 {
        if is_for_recount(span) { recount::bytes(span) } else { second_sieve::bytes(span, threads) }
    }

    fn derive(
        &self,
        numbers: Option<Span>,
        _: Options,
        control: &Control,
    ) -> Result<Finding, Error> {
        let exact_rows = self.exact_rows.unwrap_or(u64::MAX);
        let recounted = ("recount", "Legendre's recurrence");
        let ((method, how), found) = match numbers {
            None => (recounted, Tally::default()),
            Some(span) if is_for_recount(span) => {
                (recounted, recount::tally(span, exact_rows, control)?)
            }
            Some(span) => {
                (("resieve", "the second sieve"), second_sieve::tally(span, exact_rows, control)?)
            }
        };

        let mut differences = Differences::default();
        compare_counts(&self.results, numbers.map_or(0, Span::count), &found, &mut differences);
        let statistics = self.exact_rows.is_none().then(|| Statistics::of(&found.by_row)).flatten();
        compare_statistics(&self.results, statistics, &mut differences);
        if self.check.disagreements > 0 {
            let reported = self.check.disagreements.into();
            let failed = Difference::new("check.disagreements".into(), reported, Value::Null);
            differences.listed.push(failed.because("so the sweep failed its own check".into()));
        }

        let mut covers = vec!["tested", "primes", "composites", "by_row", "by_octave", "deepest"];
        covers.extend(self.exact_rows.is_none().then_some("witness_row"));
        let mut omits = vec!["verdicts"];
        let mut note = format!(
            "Every field of the results was derived again, by {how}. A report keeps no verdict on a \
             single N, so none was compared."
        );
        if method == self.check.oracle && self.check.checked > 0 {
            note += " The sweep's own check used the same sieve.";
        }
        if self.predicted.is_some() {
            omits.push("predicted");
            note += " The predicted counts come from a model, and were not checked.";
        }
        Ok(Finding { method, covers, omits, note, differences, ..Finding::default() })
    }

    fn is_quick_to_derive(&self, numbers: Option<Span>) -> bool {
        numbers.is_none_or(|span| {
            recount::seconds(span).min(second_sieve::seconds(span)) <= QUICK_SECONDS
        })
    }
}

fn compare_counts(reported: &Results, tested: u64, found: &Tally, differences: &mut Differences) {
    differences.compare("results.tested", &reported.tested, &tested);
    differences.compare("results.primes", &reported.primes, &found.primes);
    differences.compare("results.composites", &reported.composites, &found.by_octave.iter().sum());

    let rows = reported.by_row.iter().map(|entry| (entry.row, Some(entry.count)));
    let found_rows = found.by_row.iter().map(|&(row, count)| (row, Some(count)));
    differences
        .compare_each(|row| format!("results.by_row[row={row}].count"), by_key(rows, found_rows));

    let octaves = reported.by_octave.iter();
    let found_octaves = (0..).zip(found.by_octave).filter(|&(_, count)| count > 0);
    differences.compare_each(
        |from| format!("results.by_octave[from={from}].count"),
        by_key(
            octaves.clone().map(|octave| (octave.from, Some(octave.count))),
            found_octaves.map(|(k, count)| (1 << k, Some(count))),
        ),
    );
    differences.compare_each(
        |from| format!("results.by_octave[from={from}].to"),
        octaves.map(|octave| (octave.from, octave.to, octave.from.saturating_mul(2).max(1) - 1)),
    );

    let deepest = found.deepest.map(|(n, i)| Deepest { n, i, j: 0, residue: n / i });
    differences.compare("results.deepest", &reported.deepest, &deepest);
}

fn compare_statistics(
    reported: &Results,
    found: Option<Statistics>,
    differences: &mut Differences,
) {
    let reported = reported.witness_row.as_ref();
    match (reported.map(|it| Statistics { mean: it.mean, quantiles: it.quantiles.clone() }), found)
    {
        (Some(ours), Some(found)) => {
            differences.compare("results.witness_row.mean", &ours.mean, &found.mean);
            differences.compare("results.witness_row.quantiles", &ours.quantiles, &found.quantiles);
        }
        (ours, found) => differences.compare("results.witness_row", &ours, &found),
    }
}

/// `results.witness_row`. The format's own code made the report's, so it is not asked.
#[derive(PartialEq, Serialize)]
struct Statistics {
    mean: f64,
    quantiles: Vec<Quantile>,
}

impl Statistics {
    fn of(by_row: &[(u64, u64)]) -> Option<Self> {
        let by_row = by_row.iter().map(|&(row, count)| (row, u128::from(count)));
        let total: u128 = by_row.clone().map(|(_, count)| count).sum();
        let mut shares = SHARES.into_iter().peekable();
        let (mut seen, mut sum_of_rows, mut quantiles) = (0, 0, Vec::new());
        for (row, count) in by_row {
            seen += count;
            sum_of_rows += u128::from(row) * count;
            while let Some(share) = shares.next_if(|&it| seen * 10_000 >= total * u128::from(it)) {
                quantiles.push(Quantile { share: f64::from(share) / 1e4, row });
            }
        }
        (total > 0).then(|| Self { mean: sum_of_rows as f64 / total as f64, quantiles })
    }
}
