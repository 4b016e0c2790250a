//! The order in which a family visits the sizes of numbers. A *size* is a number of binary digits.

use std::ops::{Range, RangeInclusive};

use num_bigint::BigUint;

use super::power_of_two;

/// Sizes at which a test is likely to change its method: just past a word, a double, or the reach of
/// thirteen prime bases, and then just within them.
const TURNING: [u32; 13] = [65, 33, 129, 83, 54, 64, 32, 257, 128, 513, 256, 63, 512];

/// Every number of `range` once, so that the first few already lie all over it: the last, those
/// at which tests change their method, and then ever finer steps.
pub(crate) fn spread(range: RangeInclusive<u32>) -> Vec<u32> {
    let mut all: Vec<u32> = range.clone().collect();
    all.sort_by_key(|&size| {
        let turning = TURNING.iter().position(|&turning| turning == size);
        (size != *range.end(), turning.unwrap_or(usize::MAX), (range.end() - size).reverse_bits())
    });
    all
}

/// The sizes of `range` without end, unless it is empty. Every fourth is the largest, since a fault
/// that starts at some size shows there.
pub(crate) fn sizes(range: RangeInclusive<u32>) -> impl Iterator<Item = u32> + Send {
    let largest = *range.end();
    spread(range).into_iter().cycle().zip((0..3).cycle()).flat_map(move |(size, turn)| {
        [Some(size), (turn == 2).then_some(largest)].into_iter().flatten()
    })
}

/// The x for which `scale`·x^`degree` has `size` binary digits, leaving a little room at the top for
/// terms of a lower degree.
pub(crate) fn octave(size: u32, scale: u64, degree: u32) -> Range<BigUint> {
    let root = |exponent| (power_of_two(exponent) / scale).nth_root(degree);
    root(size - 1) + 1_u32..root(size).max(2_u32.into()) - 2_u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_size_comes_first_and_none_is_lost() {
        let mut order = spread(8..=64);
        assert_eq!(order[..5], [64, 33, 54, 32, 63]);
        order.sort_unstable();
        assert!(order.into_iter().eq(8..=64));
        assert_eq!(sizes(RangeInclusive::new(65, 64)).next(), None);
    }
}
