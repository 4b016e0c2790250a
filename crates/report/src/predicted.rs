//! What theory predicts of a sweep.

use pascal_theory::Model;
use serde::{Deserialize, Serialize};

use crate::Document;
use crate::sweep::Sweep;

/// What theory expects of the numbers that a sweep covers. It is not a result, and no count comes from
/// it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Predicted {
    /// The theory: `buchstab`, which is Mertens's product corrected by Buchstab's function.
    pub model: String,
    /// The expected number of primes.
    pub primes: f64,
    /// One entry for each of `results.by_row`, in the same order.
    pub by_row: Vec<PredictedRow>,
    /// One entry for each of `results.by_octave`, in the same order.
    pub by_octave: Vec<PredictedOctave>,
}

/// The composites that are expected to have their witness in one row.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PredictedRow {
    /// The row.
    pub row: u64,
    /// How many.
    pub count: f64,
}

/// The composites that are expected to have their witness in one octave of rows.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "schemars", derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct PredictedOctave {
    /// The first row.
    pub from: u64,
    /// How many.
    pub count: f64,
}

impl Document<Sweep> {
    /// Works out what `predicted` holds, which a report of an earlier release lacks. It looks at which
    /// rows and octaves the results list, but never at their counts.
    pub fn prediction(&self) -> Predicted {
        let (from, to) = self.numbers().map_or((2, 1), |range| (range.from, range.to));
        let (model, results) = (Model::new(from, to), &self.body.results);
        let rows: Vec<u64> = results.by_row.iter().map(|entry| entry.row).collect();
        let row = |(&row, count)| PredictedRow { row, count: shortened(count) };
        let octaves = results.by_octave.iter().map(|octave| PredictedOctave {
            from: octave.from,
            count: shortened(model.octave(octave.from, octave.to)),
        });
        Predicted {
            model: "buchstab".into(),
            primes: shortened(model.primes()),
            by_row: rows.iter().zip(model.rows(&rows)).map(row).collect(),
            by_octave: octaves.collect(),
        }
    }
}

/// Rounds to a whole number, but to no fewer than 6 significant digits and no more than 10. Further
/// digits would mean nothing, and would differ between systems' logarithms.
#[expect(clippy::cast_possible_truncation, reason = "a float's exponent is small")]
fn shortened(count: f64) -> f64 {
    if !(count > 0.0 && count.is_normal()) {
        return 0.0;
    }
    let whole_digits = count.log10().floor() as i32 + 1;
    let decimals = whole_digits.clamp(6, 10) - whole_digits;
    // A negative power of ten is not exact as a float, so the positive one is used both ways.
    let scale = 10_f64.powi(decimals.abs());
    if decimals < 0 { (count / scale).round() * scale } else { (count * scale).round() / scale }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::sweep::{OctaveCount, RowCount};
    use crate::{Range, Run};

    #[test]
    fn a_figure_keeps_the_digits_that_mean_something() {
        let figures = [1e-9 / 3.0, 2.0 / 3.0, 1e8 / 3.0, 1e13 / 3.0, -1e-20, f64::NAN];
        let texts = figures.map(|figure| shortened(figure).to_string());
        assert_eq!(texts, ["0.000000000333333", "0.666667", "33333333", "3333333333000", "0", "0"]);
    }

    #[test]
    fn the_prediction_does_not_depend_on_any_count() {
        let predicted = |count| {
            let mut document = Document::new(Sweep::default(), Run::new("", 1, "", 0.0));
            document.range = Some(Range { from: 1_000_001, to: 4_000_000 });
            let results = &mut document.body.results;
            (results.tested, results.primes, results.composites) = (count, count, count);
            results.by_row.push(RowCount { row: 3, count });
            results.by_octave.push(OctaveCount { from: 2, to: 3, count });
            document.prediction()
        };
        assert_eq!(predicted(1), predicted(500_000));
        assert!((predicted(1).by_row[0].count - 500_000.0).abs() < 1.0);
        assert!((predicted(1).by_octave[0].count - 2_000_000.0).abs() < 2.0);
    }
}
