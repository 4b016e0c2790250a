//! A run of consecutive numbers to decide.

use std::fmt;
use std::ops::RangeInclusive;

/// The numbers from [`first`](Self::first) to [`last`](Self::last), both included.
///
/// A span is never empty and never holds 0 or 1, so its [`count`](Self::count) fits a `u64`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    first: u64,
    last: u64,
}

impl Span {
    /// The numbers in `from..=to` that are at least 2, or `None` if there are none.
    pub fn new(from: u64, to: u64) -> Option<Self> {
        let first = from.max(2);
        (first <= to).then_some(Self { first, last: to })
    }

    /// The least number.
    pub fn first(self) -> u64 {
        self.first
    }

    /// The greatest number.
    pub fn last(self) -> u64 {
        self.last
    }

    /// How many numbers there are.
    pub fn count(self) -> u64 {
        self.last - self.first + 1
    }

    /// The numbers, ascending.
    pub fn numbers(self) -> RangeInclusive<u64> {
        self.first..=self.last
    }

    /// The numbers that are in `other` too, if there are any.
    pub fn overlap(self, other: Self) -> Option<Self> {
        Self::new(self.first.max(other.first), self.last.min(other.last))
    }

    /// The first `count` numbers (at least one, at most all), and the rest.
    pub fn split(self, count: u64) -> (Self, Option<Self>) {
        let last = self.first + (count.clamp(1, self.count()) - 1);
        let rest = (last < self.last).then(|| Self { first: last + 1, last: self.last });
        (Self { first: self.first, last }, rest)
    }

    /// Consecutive pieces of `count` numbers (at least one); the last may be shorter.
    pub fn chunks(self, count: u64) -> impl Iterator<Item = Self> {
        let mut rest = Some(self);
        std::iter::from_fn(move || {
            let chunk;
            (chunk, rest) = rest?.split(count);
            Some(chunk)
        })
    }
}

impl fmt::Display for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {}", self.first, self.last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn zero_and_one_are_left_out() {
        assert_eq!(Span::new(0, 1), None);
        assert_eq!(Span::new(5, 4), None);
        assert_eq!(Span::new(0, u64::MAX).unwrap().count(), u64::MAX - 1);
    }

    #[test]
    fn chunks_cover_the_top_of_u64() {
        let span = Span::new(u64::MAX - 9, u64::MAX).unwrap();
        for size in [0, 1, 3, 10, u64::MAX] {
            assert!(span.chunks(size).flat_map(Span::numbers).eq(span.numbers()), "{size}");
        }
    }
}
