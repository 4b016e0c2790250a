//! The sieves against `column` and the definition, and the fast sieve against the plain one.

use pascal_kernel::{Backend, Control, Method, Span, Verdict, column, exact};

use crate::layout::caches::Caches;
use crate::layout::geometry::Geometry;
use crate::layout::plan::{self, Plan};
use crate::settings::Settings;
use crate::{Class, Sieve, Unfinished, Verdicts, Witnesses, primes};

const ALL: u64 = u64::MAX;

/// So small that some millions of numbers have several pieces and blocks, and use every tier.
const TINY: Geometry = Geometry {
    piece: 128,
    class: 512,
    small_rows: 1024,
    least_sparse_row: 2310,
    reach: 48,
    large_reach: 16,
};

/// Likewise, but a row is large only if it must be.
const SPARSE: Geometry = Geometry { reach: 1 << 22, ..TINY };

fn sieve_with(backend: Backend, exact_rows: u64, geometry: Geometry) -> Sieve {
    Sieve::with_settings(Settings::new(backend, geometry, exact_rows))
}

fn span(from: u64, to: u64) -> Span {
    Span::new(from, to).unwrap()
}

/// What the sieve must find, from the plain sieve's verdicts.
struct Expected(Span, Verdicts);

impl Expected {
    fn new(span: Span) -> Self {
        Self(span, Verdicts::new(span, Backend::detect()).unwrap())
    }

    fn tally(&self, part: Span, exact_rows: u64) -> Witnesses {
        let mut tally = Witnesses::default();
        for n in part.numbers() {
            let row = self.1.get(n).unwrap().witness().map(|witness| witness.i);
            assert!(tally.record(n, row, exact_rows));
        }
        tally
    }

    /// Sieves `part` a segment at a time, and compares each verdict and the whole tally.
    fn assert_found_by(&self, sieve: &mut Sieve, part: Span, tally: &Witnesses) {
        let mut found = Witnesses::default();
        let mut rest = Some(part);
        while let Some(left) = rest {
            let segment;
            (segment, rest) = left.split(sieve.segment_len(left.first()));
            sieve.decide(segment, &mut found).unwrap();
            let expected = segment.numbers().filter(|&n| self.1.get(n) == Some(Verdict::Prime));
            assert!(sieve.primes(self.0).eq(expected), "{segment}");
        }
        assert_eq!(&found, tally, "{part}");
    }

    fn assert_on_every_back_end(&self, part: Span, exact_rows: u64, geometry: Geometry) {
        let tally = self.tally(part, exact_rows);
        for backend in Backend::available() {
            self.assert_found_by(&mut sieve_with(backend, exact_rows, geometry), part, &tally);
        }
    }
}

#[test]
fn the_plain_sieve_has_the_witnesses_of_the_definition_and_of_column() {
    let backend = Backend::detect();
    let verdicts = Verdicts::new(span(2, 1_000_000), backend).unwrap();
    for n in 2..=300 {
        assert_eq!(verdicts.get(n), Some(exact::verdict(n)), "{n}");
    }
    for n in 2..=1_000_000 {
        assert_eq!(verdicts.get(n), Some(column(n, backend)), "{n}");
    }
    assert_eq!((verdicts.get(1), verdicts.get(1_000_001)), (None, None));
}

#[test]
fn every_pair_of_small_ends() {
    let backend = Backend::detect();
    let expected = Expected::new(span(2, 130));
    let mut sieve = Sieve::new(backend, ALL);
    for from in 2..=130 {
        for to in from..=130 {
            let part = span(from, to);
            let tally = expected.tally(part, ALL);
            expected.assert_found_by(&mut sieve, part, &tally);
            assert_eq!(Expected::new(part).tally(part, ALL), tally);
        }
    }
}

#[test]
fn any_bound_on_the_exact_rows() {
    let whole = span(2, 2_000_000);
    let expected = Expected::new(whole);
    for exact_rows in [0, 3, 6, 12, 14, 100, 251, 252, 256, 257, 258, 300, 512, 701, 1000, ALL] {
        expected.assert_on_every_back_end(whole, exact_rows, TINY);
    }
    expected.assert_on_every_back_end(whole, 256, Geometry::detect(Backend::detect()));
}

#[test]
fn ends_on_and_beside_edges_and_prime_squares() {
    let expected = Expected::new(span(2, 1_200_000));
    let squares =
        [11_u64, 13, 251, 257, 263, 397, 401, 509, 521, 691, 701, 1021, 1031].map(|row| row * row);
    for edge in
        [13, 251, 257, 2310, 32 * 2310, 64 * 2310, 252 * 252, 1 << 16].into_iter().chain(squares)
    {
        for end in edge - 1..=edge + 1 {
            for part in [
                span(end.saturating_sub(70_000).max(2), end),
                span(end, end + 70_000),
                span(end, end),
            ] {
                expected.assert_on_every_back_end(part, 256, TINY);
            }
        }
    }
}

/// Sieves `block` as one, and compares each verdict and the whole tally.
fn assert_block(expected: &Expected, exact_rows: u64, geometry: Geometry) {
    let (block, tally) = (expected.0, expected.tally(expected.0, exact_rows));
    for backend in Backend::available() {
        let mut seen = 0;
        let mut compare = |class: Class| {
            class.for_each_prime(|n| {
                assert_eq!(expected.1.get(n), Some(Verdict::Prime), "{n}");
                seen += 1;
            });
        };
        let found = sieve_with(backend, exact_rows, geometry).run_block(
            block,
            &mut compare,
            &Control::unwatched(),
        );
        assert_eq!((found.unwrap(), seen), (tally.clone(), tally.primes()), "{block} {backend:?}");
    }
}

fn has_every_tier(geometry: Geometry, block: Span) -> bool {
    let Plan { patterns, small, middle, sparse, large, .. } = Plan::new(geometry, block);
    [patterns, small, middle, sparse, large].iter().all(|rows| !rows.is_empty())
}

#[test]
fn one_block_of_several_pieces_with_every_tier() {
    // It holds 2^32, and is too long for the large rows to record their strikes unasked.
    let block = span((1 << 32) - 9_000_000, (1 << 32) + 12_000_000);
    assert!(has_every_tier(TINY, block) && Plan::new(TINY, block).words > 2 * TINY.piece);
    let expected = Expected::new(block);
    // A bound in each tier.
    for exact_rows in [256, 600, 5000, 12_000, 40_000, ALL] {
        assert_block(&expected, exact_rows, TINY);
    }
    assert_block(&expected, 256, SPARSE);
}

#[test]
fn real_sizes() {
    let geometry = Geometry::detect(Backend::detect());
    for (first, len) in [(10_000_000_000, 40_000_000), (2_000_000_000_000_000, 20_000_000)] {
        assert_block(&Expected::new(span(first, first + len)), 256, geometry);
    }
}

/// A window's length and height choose whether there are small rows, when rows are large, where those come
/// from, and whether they record their strikes.
#[test]
fn both_sides_of_each_choice_that_a_short_window_makes() {
    let (geometry, listed) = (Geometry::detect(Backend::detect()), plan::LISTED_ROWS);
    for len in [1 << 16, 1 << 22] {
        for last in [listed.pow(2) - 1, 1_048_583_u64.pow(2), 5 * listed.pow(2)] {
            let [shorter, longer] = [len - 1, len].map(|len| span(last - len + 1, last));
            for block in [shorter, longer] {
                assert_block(&Expected::new(block), 256, geometry);
            }
            let recorded = |block| Plan::new(geometry, block).first_recorded_row(256);
            assert!(recorded(shorter) < recorded(longer) || last < listed.pow(2));
        }
    }
    // A class of one whole piece, and of one bit less.
    for bits in [4095, 4096] {
        let block = span(1 << 30, (1 << 30) + 2310 * bits - 1);
        assert_eq!(Plan::new(TINY, block).small.is_empty(), bits == 4095);
        assert_block(&Expected::new(block), 256, TINY);
    }
}

#[test]
#[expect(deprecated, reason = "it tests those methods")]
fn a_run_keeps_its_last_segment() {
    let mut sieve = Sieve::new(Backend::detect(), 256).with_short_segments();
    let whole = span(2, 2_500_000);
    let expected = Expected::new(whole);
    let mut found = Witnesses::default();
    sieve.run(whole, 0, &mut found).unwrap();
    assert_eq!(found, expected.tally(whole, 256));
    let is_prime = |&n: &u64| expected.1.get(n) == Some(Verdict::Prime);
    assert!(sieve.primes(whole).eq((2 * (30 << 15)..=whole.last()).filter(is_prime)));

    let sample = [span(2, 12), span(1000, 9000), span(2_499_000, 3_000_000)];
    let sampled = sieve.run_sampling(whole, 0, &sample, &mut Witnesses::default()).unwrap();
    assert!(sampled.into_iter().eq(sample.into_iter().flat_map(Span::numbers).filter(is_prime)));
}

#[test]
fn every_block_length_is_allowed_and_planned_within_the_tiers_limits() {
    let mut rng = fastrand::Rng::with_seed(8);
    for _ in 0..20_000 {
        let caches = Caches { level1: rng.usize(..256 << 10), level2: rng.usize(..4 << 20) };
        let geometry = Geometry::new(caches, rng.choice([4, 8, 16]).unwrap());
        let [first, origin, share] = [0; 3].map(|_| (rng.u64(..) >> rng.u32(..64)).max(2));
        let len = plan::block_len(geometry, first, origin, share);
        let most = plan::max_len(geometry, first);
        assert!((1..=most.min(share)).contains(&len), "{first} {origin} {share}");
        for len in [len, most, rng.u64(1..=most)] {
            let block = span(first, first.saturating_add(len - 1));
            let plan = Plan::new(geometry, block);
            assert!(plan.large.is_empty() || block.count() + 2310 < 1 << 32, "{plan:?}");
            assert!(plan.middle.end < 1 << 23 && plan.sparse.end <= 1 << 27, "{plan:?}");
            assert!(32 * plan.words < 1 << 23, "{plan:?}");
        }
    }
}

#[test]
fn a_control_can_stop_a_block() {
    for first in [1_000_000, 1 << 50] {
        let (sieve, block) = (Sieve::new(Backend::detect(), 256), span(first, first + 100_000));
        let stopped = sieve.run_block(block, &mut |_: Class| {}, &Control::stopped());
        assert_eq!(stopped, Err(Unfinished::Stopped));
    }
}

#[test]
fn seeded_windows_agree_with_column() {
    let mut rng = fastrand::Rng::with_seed(3);
    for bits in 10..=52 {
        let from = if bits == 32 { (1 << 32) - 50 } else { rng.u64(1 << (bits - 1)..1 << bits) };
        let whole = span(from, from + 100 + (rng.u64(..400_000) >> rng.u32(..12)));
        let expected = Expected::new(whole);
        for n in whole.numbers().take(100) {
            assert_eq!(expected.1.get(n), Some(column(n, Backend::detect())), "{n}");
        }
        for geometry in [TINY, SPARSE] {
            expected.assert_on_every_back_end(
                whole,
                rng.choice([256, 5000, ALL]).unwrap(),
                geometry,
            );
        }
    }
}

/// `column` takes seconds for a prime this high, so it gets the composites that it decides soon.
fn assert_high_window(whole: Span, backends: &[Backend]) {
    let expected = Expected::new(whole);
    for n in whole.numbers() {
        let verdict = Method::Factor.decide(n, backends[0]).unwrap();
        assert_eq!(expected.1.get(n), Some(verdict), "{n}");
        if verdict.witness().is_some_and(|witness| witness.i < 1 << 22) {
            assert_eq!(column(n, backends[0]), verdict);
        }
    }
    for &backend in backends {
        expected.assert_found_by(&mut Sieve::new(backend, ALL), whole, &expected.tally(whole, ALL));
    }
}

#[test]
fn the_top_of_u64() {
    assert_high_window(span(u64::MAX - 3000, u64::MAX), &[Backend::detect()]);
}

#[test]
#[ignore = "slow"]
fn high_windows_on_every_back_end() {
    let last_square = 4_294_967_291_u64.pow(2);
    let mut rng = fastrand::Rng::with_seed(4);
    let seeded = (54..64).step_by(3).map(|bits| rng.u64(1 << bits..=u64::MAX >> (63 - bits)));
    for middle in seeded.chain([last_square, u64::MAX - 5000]) {
        assert_high_window(span(middle - 5000, middle + 5000), &Backend::available());
    }
}

#[test]
fn one_sieve_may_jump_anywhere() {
    let expected = Expected::new(span(2, 3_000_000));
    let mut sieve = sieve_with(Backend::detect(), 256, TINY);
    let mut rng = fastrand::Rng::with_seed(5);
    let mut next = 2;
    for _ in 0..200 {
        let from = if rng.bool() && next < 2_500_000 { next } else { rng.u64(2..2_500_000) };
        let to = from + rng.u64(..150_000);
        let mut found = Witnesses::default();
        sieve.decide(span(from, to), &mut found).unwrap();
        assert_eq!(found, expected.tally(span(from, to), 256));
        next = to + 1;
    }
}

#[test]
fn tallies_merge_in_any_order() {
    let whole = span(2, 500_000);
    let expected = Expected::new(whole);
    let mut parts: Vec<Span> = whole.chunks(7001).collect();
    fastrand::Rng::with_seed(6).shuffle(&mut parts);
    let (mut merged, mut shared) = (Witnesses::default(), Witnesses::default());
    for part in parts {
        merged.merge(expected.tally(part, ALL));
        Sieve::new(Backend::detect(), ALL).decide(part, &mut shared).unwrap();
    }
    assert_eq!(merged, expected.tally(whole, ALL));
    assert_eq!(shared, merged);
}

#[test]
fn a_row_that_cannot_be_first_is_not_recorded() {
    let mut tally = Witnesses::default();
    for (n, row) in [(9, 0), (9, 1), (9, 2), (9, 9), (1 << 40, 1 << 33)] {
        assert!(!tally.record(n, Some(row), ALL));
    }
    assert_eq!(tally, Witnesses::default());
}

#[test]
fn published_counts_of_primes() {
    let cases = [
        (2, 49, 15),
        (2, 121, 30),
        (2, 983_040, 77279),
        (3, 72520, 7172),
        (2, 100_000_000, 5_761_455),
    ];
    for (from, to, count) in cases {
        assert_eq!(primes(span(from, to), Backend::detect()).count(), count);
    }
}
