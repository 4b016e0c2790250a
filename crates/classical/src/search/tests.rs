//! Searches with chosen parameters, and searches whose threads share a block, against the plain one.

use std::ops::ControlFlow;

use pascal_scheduler::{Observer, run_observed};

use super::*;
use crate::Base;

const TOP: i64 = i32::MAX as i64;

/// Polynomials of every shape that the search tells apart.
const QUADRATICS: [(i64, i64); 21] = [
    // The trace of γ is an integer.
    (1, -1),
    (2, -1),
    (4, 1),
    (6, -2),
    // It is a fraction.
    (3, -5),
    (-1, 2),
    (5, 7),
    // P and Q share a factor.
    (6, 15),
    (-10, -20),
    // D has many small primes, a prime beyond the comb, or the square of one.
    (1, -3753),
    (17, 3),
    (257, -66_049),
    // A large prime divides P, so that its period is 2, or divides Q.
    (1009, 5),
    (3, 1013),
    // Both are as large as they can be.
    (TOP, -TOP),
    (-TOP, 1),
    (1, TOP),
    // Degenerate ones.
    (0, 1),
    (1, 1),
    (2, 2),
    (-3, 3),
];

pub(super) fn with_bases(name: &str, bases: &[u64]) -> PrimalityTest {
    let bases = bases.iter().map(|&base| Base::new(base).unwrap()).collect();
    PrimalityTest::named(name).unwrap().with(&Parameters { bases, quadratic: None })
}

fn with_quadratic(name: &str, quadratic: Quadratic) -> PrimalityTest {
    let parameters = Parameters { bases: Vec::new(), quadratic: Some(quadratic) };
    PrimalityTest::named(name).unwrap().with(&parameters)
}

pub(super) fn lucas_tests(name: &str) -> impl Iterator<Item = PrimalityTest> {
    QUADRATICS.iter().map(move |&(p, q)| with_quadratic(name, Quadratic::new(p, q).unwrap()))
}

fn search(test: &PrimalityTest, span: Span, threads: usize) -> Vec<u64> {
    pascal_scheduler::run(&Search::of(test, &[span], Backend::detect()), span, threads).unwrap().0
}

fn plain(test: &PrimalityTest, span: Span) -> Vec<u64> {
    span.numbers().filter(|&n| test.is_fooled_by(n)).collect()
}

#[test]
fn every_small_polynomial_finds_what_the_plain_search_does() {
    let span = Span::new(2, 12_000).unwrap();
    let pairs = (-4..=6).flat_map(|p| (-6..=6).map(move |q| Quadratic::new(p, q)));
    for quadratic in pairs.flatten() {
        for name in ["lucas", "strong-lucas", "frobenius"] {
            let test = with_quadratic(name, quadratic);
            let found = search(&test, span, 1);
            assert_eq!(found, plain(&test, span), "{test:?}");
            assert!(!test.is_degenerate() || found.len() > 100, "{test:?}");
        }
    }
}

#[test]
fn chosen_polynomials_agree_with_the_plain_search_at_the_edges() {
    for middle in [1 << 16, 1 << 32, 1 << 49, u64::MAX - 700] {
        let span = Span::new(middle - 700, middle + 700).unwrap();
        for test in lucas_tests("lucas").chain(lucas_tests("frobenius")) {
            assert_eq!(search(&test, span, 1), plain(&test, span), "{test:?} in {span}");
        }
    }
}

/// The product of twin primes passes whenever the symbols of the two are −1 and 1.
#[test]
fn a_tree_finds_products_of_twin_primes_on_both_sides_of_the_floats_limit() {
    for (test, root) in lucas_tests("lucas").step_by(4).take(4).zip([1 << 22, 1 << 25].repeat(2)) {
        let n = (root..2 * root).map(|k: u64| k * k - 1).find(|&n| test.is_fooled_by(n)).unwrap();
        assert!(search(&test, Span::new(n - root, n + root).unwrap(), 2).contains(&n), "{test:?}");
    }
}

#[test]
fn threads_that_share_a_block_find_what_one_does() {
    let span = Span::new(1_000_000, 16_000_000).unwrap();
    for test in PrimalityTest::searched().filter(|test| test.shortcut.is_some()) {
        let alone = search(test, span, 1);
        let job = Search::of(test, &[span], Backend::detect());
        assert_eq!(job.workers(300), 1, "{test:?}");
        let (pool, shared) =
            (pascal_scheduler::Pool::start(3).unwrap(), std::sync::OnceLock::new());
        let work = |_, control: &Control, _: &dyn Fn(())| {
            let (block, mut found) = (Block { span, horizon: span.last() }, Found::default());
            job.run_under(&mut (), block, &mut found, control).unwrap();
            shared.set((control.threads(), found.0)).unwrap();
        };
        let mut attend = |_| Ok::<_, pascal_scheduler::Error>(ControlFlow::Continue(()));
        pool.supervise(1, &work, &mut attend).unwrap();
        assert_eq!(shared.get(), Some(&(3, alone)), "{test:?}");
    }
}

#[test]
fn the_one_block_of_a_high_window_shows_its_progress() {
    struct StopAtFirstProgress(u64);

    impl Observer<Found> for StopAtFirstProgress {
        fn tick(&mut self, numbers: u64, _: f64) -> ControlFlow<()> {
            self.0 = numbers;
            if numbers > 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        }
    }

    let span = Span::new(1 << 62, (1 << 62) + (1 << 32)).unwrap();
    for threads in [1, 2] {
        let job =
            Search::of(PrimalityTest::named("fibonacci").unwrap(), &[span], Backend::detect());
        let mut seen = StopAtFirstProgress(0);
        let state = run_observed(&job, &[span], threads, &mut seen).unwrap();
        assert!(state.pending == [span] && (1..span.count()).contains(&seen.0));
    }
}
