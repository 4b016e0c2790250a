//! Composites that only one base of a published set exposes. They fool a test that has lost that
//! base, and about one in five fools a test that has mistyped it.
//!
//! They are rare: for Sinclair's set, one in tens of thousands of the products p(2p − 1). So the search
//! does not depend on the seed, and what it finds for one audit it finds for all.

use pascal_kernel::jacobi;

use super::{Batches, all_ones, lazily};
use crate::Case;
use crate::construct::{Pair, Pairs, Shape};
use crate::published::{BaseSet, PRIMES, SETS, SINCLAIR};

/// The shapes that hold most of the composites that pass several bases.
const SHAPES: [(u64, u64); 8] = [(1, 2), (1, 3), (1, 4), (1, 5), (1, 6), (2, 3), (1, 7), (1, 9)];

/// For a set with a bound up to this, every pair of those shapes is tried.
const SMALLER_TO: u128 = 1 << 49;

/// The index of the one base that exposes `pair`, or the number of bases if none does. `None` if
/// several do.
fn sole_witness(bases: &[u64], pair: Pair) -> Option<usize> {
    let mut witnesses = (0..bases.len()).filter(|&index| !pair.passes(bases[index]));
    let first = witnesses.next().unwrap_or(bases.len());
    witnesses.next().is_none().then_some(first)
}

/// The products that `set` is meant to decide in an audit of this width.
fn reach(set: &BaseSet, bits: u32) -> std::ops::Range<u128> {
    0..set.bound.min(all_ones(bits))
}

/// Up to `each` near misses for each base of `set`, the largest first, from at most `blocks` blocks of
/// each shape.
fn search(set: &BaseSet, bits: u32, each: usize, shapes: &[Shape], blocks: u64) -> Vec<Case> {
    // The last place is for those that no base exposes, of which there are none if the bound is right.
    let (mut wanted, mut found) = (vec![each; set.bases.len() + 1], Vec::new());
    for &shape in shapes {
        let pairs = Pairs::new(shape, reach(set, bits));
        for pair in (0..pairs.blocks().min(blocks)).flat_map(|index| pairs.block(index)) {
            let slot = sole_witness(set.bases, pair).and_then(|index| wanted.get_mut(index));
            if let Some(left @ 1..) = slot {
                *left -= 1;
                found.push(pair.case());
                if wanted[..set.bases.len()].iter().all(|&left| left == 0) {
                    return found;
                }
            }
        }
    }
    found
}

fn shapes() -> [Shape; 8] {
    SHAPES.map(|(a, b)| Shape::new(a, b))
}

/// One near miss for each base of each set, as far as a short search finds one.
pub(crate) fn one_for_each_base(bits: u32) -> Batches {
    let sets = SETS.iter().filter(|set| (2..=7).contains(&set.bases.len()));
    Box::new(sets.map(move |set| match reach(set, bits).end {
        ..=SMALLER_TO => search(set, bits, 1, &shapes(), 2),
        _ if set.bases == SINCLAIR.bases => search(set, bits, 1, &[Shape::FIVE_MOD_EIGHT], 256),
        _ => search(set, bits, 1, &[Shape::FIVE_MOD_EIGHT], 8),
    }))
}

/// Enough near misses for each base of the smaller sets that some will pass a mistyped base.
pub(crate) fn of_the_smaller_sets(bits: u32) -> Batches {
    let is_small = move |set: &&BaseSet| set.bases.len() > 1 && reach(set, bits).end <= SMALLER_TO;
    let sets = SETS.iter().filter(is_small).filter(|set| set.bases.len() <= 7);
    Box::new(sets.map(move |set| search(set, bits, 64, &shapes(), u64::MAX)))
}

/// Every near miss p(2p − 1) of the larger sets that passes to base 2, with which they all start.
/// The first seven primes stand for the longer lists of primes.
pub(crate) fn of_the_larger_sets(bits: u32) -> Batches {
    lazily(move || {
        let sets: Vec<_> = SETS.iter().filter(|set| set.bound > SMALLER_TO).collect();
        let (mut lists, pairs) = (Vec::new(), Pairs::new(Shape::ONE_MOD_FOUR, 0..all_ones(bits)));
        // Of the lists that start alike, the one with the largest bound is kept.
        for set in sets {
            let rest = &set.bases[1..set.bases.len().min(7)];
            match lists.iter_mut().find(|(bases, _)| *bases == rest) {
                Some((_, bound)) => *bound = set.bound.max(*bound),
                None => lists.push((rest, set.bound)),
            }
        }
        pairs.shuffled(0).map(move |index| {
            let is_near = |pair: Pair| {
                let mut in_reach = lists.iter().filter(|(_, bound)| pair.product() < *bound);
                in_reach.any(|(bases, _)| sole_witness(bases, pair).is_some())
            };
            let near = pairs.block(index).filter(|&pair| pair.passes(2) && is_near(pair));
            near.map(Pair::case).collect()
        })
    })
}

/// The products p(2p − 1) that at most one of the first nine primes exposes, whichever that is. They
/// fool the longer lists of primes, once the one base is lost.
///
/// A base can pass such a product only if it is a square modulo 2p − 1. So few classes of p remain.
pub(crate) fn of_the_first_primes(bits: u32) -> Batches {
    /// The classes are modulo this, which fixes whether the primes to 17 are squares.
    const MODULUS: u64 = 4 * 3 * 5 * 7 * 11 * 13 * 17;
    let non_squares =
        |bases: &[u64], p: u64| bases.iter().filter(|&&base| jacobi(base, 2 * p - 1) != 1).count();
    let (bases, last) = (&PRIMES[..9], u64::try_from((all_ones(bits) / 2).isqrt()).unwrap_or(0));
    let classes = (1..MODULUS.min(last)).step_by(6).filter(|&p| num_integer::gcd(p, MODULUS) == 1);
    Box::new(classes.filter_map(move |first| {
        let spare = 1_usize.checked_sub(non_squares(&bases[..7], first))?;
        let terms = (0..=(last - first) / MODULUS).map(|index| first + index * MODULUS);
        let pairs =
            terms.filter(|&p| non_squares(&bases[7..], p) <= spare).filter_map(Pair::doubled);
        Some(pairs.filter(|&pair| sole_witness(bases, pair).is_some()).map(Pair::case).collect())
    }))
}

/// The first composite above 2^64 that the search finds to pass all of Sinclair's bases.
pub(crate) fn past_sinclair(bits: u32) -> Batches {
    Box::new(std::iter::once_with(move || {
        let pairs = Pairs::new(Shape::FIVE_MOD_EIGHT, SINCLAIR.bound..all_ones(bits.min(66)));
        let mut all = (0..pairs.blocks()).rev().flat_map(|index| pairs.block(index));
        let found = all.find(|pair| SINCLAIR.bases.iter().all(|&base| pair.passes(base)));
        Vec::from_iter(found.map(Pair::case))
    }))
}
