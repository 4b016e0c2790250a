//! The check passes a right engine and catches a wrong one, in each of its ways.

use pascal_kernel::{Backend, Method, Span};
use pascal_scheduler::{Block, Error, Job, JobError, run, run_observed};
use pascal_sieve::Witnesses;
use pascal_sweep::{Check, Disagreement, Engine, OneByOne, Outcome, RowSieve, Sweep};

fn span(from: u64, to: u64) -> Span {
    Span::new(from, to).unwrap()
}

fn sweep(engine: impl Engine, check: Check, span: Span, threads: usize) -> Result<Outcome, Error> {
    run(&Sweep::new(engine, check, &[span], threads), span, threads)
}

fn sieve() -> RowSieve {
    RowSieve::new(Backend::detect(), 256)
}

/// The sieve, but with its verdict turned round for some numbers. It may also skip its work.
struct Liar {
    lies: Vec<u64>,
    idle: bool,
}

impl Engine for Liar {
    type State = <RowSieve as Engine>::State;

    fn name(&self) -> &'static str {
        "liar"
    }

    fn block_len(&self, first: u64) -> u64 {
        1000 - first % 1000
    }

    fn decide(
        &self,
        state: &mut Self::State,
        block: Block,
        checked: &[Span],
        found: &mut Witnesses,
    ) -> Result<(), JobError> {
        if self.idle { Ok(()) } else { sieve().decide(state, block, checked, found) }
    }

    fn primes(&self, state: &Self::State, span: Span) -> impl Iterator<Item = u64> {
        let primes: Vec<u64> = sieve().primes(state, span).collect();
        span.numbers().filter(move |n| primes.contains(n) != self.lies.contains(n))
    }
}

#[test]
fn equal_counts_do_not_hide_wrong_verdicts() {
    // From 2 primal streams; in the high window it tests. Each pair is a prime and then a composite.
    for (from, lies) in [
        (2, [2, 9, 4999, 5000]),
        (1_000_000_000, [1_000_000_007, 1_000_000_008, 1_000_000_009, 1_000_000_011]),
    ] {
        for threads in [1, 2, 7] {
            let liar = Liar { lies: lies.to_vec(), idle: false };
            let outcome = sweep(liar, Check::All, span(from, from + 4998), threads).unwrap();
            let expected: Vec<_> = (0..4)
                .map(|k| Disagreement { n: lies[k], engine_says_prime: k % 2 == 1 })
                .collect();
            assert_eq!(
                (outcome.checked, outcome.disagreements, outcome.examples),
                (4999, 4, expected)
            );
        }
    }
}

#[test]
fn the_least_examples_are_kept() {
    let liar = Liar { lies: (1_000_000..1_005_000).step_by(10).collect(), idle: false };
    let least = liar.lies[..100].to_vec();
    let outcome = sweep(liar, Check::All, span(1_000_000, 1_005_000), 7).unwrap();
    assert_eq!(outcome.disagreements, 500);
    assert!(outcome.examples.iter().map(|example| example.n).eq(least));
}

#[test]
fn a_sample_catches_what_it_covers() {
    let liar = || Liar { lies: vec![7], idle: false };
    let sampled = sweep(liar(), Check::Sample { seed: 0, first: 2 }, span(2, 5000), 2).unwrap();
    assert!((126..=254).contains(&sampled.checked));
    assert_eq!(sampled.disagreements, 1);
    let unchecked = sweep(liar(), Check::None, span(2, 5000), 2).unwrap();
    assert_eq!((unchecked.checked, unchecked.disagreements), (0, 0));
}

#[test]
fn a_missing_verdict_is_an_error() {
    let error = sweep(Liar { lies: vec![], idle: true }, Check::None, span(2, 50), 1).unwrap_err();
    assert!(error.to_string().contains("exactly one verdict"), "{error}");
}

#[test]
fn threads_and_back_ends_change_nothing() {
    let whole = span(2, 150_000_000);
    let checked = sweep(sieve(), Check::All, whole, 2).unwrap();
    assert_eq!((checked.checked, checked.disagreements), (whole.count(), 0));
    for backend in Backend::available() {
        for threads in [1, 2, 7] {
            let outcome = sweep(RowSieve::new(backend, 256), Check::None, whole, threads).unwrap();
            assert_eq!(outcome.witnesses, checked.witnesses, "{backend:?} on {threads}");
        }
    }
}

#[test]
fn a_sample_is_the_same_on_the_wider_wheel() {
    // One thread takes long blocks by class; for seven the range is too short for that.
    let whole = span(2, 400_000_000);
    let check = Check::Sample { seed: 1, first: 2 };
    let by_class = Sweep::new(sieve(), check, &[whole], 1);
    assert!(by_class.block_len(160_000_000) > sieve().block_len(0));
    let outcome = run(&by_class, whole, 1).unwrap();
    assert!(outcome.checked > whole.count() / 1100 && outcome.disagreements == 0);
    assert_eq!(outcome, sweep(sieve(), check, whole, 7).unwrap());
}

#[test]
fn the_stream_skips_what_is_not_pending() {
    let pending = [span(100, 200), span(202, 202), span(1_966_080, 2_949_120)];
    for threads in [1, 2] {
        let sweep = Sweep::new(sieve(), Check::All, &pending, threads);
        let outcome = run_observed(&sweep, &pending, threads, &mut ()).unwrap().tally;
        assert_eq!((outcome.checked, outcome.disagreements), (101 + 1 + 983_041, 0));
    }
}

#[test]
fn the_triangle_and_the_power_find_what_the_sieve_finds() {
    for (method, to) in [(Method::Triangle, 2000), (Method::Power, 20_000)] {
        let engine = OneByOne::new(method, Backend::detect(), 256);
        let outcome = sweep(engine, Check::All, span(2, to), 2).unwrap();
        assert_eq!(outcome, sweep(sieve(), Check::All, span(2, to), 1).unwrap());
    }
}
