//! Lucas numbers and Fibonacci pseudoprimes.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;

use super::Diagonal;
use crate::number::fibonacci;
use crate::trial::Claim;

/// The N of the paper's table, which its caption calls the least Fibonacci pseudoprime.
const TABULATED: usize = 3 * 5 * 47;

pub(super) const CLAIMS: &[Claim<Diagonal>] = &[
    Claim {
        id: "3.2-lucas",
        statement: "L(N) = F(N+1) + F(N−1)",
        check: |f, t| {
            t.equal(&[], &f.lucas, &(fibonacci(f.number.n + 1) + fibonacci(f.number.n - 1)));
        },
    },
    Claim {
        id: "3.3-fibonacci",
        statement: "The cells of S with i+j = N−1 add up to 2·F(N)",
        check: |f, t| t.equal(&[], &f.middle.iter().sum(), &(2 * &f.fibonacci)),
    },
    Claim {
        id: "3.3-lucas",
        statement: "The cells of S with i+j = N−2, the Lucas diagonal, add up to L(N) − 1",
        check: |f, t| t.equal(&[], &f.s.iter().sum(), &(&f.lucas - 1)),
    },
    Claim {
        id: "3.3-w",
        statement: "The cells of W with i+j = N−2 add up to 1 − F(N)",
        check: |f, t| t.equal(&[], &f.w.iter().sum(), &(1 - &f.fibonacci)),
    },
    Claim {
        id: "3.4",
        statement: "For a prime N, L(N) ≡ 1",
        check: |f, t| {
            if f.number.is_prime() {
                t.congruent(&[], &f.lucas, 1);
            }
        },
    },
    Claim {
        id: "3.4-terms",
        statement: "N > 2 is prime exactly when every term of the Lucas diagonal is ≡ 0",
        check: |f, t| t.characterises_primes(f.s.iter().map(|term| f.number.divides(term))),
    },
    Claim {
        id: "3.4-odd",
        statement: "No even composite has L(N) ≡ 1",
        check: |f, t| {
            if f.number.half().is_some() {
                t.that(&[], !f.is_pseudoprime(), || "L(N) ≡ 1".into());
            }
        },
    },
    Claim {
        id: "3.5-formula",
        statement: "On the Lucas diagonal, (j+1)·S = N·C(N−2−j,j)",
        check: |f, t| {
            for (j, (s, a)) in f.s.iter().zip(&f.a).enumerate() {
                t.equal(&f.cell(j), &((j + 1) * s), &(f.number.n * a));
            }
        },
    },
    Claim {
        id: "3.5-coprime",
        statement: "On the Lucas diagonal, S ≡ 0 wherever gcd(j+1,N) = 1",
        check: |f, t| {
            for (j, s) in f.s.iter().enumerate().filter(|(j, _)| f.number.n.gcd(&(j + 1)) == 1) {
                t.zero_if("S", &f.cell(j), s, true);
            }
        },
    },
    Claim {
        id: "3.5-sum",
        statement: "The terms of the Lucas diagonal with gcd(j+1,N) > 1 have a sum ≡ L(N) − 1",
        check: |f, t| {
            let shared = f.s.iter().enumerate().filter(|(j, _)| f.number.n.gcd(&(j + 1)) > 1);
            t.congruent(&[], &(&f.lucas - 1), shared.map(|(_, s)| s).sum::<BigInt>());
        },
    },
    Claim {
        id: "3.6",
        statement: "A Fibonacci pseudoprime's Lucas diagonal has a term that is not ≡ 0, and so two",
        check: |f, t| {
            if f.is_pseudoprime() {
                t.that(&[], f.nonzero_terms() >= 2, || format!("it has {}", f.nonzero_terms()));
            }
        },
    },
    Claim {
        id: "3.6-cell",
        statement: "For any prime factor p of a composite, S(N−1−p,p−1) ≡ N/p",
        check: |f, t| {
            for (m, p) in f.number.splits() {
                t.congruent(&f.cell(p - 1), &f.s[p - 1], m);
            }
        },
    },
    Claim {
        id: "3.6-count",
        statement: "A composite's Lucas diagonal has at least as many terms not ≡ 0 as there are \
                    distinct cells in 3.6-cell and 7.3",
        check: |f, t| {
            let columns = f.number.splits().flat_map(|(m, p)| {
                [Some(p - 1), m.is_odd().then(|| (f.number.n - p) / 2 - 1)].into_iter().flatten()
            });
            let bound = columns.collect::<HashSet<_>>().len();
            if bound > 0 {
                let count = f.nonzero_terms();
                t.that(&[], count >= bound, || format!("it has {count}, not {bound}"));
            }
        },
    },
    Claim {
        id: "7.3",
        statement: "For any prime factor p of a composite with N/p odd, \
                    S((N+p)/2−1,(N−p)/2−1) ≡ N/p",
        check: |f, t| {
            for (m, p) in f.number.splits().filter(|(m, _)| m.is_odd()) {
                let j = (f.number.n - p) / 2 - 1;
                t.congruent(&f.cell(j), &f.s[j], m);
            }
        },
    },
    Claim {
        id: "7.3-formula",
        statement: "On the Lucas diagonal, (N−1−j)·S = N·C(N−1−j,j+1)",
        check: |f, t| {
            let n = f.number.n;
            for (j, (s, b)) in f.s.iter().zip(&f.b).enumerate() {
                t.equal(&f.cell(j), &((n - 1 - j) * s), &(n * b));
            }
        },
    },
    Claim {
        id: "9.3-least",
        statement: "The converse of 3.4 is false, first at N = 3·5·47",
        check: |f, t| {
            if f.number.n <= TABULATED {
                t.equal(&[], &f.is_pseudoprime(), &(f.number.n == TABULATED));
            }
        },
    },
];
