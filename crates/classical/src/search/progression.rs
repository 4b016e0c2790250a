//! Arithmetic progressions, which are all that the search is made of.

use num_integer::Integer;
use pascal_kernel::Span;
use pascal_kernel::modular::gcd_and_inverse;

/// The numbers `first`, `first + step`, … as far as a `u64` goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Progression {
    pub(super) first: u64,
    /// At least 1. A step too large to hold is `u64::MAX`, which also leaves a single term.
    pub(super) step: u64,
}

impl Progression {
    pub(super) const ODD: Self = Self { first: 1, step: 2 };

    /// The positive numbers that are `residue` mod `modulus`.
    pub(super) fn class(residue: u64, modulus: u64) -> Self {
        let least = residue % modulus;
        Self { first: if least == 0 { modulus } else { least }, step: modulus }
    }

    /// The terms from `from` on, or `None` if none of them is at most `to`.
    #[inline]
    pub(super) fn between(self, from: u64, to: u64) -> Option<Self> {
        let first = match from.checked_sub(self.first) {
            None | Some(0) => self.first,
            Some(gap) => from.checked_add(self.step - 1 - (gap - 1) % self.step)?,
        };
        (first <= to).then_some(Self { first, step: self.step })
    }

    #[inline]
    pub(super) fn within(self, span: Span) -> Option<Self> {
        self.between(span.first(), span.last())
    }

    /// How many terms are at most `last`, given that the first is.
    #[inline]
    pub(super) fn count_to(self, last: u64) -> u64 {
        let gap = last - self.first;
        if gap < self.step { 1 } else { gap / self.step + 1 }
    }

    /// The first `count` terms, which must exist.
    #[inline]
    pub(super) fn take(self, count: u64) -> impl Iterator<Item = u64> {
        (0..count).map(move |index| self.first + index * self.step)
    }

    /// Whether every term of `other` is one of these.
    pub(super) fn includes(self, other: Self) -> bool {
        other.step.is_multiple_of(self.step)
            && other.first.checked_sub(self.first).is_some_and(|gap| gap.is_multiple_of(self.step))
    }

    /// The terms that are congruent to those of `class`, or `None` if there are none.
    pub(super) fn meet(self, class: Self) -> Option<Self> {
        let modulus = class.step;
        let (from, to) = (self.first % modulus, class.first % modulus);
        let gap = if to >= from { to - from } else { modulus - (from - to) };
        let (gcd, inverse) = gcd_and_inverse(self.step, modulus);
        let (gap, rest) = gap.div_rem(&gcd);
        if rest != 0 {
            return None;
        }
        let period = modulus / gcd;
        let steps = match gap.checked_mul(inverse) {
            Some(product) => u128::from(product % period),
            None => u128::from(gap) * u128::from(inverse) % u128::from(period),
        };
        let first = u128::from(self.first) + steps * u128::from(self.step);
        Some(Self { first: first.try_into().ok()?, step: self.step.saturating_mul(period) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn meeting_finds_the_common_terms() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..5000 {
            let own = Progression { first: rng.u64(1..100), step: rng.u64(1..40) };
            let class = Progression::class(rng.u64(..100), rng.u64(1..40));
            let terms = (0..100).map(|k| own.first + k * own.step);
            let mut common = terms.filter(|n| n % class.step == class.first % class.step);
            let expected = common.next().zip(common.next());
            assert_eq!(own.meet(class).map(|met| (met.first, met.first + met.step)), expected);
        }
    }

    #[test]
    fn nothing_wraps_at_the_top() {
        let tens = Progression::class(0, 10);
        assert_eq!(tens.between(u64::MAX - 5, u64::MAX).unwrap().first, u64::MAX - 5);
        assert_eq!(tens.between(u64::MAX - 4, u64::MAX), None);
        let wide = Progression::class(1, 1 << 40);
        let single = Progression { first: 1, step: u64::MAX };
        assert_eq!(wide.meet(Progression::class(1, (1 << 40) + 1)), Some(single));
        assert_eq!(wide.meet(Progression::class(0, (1 << 40) - 1)), None);
    }
}
