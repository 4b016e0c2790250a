//! The two symmetries of the triangle, the decompositions U and V, and their sums over the axes.

use num_bigint::BigInt;

use super::{Cell, Simplex};
use crate::number::signed;
use crate::trial::Claim;

/// Choices of z that stand for "any": a constant, the paper's two, and one with no pattern.
const SOME_Z: [fn(&Cell) -> usize; 4] = [
    |_| 0,
    |cell| cell.total,
    |cell| cell.total + cell.k_r,
    |cell| cell.k.iter().fold(cell.k_r, |mixed, part| (mixed * 31 + part) % 101),
];

impl Simplex {
    /// For M = 2, each cell along axis `r` with its (i, j), which is (K, k₁). None otherwise.
    fn plane(&self, r: usize) -> impl Iterator<Item = (&Cell, usize, usize)> {
        let cells = self.axes[r - 1].cells.iter().take_while(|_| self.dim() == 2);
        cells.map(|cell| (cell, cell.total, cell.k[0]))
    }

    /// Whether `value` is 0 mod N exactly if the cell's K has this `parity`.
    fn tiles(&self, cell: &Cell, value: &BigInt, parity: usize) -> bool {
        self.number.divides(value) == (cell.total % 2 == parity)
    }
}

pub(super) const CLAIMS: &[Claim<Simplex>] = &[
    Claim {
        id: "5.1-first",
        statement: "For M = 2 and r = 1, X(j,i−j) = C(i,j) − (−1)^(i+j)·C(N−1−j,N−1−i)",
        check: |f, t| {
            for (cell, i, j) in f.plane(1) {
                let (a, b) = f.a_and_b(i, j);
                t.equal(&cell.k, &cell.x, &(a - signed(i + j, b.clone())));
            }
        },
    },
    Claim {
        id: "5.1-second",
        statement: "For M = 2 and r = 2, X(j,i−j) = C(i,j) − (−1)^j·C(N−1−i+j,j)",
        check: |f, t| {
            for (cell, i, j) in f.plane(2) {
                let image = f.binomials[(f.number.n - 1 - i + j, j)].clone();
                t.equal(&cell.k, &cell.x, &(&f.binomials[(i, j)] - signed(j, image)));
            }
        },
    },
    Claim {
        id: "5.2-formula",
        statement: "U and V are C(k) ± (−1)^(z+K+k_r)·T(k); tried for four choices of z",
        check: |f, t| {
            f.each_cell_if(true, t, |cell, t| {
                for z in SOME_Z.map(|z| z(cell)) {
                    let (u, v) = cell.uv(z);
                    let term = signed(z + cell.total + cell.k_r, cell.t.clone());
                    t.equal(&cell.k, u, &(&cell.c + &term));
                    t.equal(&cell.k, v, &(&cell.c - term));
                }
            });
        },
    },
    Claim {
        id: "5.2-first",
        statement: "For M = 2, r = 1 and z = K + k_r, U and V are S and W",
        check: |f, t| {
            for (cell, i, j) in f.plane(1) {
                let ((u, v), (a, b)) = (cell.uv(cell.total + cell.k_r), f.a_and_b(i, j));
                t.equal(&cell.k, u, &(a + b));
                t.equal(&cell.k, v, &(a - b));
            }
        },
    },
    Claim {
        id: "5.2-second",
        statement: "For M = 2, r = 2, z = K + k_r and an odd prime, U ≡ 0 in just the odd columns, \
                    and V in just the even ones",
        check: |f, t| {
            for (cell, _, j) in f.plane(2).take_while(|_| f.number.is_odd_prime()) {
                let (u, v) = cell.uv(cell.total + cell.k_r);
                t.zero_if("U", &cell.k, u, j % 2 == 1);
                t.zero_if("V", &cell.k, v, j % 2 == 0);
            }
        },
    },
    Claim {
        id: "5.3-ii",
        statement: "With z = K, N > 2 is prime exactly when U(k) ≡ 0 just where K is odd",
        check: |f, t| f.characterises_primes(t, |cell| f.tiles(cell, cell.uv(cell.total).0, 1)),
    },
    Claim {
        id: "5.3-iii",
        statement: "With z = K, N > 2 is prime exactly when V(k) ≡ 0 just where K is even",
        check: |f, t| f.characterises_primes(t, |cell| f.tiles(cell, cell.uv(cell.total).1, 0)),
    },
    Claim {
        id: "5.3-iv",
        statement: "N > 2 is prime exactly when one of U(k) and V(k), not both, is ≡ 0 for each k; \
                    tried for z = K and three other choices",
        check: |f, t| {
            for z in SOME_Z {
                f.characterises_primes(t, |cell| f.just_one_is_zero(cell.uv(z(cell))));
            }
        },
    },
    Claim {
        id: "5.5",
        statement: "For an odd prime N = M, U′(k) and V′(k) are both ≡ 0",
        check: |f, t| {
            if !f.number.is_odd_prime() || f.number.n != f.dim() {
                return;
            }
            for (index, Cell { k, .. }) in f.axes[0].cells.iter().enumerate() {
                let along_axes = || f.axes.iter().map(|axis| &axis.cells[index]);
                t.zero_if("U′", k, &along_axes().map(|cell| &cell.x).sum::<BigInt>(), true);
                t.zero_if("V′", k, &along_axes().map(|cell| &cell.y).sum::<BigInt>(), true);
            }
        },
    },
];
