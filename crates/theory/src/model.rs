//! The prediction for one range.

use crate::buchstab::{Buchstab, EXP_GAMMA};
use crate::density::{self, Density, LONGEST_STRETCH};
use crate::interval::Interval;
use crate::small_primes::{SMALL, SmallPrimes};

/// A last octave that starts below this row holds too few composites for a measured density to matter.
const LEAST_MEASURED_ROW: u32 = 1 << 12;

/// Nor does it matter once the last octave's cofactors run over this many of the longest stretches.
const MOST_STRETCHES: u64 = 32;

/// Among this many rows or more, a straight line may stand in for the prediction.
const FEWEST_ON_A_LINE: usize = 32;

/// It does if it misses the middle row by less than this share.
const LINE_TOLERANCE: f64 = 1e-5;

/// What theory expects of the numbers of a range.
pub struct Model {
    numbers: Interval,
    /// No witness lies past the square root of the last number.
    last_row: u64,
    omega: Buchstab,
    small: SmallPrimes,
    density: Density,
}

/// Some rows, on the scale on which all ranges look alike: their count should be `by_product` times
/// [`Buchstab::factor`] of `depth`.
pub struct Scaled {
    /// The mean of ln q / ln N.
    pub depth: f64,
    /// The composites that Mertens's product alone puts in these rows.
    pub by_product: f64,
}

impl Model {
    /// For the numbers from `first` to `last`, without 0 and 1.
    pub fn new(first: u64, last: u64) -> Self {
        let last_row = last.isqrt();
        let small = SmallPrimes::up_to(last_row);
        // The last octave's rows and their cofactors all lie from its first row to last / that row.
        let start: u32 = 1 << last_row.max(1).ilog2();
        let length = (last / u64::from(start)).saturating_sub(start.into());
        let density = match u32::try_from(length) {
            Ok(length)
                if start >= LEAST_MEASURED_ROW
                    && u64::from(length) <= MOST_STRETCHES * u64::from(LONGEST_STRETCH) =>
            {
                Density::measured(start, (length + 1).min(LONGEST_STRETCH), &small.primes)
            }
            _ => Density::default(),
        };
        let numbers = Interval::around(first.max(2), last);
        Self { numbers, last_row, omega: Buchstab::default(), small, density }
    }

    /// How many of the numbers are prime.
    pub fn primes(&self) -> f64 {
        self.numbers.integral(density::smooth)
    }

    /// How many have their witness in the row of the prime `q`.
    pub fn row(&self, q: u64) -> f64 {
        self.in_row(q as f64, self.small.product_below(q))
    }

    /// As [`row`](Self::row) for each of `rows`, which ascend. It is far quicker if they are many.
    pub fn rows(&self, rows: &[u64]) -> Vec<f64> {
        let mut counts = Vec::with_capacity(rows.len());
        self.push_rows(rows, &mut counts);
        counts
    }

    /// Halves `rows` until the prediction is a straight line over each part.
    fn push_rows(&self, rows: &[u64], counts: &mut Vec<f64>) {
        if rows.len() < FEWEST_ON_A_LINE {
            return counts.extend(rows.iter().map(|&q| self.row(q)));
        }
        let (low, high) = rows.split_at(rows.len() / 2);
        let (first, middle, last) = (low[0], high[0], high[high.len() - 1]);
        if first >= SMALL.into() && first < last {
            let start = self.row(first);
            let slope = (self.row(last) - start) / (last - first) as f64;
            let line = |q: u64| start + slope * (q as f64 - first as f64);
            if (line(middle) - self.row(middle)).abs() <= LINE_TOLERANCE * line(middle) {
                return counts.extend(rows.iter().map(|&q| line(q)));
            }
        }
        self.push_rows(low, counts);
        self.push_rows(high, counts);
    }

    /// How many have their witness in the rows from `first` to `last`, which are one octave.
    pub fn octave(&self, first: u64, last: u64) -> f64 {
        self.sum_over_rows(first, last, |q, product| self.in_row(q, product))
    }

    /// That octave, on the scale that all ranges share.
    pub fn scaled(&self, first: u64, last: u64) -> Scaled {
        let sum = |weight: fn(f64, f64) -> f64| {
            self.sum_over_rows(first, last, |q, product| {
                let product = product.unwrap_or_else(|| 1.0 / (EXP_GAMMA * q.ln()));
                product * self.cofactors(q).integral(|m| weight(q, m))
            })
        };
        let by_product = sum(|_, _| 1.0);
        Scaled { depth: sum(|q, m| q.ln() / (q * m).ln()) / by_product, by_product }
    }

    /// The m from q on for which qm is in the range.
    fn cofactors(&self, q: f64) -> Interval {
        self.numbers.divided_by(q).split(q - 0.5).1
    }

    /// `product` is ∏(1 − 1/p) over the primes p < q, where that differs from Mertens's estimate of it.
    fn in_row(&self, q: f64, product: Option<f64>) -> f64 {
        let log_q = q.ln();
        let excess = product.map_or(0.0, |product| product * EXP_GAMMA * log_q - 1.0);
        // A cofactor below q² must be prime. A larger one may have a second factor from q on, and only
        // those feel that the primes there are thicker or thinner than is usual.
        let (low, high) = self.cofactors(q).split(q * q);
        let rough = |m: f64| {
            let u = m.ln() / log_q;
            self.omega.at(u) + excess * self.omega.at(u - 1.0)
        };
        self.density.sum(low, |_| 1.0) + high.integral(rough) / log_q
    }

    /// The sum of `term` over the prime rows from `first` to `last`. It is given what `in_row` is.
    fn sum_over_rows(&self, first: u64, last: u64, term: impl Fn(f64, Option<f64>) -> f64) -> f64 {
        let last = last.min(self.last_row);
        if first < SMALL.into() && (last < self.last_row || first < LEAST_MEASURED_ROW.into()) {
            let groups = self.small.groups(first, last);
            return groups.map(|group| group.count * term(group.row, Some(group.product))).sum();
        }
        // Rows above the square root of the first number reach only a part of the range.
        let (whole, partial) = Interval::around(first, last).split(self.numbers.start().sqrt());
        [whole, partial].map(|rows| self.density.sum(rows, |q| term(q, None))).iter().sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_rows_at_once_are_as_each_alone_and_add_up_to_their_octave() {
        let primes = primal::Primes::all().map(|p| p as u64);
        let rows: Vec<u64> = primes.take_while(|&p| p < 1 << 18).collect();
        let last_octave = rows.partition_point(|&q| q < 1 << 17);
        for (first, last) in [(2, 1 << 36), (1 << 35, 1 << 36), (u64::MAX - 1000, u64::MAX)] {
            let model = Model::new(first, last);
            let counts = model.rows(&rows);
            assert_eq!(counts.len(), rows.len());
            for (&q, count) in rows.iter().zip(&counts).step_by(7) {
                assert!((count / model.row(q) - 1.0).abs() < 1e-3, "row {q} of {first} to {last}");
            }
            let sum: f64 = counts[last_octave..].iter().sum();
            assert!((sum / model.octave(1 << 17, (1 << 18) - 1) - 1.0).abs() < 5e-3, "{first}");
        }
    }

    #[test]
    fn the_octaves_and_the_primes_account_for_every_number() {
        for (first, last) in [(2, 1 << 24), (2, u64::MAX), (1 << 50, (1 << 50) + 99)] {
            let model = Model::new(first, last);
            let composites: f64 = (1..32).map(|k| model.octave(1 << k, (2 << k) - 1)).sum();
            let share = (composites + model.primes()) / (last - first + 1) as f64;
            assert!((share - 1.0).abs() < 1e-3, "{first} to {last}: {share}");
        }
    }
}
