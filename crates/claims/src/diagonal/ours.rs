//! Which terms of the Lucas diagonal are not 0, and how many values they take. The paper leaves that
//! open: these statements are this project's, and docs/mathematics.md proves them.
//!
//! T(N,k) is the term in column k − 1.

use std::collections::HashSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{Diagonal, shallow_diagonal};
use crate::number::fibonacci;
use crate::trial::Claim;

pub(super) const CLAIMS: &[Claim<Diagonal>] = &[
    Claim {
        id: "ours-valuation",
        statement: "A prime p of N divides T(N,k) as often as it divides N/gcd(N,k), and once more \
                    for each P = p, p², … with (k mod P) + (N−2k mod P) > P",
        check: |f, t| {
            let n = f.number.n;
            for &(p, _) in &f.number.factors {
                for (k, term) in (1..).zip(&f.s) {
                    let powers = || (1..=n.ilog(p)).map(|i| p.pow(i));
                    let own = powers().filter(|&power| (n / n.gcd(&k)).is_multiple_of(power));
                    let carried = powers().filter(|power| k % power + (n - 2 * k) % power > *power);
                    let power: BigInt = own.chain(carried).map(|_| p).product();
                    let (rest, remainder) = term.div_rem(&power);
                    let is_exact = remainder.is_zero() && !(rest % p).is_zero();
                    t.that(&f.cell(k - 1), is_exact, || format!("its power of {p} is not {power}"));
                }
            }
        },
    },
    Claim {
        id: "ours-reduction",
        statement: "Modulo a power of a prime p that divides N, T(N,k) is T(N/p,k/p) if p divides k, \
                    and otherwise 0",
        check: |f, t| {
            for &(p, e) in &f.number.factors {
                let (m, power) = (f.number.n / p, BigInt::from(p.pow(e)));
                let binomials = shallow_diagonal(m);
                for (k, term) in (1_usize..).zip(&f.s) {
                    let reduced = match k.div_rem(&p) {
                        (a, 0) => &binomials[a] * m / (m - a),
                        _ => BigInt::ZERO,
                    };
                    let holds = (term - &reduced).is_multiple_of(&power);
                    t.that(&f.cell(k - 1), holds, || format!("it is not {reduced} mod {power}"));
                }
            }
        },
    },
    Claim {
        id: "ours-two-power",
        statement: "For N = 2^e > 2, the Lucas diagonal has F(e) terms not ≡ 0",
        check: |f, t| {
            if let Some((2, e @ 2..)) = f.number.prime_power() {
                t.equal(&[], &f.nonzero_terms().into(), &fibonacci(e as usize));
            }
        },
    },
    Claim {
        id: "ours-odd-power",
        statement: "For N = p^e with p = 2h+1, it has Z(e): Z(1) = 0, Z(2) = h, and \
                    Z(e) = h·Z(e−1) + p·Z(e−2) + p − 1",
        check: |f, t| {
            if let Some((p @ 3.., e)) = f.number.prime_power() {
                let next = |(this, next), _| (next, p / 2 * next + p * this + p - 1);
                t.equal(&[], &f.nonzero_terms(), &(1..e).fold((0, p / 2), next).0);
            }
        },
    },
    Claim {
        id: "ours-two-primes",
        statement: "For N = pq with primes p < q, it has ⌊p/2⌋ − 1 + an entry of a product of 2×2 \
                    matrices, one for each base-p digit of q",
        check: |f, t| {
            if let [(p, 1), (q, 1)] = f.number.factors[..] {
                let digit = |place| q / p.pow(place) % p;
                let first = [digit(0) / 2 + 1, (p - digit(0)) / 2 + 1];
                let row = (1..=q.ilog(p)).map(digit).fold(first, |[x, y], d| {
                    [
                        x * (d / 2 + 1) + y * d.div_ceil(2),
                        x * ((p - d) / 2) + y * (p - d).div_ceil(2),
                    ]
                });
                t.equal(&[], &f.nonzero_terms(), &(p / 2 - 1 + row[0]));
            }
        },
    },
    Claim {
        id: "ours-values",
        statement: "For N = pq with primes p < q, those terms take at most p − 1 + ⌊p/2⌋ values mod N",
        check: |f, t| {
            if let [(p, 1), (_, 1)] = f.number.factors[..] {
                let residues = f.s.iter().map(|term| term % f.number.n);
                let values = residues.filter(|it| !it.is_zero()).collect::<HashSet<_>>().len();
                t.that(&[], values < p + p / 2, || format!("they take {values}"));
            }
        },
    },
];
