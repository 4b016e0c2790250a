//! Intervals of real numbers, and integrals over them.

/// Gauss's rule of five points, on the interval from 0 to 1: each point and its weight.
const GAUSS: [(f64, f64); 5] = [
    (0.046_910_077_030_668, 0.118_463_442_528_094_5),
    (0.230_765_344_947_158_5, 0.239_314_335_249_683_3),
    (0.5, 0.284_444_444_444_444_4),
    (0.769_234_655_052_841_5, 0.239_314_335_249_683_3),
    (0.953_089_922_969_332, 0.118_463_442_528_094_5),
];

/// An integral is taken in at most this many pieces. The last holds under 10^−4 of the interval.
const PIECES: usize = 8;

/// It keeps its length, since floats cannot tell apart the ends of a short interval near 2^64.
#[derive(Clone, Copy)]
pub(crate) struct Interval {
    pub(crate) end: f64,
    pub(crate) length: f64,
}

impl Interval {
    /// The reals that round to the whole numbers from `first` to `last`.
    pub(crate) fn around(first: u64, last: u64) -> Self {
        let length = last.checked_sub(first).map_or(0.0, |distance| distance as f64 + 1.0);
        Self { end: last as f64 + 0.5, length }
    }

    pub(crate) fn start(self) -> f64 {
        self.end - self.length
    }

    pub(crate) fn middle(self) -> f64 {
        self.end - self.length / 2.0
    }

    pub(crate) fn divided_by(self, divisor: f64) -> Self {
        Self { end: self.end / divisor, length: self.length / divisor }
    }

    /// The part below `cut`, and the part above it. Either may have no length.
    pub(crate) fn split(self, cut: f64) -> (Self, Self) {
        let above = (self.end - cut).clamp(0.0, self.length);
        (
            Self { end: self.end - above, length: self.length - above },
            Self { length: above, ..self },
        )
    }

    /// The integral of a function that is smooth in ln x.
    pub(crate) fn integral(self, function: impl Fn(f64) -> f64) -> f64 {
        let (mut rest, mut sum) = (self, 0.0);
        for left in (0..PIECES).rev() {
            if rest.length <= 0.0 {
                break;
            }
            let piece;
            (rest, piece) = rest.split(if left > 0 { rest.end / 4.0 } else { 0.0 });
            let term = |(point, weight)| weight * function(piece.end - point * piece.length);
            sum += piece.length * GAUSS.map(term).iter().sum::<f64>();
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integrals_are_right_over_the_longest_interval_and_the_shortest() {
        let (whole, short) = (Interval::around(2, u64::MAX), Interval::around(u64::MAX, u64::MAX));
        let log = 64.0 * std::f64::consts::LN_2;
        assert!((whole.integral(f64::ln) / (whole.end * (log - 1.0)) - 1.0).abs() < 1e-7);
        assert!((short.integral(f64::ln) / log - 1.0).abs() < 1e-12);
    }
}
