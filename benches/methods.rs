//! The methods for one number and the census, each beside a plain way to do the same.

#![expect(missing_docs, reason = "criterion's macros make public functions")]

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use pascal_census::Census;
use pascal_kernel::{Backend, Method, Span, Verdict};

fn trial_division(n: u64) -> bool {
    (2..=n.isqrt()).all(|row| !n.is_multiple_of(row))
}

/// Both triangles a row at a time, as the compiler vectorises them for any processor.
fn plain_census(n: u32) -> usize {
    let below = |row: &[u32], first: u32, last: u32| {
        let sums = row.iter().zip(&row[1..]).map(|(a, b)| (a + b).min((a + b).wrapping_sub(n)));
        [first].into_iter().chain(sums).chain([last]).collect::<Vec<u32>>()
    };
    let pascal = (1..n).fold(vec![1], |row, _| below(&row, 1, 1));
    let mut row = vec![0];
    let in_row = |(i, &binomial): (usize, &u32)| {
        row = below(&row, (if i % 2 == 0 { 1 + n - binomial } else { 1 + binomial }) % n, 0);
        row.iter().filter(|&&cell| cell != 0).count()
    };
    pascal.iter().enumerate().skip(1).map(in_row).sum()
}

/// A prime is each method's worst case.
fn one_prime(criterion: &mut Criterion) {
    let cases = [
        (Method::Triangle, 10_007),
        (Method::Half, 100_003),
        (Method::Power, 1_000_003),
        (Method::Column, 1_000_000_000_039),
    ];
    for (method, n) in cases {
        let mut group = criterion.benchmark_group(format!("{method} of {n}"));
        for backend in Backend::available() {
            assert_eq!(method.decide(n, backend), Ok(Verdict::Prime));
            group.bench_function(backend.name(), |b| {
                b.iter(|| method.decide(black_box(n), backend));
            });
        }
        group.bench_function("trial division", |b| b.iter(|| trial_division(black_box(n))));
    }
}

/// The peer gives no factor, so the ratio is the price of a witness.
fn random_numbers(criterion: &mut Criterion) {
    let mut random = fastrand::Rng::with_seed(1);
    let numbers: Vec<u64> = (0..2000).map(|_| random.u64(..)).collect();
    let backend = Backend::detect();
    let primes =
        |test: &dyn Fn(u64) -> bool| numbers.iter().filter(|&&n| test(black_box(n))).count();
    let ours = |n| Method::Factor.decide(n, backend) == Ok(Verdict::Prime);
    let theirs = |n| machine_prime::is_prime(n);
    assert_eq!(primes(&ours), primes(&theirs));

    let mut group = criterion.benchmark_group("random 64-bit numbers");
    group.throughput(Throughput::Elements(numbers.len() as u64));
    group.bench_function("factor", |b| b.iter(|| primes(&ours)));
    group.bench_function("machine-prime", |b| b.iter(|| primes(&theirs)));
}

/// One N in 16-bit lanes and one in 32-bit lanes, on one thread.
fn census(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("census");
    for n in [15_999, 33_001] {
        let span = Span::new(n.into(), n.into()).unwrap();
        group.throughput(Throughput::Elements((1..=u64::from(n)).sum()));
        let expected = plain_census(n) as u64;
        for backend in Backend::available() {
            let census = Census::new(32, backend).unwrap();
            let count = || pascal_scheduler::run(&census, span, 1).unwrap().numbers[0].nonzero;
            assert_eq!(count(), expected);
            group.bench_function(BenchmarkId::new(backend.name(), n), |b| b.iter(count));
        }
        let plain = BenchmarkId::new("plain loop", n);
        group.bench_function(plain, |b| b.iter(|| plain_census(black_box(n))));
    }
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500));
    targets = one_prime, random_numbers, census
}
criterion_main!(benches);
