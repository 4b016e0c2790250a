//! Small numbers, where tests keep their special cases and their tables.

use super::{Batches, all_ones};
use crate::Case;

const EVERY_NUMBER_TO: u64 = 1 << 16;
/// Tables of primes seldom go further.
const TABLES_TO: u64 = 1 << 20;

/// Every number below 2^16; then those below 2^20 that have no factor below 11; and then all that are
/// left, so that a narrow audit becomes exhaustive.
pub(crate) fn numbers(bits: u32) -> Batches {
    let rough = (EVERY_NUMBER_TO..TABLES_TO).filter(|n| [2, 3, 5, 7].iter().all(|p| n % p != 0));
    let fits = move |n: &u64| u128::from(*n) <= all_ones(bits);
    let rest = (EVERY_NUMBER_TO..=u64::MAX).take_while(fits);
    let mut all = (3..EVERY_NUMBER_TO).chain(rough).take_while(fits).chain(rest);
    Box::new(std::iter::from_fn(move || {
        let batch: Vec<_> = all.by_ref().take(256).map(Case::decided).collect();
        (!batch.is_empty()).then_some(batch)
    }))
}
