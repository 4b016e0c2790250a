//! The sweep as a library, beside primal. `cargo xtask bench` races whole processes against primesieve.

use std::hint::black_box;

use criterion::{Criterion, SamplingMode, Throughput};
use pascal_kernel::{Backend, Span};
use pascal_sieve::Verdicts;
use pascal_sweep::{Check, RowSieve, SweepJob};

fn window(from: u64, count: u64) -> Span {
    Span::new(from, from + count).expect("the window is not empty")
}

fn sweep(span: Span, engine: RowSieve, check: Check, threads: usize) -> u64 {
    let job = SweepJob::new(engine, check, &[span], threads);
    pascal_scheduler::run(&job, span, threads).expect("the sweep runs").witnesses.primes()
}

fn from_two(criterion: &mut Criterion) {
    const END: usize = 300_000_000;
    let span = window(0, END as u64);
    let sieve = RowSieve::new(Backend::detect(), 256);
    let mut group = criterion.benchmark_group("sweep to 3e8");
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(span.count()));
    for backend in Backend::available() {
        let sieve = RowSieve::new(backend, 256);
        group.bench_function(backend.name(), |b| b.iter(|| sweep(span, sieve, Check::None, 1)));
    }
    let all_rows = RowSieve::new(Backend::detect(), u64::MAX);
    group.bench_function("all rows exact", |b| b.iter(|| sweep(span, all_rows, Check::None, 1)));
    group.bench_function("two threads", |b| b.iter(|| sweep(span, sieve, Check::None, 2)));
    group.bench_function("two threads, checked", |b| b.iter(|| sweep(span, sieve, Check::All, 2)));
    group.bench_function("primal", |b| {
        b.iter(|| primal::Primes::all().take_while(|&p| p <= END).count());
    });
    group.finish();
}

fn high_windows(criterion: &mut Criterion) {
    let sieve = RowSieve::new(Backend::detect(), 256);
    let mut group = criterion.benchmark_group("sweep of 2e8 numbers");
    group.sampling_mode(SamplingMode::Flat).throughput(Throughput::Elements(200_000_000));
    for exponent in [12, 15, 18] {
        let span = window(10_u64.pow(exponent), 200_000_000);
        group.bench_function(format!("from 1e{exponent}"), |b| {
            b.iter(|| sweep(span, sieve, Check::None, 1));
        });
    }
    group.finish();
}

fn each_witness(criterion: &mut Criterion) {
    const END: usize = 250_000;
    let span = window(0, END as u64);
    let mut group = criterion.benchmark_group("least factors to 2.5e5");
    group.throughput(Throughput::Elements(span.count()));
    group.bench_function("sieve", |b| {
        b.iter(|| {
            let verdicts = Verdicts::new(span, Backend::detect()).expect("there is memory");
            span.numbers().for_each(|n| _ = black_box(verdicts.get(n)));
        });
    });
    group.bench_function("primal", |b| {
        b.iter(|| {
            let sieve = primal::Sieve::new(END);
            (2..=END).for_each(|n| _ = black_box(sieve.factor(n)));
        });
    });
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    from_two(&mut criterion);
    high_windows(&mut criterion);
    each_witness(&mut criterion);
    criterion.final_summary();
}
