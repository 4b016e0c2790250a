//! The search of wide ranges, high up, against pseudoprimes that were made without it.

#[path = "../examples/constructed/products.rs"]
mod products;
mod support;

use std::sync::LazyLock;

use pascal_classical::{PrimalityTest, Search};
use pascal_kernel::{Backend, Span};
use support::{named, to_bases};

static MADE: LazyLock<Vec<u64>> = LazyLock::new(|| products::construct(1 << 19, 1 << 56));

fn search(kind: &PrimalityTest, first: u64, last: u64, backend: Backend) -> Vec<u64> {
    let span = Span::new(first, last).unwrap();
    pascal_scheduler::run(&Search::of(kind, &[span], backend), span, 2).unwrap().numbers().to_vec()
}

#[test]
fn the_list_holds_every_constructed_product() {
    let list = search(named("fibonacci"), 2, 1 << 33, Backend::detect());
    let made: Vec<&u64> = MADE.iter().take_while(|&&n| n <= 1 << 33).collect();
    assert!(made.len() > list.len() / 3, "{} of {}", made.len(), list.len());
    assert!(made.iter().all(|n| list.binary_search(n).is_ok()));
}

/// From 2^49 on, a candidate is tested modulo its cofactor, or in integers.
#[test]
fn constructed_products_are_found_on_both_sides_of_the_floats_limit() {
    let above = MADE.partition_point(|&n| n < 1 << 49);
    for (&n, backend) in
        MADE[above - 3..above + 3].iter().zip(Backend::available().into_iter().cycle())
    {
        let found = search(named("fibonacci"), n - (1 << 28), n + (1 << 28), backend);
        assert!(found.contains(&n), "{n} on {backend:?}");
    }
}

/// Every odd composite is a Fermat pseudoprime to the base that is one less than it.
#[test]
fn one_tree_reaches_across_the_floats_limit() {
    let composites = ((1 << 49) - 5..(1 << 49) + 6).step_by(2).filter(|&n| !primal::is_prime(n));
    for (n, backend) in composites.zip(Backend::available().into_iter().cycle()) {
        let kind = &to_bases("fermat", &[n - 1]);
        assert!(
            search(kind, n - (1 << 24), n + (1 << 24), backend).contains(&n),
            "{n} on {backend:?}"
        );
    }
}

#[test]
fn a_constructed_product_is_found_above_ten_to_the_sixteenth() {
    let n = MADE[MADE.partition_point(|&n| n < 10u64.pow(16))];
    assert!(
        search(named("fibonacci"), n - (1 << 32), n + (1 << 32), Backend::detect()).contains(&n)
    );
}

/// A range this wide takes the tree, and one this narrow the window.
fn check_the_tree_around_a_pseudoprime(kind: &PrimalityTest, n: u64) {
    let reach = n.isqrt() / 2;
    let found = search(kind, n - reach, n.saturating_add(reach), Backend::detect());
    assert!(found.contains(&n), "{kind:?} around {n}");
    for n in found {
        assert_eq!(search(kind, n - 1000, n + 1000, Backend::detect()), [n]);
    }
}

/// The first pseudoprime from `first` on that is a product of primes in a usual proportion.
fn usual_pseudoprime(kind: &PrimalityTest, first: u64) -> u64 {
    let product = |k: u64| match kind.name() {
        "carmichael" => (6 * k + 1) * (12 * k + 1) * (18 * k + 1),
        "fermat" | "frobenius" => (k + 1) * (2 * k + 1),
        "lucas" => (k - 1) * (k + 1),
        _ => (k - 1) * (2 * k + 1),
    };
    let leading = if kind.name() == "lucas" { 1 } else { 2 };
    let start = if kind.name() == "carmichael" { 1 } else { (first / leading).isqrt() };
    (start..start + (1 << 20)).map(product).find(|&n| n >= first && kind.is_fooled_by(n)).unwrap()
}

const KINDS: [&str; 5] = ["fermat", "carmichael", "frobenius", "lucas", "extra-strong-lucas"];

#[test]
fn a_tree_of_each_kind_works_just_above_the_floats_limit() {
    for kind in KINDS.map(named) {
        check_the_tree_around_a_pseudoprime(kind, usual_pseudoprime(kind, 1 << 49));
    }
}

#[test]
#[ignore = "slow"]
fn a_tree_of_each_kind_works_up_to_the_top() {
    for kind in KINDS.map(named) {
        for first in [10u64.pow(17), u64::MAX - (1 << 58)] {
            check_the_tree_around_a_pseudoprime(kind, usual_pseudoprime(kind, first));
        }
        let top = search(kind, u64::MAX - (1 << 32), u64::MAX, Backend::detect());
        assert!(top.iter().all(|&n| search(kind, n, n, Backend::detect()) == [n]));
    }
}
