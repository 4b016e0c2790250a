//! Binomial coefficients as sums of S and W, or of X and Y.

use num_bigint::BigInt;
use num_traits::Signed;
use pascal_paper::simplex::map_f;

use super::{Triangles, is_odd};
use crate::number::signed;
use crate::trial::Claim;

pub(super) const CLAIMS: &[Claim<Triangles>] = &[
    Claim {
        id: "4.1",
        statement: "For an odd prime, 2·C(i,j) = S + W, and N divides just one of the two",
        check: |f, t| {
            for (i, j) in f.cells_if(f.number.is_odd_prime()) {
                t.equal(&[i, j], &(2 * &f.a[(i, j)]), &(&f.s[(i, j)] + &f.w[(i, j)]));
                t.zero_if("S", &[i, j], &f.s[(i, j)], !f.is_zero(&f.w, (i, j)));
            }
        },
    },
    Claim {
        id: "4.1-positive",
        statement: "S is positive",
        check: |f, t| {
            for (i, j) in f.cells() {
                t.that(&[i, j], f.s[(i, j)].is_positive(), || format!("S is {}", f.s[(i, j)]));
            }
        },
    },
    Claim {
        id: "4.2-involution",
        statement: "F_z with z = i+j, which takes (S,W) to (X,Y), also takes (X,Y) to (S,W)",
        check: |f, t| {
            for (i, j) in f.cells() {
                let (s, w) = map_f(is_odd(i, j).into(), (&f.x[(i, j)], &f.y[(i, j)]));
                t.equal(&[i, j], s, &f.s[(i, j)]);
                t.equal(&[i, j], w, &f.w[(i, j)]);
            }
        },
    },
    Claim {
        id: "4.3-ii",
        statement: "N > 2 is prime exactly when X ≡ 0 in every cell",
        check: |f, t| t.characterises_primes(f.cells().map(|cell| f.is_zero(&f.x, cell))),
    },
    Claim {
        id: "4.3-iii",
        statement: "N > 2 is prime exactly when one of X and Y, not both, is ≡ 0 in each cell",
        check: |f, t| {
            let just_one = |cell| f.is_zero(&f.x, cell) != f.is_zero(&f.y, cell);
            t.characterises_primes(f.cells().map(just_one));
        },
    },
    Claim {
        id: "4.3-y",
        statement: "For an odd prime, Y ≡ 2·C(i,j), which is never ≡ 0",
        check: |f, t| {
            for (i, j) in f.cells_if(f.number.is_odd_prime()) {
                t.congruent(&[i, j], &f.y[(i, j)], 2 * &f.a[(i, j)]);
                t.zero_if("Y", &[i, j], &f.y[(i, j)], false);
            }
        },
    },
    Claim {
        id: "4.3-binomials",
        statement: "X = A − (−1)^(i+j)·B and Y = A + (−1)^(i+j)·B",
        check: |f, t| {
            for (i, j) in f.cells() {
                let (a, b) = (&f.a[(i, j)], signed(i + j, f.b[(i, j)].clone()));
                t.equal(&[i, j], &f.x[(i, j)], &(a - &b));
                t.equal(&[i, j], &f.y[(i, j)], &(a + &b));
            }
        },
    },
    Claim {
        id: "4.3-odd",
        statement: "For an odd composite, X(q,0) ≡ m and Y(q,0) ≡ 2 − m",
        check: |f, t| {
            let Some((m, q)) = f.number.odd_split() else { return };
            t.congruent(&[q, 0], &f.x[(q, 0)], m);
            t.congruent(&[q, 0], &f.y[(q, 0)], 2 - BigInt::from(m));
        },
    },
    Claim {
        id: "4.3-even",
        statement: "For N = 2m > 2, (X,Y) is (2,0) at (N−1,0) and ≡ (−m,2+m) at (2,0); \
                    for N = 4 it is ≡ (0,0) at (2,1)",
        check: |f, t| {
            let Some(m) = f.number.half() else { return };
            let last = f.number.n - 1;
            t.equal(&[last, 0], &f.x[(last, 0)], &2.into());
            t.equal(&[last, 0], &f.y[(last, 0)], &0.into());
            t.congruent(&[2, 0], &f.x[(2, 0)], -BigInt::from(m));
            t.congruent(&[2, 0], &f.y[(2, 0)], 2 + m);
            if m == 2 {
                t.zero_if("X", &[2, 1], &f.x[(2, 1)], true);
                t.zero_if("Y", &[2, 1], &f.y[(2, 1)], true);
            }
        },
    },
    Claim {
        id: "4.4",
        statement: "For an odd prime, X = N·h for an integer h, with 2A = Y + N·h and \
                    2B = (−1)^(i+j)·(Y − N·h)",
        check: |f, t| {
            for (i, j) in f.cells_if(f.number.is_odd_prime()) {
                let (multiple, y) = (&f.x[(i, j)] / f.number.n * f.number.n, &f.y[(i, j)]);
                t.equal(&[i, j], &(2 * &f.a[(i, j)]), &(y + &multiple));
                t.equal(&[i, j], &(2 * &f.b[(i, j)]), &signed(i + j, y - &multiple));
            }
        },
    },
    Claim {
        id: "4.5-rule",
        statement: "X and Y each obey Pascal's rule",
        check: |f, t| {
            for (i, j) in f.cells_if(f.number.n > 2).filter(|&(i, j)| 0 < j && j < i) {
                for table in [&f.x, &f.y] {
                    let sum = &table[(i - 1, j - 1)] + &table[(i - 1, j)];
                    t.equal(&[i, j], &table[(i, j)], &sum);
                }
            }
        },
    },
    Claim {
        id: "4.5-edges",
        statement: "X(i,0) = 1 − C(i−N,i), Y(i,0) = 1 + C(i−N,i), X(i,i) = 0 and Y(i,i) = 2",
        check: |f, t| {
            let n = f.number.n;
            for i in (0..n).filter(|_| n > 2) {
                // A falling product, which needs no special rule for a negative upper index.
                let top = BigInt::from(i) - n;
                let c = (0..i).fold(BigInt::from(1), |c, step| c * (&top - step) / (step + 1));
                t.equal(&[i, 0], &f.x[(i, 0)], &(1 - &c));
                t.equal(&[i, 0], &f.y[(i, 0)], &(1 + &c));
                t.equal(&[i, i], &f.x[(i, i)], &0.into());
                t.equal(&[i, i], &f.y[(i, i)], &2.into());
            }
        },
    },
];
