//! The classical tests beside two crates, and the sieved search beside the plain one.
#![expect(missing_docs, reason = "criterion's macro makes a public function")]

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use pascal_classical::{PrimalityTest, Search};
use pascal_kernel::{Backend, Span};

fn named(name: &str) -> &'static PrimalityTest {
    PrimalityTest::named(name).unwrap()
}

fn tests_on_primes(criterion: &mut Criterion) {
    let mut rng = fastrand::Rng::with_seed(1);
    let random = std::iter::repeat_with(|| rng.u64(1 << 63..));
    let primes: Vec<u64> = random.filter(|&n| primal::is_prime(n)).take(256).collect();
    let mut group = criterion.benchmark_group("classical-64-bit-primes");
    group.throughput(Throughput::Elements(primes.len() as u64));
    let mut bench = |name: &str, passes: &dyn Fn(u64) -> bool| {
        group.bench_function(name, |bencher| {
            bencher.iter(|| assert!(primes.iter().all(|&n| passes(black_box(n)))));
        });
    };
    for test in ["strong", "miller-rabin", "fibonacci", "bpsw"].map(named) {
        bench(test.name(), &|n| test.passes(n));
    }
    bench("primal", &primal::is_prime);
    bench("machine-prime", &|n| machine_prime::is_prime(n));
    group.finish();
}

/// The plain search gets only the end of the span, so compare the rates rather than the times.
fn searches(criterion: &mut Criterion) {
    const PLAIN_COUNT: u64 = 100_000;
    let wide = Span::new(2, 1_000_000_000).unwrap();
    let high = Span::new(u64::MAX - 999_999, u64::MAX).unwrap();
    for kind in ["fibonacci", "strong", "lucas"].map(named) {
        for (place, span) in [("to-1e9", wide), ("top-of-u64", high)] {
            let mut group = criterion.benchmark_group(format!("search-{}-{place}", kind.name()));
            group.sample_size(10).throughput(Throughput::Elements(span.count()));
            group.bench_function("sieved", |bencher| {
                let search = || Search::of(kind, &[span], Backend::detect());
                bencher.iter(|| pascal_scheduler::run(&search(), span, 1).unwrap());
            });
            group.throughput(Throughput::Elements(PLAIN_COUNT));
            group.bench_function("plain", |bencher| {
                let end = span.last() - (PLAIN_COUNT - 1)..=span.last();
                bencher.iter(|| end.clone().filter(|&n| kind.is_fooled_by(black_box(n))).count());
            });
            group.finish();
        }
    }
}

criterion_group!(benches, tests_on_primes, searches);
criterion_main!(benches);
