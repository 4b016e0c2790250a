//! The sieved search against the plain one, and against published counts.

mod support;

use pascal_classical::{PrimalityTest, Search};
use pascal_kernel::{Backend, Span};
use support::{named, to_bases, with_quadratic};

/// The pseudoprimes below 10^4, 10^6, 10^9, 10^10 and 10^11, from OEIS A055550 to A055553 and Dana
/// Jacobsen's tables.
const PUBLISHED: [(&str, [usize; 5]); 8] = [
    ("fermat", [22, 245, 5597, 14_884, 38_975]),
    ("euler-jacobi", [12, 114, 2939, 7706, 20_417]),
    ("strong", [5, 46, 1282, 3291, 8607]),
    ("carmichael", [7, 43, 646, 1547, 3605]),
    ("fibonacci", [7, 86, 2365, 6285, 16_554]),
    ("lucas", [9, 219, 5485, 15_352, 42_505]),
    ("strong-lucas", [2, 58, 1415, 3622, 9714]),
    ("bpsw", [0; 5]),
];

fn span(from: u64, to: u64) -> Span {
    Span::new(from, to).unwrap()
}

fn sieved(kind: &PrimalityTest, span: Span, backend: Backend) -> Vec<u64> {
    pascal_scheduler::run(&Search::of(kind, &[span], backend), span, 2).unwrap().numbers().to_vec()
}

fn plain(kind: &PrimalityTest, span: Span) -> Vec<u64> {
    span.numbers().filter(|&n| kind.is_fooled_by(n)).collect()
}

/// Every test that can be searched, to this `base` if it takes one.
fn searched(base: u64) -> impl Iterator<Item = PrimalityTest> {
    PrimalityTest::searched().map(move |test| to_bases(test.name(), &[base]))
}

fn check_published(column: usize, bound: u64, backend: Backend) {
    for (kind, counts) in PUBLISHED {
        let found = sieved(named(kind), span(2, bound), backend);
        assert_eq!(found.len(), counts[column], "{kind:?} to {bound} on {backend:?}");
    }
}

#[test]
fn published_counts_to_a_million_on_every_back_end() {
    for backend in Backend::available() {
        check_published(0, 10_000, backend);
        check_published(1, 1_000_000, backend);
    }
}

#[test]
fn published_counts_to_a_billion() {
    check_published(2, 1_000_000_000, Backend::detect());
    check_published_later(1);
}

#[test]
#[ignore = "slow"]
fn published_counts_beyond() {
    for backend in Backend::available() {
        check_published(2, 1_000_000_000, backend);
        check_published(3, 10_000_000_000, backend);
    }
    check_published(4, 100_000_000_000, Backend::detect());
    check_published_later(4);
}

/// From Dana Jacobsen's tables, below 10^9 to 10^12.
const PUBLISHED_LATER: [(&str, [usize; 4]); 2] = [
    ("frobenius", [1929, 5241, 14_149, 37_527]),
    ("extra-strong-lucas", [943, 2346, 6235, 16_231]),
];

fn check_published_later(decades: u32) {
    for (kind, counts) in PUBLISHED_LATER {
        let found = sieved(named(kind), span(2, 10u64.pow(8 + decades)), Backend::detect());
        for (exponent, count) in (9..9 + decades).zip(counts) {
            let below = found.partition_point(|&n| n < 10u64.pow(exponent));
            assert_eq!(below, count, "{kind:?} to 10^{exponent}");
        }
    }
}

/// From Dana Jacobsen's tables.
#[test]
#[ignore = "slow"]
fn published_counts_with_chosen_parameters() {
    for (test, digits, count) in
        [(to_bases("strong", &[2, 3, 5]), 12, 101), (with_quadratic("lucas", 1, -1), 13, 202_161)]
    {
        assert_eq!(sieved(&test, span(2, 10u64.pow(digits)), Backend::detect()).len(), count);
    }
    // His definition leaves out the numbers that share a factor with P.
    let frobenius = with_quadratic("frobenius", 3, -5);
    let found = sieved(&frobenius, span(2, 10u64.pow(13)), Backend::detect());
    let (shared, coprime): (Vec<u64>, Vec<u64>) = found.iter().partition(|&n| n % 3 == 0);
    assert_eq!((shared, coprime.len()), (vec![2_649_610_173_981], 3897));
}

#[test]
fn first_terms() {
    let first = |kind: &PrimalityTest, to| sieved(kind, span(2, to), Backend::detect());
    assert_eq!(
        first(named("fibonacci"), 10_877),
        [705, 2465, 2737, 3745, 4181, 5777, 6721, 10_877]
    );
    assert_eq!(first(&to_bases("fermat", &[3]), 700), [91, 121, 286, 671]);
    assert_eq!(first(&to_bases("fermat", &[5]), 124), [4, 124]);
    assert_eq!(first(&to_bases("strong", &[5, 3, 2]), 30_000_000), [25_326_001]);
    assert_eq!(first(&with_quadratic("lucas", 1, -1), 1891), [323, 377, 1891]);
    let shares_with_p = span(2_649_610_173_981 - (1 << 21), 2_649_610_173_981);
    let found = sieved(&with_quadratic("frobenius", 3, -5), shares_with_p, Backend::detect());
    assert_eq!(found, [shares_with_p.last()]);
    assert_eq!(first(named("perrin"), 1_000_000), [271_441, 904_631]);
}

#[test]
fn every_range_with_a_pseudoprime_at_its_edge() {
    for kind in &searched(7).collect::<Vec<_>>() {
        for n in plain(kind, span(2, 6000)) {
            for span in [span(n, n), span(2, n), span(2, n - 1), span(n, 6000), span(n + 1, 6000)] {
                assert_eq!(
                    sieved(kind, span, Backend::detect()),
                    plain(kind, span),
                    "{kind:?}, {span}"
                );
            }
        }
    }
}

#[test]
fn seeded_windows_across_u64() {
    let mut rng = fastrand::Rng::with_seed(6);
    let backends = Backend::available();
    let edges = [1 << 16, 1 << 32, 1 << 40, 1 << 49, 10u64.pow(16), u64::MAX - 1000];
    let random: Vec<u64> = (14..63).step_by(2).map(|bits| rng.u64(1 << bits..2 << bits)).collect();
    for middle in edges.into_iter().chain(random) {
        let window = span(middle - 1000, middle + 1000);
        // A window this high rarely holds a pseudoprime, unless the base is chosen to make one.
        let planted =
            (middle..window.last()).find(|&n| n % 2 == 1 && !primal::is_prime(n)).unwrap();
        let kinds =
            searched(planted - 1).chain([2, 3, middle + 1].map(|a| to_bases("fermat", &[a])));
        for kind in &kinds.collect::<Vec<_>>() {
            let found = sieved(kind, window, backends[rng.usize(..backends.len())]);
            assert_eq!(found, plain(kind, window), "{kind:?} in {window}");
            assert!(kind.name() != "strong" || found.contains(&planted));
        }
    }
}

/// Products of two or three primes in proportion are the usual source of large pseudoprimes.
#[test]
fn windows_around_large_pseudoprimes() {
    for (kind, bits) in
        PrimalityTest::searched().flat_map(|kind| [42, 52, 63].map(|bits| (kind, bits)))
    {
        let shapes = |k: u64| match kind.name() {
            "carmichael" => vec![6 * k + 1, 12 * k + 1, 18 * k + 1],
            "lucas" | "strong-lucas" => vec![k - 1, k + 1],
            "extra-strong-lucas" => vec![k - 1, 2 * k + 1],
            _ => vec![k + 1, 2 * k + 1],
        };
        let start = match kind.name() {
            "bpsw" | "catalan" | "perrin" => continue,
            "carmichael" => 1 << ((bits - 11) / 3),
            _ => 1 << ((bits - 2) / 2),
        };
        let mut products =
            (start..start + (1 << 20)).map(shapes).map(|factors| factors.iter().product());
        let n: u64 = products.find(|&n| kind.is_fooled_by(n)).unwrap();
        let window = span(n - 20_000, n + 20_000);
        let expected = plain(kind, window);
        for backend in Backend::available() {
            assert_eq!(
                sieved(kind, window, backend),
                expected,
                "{kind:?} around {n} on {backend:?}"
            );
        }
    }
}

/// Narrow windows and wide ranges take different sieves, so each checks the other.
#[test]
#[ignore = "slow"]
fn a_wide_range_equals_its_narrow_windows() {
    let mut rng = fastrand::Rng::with_seed(7);
    for bits in [34, 38, 41, 45, 49] {
        let first = rng.u64(1 << bits..2 << bits);
        let wide = span(first, first + 4 * first.isqrt());
        for kind in &[
            named("fibonacci").clone(),
            to_bases("fermat", &[3]),
            to_bases("fermat", &[10]),
            with_quadratic("lucas", 3, -5),
        ] {
            let windows = wide.chunks(first.isqrt() / 5);
            let narrow: Vec<u64> =
                windows.flat_map(|w| sieved(kind, w, Backend::detect())).collect();
            assert_eq!(sieved(kind, wide, Backend::detect()), narrow, "{kind:?} in {wide}");
        }
    }
}

#[test]
fn a_search_refuses_numbers_outside_its_span() {
    let search = Search::of(named("fibonacci"), &[span(100, 1000)], Backend::detect());
    for outside in [span(99, 1000), span(100, 1001), span(2000, 3000)] {
        let message = pascal_scheduler::run(&search, outside, 1).unwrap_err().to_string();
        assert!(message.contains("was not made for"), "{message}");
    }
}
