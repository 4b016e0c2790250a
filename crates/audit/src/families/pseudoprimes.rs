//! Products of two related primes: strong pseudoprimes, Lucas pseudoprimes, and composites that pass
//! the strong test to many bases, whichever a test has chosen.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use fastrand::Rng;
use num_bigint::BigUint;
use num_integer::Integer;
use pascal_wide::huge::passes_strong_lucas;

use super::{Batches, all_ones, for_each_size, lazily};
use crate::Case;
use crate::construct::{Class, Form, Pair, Pairs, Search, Shape, octave, passes_strong, spread};

/// The first product of `size` bits that a search from a random place finds and `is_wanted`.
fn product(
    size: u32,
    class: Class,
    forms: [Form; 2],
    random: &mut Rng,
    is_wanted: impl Fn(&BigUint) -> bool,
) -> Option<Case> {
    let search = Search::new(class, &forms, octave(size, forms[0].times * forms[1].times, 2));
    search
        .any(random, |primes| is_wanted(&(&primes[0] * &primes[1])).then(|| Case::product(primes)))
}

fn of_shape(
    size: u32,
    Shape { a, b, residue, step }: Shape,
    random: &mut Rng,
    is_wanted: impl Fn(&BigUint) -> bool,
) -> Option<Case> {
    product(size, Class::new(residue, step), [a, b].map(Form::one_more_than), random, is_wanted)
}

/// A strong pseudoprime to base 2 of each size in turn. Some are 3 mod 4, and some 1 mod 4.
pub(crate) fn strong(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    for_each_size(sizes, random, |size, turn, random| {
        let shape = if turn % 5 == 4 { Shape::new(1, 4) } else { Shape::FIVE_MOD_EIGHT };
        of_shape(size, shape, random, |n| passes_strong(n, 2))
    })
}

/// A composite of each size in turn that passes the strong test to a quarter of all bases.
pub(crate) fn quarter(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    for_each_size(sizes, random, |size, _, random| of_shape(size, Shape::QUARTER, random, |_| true))
}

/// Lucas pseudoprimes p·q of each size in turn, where q is p + 2, 2p + 3 or 2p − 3.
pub(crate) fn lucas(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    for_each_size(sizes, random, |size, turn, random| {
        let with = |times, plus| [Form::X, Form { times, plus }];
        let odd = Class::new(1_u32, 2_u32);
        // The largest size has every fourth turn, and so meets each of these seven in time.
        match turn % 7 {
            // Twin primes with p = 2 mod 5 pass the plain Lucas test and the Fibonacci test.
            4 => product(size, Class::new(17_u32, 30_u32), with(1, 2), random, |_| true),
            // These may get other parameters than D = 5.
            5 => {
                let forms = [1, 2].map(|times| Form { times, plus: 3 });
                product(size, Class::new(0_u32, 2_u32), forms, random, passes_strong_lucas)
            }
            6 => product(size, odd, with(2, 3), random, passes_strong_lucas),
            // These get D = 5, and whichever passes the strong test passes the extra strong one too.
            _ => product(size, Class::new(13_u32, 20_u32), with(2, 3), random, passes_strong_lucas),
        }
    })
}

/// The cases of one block. Of a shape that can pass to base 2, only those that do are kept.
fn cases(pairs: &Pairs, shape: Shape, index: u64) -> Vec<Case> {
    let can_pass = shape.residue.is_multiple_of(4);
    pairs.block(index).filter(|pair| !can_pass || pair.passes(2)).map(Pair::case).collect()
}

/// Every product of this shape below 2^`bits`, in a seeded order. Most are nearly that wide.
pub(crate) fn in_bulk(shape: Shape, bits: u32, mut random: Rng) -> Batches {
    lazily(move || {
        let least = if bits > 64 { 1 << 64 } else { 0 };
        let pairs = Pairs::new(shape, least..all_ones(bits));
        pairs.shuffled(random.u64(..)).map(move |index| cases(&pairs, shape, index))
    })
}

/// Equally many products of each size, until a size has no more.
fn by_size(shape: Shape, sizes: RangeInclusive<u32>, mut random: Rng) -> Batches {
    let open = move |size: u32| {
        let seed = random.u64(..);
        let blocks = lazily(move || {
            let pairs = Pairs::in_blocks_of(1 << 13, shape, 1 << (size - 1)..1 << size);
            pairs.shuffled(seed).map(move |index| cases(&pairs, shape, index))
        });
        blocks.flatten()
    };
    let mut sources: VecDeque<_> = spread(sizes).into_iter().map(open).collect();
    Box::new(std::iter::from_fn(move || {
        let mut source = sources.pop_front()?;
        let case = source.next();
        sources.extend(case.is_some().then_some(source));
        Some(Vec::from_iter(case))
    }))
}

pub(crate) fn strong_by_size(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    by_size(Shape::ONE_MOD_FOUR, sizes, random)
}

pub(crate) fn quarter_by_size(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    by_size(Shape::QUARTER, sizes, random)
}

/// Every product (ax + 1)(bx + 1) below 2^33, with those that pass the most bases first. A test of 32-bit
/// numbers may have just one base, taken from a table by a hash of N, and these are its likeliest errors.
pub(crate) fn related_and_small(bits: u32) -> Batches {
    let shapes = (2..5000_u64).flat_map(|product| {
        let divisors = (1..=product.isqrt()).filter(move |a| product % a == 0);
        divisors.map(move |a| (a, product / a)).filter(|(a, b)| a.gcd(b) == 1)
    });
    Box::new(shapes.map(move |(a, b)| {
        let pairs = Pairs::new(Shape::new(a, b), 0..all_ones(bits.min(33)));
        pairs.block(0).map(Pair::case).collect()
    }))
}

/// Products (ax + 1)(bx + 1) of each size in turn, with small a and b. Half of the batches keep only
/// those that pass to base 2.
pub(crate) fn related(sizes: RangeInclusive<u32>, random: Rng) -> Batches {
    const MULTIPLIERS: [(u64, u64); 8] =
        [(1, 2), (1, 3), (1, 3), (1, 4), (1, 5), (1, 6), (2, 3), (1, 7)];
    for_each_size(sizes, random, |size, _, random| {
        let (a, b) = MULTIPLIERS[random.usize(..MULTIPLIERS.len())];
        let pairs = Pairs::in_blocks_of(1 << 13, Shape::new(a, b), 1 << (size - 1)..1 << size);
        let (index, keeps_all) = (random.u64(..pairs.blocks().max(1)), random.bool());
        let kept = pairs.block(index).filter(|pair| keeps_all || pair.passes(2));
        kept.map(Pair::case).collect::<Vec<_>>()
    })
}
