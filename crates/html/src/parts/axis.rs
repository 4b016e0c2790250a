//! Axes: their scale, their extent for given data, and their ticks.

use std::ops::Range;

use plotters::coord::ranged1d::{DefaultFormatting, KeyPointHint, Ranged};
use plotters::coord::types::RangedCoordf64;

use super::rounded;

/// As many labels as fit under a plot on a phone.
const TICKS: usize = 6;

/// As many short names as fit there.
const NAMES_ACROSS: usize = 4;

/// plotters finds no ticks in a stretch much shorter than this.
const LEAST_EXTENT: f64 = 1e-12;

/// Longer names would leave no room for the plot.
const LONGEST_NAME: usize = 24;

/// A labelled axis, which stretches to hold the data.
pub struct Axis {
    label: String,
    scale: Scale,
    whole: bool,
    downward: bool,
    holding: Vec<f64>,
}

enum Scale {
    Linear,
    Log,
    Unit,
    Names(Vec<String>),
    Sequence(Vec<String>),
}

impl Axis {
    fn new(label: String, scale: Scale) -> Self {
        Self { label, scale, whole: false, downward: false, holding: Vec::new() }
    }

    /// An evenly divided axis.
    pub fn linear(label: &str) -> Self {
        Self::new(label.into(), Scale::Linear)
    }

    /// A logarithmic axis, which leaves out values that are not positive.
    pub fn log(label: &str) -> Self {
        Self::new(format!("{label}, log scale"), Scale::Log)
    }

    /// An axis from exactly 0 to exactly 1.
    pub fn unit(label: &str) -> Self {
        Self::new(label.into(), Scale::Unit)
    }

    /// An axis with the names at 0, 1, 2 and so on, running downward.
    pub fn names(label: &str, names: impl Iterator<Item = String>) -> Self {
        let names = names.map(|name| match name.char_indices().nth(LONGEST_NAME) {
            Some((cut, _)) => format!("{}…", &name[..cut]),
            None => name,
        });
        Self::new(label.into(), Scale::Names(names.collect())).downward()
    }

    /// An axis with short names at 0, 1, 2 and so on. It shows as many as fit, and always the last.
    pub fn sequence(label: &str, names: impl Iterator<Item = String>) -> Self {
        Self::new(label.into(), Scale::Sequence(names.collect()))
    }

    /// Puts ticks at whole numbers only.
    #[must_use]
    pub fn whole(self) -> Self {
        Self { whole: true, ..self }
    }

    /// Puts the least value at the top.
    #[must_use]
    pub fn downward(self) -> Self {
        Self { downward: true, ..self }
    }

    /// Stretches the axis to hold `value`, whatever the data.
    #[must_use]
    pub fn holding(mut self, value: f64) -> Self {
        self.holding.push(value);
        self
    }

    pub(super) fn label(&self) -> &str {
        &self.label
    }

    pub(super) fn name_count(&self) -> Option<usize> {
        if let Scale::Names(names) = &self.scale { Some(names.len()) } else { None }
    }

    /// Where `value` lies along the axis, if it can be drawn.
    pub(super) fn place(&self, value: f64) -> Option<f64> {
        let log = matches!(self.scale, Scale::Log);
        let place = if log { value.log10() } else { value };
        // No measurement comes near these bounds, and past them the extent itself could overflow.
        (value.abs() < 1e100 && (place > -100.0 || !log)).then_some(place)
    }

    /// The stretch of the axis that holds `places`, with a margin.
    pub(super) fn ruler(&self, places: impl Iterator<Item = f64>) -> Ruler {
        let held = self.holding.iter().filter_map(|&value| self.place(value));
        let ends = places.chain(held).map(|place| (place, place));
        let (low, high) = ends.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0.0, 1.0));
        let margin = match self.scale {
            Scale::Log => ((high - low) * 0.04).max(0.05),
            _ if high - low > (high.abs() * 1e-9).max(LEAST_EXTENT) => (high - low) * 0.04,
            _ if self.whole || high.abs() < LEAST_EXTENT => (high.abs() * 0.1).max(1.0),
            _ => high.abs() * 0.1,
        };
        let extent = match &self.scale {
            Scale::Unit => 0.0..1.0,
            Scale::Names(names) => -0.6..names.len() as f64 - 0.4,
            Scale::Sequence(names) => {
                let room = (names.len() as f64 * 0.06).max(0.5);
                -room..names.len() as f64 - 1.0 + room
            }
            Scale::Linear if low == 0.0 && self.holding.contains(&0.0) => 0.0..high + margin,
            Scale::Linear | Scale::Log => low - margin..high + margin,
        };
        Ruler { ticks: self.ticks(&extent), extent, downward: self.downward }
    }

    fn ticks(&self, extent: &Range<f64>) -> Vec<(f64, String)> {
        let values = match &self.scale {
            Scale::Names(names) => {
                return (0..).map(f64::from).zip(names.iter().cloned()).collect();
            }
            Scale::Sequence(names) => {
                let step = names.len().div_ceil(NAMES_ACROSS).max(1);
                let shown = names.iter().enumerate().rev().step_by(step);
                return shown.map(|(place, name)| (place as f64, name.clone())).collect();
            }
            Scale::Linear | Scale::Unit => even_ticks(extent.clone()),
            Scale::Log => log_ticks(extent),
        };
        let wanted =
            values.into_iter().filter(|value| !self.whole || (value - value.round()).abs() < 1e-9);
        wanted.filter_map(|value| Some((self.place(value)?, rounded(value, 9)))).collect()
    }
}

fn even_ticks(extent: Range<f64>) -> Vec<f64> {
    RangedCoordf64::from(extent).key_points(TICKS)
}

/// Powers of ten if there are enough, else steps such as 1, 3, 10, else evenly spaced values.
fn log_ticks(extent: &Range<f64>) -> Vec<f64> {
    let exponents = even_ticks(extent.clone()).into_iter().filter(|e| (e - e.round()).abs() < 1e-9);
    let powers: Vec<f64> = exponents.map(|exponent| 10_f64.powf(exponent.round())).collect();
    if powers.len() >= 3 || extent.end - extent.start > 2.5 {
        return powers;
    }
    let unit = 10_f64.powf(extent.start.floor());
    let decades = (0..4).map(|step| unit * 10_f64.powi(step));
    let multiples: &[f64] =
        if extent.end - extent.start > 1.7 { &[1.0, 3.0] } else { &[1.0, 2.0, 5.0] };
    let steps = decades.flat_map(|decade| multiples.iter().map(move |multiple| multiple * decade));
    let steps: Vec<f64> = steps.filter(|value| extent.contains(&value.log10())).collect();
    if steps.len() >= 3 {
        return steps;
    }
    let in_units = 10_f64.powf(extent.start) / unit..10_f64.powf(extent.end) / unit;
    even_ticks(in_units).into_iter().map(|tick| tick * unit).collect()
}

/// An axis fitted to its data, as plotters wants it.
#[derive(Clone)]
pub(super) struct Ruler {
    extent: Range<f64>,
    ticks: Vec<(f64, String)>,
    downward: bool,
}

impl Ruler {
    pub(super) fn label_at(&self, place: f64) -> String {
        let tick = self.ticks.iter().find(|(at, _)| at.to_bits() == place.to_bits());
        tick.map(|(_, label)| label.clone()).unwrap_or_default()
    }

    /// In characters.
    pub(super) fn longest_label(&self) -> usize {
        self.ticks.iter().map(|(_, label)| label.chars().count()).max().unwrap_or(0)
    }
}

impl Ranged for Ruler {
    type FormatOption = DefaultFormatting;
    type ValueType = f64;

    fn map(&self, place: &f64, (start, end): (i32, i32)) -> i32 {
        let pixels = if self.downward { (end, start) } else { (start, end) };
        RangedCoordf64::from(self.range()).map(place, pixels)
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let minor = hint.weight().allow_light_points();
        if minor { Vec::new() } else { self.ticks.iter().map(|&(place, _)| place).collect() }
    }

    fn range(&self) -> Range<f64> {
        self.extent.clone()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn ruler(axis: &Axis, values: &[f64]) -> Ruler {
        axis.ruler(values.iter().filter_map(|&value| axis.place(value)))
    }

    fn labels(axis: &Axis, values: &[f64]) -> String {
        let labels: Vec<_> = ruler(axis, values).ticks.into_iter().map(|tick| tick.1).collect();
        labels.join(" ")
    }

    #[test]
    fn ticks_suit_the_data() {
        assert_eq!(labels(&Axis::log(""), &[0.0, 1.0, 1e10]), "1 100 10000 10⁶ 10⁸ 10¹⁰");
        assert_eq!(labels(&Axis::log(""), &[0.05, 5.0]), "0.1 0.3 1 3");
        assert_eq!(labels(&Axis::log(""), &[2.0, 50.0]), "2 5 10 20 50");
        assert_eq!(labels(&Axis::linear("").whole().holding(0.0), &[2.0]), "0 1 2");
        assert_eq!(
            labels(&Axis::log(""), &[1e-15]),
            "9×10⁻¹⁶ 9.5×10⁻¹⁶ 10⁻¹⁵ 1.05×10⁻¹⁵ 1.1×10⁻¹⁵"
        );
        assert_eq!(labels(&Axis::sequence("", ('a'..='j').map(String::from)), &[]), "j g d a");
        assert_eq!(labels(&Axis::unit(""), &[]), "0 0.2 0.4 0.6 0.8 1");
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(8), ..ProptestConfig::default() })]

        #[test]
        fn any_values_fit_on_an_axis_with_ticks(
            values in prop::collection::vec(
                prop_oneof![prop::num::f64::ANY, 0.0..1e3, 0.0..1e19],
                0..4,
            ),
        ) {
            for axis in [Axis::linear(""), Axis::log("")] {
                let ruler = ruler(&axis, &values);
                prop_assert!(!ruler.ticks.is_empty() && ruler.ticks.len() <= 8);
                for place in values.iter().filter_map(|&value| axis.place(value)) {
                    prop_assert!(ruler.extent.contains(&place));
                }
            }
        }
    }
}
