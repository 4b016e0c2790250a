//! The wider wheel against the plain sieve, and against segments where that would take too long.

use pascal_kernel::{Backend, Span, Verdict};

use super::{ALL, Expected, TINY, span};
use crate::geometry::Geometry;
use crate::{Sieve, Witnesses, classes, primes};

/// Compares the tally, and the verdict of each number of `sample`, with the plain sieve's.
fn assert_sampled(whole: Span, sample: &[Span], exact_rows: u64, geometry: Geometry) {
    let expected = Expected::new(whole);
    let tally = expected.tally(whole, exact_rows);
    let numbers = sample.iter().flat_map(|part| part.numbers());
    let primes: Vec<u64> = numbers.filter(|&n| expected.1.get(n) == Some(Verdict::Prime)).collect();
    for backend in Backend::available() {
        let mut sieve = Sieve::with_geometry(backend, exact_rows, geometry);
        let mut found = Witnesses::default();
        let kept = sieve.run_sampling(whole, 0, sample, &mut found).unwrap();
        assert!(kept == primes, "{whole} on {backend:?}");
        assert_eq!(found, tally, "{whole} on {backend:?}");
    }
}

#[test]
fn classes_give_every_verdict_of_the_plain_sieve() {
    let mut rng = fastrand::Rng::with_seed(8);
    let (shortest, longest) = (2310 * TINY.block as u64, classes::max_len(TINY));
    let square = 3001 * 3001;
    // Ends at and beside a turn of the wheel, a prime's square and the last row; the extreme lengths.
    let turn = 2310 * 1000;
    let mut spans: Vec<Span> = [1, 2, 30, 31, 77, 78, 2309, 2310, 2311]
        .map(|into| span(turn + into - 1, turn + into - 1 + shortest + 2 * into))
        .into();
    spans.extend([square - 1, square, square + 1].map(|end| span(end - 2 * shortest, end)));
    spans.extend([span(square, square + 2 * shortest), span(1089, shortest + 1089)]);
    spans.extend([0, 1, 2309].map(|into| span(turn + into, turn + into + longest - 1)));
    spans.extend((0..6).map(|_| rng.u64(3000..140_000_000)).map(|n| span(n, n + longest - 9999)));
    for whole in spans {
        assert!(classes::suits(TINY, whole), "{whole}");
        assert_sampled(whole, &[whole], rng.choice([0, 8, 256, 270, 701, ALL]).unwrap(), TINY);
    }
}

#[test]
fn a_sample_is_kept_however_its_span_is_sieved() {
    let mut rng = fastrand::Rng::with_seed(9);
    // By segments alone; by segments, then classes, then segments; and too high for classes.
    for whole in [span(2, 500_000), span(2, 9_900_000), span(1 << 40, (1 << 40) + 5_000_000)] {
        let around = span(whole.first().saturating_sub(20_000), whole.last() + 20_000);
        let sample: Vec<Span> =
            around.chunks(10_007).map(|part| part.split(rng.u64(..300)).0).collect();
        assert_sampled(whole, &sample, 256, TINY);
    }
}

#[test]
fn real_classes_agree_with_real_segments() {
    let geometry = Geometry::new(Backend::detect(), 32 << 10, 19);
    let geometry = Geometry { class_reach: 6, ..geometry };
    // Across 2^32; and so high that the last rows are sparse in a segment, and skip most of a class.
    for (first, len) in [((1 << 32) - 50_000_000, 100_000_000), (600_000_000_000, 300_000_000)] {
        let whole = span(first, first + len);
        assert!(classes::suits(geometry, whole), "{whole}");
        let mut sieve = Sieve::with_geometry(Backend::detect(), 256, geometry);
        let mut expected = Witnesses::default();
        sieve.run(whole, 0, &mut expected).unwrap();
        let end = span(whole.last() - 100_000, whole.last());
        let primes: Vec<u64> = primes(end, Backend::detect()).collect();
        for backend in Backend::available() {
            let mut found = Witnesses::default();
            let mut sieve = Sieve::with_geometry(backend, 256, geometry);
            assert!(sieve.run_sampling(whole, 0, &[end], &mut found).unwrap() == primes);
            assert_eq!(found, expected, "{whole} on {backend:?}");
        }
    }
}

#[test]
fn the_best_length_is_a_segment_or_suits_classes() {
    let geometry = Geometry::detect(Backend::detect());
    let sieve = Sieve::new(Backend::detect(), 256);
    for first in (1..64).map(|bits| 1 << bits).chain([0, 1, u64::MAX]) {
        for most in [0, 2310, 4620, 1 << 27, 1 << 28, 1 << 30, ALL] {
            let len = sieve.sampling_len(first, most);
            let limit = most.min(classes::max_len(geometry));
            assert!(len == sieve.segment_len(first) || (1..=limit).contains(&len), "{first}");
        }
    }
    let first = 1_000_000_000 + sieve.sampling_len(1_000_000_000, ALL);
    assert!(classes::suits(geometry, span(first, first + sieve.sampling_len(first, ALL) - 1)));
}
