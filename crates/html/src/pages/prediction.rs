//! The share of all numbers whose witness is expected in given rows.

/// Up to here the product is taken prime by prime, in a few milliseconds. Past it, Mertens's theorem
/// gives an octave's share to within 0.1%.
const LAST_EXACT_ROW: u64 = 1 << 24;

/// The share of numbers that no row up to each prime strikes: ∏(1 − 1/p).
pub(super) struct Prediction {
    unstruck: Vec<(u64, f64)>,
}

impl Prediction {
    /// Enough for the rows up to `last_row`.
    pub(super) fn new(last_row: u64) -> Self {
        let primes = primal::Primes::all().map(|p| p as u64);
        let needed = primes.take_while(|&p| p <= last_row.min(LAST_EXACT_ROW));
        let products = needed.scan(1.0, |product, p| {
            *product *= 1.0 - 1.0 / p as f64;
            Some((p, *product))
        });
        Self { unstruck: products.collect() }
    }

    /// (1/q)·∏(1 − 1/p) over the primes p < q, for a prime row q.
    pub(super) fn row(&self, q: u64) -> f64 {
        self.unstruck_by(q.saturating_sub(1)) / q as f64
    }

    /// The sum of [`row`](Self::row) over the primes from `first` to `last`, which telescopes.
    pub(super) fn rows(&self, first: u64, last: u64) -> f64 {
        (self.unstruck_by(first.saturating_sub(1)) - self.unstruck_by(last)).max(0.0)
    }

    fn unstruck_by(&self, row: u64) -> f64 {
        let known = &self.unstruck[..self.unstruck.partition_point(|&(p, _)| p <= row)];
        let product = known.last().map_or(1.0, |&(_, product)| product);
        product * (LAST_EXACT_ROW as f64).ln() / (row.max(LAST_EXACT_ROW) as f64).ln()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_rows_take_their_shares_of_a_wheel() {
        let prediction = Prediction::new(100);
        for (q, in_210) in [(2, 105.0), (3, 35.0), (5, 14.0), (7, 8.0)] {
            assert!((prediction.row(q) * 210.0 - in_210).abs() < 1e-9, "{q}");
        }
        assert!((prediction.rows(4, 7) * 210.0 - 22.0).abs() < 1e-9);
    }

    #[test]
    fn the_estimate_for_a_high_octave_is_close_to_the_sum() {
        let (first, last) = (LAST_EXACT_ROW, 2 * LAST_EXACT_ROW - 1);
        let (mut product, mut sum) = (1.0, 0.0);
        for p in primal::Primes::all().map(|p| p as u64).take_while(|&p| p <= last) {
            sum += if p >= first { product / p as f64 } else { 0.0 };
            product *= 1.0 - 1.0 / p as f64;
        }
        let estimate = Prediction::new(last).rows(first, last);
        assert!((estimate / sum - 1.0).abs() < 1e-3, "{estimate} against {sum}");
    }
}
