//! The sieves against `column` and the definition, and the fast sieve against the plain one.

mod by_class;

use pascal_kernel::{Backend, Method, Span, Verdict, column, exact};

use crate::geometry::Geometry;
use crate::{Sieve, Verdicts, Witnesses, primes};

const ALL: u64 = u64::MAX;

/// So small that a few million numbers cross many blocks and segments, and use every tier.
const TINY: Geometry = Geometry {
    block: 512,
    segment_bits: 11,
    small_rows: 400,
    middle_rows: 700,
    sparse_rows: 1025,
    class_reach: 6,
};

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
            sieve.run(segment, part.last(), &mut found).unwrap();
            let expected = segment.numbers().filter(|&n| self.1.get(n) == Some(Verdict::Prime));
            assert!(sieve.primes(self.0).eq(expected), "{segment}");
        }
        assert_eq!(&found, tally, "{part}");
    }

    fn assert_on_every_back_end(&self, part: Span, exact_rows: u64, geometry: Geometry) {
        let tally = self.tally(part, exact_rows);
        for backend in Backend::available() {
            self.assert_found_by(
                &mut Sieve::with_geometry(backend, exact_rows, geometry),
                part,
                &tally,
            );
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
    for exact_rows in [0, 3, 6, 100, 256, 257, 258, 300, 512, 701, 1000, ALL] {
        expected.assert_on_every_back_end(whole, exact_rows, TINY);
    }
    expected.assert_on_every_back_end(whole, 256, Geometry::detect(Backend::detect()));
}

#[test]
fn ends_on_and_beside_edges_and_prime_squares() {
    let expected = Expected::new(span(2, 1_200_000));
    let squares =
        [251_u64, 257, 263, 397, 401, 509, 521, 691, 701, 1021, 1031].map(|row| row * row);
    for edge in [257, 30 * 256, 30 * 512, 30 << 11, 30 << 15, 1 << 16].into_iter().chain(squares) {
        for end in edge - 1..=edge + 1 {
            for part in
                [span(end.saturating_sub(70_000), end), span(end, end + 70_000), span(end, end)]
            {
                expected.assert_on_every_back_end(part, 256, TINY);
            }
        }
    }
}

#[test]
fn real_segments_with_every_tier() {
    let geometry = Geometry::detect(Backend::detect());
    let segment = 30 << geometry.segment_bits;
    let edge = 2_000_000_000_000_000 / segment * segment;
    let whole = span(edge - 1000, edge + segment + 1000);
    let expected = Expected::new(whole);
    expected.assert_on_every_back_end(whole, 256, geometry);
    for part in [span(edge - 1000, edge - 1), span(edge - 1, edge), span(edge, edge + 500_000)] {
        expected.assert_on_every_back_end(part, ALL, geometry);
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
        expected.assert_on_every_back_end(whole, rng.choice([256, 5000, ALL]).unwrap(), TINY);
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
fn one_sieve_may_jump_anywhere_and_pass_its_horizon() {
    let expected = Expected::new(span(2, 3_000_000));
    let mut sieve = Sieve::with_geometry(Backend::detect(), 256, TINY);
    let mut rng = fastrand::Rng::with_seed(5);
    let mut next = 2;
    for _ in 0..200 {
        let from = if rng.bool() && next < 2_500_000 { next } else { rng.u64(2..2_500_000) };
        let to = from + rng.u64(..150_000);
        let to = if rng.bool() { to + sieve.segment_len(to) - 1 } else { to };
        let mut found = Witnesses::default();
        sieve.run(span(from, to), rng.u64(..3_000_000), &mut found).unwrap();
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
        Sieve::new(Backend::detect(), ALL).run(part, 0, &mut shared).unwrap();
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
