//! The appendices: recurrences and diagonals of S, prime powers, and the corners of S.

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Triangles, is_odd};
use crate::trial::Claim;

/// The exponent of `prime` in `value`, but at most `cap`.
fn valuation(value: &BigInt, prime: usize, cap: u32) -> u32 {
    (0..cap).find(|&exponent| !(value % prime.pow(exponent + 1)).is_zero()).unwrap_or(cap)
}

pub(super) const CLAIMS: &[Claim<Triangles>] = &[
    Claim {
        id: "7.1",
        statement: "For j ≥ 1 and i−j ≥ 2, S(i,j) is S(i−1,j−1) + W(i−j−1,0) plus the sum of \
                    S(i−2−l,j−l) over l < j",
        check: |f, t| {
            for gap in 2..f.number.n {
                // Each step down the diagonal adds one term to the sum.
                let mut sum = f.w[(gap - 1, 0)].clone();
                for (i, j) in (gap + 1..f.number.n).zip(1..) {
                    sum += &f.s[(i - 2, j)];
                    t.equal(&[i, j], &f.s[(i, j)], &(&f.s[(i - 1, j - 1)] + &sum));
                }
            }
        },
    },
    Claim {
        id: "7.1-steps",
        statement: "S(i,j) = S(i−1,j−1) + W(i−1,j) and W(i,j) = W(i−1,j−1) + S(i−1,j)",
        check: |f, t| {
            for (i, j) in f.cells().filter(|&(i, j)| 0 < j && j < i) {
                for (own, other) in [(&f.s, &f.w), (&f.w, &f.s)] {
                    t.equal(&[i, j], &own[(i, j)], &(&own[(i - 1, j - 1)] + &other[(i - 1, j)]));
                }
            }
        },
    },
    Claim {
        id: "7.2-before-q",
        statement: "For an odd composite, S ≡ 0 wherever i−j is odd and below q",
        check: |f, t| {
            let Some((_, q)) = f.number.odd_split() else { return };
            for (i, j) in f.cells().filter(|&(i, j)| is_odd(i, j) && i - j < q) {
                t.zero_if("S", &[i, j], &f.s[(i, j)], true);
            }
        },
    },
    Claim {
        id: "7.2-at-q",
        statement: "For an odd composite, S ≡ m wherever i−j = q",
        check: |f, t| {
            let Some((m, q)) = f.number.odd_split() else { return };
            for i in q..f.number.n {
                t.congruent(&[i, i - q], &f.s[(i, i - q)], m);
            }
        },
    },
    Claim {
        id: "8.1",
        statement: "For a prime power N = q^α, A and B hold the same power of q, below the α-th",
        check: |f, t| {
            let Some((q, alpha)) = f.number.prime_power() else { return };
            for (i, j) in f.cells() {
                let [a, b] = [&f.a, &f.b].map(|table| valuation(&table[(i, j)], q, alpha));
                t.that(&[i, j], a == b && a < alpha, || format!("the powers are {a} and {b}"));
            }
        },
    },
    Claim {
        id: "8.2",
        statement: "For a power N of an odd prime q, Y holds the same power of q as A, so is never ≡ 0",
        check: |f, t| {
            let Some((q @ 3.., alpha)) = f.number.prime_power() else { return };
            for (i, j) in f.cells() {
                t.zero_if("Y", &[i, j], &f.y[(i, j)], false);
                let [y, a] = [&f.y, &f.a].map(|table| valuation(&table[(i, j)], q, alpha));
                t.equal(&[i, j], &y, &a);
            }
        },
    },
    Claim {
        id: "8.2-units",
        statement: "For a power N of an odd prime q, A − (−1)^(i+j)·B holds more powers of q than A",
        check: |f, t| {
            let Some((q @ 3.., alpha)) = f.number.prime_power() else { return };
            for (i, j) in f.cells() {
                let [x, a] = [&f.x, &f.a].map(|table| valuation(&table[(i, j)], q, alpha));
                t.that(&[i, j], x > a, || format!("the powers are {x} and {a}"));
            }
        },
    },
    Claim {
        id: "9.7-corners",
        statement: "For an odd composite, S is a checkerboard in its corners: i < q; \
                    i > N−1−q with j < q−1; and j > N−1−q",
        check: |f, t| {
            let Some((_, q)) = f.number.odd_split() else { return };
            let edge = f.number.n - 1 - q;
            for (i, j) in f.cells().filter(|&(i, j)| i < q || (i > edge && j < q - 1) || j > edge) {
                t.zero_if("S", &[i, j], &f.s[(i, j)], is_odd(i, j));
            }
        },
    },
];
