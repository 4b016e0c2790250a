//! The check passes a right engine and catches a wrong one, in each of its ways.

use std::ops::ControlFlow;

use pascal_kernel::{Backend, Method, Span};
use pascal_scheduler::{Block, Error, JobError, Observer, run, run_observed};
use pascal_sieve::Witnesses;
use pascal_sweep::{Check, Disagreement, Engine, OneByOne, Oracle, Outcome, RowSieve, SweepJob};

fn span(from: u64, to: u64) -> Span {
    Span::new(from, to).unwrap()
}

fn sweep(engine: impl Engine, check: Check, span: Span, threads: usize) -> Result<Outcome, Error> {
    run(&SweepJob::new(engine, check, &[span], threads), span, threads)
}

fn resieved(
    engine: impl Engine,
    check: Check,
    exact_rows: u64,
    span: Span,
    threads: usize,
) -> Outcome {
    let sweep =
        SweepJob::with_oracle(engine, check, Oracle::Resieve { exact_rows }, &[span], threads);
    run(&sweep, span, threads).unwrap()
}

fn assert_passed(outcome: &Outcome, checked: u64) {
    assert_eq!(
        (outcome.checked, &outcome.examples[..], &outcome.differences[..]),
        (checked, &[][..], &[][..])
    );
}

fn sieve() -> RowSieve {
    RowSieve::new(Backend::detect(), 256)
}

/// The sieve, but with its verdict turned round for some numbers. It may also skip its work.
struct Liar {
    lies: Vec<u64>,
    idle: bool,
}

#[expect(deprecated, reason = "it is an engine such as a user of version 0.1.0 wrote")]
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
            let (liar, whole) =
                (|| Liar { lies: lies.to_vec(), idle: false }, span(from, from + 4998));
            let outcome = sweep(liar(), Check::All, whole, threads).unwrap();
            assert_eq!(resieved(liar(), Check::All, 256, whole, threads), outcome);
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
    assert_passed(&checked, whole.count());
    // Here the other workers test numbers from the top, while one follows the stream.
    assert_eq!(sweep(sieve(), Check::All, whole, 7).unwrap(), checked);
    for backend in Backend::available() {
        for threads in [1, 2, 7] {
            let outcome = sweep(RowSieve::new(backend, 256), Check::None, whole, threads).unwrap();
            assert_eq!(outcome.witnesses, checked.witnesses, "{backend:?} on {threads}");
        }
    }
}

#[test]
fn a_sample_is_the_same_for_any_threads() {
    let (whole, check) = (span(2, 100_000_000), Check::Sample { seed: 1, first: 2 });
    let outcome = sweep(sieve(), check, whole, 1).unwrap();
    assert!(outcome.checked > whole.count() / 1100 && outcome.disagreements == 0);
    assert_eq!(outcome, sweep(sieve(), check, whole, 7).unwrap());

    let outcome = resieved(sieve(), check, 256, whole, 1);
    assert!(outcome.checked.abs_diff(whole.count() / 2310) <= 1 && outcome.disagreements == 0);
    assert_eq!(outcome, resieved(sieve(), check, 256, whole, 7));
}

#[test]
fn a_sample_of_the_second_sieve_is_one_whole_class() {
    let liar = Liar { lies: (2..=2 * 2310 + 1).collect(), idle: false };
    let outcome =
        resieved(liar, Check::Sample { seed: 5, first: 2 }, 256, span(2, 2 * 2310 + 1), 2);
    assert_eq!((outcome.checked, outcome.disagreements), (2, 2));
    assert_eq!(outcome.examples[0].n + 2310, outcome.examples[1].n);
}

#[test]
fn the_second_sieve_agrees_at_every_height() {
    let mut rng = fastrand::Rng::with_seed(9);
    let edges = [2, (1 << 16) - 100, (1 << 32) - 1000, 65_537 * 65_537];
    let seeded = (20..=54).step_by(2).map(|bits| rng.u64(1 << (bits - 1)..1 << bits));
    for (k, from) in seeded.chain(edges).enumerate() {
        let whole = span(from, from + [3000, 400_000, 30_000_000][k % 3]);
        for rows in [256, u64::MAX] {
            let outcome =
                resieved(RowSieve::new(Backend::detect(), rows), Check::All, rows, whole, 2);
            assert_passed(&outcome, whole.count());
        }
    }
}

#[test]
fn real_blocks_with_sparse_and_large_rows_on_every_back_end() {
    let whole = span(1 << 50, (1 << 50) + 400_000_000);
    let checked = resieved(sieve(), Check::All, 256, whole, 1);
    assert_passed(&checked, whole.count());
    for backend in Backend::available() {
        let outcome = sweep(RowSieve::new(backend, 256), Check::None, whole, 1).unwrap();
        assert_eq!(outcome.witnesses, checked.witnesses, "{backend:?}");
    }
}

#[test]
#[ignore = "slow"]
fn the_second_sieve_agrees_at_the_top_of_u64() {
    let whole = span(u64::MAX - 5_000_000_000, u64::MAX);
    assert_passed(&resieved(sieve(), Check::All, 256, whole, 1), whole.count());
}

/// Stops the run at its first tick.
struct Impatient;

impl Observer<Outcome> for Impatient {
    fn tick(&mut self, _numbers: u64, _cost: f64) -> ControlFlow<()> {
        ControlFlow::Break(())
    }
}

#[test]
fn a_long_block_is_given_up_when_the_run_stops() {
    // One block that takes many seconds, and one that waits hours for the stream.
    let high = span(u64::MAX - 1_000_000_000, u64::MAX);
    let late = span(100_000_000_000_000, 110_000_000_000_000);
    let resieve = Oracle::Resieve { exact_rows: 256 };
    for (whole, check, oracle) in [
        (high, Check::None, resieve),
        (high, Check::All, resieve),
        (late, Check::All, Oracle::Primal),
    ] {
        for threads in [1, 2] {
            let sweep = SweepJob::with_oracle(sieve(), check, oracle, &[whole], threads);
            let progress = run_observed(&sweep, &[whole], threads, &mut Impatient).unwrap();
            assert_eq!((progress.pending, progress.tally), (vec![whole], Outcome::default()));
        }
    }
}

#[test]
fn the_stream_skips_what_is_not_pending() {
    let pending = [span(100, 200), span(202, 202), span(1_966_080, 2_949_120)];
    for threads in [1, 2] {
        let sweep = SweepJob::new(sieve(), Check::All, &pending, threads);
        let outcome = run_observed(&sweep, &pending, threads, &mut ()).unwrap().tally;
        assert_eq!((outcome.checked, outcome.disagreements), (101 + 1 + 983_041, 0));
    }
}

#[test]
fn the_other_methods_find_what_the_sieve_finds() {
    for (method, to) in
        [(Method::Triangle, 2000), (Method::Power, 20_000), (Method::Factor, 300_000)]
    {
        let engine = OneByOne::new(method, Backend::detect(), 256);
        let outcome = sweep(engine, Check::All, span(2, to), 2).unwrap();
        assert_eq!(outcome, sweep(sieve(), Check::All, span(2, to), 1).unwrap());
        assert_eq!(outcome, resieved(engine, Check::All, 256, span(2, to), 2));
    }
}
