//! The `sweep` document.

use std::cmp::Reverse;

use pascal_kernel::MAX_EXAMPLES;
use serde::{Deserialize, Serialize};

use crate::consistency::Audit;
pub use crate::predicted::{Predicted, PredictedOctave, PredictedRow};
use crate::{Body, Document, Json, Mergeable, Overflow, Range, ReadError};

const COVERS: [&str; 5] = ["verdicts", "primes", "by_row", "by_octave", "deepest"];

/// The JSON Schema of a sweep's [`Document`].
#[deprecated = "use `schema::of`, which knows every kind of document"]
#[doc(hidden)]
pub fn json_schema() -> serde_json::Value {
    crate::schema::of(Sweep::COMMAND).unwrap_or_default()
}

/// A verdict on every number of a range.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Sweep {
    /// The method that gave the verdicts: `sieve`, `factor`, `power` or `triangle`.
    pub method: String,
    /// The rows below this are counted one by one; null if all are.
    pub exact_rows: Option<u64>,
    /// What was found. The same for any threads, back end, method, sharding or resumption.
    pub results: Results,
    /// The comparison with another program's verdicts.
    pub check: Check,
    /// What theory expects, to set beside the results. Checkpoints and older reports lack it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub predicted: Option<Box<Predicted>>,
}

/// Leaves out `predicted`, so that an older report equals a new one of the same sweep.
impl PartialEq for Sweep {
    fn eq(&self, other: &Self) -> bool {
        let Self { method, exact_rows, results, check, predicted: _ } = other;
        (&self.method, &self.exact_rows, &self.results, &self.check)
            == (method, exact_rows, results, check)
    }
}

/// The verdicts, and where the witnesses lie.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Results {
    /// The numbers that got a verdict.
    pub tested: u64,
    /// Those with no counterexample.
    pub primes: u64,
    /// Those with a witness.
    pub composites: u64,
    /// The composites by witness row, for the rows below `exact_rows`. Ascending, without zeros.
    pub by_row: Vec<RowCount>,
    /// All composites, by witness rows 2^k to 2^(k+1)−1. Ascending, without zeros.
    pub by_octave: Vec<OctaveCount>,
    /// The witness in the highest row, for the least such N; null if there is no composite.
    pub deepest: Option<Deepest>,
    /// Present if all rows are counted one by one, and there is a composite.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub witness_row: Option<RowStatistics>,
}

/// The composites whose witness is in one row.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct RowCount {
    /// The row.
    pub row: u64,
    /// How many.
    pub count: u64,
}

/// The composites whose witness is in one octave of rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct OctaveCount {
    /// The first row.
    pub from: u64,
    /// The last row.
    pub to: u64,
    /// How many.
    pub count: u64,
}

/// A composite and its witness.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Deepest {
    /// The composite.
    pub n: u64,
    /// The row.
    pub i: u64,
    /// The column.
    pub j: u64,
    /// X(i,j) mod n.
    pub residue: u64,
}

/// The distribution of the witness row over the composites.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RowStatistics {
    /// The mean row.
    pub mean: f64,
    /// Ascending.
    pub quantiles: Vec<Quantile>,
}

/// The least row at or below which a share of the witnesses lie.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Quantile {
    /// The share, between 0 and 1.
    pub share: f64,
    /// The row.
    pub row: u64,
}

/// How the verdicts compare with an oracle's.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Check {
    /// The oracle: `primal` or `resieve`.
    pub oracle: String,
    /// `all`, `sample` or `none`.
    pub mode: String,
    /// The seed that chose the numbers, in the `sample` mode.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// What was compared, of `verdicts`, `primes`, `by_row`, `by_octave` and `deepest`. A report without
    /// this field compared verdicts alone.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub covers: Option<Vec<String>>,
    /// The numbers whose verdict was compared.
    pub checked: u64,
    /// Those where the two differ.
    pub disagreements: u64,
    /// The least 100 of those.
    pub examples: Vec<Disagreement>,
    /// The first 100 statistics that the oracle counted otherwise. Present only if there is one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub differences: Vec<Difference>,
}

/// A statistic of some part of the range on which the sweep and the oracle differ.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Difference {
    /// The part.
    pub range: Range,
    /// The field of `results`: `primes` or `by_row[row=13].count`, for example.
    pub field: String,
    /// The sweep's value for that part, or 0 if it has none.
    pub reported: u64,
    /// The oracle's.
    pub found: u64,
}

impl Check {
    /// Whether the sweep and the oracle agree on all that was compared.
    pub fn passed(&self) -> bool {
        self.disagreements == 0 && self.differences.is_empty()
    }

    /// What was compared, also for a report that does not list it.
    pub fn covered(&self) -> Vec<&str> {
        match &self.covers {
            Some(covers) => covers.iter().map(String::as_str).collect(),
            None if self.mode == "none" => Vec::new(),
            None => vec![COVERS[0]],
        }
    }

    /// All that a check with this oracle and mode compares.
    pub fn can_cover(&self) -> &'static [&'static str] {
        match (self.mode.as_str(), self.oracle.as_str()) {
            ("none", _) => &[],
            ("all", "resieve") => &COVERS,
            ("all", _) => &COVERS[..2],
            _ => &COVERS[..1],
        }
    }

    fn absorb(&mut self, other: Self) -> Result<(), Overflow> {
        if self.covers.is_some() || other.covers.is_some() {
            let (mut both, theirs) = (self.covered(), other.covered());
            both.retain(|what| theirs.contains(what));
            self.covers = Some(both.into_iter().map(str::to_owned).collect());
        }
        Overflow::add(&mut self.checked, other.checked)?;
        Overflow::add(&mut self.disagreements, other.disagreements)?;
        self.examples.extend(other.examples);
        self.examples.sort_by_key(|example| example.n);
        self.examples.truncate(MAX_EXAMPLES);
        self.differences.extend(other.differences);
        self.differences.sort_by_key(|difference| difference.range.from);
        self.differences.truncate(MAX_EXAMPLES);
        Ok(())
    }
}

/// A number on which the sweep and the oracle differ.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
pub struct Disagreement {
    /// The number.
    pub n: u64,
    /// The sweep's verdict: `prime` or `composite`.
    pub verdict: String,
    /// The oracle's.
    pub oracle: String,
}

impl RowStatistics {
    /// The statistics of ascending counts that cover every row; `None` if they add up to 0.
    pub fn of(by_row: &[RowCount]) -> Option<Self> {
        let total: u128 = by_row.iter().map(|entry| u128::from(entry.count)).sum();
        let weighted = by_row.iter().map(|entry| u128::from(entry.row) * u128::from(entry.count));
        let mean = weighted.fold(0, u128::saturating_add) as f64 / total as f64;
        let quantile = |per_myriad: u16| {
            let rank = (total * u128::from(per_myriad)).div_ceil(10_000);
            let mut seen = 0;
            let entry = by_row.iter().find(|entry| {
                seen += u128::from(entry.count);
                seen >= rank.max(1)
            })?;
            Some(Quantile { share: f64::from(per_myriad) / 1e4, row: entry.row })
        };
        let shares = [2500, 5000, 7500, 9000, 9900, 9990, 9999];
        Some(Self { mean, quantiles: shares.into_iter().map(quantile).collect::<Option<_>>()? })
    }
}

impl Body for Sweep {
    const COMMAND: &'static str = "sweep";

    fn read(json: &Json) -> Result<Document<Self>, ReadError> {
        json.document()
    }

    fn needs_range(&self) -> bool {
        true
    }

    fn audit(&self, audit: &mut Audit) {
        self.audit_options(audit);
        self.audit_results(audit);
    }
}

impl Mergeable for Sweep {
    fn options(&self) -> String {
        let rows = self.exact_rows.map_or("all".into(), |rows| rows.to_string());
        let seed = self.check.seed.map(|seed| format!(" --seed {seed}")).unwrap_or_default();
        let Check { oracle, mode, .. } = &self.check;
        let oracle = if oracle == "primal" { String::new() } else { format!(" --oracle {oracle}") };
        format!("--method {} --exact-rows {rows} --check {mode}{seed}{oracle}", self.method)
    }

    fn absorb(&mut self, other: Self) -> Result<(), Overflow> {
        let (ours, theirs) = (&mut self.results, other.results);
        Overflow::add(&mut ours.tested, theirs.tested)?;
        Overflow::add(&mut ours.primes, theirs.primes)?;
        Overflow::add(&mut ours.composites, theirs.composites)?;
        add_counts(&mut ours.by_row, theirs.by_row, |entry| entry.row, |entry| &mut entry.count)?;
        add_counts(
            &mut ours.by_octave,
            theirs.by_octave,
            |entry| entry.from,
            |entry| &mut entry.count,
        )?;
        let witnesses = ours.deepest.into_iter().chain(theirs.deepest);
        ours.deepest = witnesses.max_by_key(|witness| (witness.i, Reverse(witness.n)));
        if self.exact_rows.is_none() {
            ours.witness_row = RowStatistics::of(&ours.by_row);
        }
        self.predicted = None;
        self.check.absorb(other.check)
    }

    fn complete(document: &mut Document<Self>) {
        document.body.predicted = Some(Box::new(document.prediction()));
    }
}

/// Merges `more` into `counts`, adding up the entries that have the same key.
fn add_counts<T>(
    counts: &mut Vec<T>,
    mut more: Vec<T>,
    key: impl Fn(&T) -> u64,
    count: impl Fn(&mut T) -> &mut u64,
) -> Result<(), Overflow> {
    more.append(counts);
    more.sort_by_key(&key);
    for mut entry in more {
        match counts.last_mut() {
            Some(last) if key(last) == key(&entry) => {
                Overflow::add(count(last), *count(&mut entry))?;
            }
            _ => counts.push(entry),
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn statistics_of_the_witness_rows_to_30() {
        let by_row = [(2, 14), (3, 4), (5, 1)].map(|(row, count)| RowCount { row, count });
        let statistics = RowStatistics::of(&by_row).unwrap();
        assert!((statistics.mean - 45.0 / 19.0).abs() < 1e-15);
        let rows: Vec<u64> = statistics.quantiles.iter().map(|quantile| quantile.row).collect();
        assert_eq!(rows, [2, 2, 3, 3, 5, 5, 5]);
        assert_eq!(RowStatistics::of(&[]), None);
    }

    #[test]
    fn counts_never_wrap() {
        let mut sweep = Sweep::default();
        sweep.results.by_row.push(RowCount { row: 2, count: u64::MAX });
        assert_eq!(sweep.clone().absorb(sweep), Err(Overflow));
    }
}
