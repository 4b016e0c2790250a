//! Faults are planted in each tier of the real sieve, and the checks must catch them.

use std::ops::Range;

use pascal_kernel::{Backend, Span};
use pascal_scheduler::{Block, Job};
use pascal_sieve::faults::{self, Fault, Kind, Slip};
use primal::is_prime;

use crate::{Check, Disagreement, Oracle, Outcome, RowSieve, SweepJob, Worker};

const ALL: u64 = u64::MAX;

/// One block in which a sieve with faults has every tier.
fn block() -> Span {
    Span::new(300_000_000, 312_000_000).unwrap()
}

/// The first row of the wheel and of each tier; but not 13, which is the last of its octave.
fn rows() -> [u32; 6] {
    let first_prime =
        |mut rows: Range<u64>| rows.find(|&row| row != 13 && is_prime(row)).expect("an empty tier");
    faults::tiers(block()).map(|rows| first_prime(rows).try_into().unwrap())
}

/// A number of the block that no row but `row` divides.
fn multiple(row: u32) -> u64 {
    let (row, span) = (u64::from(row), block());
    row * (span.first() / row + 1..ALL).find(|&m| m > span.last().isqrt() && is_prime(m)).unwrap()
}

/// A prime of the block, and another for each row.
fn prime(row: u32) -> u64 {
    (block().first() + 500 * u64::from(row)..ALL).find(|&n| is_prime(n)).unwrap()
}

fn lost(row: u32) -> Fault {
    Fault { row, n: multiple(row), kind: Kind::Lost }
}

fn spurious(row: u32) -> Fault {
    Fault { row, n: prime(row), kind: Kind::Spurious }
}

fn run(span: Span, faults: &[Fault], check: Check, oracle: Oracle, exact_rows: u64) -> Outcome {
    let mut engine = RowSieve::new(Backend::detect(), exact_rows);
    engine.faults = Some(faults.to_vec().leak());
    let (sweep, mut outcome) =
        (SweepJob::with_oracle(engine, check, oracle, &[span], 1), Outcome::default());
    let block = Block { span, horizon: span.last() };
    sweep.run(&mut Worker::default(), block, &mut outcome).unwrap();
    outcome
}

fn resieved(faults: &[Fault], exact_rows: u64) -> Outcome {
    run(block(), faults, Check::All, Oracle::Resieve { exact_rows }, exact_rows)
}

/// Each field that differs, and by how much the engine's value is the greater.
fn excesses(outcome: &Outcome) -> Vec<(String, i64)> {
    let excess = |engine: u64, oracle: u64| engine.wrapping_sub(oracle).cast_signed();
    outcome.differences.iter().map(|d| (d.field.clone(), excess(d.engine, d.oracle))).collect()
}

fn octave(row: u32) -> String {
    format!("by_octave[from={}].count", 1 << row.ilog2())
}

fn by_row(row: u32) -> String {
    format!("by_row[row={row}].count")
}

fn assert_named(outcome: &Outcome, faults: &[Fault]) {
    let named =
        |fault: &Fault| Disagreement { n: fault.n, engine_says_prime: fault.kind == Kind::Lost };
    let mut expected: Vec<_> = faults.iter().map(named).collect();
    expected.sort_unstable();
    assert_eq!((outcome.disagreements, &outcome.examples), (faults.len() as u64, &expected));
}

#[test]
fn the_second_sieve_names_a_lost_or_a_spurious_strike_in_each_tier() {
    // The wheel can strike no prime but its own rows, which are tried below.
    let faults = rows().map(lost).into_iter().chain(rows().map(spurious).into_iter().skip(1));
    for fault in faults {
        let outcome = resieved(&[fault], ALL);
        assert_named(&outcome, &[fault]);
        let primes = if fault.kind == Kind::Lost { 1 } else { -1 };
        let expected =
            [("primes".into(), primes), (octave(fault.row), -primes), (by_row(fault.row), -primes)];
        assert_eq!(excesses(&outcome), expected);
    }
}

#[test]
fn two_faults_that_cancel_in_every_count_are_both_named() {
    for row in rows().into_iter().skip(1) {
        let faults = [lost(row), spurious(row)];
        let outcome = resieved(&faults, 256);
        assert_named(&outcome, &faults);
        assert_eq!(outcome.differences, []);
    }
}

#[test]
fn the_wheel_is_checked_on_its_own_rows() {
    let span = Span::new(2, 160).unwrap();
    let faults =
        [Fault { row: 7, n: 7, kind: Kind::Spurious }, Fault { row: 7, n: 49, kind: Kind::Lost }];
    for oracle in [Oracle::Primal, Oracle::Resieve { exact_rows: 256 }] {
        for faults in [&faults[..1], &faults] {
            assert_named(&run(span, faults, Check::All, oracle, 256), faults);
        }
    }
}

#[test]
fn a_strike_credited_to_the_wrong_row_or_octave_is_caught_in_each_tier() {
    for row in rows() {
        let credited = |other| [Fault { row, n: multiple(row), kind: Kind::CreditedTo(other) }];
        let next = (row + 1..2 * row).find(|&next| is_prime(next.into())).unwrap();
        let outcome = resieved(&credited(next), ALL);
        assert_eq!(
            (outcome.disagreements, excesses(&outcome)),
            (0, vec![(by_row(row), -1), (by_row(next), 1)])
        );

        let outcome = resieved(&credited(5), 0);
        let mut found = excesses(&outcome);
        found.sort_by_key(|&(_, excess)| excess);
        assert_eq!((outcome.disagreements, found), (0, vec![(octave(row), -1), (octave(5), 1)]));
    }
}

#[test]
fn primal_names_the_faults_of_every_tier_and_counts_the_primes() {
    // One run for all, since each waits for the stream.
    let faults: Vec<_> =
        rows().map(lost).into_iter().chain(rows().map(spurious).into_iter().skip(1)).collect();
    let outcome = run(block(), &faults, Check::All, Oracle::Primal, 256);
    assert_named(&outcome, &faults);
    assert_eq!(excesses(&outcome), [("primes".into(), 1)]);
}

#[test]
fn an_unchecked_sweep_runs_the_same_faulty_code() {
    let faults = rows().map(lost);
    let unchecked = run(block(), &faults, Check::None, Oracle::Primal, 256);
    assert_eq!(unchecked.witnesses, resieved(&faults, 256).witnesses);
    assert_eq!(unchecked.witnesses.primes(), resieved(&[], 256).witnesses.primes() + 6);
}

#[test]
fn a_slip_in_the_logic_of_each_tier_is_caught_and_laid_at_its_door() {
    let sound = resieved(&[], 256);
    assert_eq!((sound.disagreements, sound.differences), (0, vec![]));

    faults::PLANTED.set(Some(Slip::WheelCreditsLastRow));
    let outcome = resieved(&[], 256);
    assert_eq!(outcome.disagreements, 0);
    assert!(excesses(&outcome).iter().any(|(field, excess)| *field == by_row(2) && *excess < 0));

    let slips = [
        Slip::PatternOutOfPhase,
        Slip::SmallKeepsItsPlace,
        Slip::MiddleSkipsLastRound,
        Slip::SparseForgetsCarry,
        Slip::LargeStrikesOnce,
    ];
    for (slip, rows) in slips.into_iter().zip(&faults::tiers(block())[1..]) {
        faults::PLANTED.set(Some(slip));
        let examples = resieved(&[], 256).examples;
        assert!(examples.iter().all(|it| it.engine_says_prime != is_prime(it.n)), "{slip:?}");
        let mut missed = examples.iter().map(|it| pascal_kernel::factorize(it.n)[0].0);
        assert!(missed.any(|row| rows.contains(&row)), "{slip:?}");
    }
    faults::PLANTED.set(None);
}
