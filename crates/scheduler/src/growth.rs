//! The cost of a stretch of numbers, and its division into parts of equal cost.

use pascal_kernel::Span;

/// How the cost of one number N grows.
///
/// Costs use only `+`, `×`, `÷` and `√`, which IEEE 754 rounds one way, so every machine cuts a range
/// in the same places. Shards on disk depend on those places: the weights must never change.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Growth {
    /// Not at all.
    Flat,
    /// As N^(1/8): a sieve, whose rows outgrow one cache after another.
    Slow,
    /// As √N.
    Root,
    /// As N.
    Linear,
    /// As N².
    Square,
}

impl Growth {
    /// The cost of `span`, in an arbitrary unit.
    pub fn cost(self, span: Span) -> f64 {
        // Simpson's rule keeps its precision in a narrow, high window; a difference of integrals does not.
        let (first, last) = (span.first() as f64, span.last() as f64);
        let middle = self.weight(first + (last - first) / 2.0);
        span.count() as f64 * (self.weight(first) + 4.0 * middle + self.weight(last)) / 6.0
    }

    /// Part `index`, from 0, of `count` disjoint parts of about equal cost that cover `span` in
    /// ascending order. `None` if that part has no numbers, or if there is no such part.
    pub fn shard(self, span: Span, index: u64, count: u64) -> Option<Span> {
        if index >= count {
            return None;
        }
        let before = |part: u64| {
            if part == count { span.count() } else { self.prefix(span, part as f64 / count as f64) }
        };
        let (start, end) = (before(index), before(index + 1));
        (start < end).then(|| Span::new(span.first() + start, span.first() + (end - 1)))?
    }

    /// How many of the first numbers cost at most `share` of the whole. Never falls as `share` rises.
    pub(crate) fn prefix(self, span: Span, share: f64) -> u64 {
        let budget = self.cost(span) * share;
        let (mut fits, mut most) = (0, span.count());
        while fits < most {
            let middle = fits + (most - fits).div_ceil(2);
            if self.cost(span.split(middle).0) <= budget {
                fits = middle;
            } else {
                most = middle - 1;
            }
        }
        fits
    }

    fn weight(self, n: f64) -> f64 {
        match self {
            Self::Flat => 1.0,
            Self::Slow => n.sqrt().sqrt().sqrt(),
            Self::Root => n.sqrt(),
            Self::Linear => n,
            Self::Square => n * n,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Growth::*;
    use super::*;

    fn shards(growth: Growth, from: u64, to: u64, count: u64) -> Vec<Span> {
        let span = Span::new(from, to).unwrap();
        (0..count).filter_map(|index| growth.shard(span, index, count)).collect()
    }

    #[test]
    fn shards_are_disjoint_and_cover_the_range() {
        let top = u64::MAX;
        for growth in [Flat, Slow, Root, Linear, Square] {
            for (from, to) in [(2, 2), (2, 9), (5, 100_000), (2, top), (top - 20, top), (top, top)]
            {
                for count in [1, 2, 3, 7, 100] {
                    let parts = shards(growth, from, to, count);
                    assert_eq!((parts[0].first(), parts.last().unwrap().last()), (from, to));
                    assert!(parts.windows(2).all(|pair| pair[0].last() + 1 == pair[1].first()));
                }
            }
        }
    }

    #[test]
    fn shards_cost_about_the_same() {
        for (growth, power) in
            [(Flat, 0.0), (Slow, 0.125), (Root, 0.5), (Linear, 1.0), (Square, 2.0)]
        {
            let cost = |span: &Span| span.numbers().map(|n| (n as f64).powf(power)).sum::<f64>();
            let costs: Vec<f64> = shards(growth, 2, 100_000, 10).iter().map(cost).collect();
            let mean = costs.iter().sum::<f64>() / 10.0;
            assert!(costs.iter().all(|cost| (cost / mean - 1.0).abs() < 0.05), "{costs:?}");
        }
    }

    #[test]
    fn a_narrow_high_window_is_cut_evenly() {
        let parts = shards(Square, u64::MAX - 1000, u64::MAX, 4);
        assert!(parts.iter().all(|part| part.count().abs_diff(250) <= 1), "{parts:?}");
    }

    #[test]
    fn a_part_that_does_not_exist_is_empty() {
        let span = Span::new(2, 100).unwrap();
        assert_eq!(Flat.shard(span, 0, 0), None);
        assert_eq!(Flat.shard(span, u64::MAX, u64::MAX), None);
    }
}
