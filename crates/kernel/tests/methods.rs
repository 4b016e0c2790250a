//! Every method against the definition.

use pascal_kernel::{Backend, Method, exact};

#[test]
fn every_method_finds_the_first_failing_diagonal() {
    for n in 0..60 {
        let expected = exact::verdict(n).witness().map(|w| (w.i, w.residue));
        for method in Method::ALL {
            let found = method.decide(n, Backend::detect()).unwrap().witness();
            assert_eq!(found.map(|w| (w.i - w.j, w.residue)), expected, "{method} {n}");
        }
    }
}
