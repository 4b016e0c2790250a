//! The sources of cases, a file for each kind. None does any work until it is first drawn from.

pub(crate) mod arnault;
pub(crate) mod carmichael;
pub(crate) mod edges;
pub(crate) mod known;
pub(crate) mod near_misses;
pub(crate) mod powers;
pub(crate) mod pseudoprimes;
pub(crate) mod random;
pub(crate) mod shapes;
pub(crate) mod small;

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::Case;
use crate::construct::sizes;

/// Cases, with the most telling first. A batch takes a short time to make, and may be empty. Numbers
/// that are too wide, or have come before, are dropped later.
pub(crate) type Batches = Box<dyn Iterator<Item = Vec<Case>> + Send>;

/// The batches of `open`, which is not called until the first is wanted.
fn lazily<I>(open: impl FnOnce() -> I + Send + 'static) -> Batches
where
    I: Iterator<Item = Vec<Case>> + Send + 'static,
{
    Box::new(std::iter::once_with(open).flatten())
}

/// What `make` gives for each size of `range` in turn, without end. It is also told how many turns
/// it has had.
fn for_each_size<C: IntoIterator<Item = Case>>(
    range: RangeInclusive<u32>,
    mut random: Rng,
    mut make: impl FnMut(u32, usize, &mut Rng) -> C + Send + 'static,
) -> Batches {
    let turns = sizes(range).enumerate();
    Box::new(turns.map(move |(turn, size)| Vec::from_iter(make(size, turn, &mut random))))
}

/// 2^`bits` − 1, for up to 128 bits.
fn all_ones(bits: u32) -> u128 {
    u128::MAX >> (128 - bits.min(128))
}
