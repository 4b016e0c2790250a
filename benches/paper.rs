//! Binomials mod m, matrices and the Lucas diagonal, each beside the obvious way to get the same.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use pascal_kernel::{Backend, Montgomery, exact};
use pascal_paper::lucas::Diagonal;
use pascal_paper::{Kind, Matrix, Shape, Solver, binomial, entry};

/// C(n, k) mod a prime above n, with one Montgomery multiplication for each factor.
fn factor_by_factor(n: u64, k: u64, prime: u64) -> u64 {
    let ring = Montgomery::new(prime).unwrap();
    // Unencoded factors leave the same power of 2^64 above and below.
    let (over, under) = (1..=k).fold((ring.one(), ring.one()), |(over, under), x| {
        (ring.mul(over, n - k + x), ring.mul(under, x))
    });
    ring.decode(ring.mul(over, ring.pow(under, prime - 2)))
}

fn large_prime(criterion: &mut Criterion) {
    // Short enough to stay on one thread, like its peer.
    let (n, k, prime) = (10u64.pow(18), 4_000_000, u64::MAX - 58);
    assert_eq!(binomial(n, k, prime), Ok(factor_by_factor(n, k, prime)));
    let mut group = criterion.benchmark_group("binomial mod a large prime");
    group.throughput(Throughput::Elements(2 * k));
    for backend in Backend::available() {
        let solver = Solver::new(backend);
        group
            .bench_function(backend.name(), |b| b.iter(|| solver.binomial(black_box(n), k, prime)));
    }
    group.bench_function("factor by factor", |b| {
        b.iter(|| factor_by_factor(black_box(n), k, prime));
    });
    group.finish();
}

fn prime_power(criterion: &mut Criterion) {
    let (n, k, m) = (20_000, 10_000, 1 << 60);
    let mut group = criterion.benchmark_group("binomial mod 2^60");
    group.bench_function("n = 2e4", |b| b.iter(|| binomial(black_box(n), k, m)));
    group.bench_function("n = 2e4, big integers", |b| {
        b.iter(|| exact::binomial(black_box(n), k) % m);
    });
    let n = 10u64.pow(18);
    group.bench_function("n = 1e18", |b| b.iter(|| binomial(black_box(n), n / 2, m)));
    group.finish();
}

fn matrix(criterion: &mut Criterion) {
    let matrix = Matrix::new(Kind::S, 1001, Shape::Square).unwrap();
    let mut group = criterion.benchmark_group("square S for 1001");
    group.throughput(Throughput::Elements(1001 * 1001));
    group.bench_function("residues", |b| b.iter(|| matrix.residues().map(black_box).count()));
    group.bench_function("big integers", |b| {
        b.iter(|| matrix.exact().unwrap().map(black_box).count());
    });
    group.finish();
}

fn lucas(criterion: &mut Criterion) {
    let n = 15_015;
    let mut group = criterion.benchmark_group("Lucas diagonal of 15015");
    group.throughput(Throughput::Elements(n / 2));
    group
        .bench_function("by ratios", |b| b.iter(|| Diagonal::new(black_box(n)).unwrap().summary()));
    group.bench_function("entry by entry", |b| {
        b.iter(|| (0..n / 2).map(|j| entry(Kind::S, n, n - 2 - j, j).unwrap()).sum::<u64>());
    });
    group.finish();
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for bench in [large_prime, prime_power, matrix, lucas] {
        bench(&mut criterion);
    }
    criterion.final_summary();
}
