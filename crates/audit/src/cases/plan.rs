//! How much of the stream each source of cases gets, and how early.

use std::ops::RangeInclusive;

use fastrand::Rng;

use crate::Family::{
    self, Arnault, BaseDivisors, Carmichael, Edges, LucasPseudoprimes, NearMisses, PrimePowers,
    PrimeShapes, PublishedBounds, QuarterLiars, RandomComposites, RandomPrimes, RelatedPrimes,
    Small, StrongPseudoprimes,
};
use crate::construct::{Pairs, Shape};
use crate::families::{
    Batches, arnault, carmichael, edges, known, near_misses, powers, pseudoprimes, random, shapes,
    small,
};

/// The turns that a source has had by the end of each of four stages. At 64 bits, the stages end
/// after about 100 cases, 1400 cases, 40,000 cases and the default count. After that each source
/// keeps the pace of its last stage.
#[derive(Debug, Clone, Copy)]
pub(super) struct Quotas([u64; 4]);

impl Quotas {
    /// When the turn with this index is due, in units of which a stage has 2^24. Integers keep the
    /// order the same on every machine.
    pub(super) fn due(self, turn: u64) -> Option<u64> {
        let stage = self.0[..3].partition_point(|&end| end <= turn);
        let start = stage.checked_sub(1).map_or(0, |before| self.0[before]);
        let elapsed =
            (u128::from(turn - start) << 24).checked_div((self.0[stage] - start).into())?;
        u64::try_from(elapsed + ((stage as u128) << 24)).ok()
    }
}

/// One way to make the cases of a family.
pub(super) struct Source {
    pub(super) family: Family,
    pub(super) quotas: Quotas,
    pub(super) open: Box<dyn FnOnce(Rng) -> Batches>,
}

fn source(family: Family, quotas: [u64; 4], open: impl FnOnce(Rng) -> Batches + 'static) -> Source {
    debug_assert!(quotas.is_sorted());
    Source { family, quotas: Quotas(quotas), open: Box::new(open) }
}

/// A source that makes numbers of the given sizes.
fn sized(
    family: Family,
    quotas: [u64; 4],
    sizes: RangeInclusive<u32>,
    open: fn(RangeInclusive<u32>, Rng) -> Batches,
) -> Source {
    source(family, quotas, move |random| open(sizes, random))
}

/// Of two sources that are due together, the earlier goes first.
pub(super) fn sources(bits: u32) -> Vec<Source> {
    let mut sources = if bits > 64 { above_a_word(bits) } else { Vec::new() };
    // A test for wide numbers usually has other methods for narrow ones, so it gets all of these too.
    sources.extend(within_a_word(bits.min(64)));
    sources.extend([
        source(PublishedBounds, [14, 200, 200, 200], move |_| known::bounds(bits)),
        source(BaseDivisors, [5, 100, 3000, 20_000], move |_| known::divisors(bits)),
    ]);
    sources
}

#[rustfmt::skip]
fn within_a_word(bits: u32) -> Vec<Source> {
    let (all, composite) = (8..=bits, 12.min(bits)..=bits);
    vec![
        source(Edges,              [22, 170,  3000,  30_000], move |_| edges::exact(2..=bits)),
        sized(StrongPseudoprimes,  [ 3,  30,   150,     300], composite.clone(), pseudoprimes::strong),
        sized(LucasPseudoprimes,   [ 4,  40,   400,    1200], composite.clone(), pseudoprimes::lucas),
        source(Carmichael,         [ 3,  20,  1000,  20_000], move |_| carmichael::in_bulk(bits)),
        source(NearMisses,         [ 7, 100,   100,     100], move |_| near_misses::one_for_each_base(bits)),
        sized(PrimePowers,         [ 6,  40,   600,  10_000], all.clone(), powers::of_every_size),
        sized(PrimeShapes,         [ 8,  60,   800,    6000], all.clone(), shapes::shifted),
        source(Small,              [14, 260,  8000, 310_000], move |_| small::numbers(bits)),
        source(PrimePowers,        [ 8,  60,  2500,  26_000], move |_| powers::ascending(bits)),
        sized(RandomPrimes,        [ 3,  60,  1500,  70_000], all.clone(), random::primes),
        sized(RandomComposites,    [ 3,  40,  1000,  50_000], all, random::composites),
        source(QuarterLiars,       [ 2,  40,  4000, 320_000], move |random| pseudoprimes::in_bulk(Shape::QUARTER, bits, random)),
        sized(Arnault,             [ 1,   8,    30,     100], 40..=bits, arnault::numbers),
        sized(Carmichael,          [ 2,  20,   100,     300], composite.clone(), carmichael::of_every_size),
        source(StrongPseudoprimes, [ 3,  20,    60,      60], move |_| small::strong_pseudoprimes(bits)),
        source(Carmichael,         [ 1,   8,    20,      20], move |_| small::carmichael_numbers(bits)),
        source(LucasPseudoprimes,  [ 1,   3,    10,      10], move |_| small::lucas_pseudoprimes(bits)),
        source(Small,              [ 0, 120,  6500,  20_000], move |_| small::primes(bits)),
        source(PrimeShapes,        [ 0,  20,   400,    3000], move |_| shapes::sparse(bits)),
        source(StrongPseudoprimes, [ 0,  20,  3000, 360_000], move |random| pseudoprimes::in_bulk(Shape::FIVE_MOD_EIGHT, bits, random)),
        sized(StrongPseudoprimes,  [ 0,  20,  2000,  50_000], composite.clone(), pseudoprimes::strong_by_size),
        sized(QuarterLiars,        [ 0,  20,  1000,  40_000], composite, pseudoprimes::quarter_by_size),
        source(RelatedPrimes,      [ 0,  10,  1500, 130_000], move |_| pseudoprimes::related_and_small(bits)),
        sized(RelatedPrimes,       [ 0,   0,   500,  60_000], 34..=bits, pseudoprimes::related),
        source(NearMisses,         [ 0,   0,  1500,    6000], move |_| near_misses::of_the_smaller_sets(bits)),
        source(NearMisses,         [ 0,   0,   400,  12_000], move |_| near_misses::of_the_larger_sets(bits)),
        source(NearMisses,         [ 0,   0,     0,    3000], move |_| near_misses::of_the_first_primes(bits)),
    ]
}

#[rustfmt::skip]
fn above_a_word(bits: u32) -> Vec<Source> {
    // A search takes far longer as its numbers grow, so the widest audits make the fewest.
    let dear = |early: u64, later: u64| {
        let scale = (1 << 20) / u64::from(bits.max(256)).pow(2);
        [early, 4 * early, later / 2 + later * scale / 4, later * scale]
    };
    let (all, paired) = (65..=bits, 65..=bits.min(Pairs::MOST_BITS));
    // Past the reach of thirteen prime bases, and just past two words.
    let (bulk, double) = (bits.min(84), 129..=bits.min(130));
    vec![
        sized(Edges,               dear(8, 100),              all.clone(), edges::wide),
        sized(Arnault,             dear(3,  24),              all.clone(), arnault::numbers),
        sized(StrongPseudoprimes,  dear(4,  48),              all.clone(), pseudoprimes::strong),
        sized(LucasPseudoprimes,   dear(4,  40),              all.clone(), pseudoprimes::lucas),
        sized(Carmichael,          dear(2,  24),              all.clone(), carmichael::of_every_size),
        sized(PrimeShapes,         dear(6, 100),              all.clone(), shapes::shifted),
        sized(PrimePowers,         dear(3, 100),              all.clone(), powers::of_every_size),
        sized(RandomPrimes,        dear(3, 100),              all.clone(), random::primes),
        sized(RandomComposites,    dear(3, 200),              all.clone(), random::composites),
        sized(QuarterLiars,        dear(1,  64),              all, pseudoprimes::quarter),
        source(NearMisses,         [ 1,   1,     1,       1], move |_| near_misses::past_sinclair(bits)),
        source(Edges,              [ 4,  40,   500,    3000], move |_| edges::exact(64..=bits.min(128))),
        source(QuarterLiars,       [ 0,  20,  2000, 260_000], move |random| pseudoprimes::in_bulk(Shape::QUARTER, bulk, random)),
        source(StrongPseudoprimes, [ 0,  10,  1500, 170_000], move |random| pseudoprimes::in_bulk(Shape::FIVE_MOD_EIGHT, bulk, random)),
        sized(QuarterLiars,        [ 0,  10,   500,  30_000], paired.clone(), pseudoprimes::quarter_by_size),
        sized(StrongPseudoprimes,  [ 0,  10,   500,  30_000], paired, pseudoprimes::strong_by_size),
        sized(QuarterLiars,        [ 0,   4,   200,    6000], double.clone(), pseudoprimes::quarter),
        sized(StrongPseudoprimes,  [ 0,   4,   100,    3000], double, pseudoprimes::strong),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_are_even_within_a_stage_and_end_with_an_idle_last_stage() {
        let due =
            |quotas, turn| Quotas(quotas).due(turn).map(|due| due as f64 / f64::from(1 << 24));
        let times = [0, 1, 2, 4, 6, 8, 12].map(|turn| due([2, 2, 6, 8], turn));
        assert_eq!(times, [0.0, 0.5, 2.0, 2.5, 3.0, 4.0, 6.0].map(Some));
        assert_eq!([0, 1].map(|turn| due([0, 1, 1, 1], turn)), [Some(1.0), None]);
    }
}
