//! The tiling theorem for multinomial coefficients, and what leads up to it.

use super::Simplex;
use crate::number::signed;
use crate::trial::Claim;

pub(super) const CLAIMS: &[Claim<Simplex>] = &[
    Claim {
        id: "4.6-binomial",
        statement: "For M = 2, the multinomial coefficient C(k) is C(K,k_1)",
        check: |f, t| {
            f.each_cell_if(f.dim() == 2, t, |cell, t| {
                t.equal(&cell.k, &cell.c, &f.binomials[(cell.total, cell.k[0])]);
            });
        },
    },
    Claim {
        id: "4.7",
        statement: "For a prime N, C(k) ≡ (−1)^(K+k_r)·T(k)",
        check: |f, t| {
            f.each_cell_if(f.number.is_prime(), t, |cell, t| {
                t.congruent(&cell.k, &cell.c, signed(cell.total + cell.k_r, cell.t.clone()));
            });
        },
    },
    Claim {
        id: "4.7-product",
        statement: "C(N−1,k_r)·T(k) = C(N−1,K)·C(k)",
        check: |f, t| {
            let last_row = |k| &f.binomials[(f.number.n - 1, k)];
            f.each_cell_if(true, t, |cell, t| {
                let (left, right) = (last_row(cell.k_r) * &cell.t, last_row(cell.total) * &cell.c);
                t.equal(&cell.k, &left, &right);
            });
        },
    },
    Claim {
        id: "4.8-fixed",
        statement: "T(k) = C(k) where K + 1 + k_r = N",
        check: |f, t| {
            f.each_cell_if(true, t, |cell, t| {
                if cell.total + 1 + cell.k_r == f.number.n {
                    t.equal(&cell.k, &cell.t, &cell.c);
                }
            });
        },
    },
    Claim {
        id: "4.10-ii",
        statement: "For any M and r, N > 2 is prime exactly when X(k) ≡ 0 for every k",
        check: |f, t| f.characterises_primes(t, |cell| f.number.divides(&cell.x)),
    },
    Claim {
        id: "4.10-iii",
        statement: "For any M and r, N > 2 is prime exactly when one of X(k) and Y(k), not both, \
                    is ≡ 0 for each k",
        check: |f, t| f.characterises_primes(t, |cell| f.just_one_is_zero((&cell.x, &cell.y))),
    },
    Claim {
        id: "4.10-y",
        statement: "For an odd prime, Y(k) is never ≡ 0",
        check: |f, t| {
            f.each_cell_if(f.number.is_odd_prime(), t, |cell, t| {
                t.zero_if("Y", &cell.k, &cell.y, false);
            });
        },
    },
    Claim {
        id: "4.10-edge",
        statement: "If k is 0 but for one part, not the r-th, then C(k) = A(K,0) and T(k) = B(K,0)",
        check: |f, t| {
            f.each_cell_if(true, t, |cell, t| {
                if cell.k_r == 0 && cell.k.contains(&cell.total) {
                    let (a, b) = f.a_and_b(cell.total, 0);
                    t.equal(&cell.k, &cell.c, a);
                    t.equal(&cell.k, &cell.t, b);
                }
            });
        },
    },
    Claim {
        id: "4.10-four",
        statement: "For N = 4, X(k) = 4 and Y(k) = 0 where K = 2 and k_r = 1",
        check: |f, t| {
            f.each_cell_if(f.number.n == 4, t, |cell, t| {
                if (cell.total, cell.k_r) == (2, 1) {
                    t.equal(&cell.k, &cell.x, &4.into());
                    t.equal(&cell.k, &cell.y, &0.into());
                }
            });
        },
    },
    Claim {
        id: "8.2-multinomial",
        statement: "For a power N of an odd prime, and any M and r, Y(k) is never ≡ 0",
        check: |f, t| {
            f.each_cell_if(matches!(f.number.prime_power(), Some((3.., _))), t, |cell, t| {
                t.zero_if("Y", &cell.k, &cell.y, false);
            });
        },
    },
];
