//! Facts about binomial coefficients that the paper's proofs rest on.

use num_bigint::BigInt;

use super::Triangles;
use crate::number::{fibonacci, signed};
use crate::trial::Claim;

pub(super) const CLAIMS: &[Claim<Triangles>] = &[
    Claim {
        id: "2.4-nonzero",
        statement: "An odd prime N divides no C(i,j) with j ≤ i < N",
        check: |f, t| {
            for (i, j) in f.cells_if(f.number.is_odd_prime()) {
                t.zero_if("C", &[i, j], &f.a[(i, j)], false);
            }
        },
    },
    Claim {
        id: "2.4-row",
        statement: "An odd prime N divides C(N,j) for 0 < j < N",
        check: |f, t| {
            let n = f.number.n;
            for j in (1..n).filter(|_| f.number.is_odd_prime()) {
                t.zero_if("C", &[n, j], &f.a[(n, j)], true);
            }
        },
    },
    Claim {
        id: "2.4-signs",
        statement: "For an odd prime N, C(N−1,j) ≡ (−1)^j",
        check: |f, t| {
            let n = f.number.n;
            for j in (0..n).filter(|_| f.number.is_odd_prime()) {
                t.congruent(&[n - 1, j], &f.a[(n - 1, j)], signed(j, 1));
            }
        },
    },
    Claim {
        id: "2.5-ends",
        statement: "For a composite N, C(N,0) = C(N−1,0) = 1",
        check: |f, t| {
            for i in [f.number.n, f.number.n - 1].into_iter().filter(|_| !f.number.is_prime()) {
                t.equal(&[i, 0], &f.a[(i, 0)], &1.into());
            }
        },
    },
    Claim {
        id: "2.5-absorption",
        statement: "For a composite, C(N,q) = m·C(N−1,q−1) and (q+1)·C(N,q+1) = N·C(N−1,q)",
        check: |f, t| {
            let Some((m, q)) = f.number.split() else { return };
            let n = f.number.n;
            t.equal(&[n, q], &f.a[(n, q)], &(m * &f.a[(n - 1, q - 1)]));
            t.equal(&[n, q + 1], &((q + 1) * &f.a[(n, q + 1)]), &(n * &f.a[(n - 1, q)]));
        },
    },
    Claim {
        id: "2.5-before-q",
        statement: "For a composite and 0 < k < q, C(N,k) ≡ 0 and C(N−1,k) ≡ (−1)^k",
        check: |f, t| {
            let Some((_, q)) = f.number.split() else { return };
            let n = f.number.n;
            for k in 1..q {
                t.zero_if("C", &[n, k], &f.a[(n, k)], true);
                t.congruent(&[n - 1, k], &f.a[(n - 1, k)], signed(k, 1));
            }
        },
    },
    Claim {
        id: "2.5-at-q",
        statement: "For a composite, C(N,q) ≡ m and C(N−1,q) ≡ m + (−1)^q",
        check: |f, t| {
            let Some((m, q)) = f.number.split() else { return };
            let n = f.number.n;
            t.congruent(&[n, q], &f.a[(n, q)], m);
            t.congruent(&[n - 1, q], &f.a[(n - 1, q)], m + signed(q, 1));
        },
    },
    Claim {
        id: "2.6",
        statement: "C(N−1,i)·A(i,j) = C(N−1,j)·B(i,j)",
        check: |f, t| {
            let last_row = |k| &f.a[(f.number.n - 1, k)];
            for (i, j) in f.cells() {
                t.equal(&[i, j], &(last_row(i) * &f.a[(i, j)]), &(last_row(j) * &f.b[(i, j)]));
            }
        },
    },
    Claim {
        id: "2.7",
        statement: "For a prime N, A(i,j) ≡ (−1)^(i+j)·B(i,j)",
        check: |f, t| {
            for (i, j) in f.cells_if(f.number.is_prime()) {
                t.congruent(&[i, j], &f.a[(i, j)], signed(i + j, f.b[(i, j)].clone()));
            }
        },
    },
    Claim {
        id: "3.1-diagonal",
        statement: "F(N) is the sum of C(N−1−k,k) over k",
        check: |f, t| {
            let n = f.number.n;
            t.equal(&[], &(0..n).map(|k| &f.a[(n - 1 - k, k)]).sum(), &fibonacci(n));
        },
    },
    Claim {
        id: "3.1-halves",
        statement: "F(2h+1) is the sum of C(h+l,h−l) over l ≤ h, and F(2h) of C(h+l,h−l−1) over l < h",
        check: |f, t| {
            let (n, h) = (f.number.n, f.number.n / 2);
            let sum: BigInt = if n % 2 == 1 {
                (0..=h).map(|l| &f.a[(h + l, h - l)]).sum()
            } else {
                (0..h).map(|l| &f.a[(h + l, h - l - 1)]).sum()
            };
            t.equal(&[], &sum, &fibonacci(n));
        },
    },
];
