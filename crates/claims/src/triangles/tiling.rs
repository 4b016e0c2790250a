//! The Pascal tiling theorem for S and W, and the two propositions that prove it.

use super::{Triangles, is_odd};
use crate::number::signed;
use crate::trial::Claim;

/// The conditions (ii), (iii) and (iv) of the theorem, in one cell.
impl Triangles {
    fn s_tiles(&self, (i, j): (usize, usize)) -> bool {
        self.is_zero(&self.s, (i, j)) == is_odd(i, j)
    }

    fn w_tiles(&self, (i, j): (usize, usize)) -> bool {
        self.is_zero(&self.w, (i, j)) != is_odd(i, j)
    }

    fn just_one_is_zero(&self, cell: (usize, usize)) -> bool {
        self.is_zero(&self.s, cell) != self.is_zero(&self.w, cell)
    }
}

pub(super) const CLAIMS: &[Claim<Triangles>] = &[
    Claim {
        id: "2.1-mirror",
        statement: "S is symmetric in its other diagonal too: S(i,j) = S(N−1−j,N−1−i)",
        check: |f, t| {
            let last = f.number.n - 1;
            for (i, j) in f.cells() {
                t.equal(&[i, j], &f.s[(i, j)], &f.s[(last - j, last - i)]);
            }
        },
    },
    Claim {
        id: "2.3-ii",
        statement: "N > 2 is prime exactly when S ≡ 0 just where i+j is odd",
        check: |f, t| t.characterises_primes(f.cells().map(|cell| f.s_tiles(cell))),
    },
    Claim {
        id: "2.3-iii",
        statement: "N > 2 is prime exactly when W ≡ 0 just where i+j is even",
        check: |f, t| t.characterises_primes(f.cells().map(|cell| f.w_tiles(cell))),
    },
    Claim {
        id: "2.3-iv",
        statement: "N > 2 is prime exactly when one of S and W, not both, is ≡ 0 in each cell",
        check: |f, t| t.characterises_primes(f.cells().map(|cell| f.just_one_is_zero(cell))),
    },
    Claim {
        id: "2.8",
        statement: "For an odd prime, S ≡ 0 just where i+j is odd, and W ≡ 0 just where it is even",
        check: |f, t| {
            for (i, j) in f.cells_if(f.number.is_odd_prime()) {
                t.zero_if("S", &[i, j], &f.s[(i, j)], is_odd(i, j));
                t.zero_if("W", &[i, j], &f.w[(i, j)], !is_odd(i, j));
            }
        },
    },
    Claim {
        id: "2.9-odd",
        statement: "For an odd composite, (ii) and (iv) fail at (q,0), and (iii) at (q+1,0)",
        check: |f, t| {
            let Some((_, q)) = f.number.odd_split() else { return };
            t.that(&[q, 0], !f.s_tiles((q, 0)), || "(ii) holds".into());
            t.that(&[q + 1, 0], !f.w_tiles((q + 1, 0)), || "(iii) holds".into());
            t.that(&[q, 0], !f.just_one_is_zero((q, 0)), || "(iv) holds".into());
        },
    },
    Claim {
        id: "2.9-even",
        statement: "For N = 2m > 2, (ii) and (iii) fail at (m−1,0) or (m,0), and (iv) at (2,0), \
                    or at (2,1) if N = 4",
        check: |f, t| {
            let Some(m) = f.number.half() else { return };
            let (above, below) = ((m - 1, 0), (m, 0));
            t.that(&[m, 0], !f.s_tiles(above) || !f.s_tiles(below), || "(ii) holds".into());
            t.that(&[m, 0], !f.w_tiles(above) || !f.w_tiles(below), || "(iii) holds".into());
            let j = usize::from(m == 2);
            t.that(&[2, j], !f.just_one_is_zero((2, j)), || "(iv) holds".into());
        },
    },
    Claim {
        id: "2.9-residues",
        statement: "For a composite, S(q,0) ≡ 1 + m + (−1)^q and W(q,0) ≡ 1 − m − (−1)^q; \
                    for an odd one, W(q+1,0) ≡ m",
        check: |f, t| {
            let Some((m, q)) = f.number.split() else { return };
            t.congruent(&[q, 0], &f.s[(q, 0)], 1 + (m + signed(q, 1)));
            t.congruent(&[q, 0], &f.w[(q, 0)], 1 - (m + signed(q, 1)));
            if q > 2 {
                t.congruent(&[q + 1, 0], &f.w[(q + 1, 0)], m);
            }
        },
    },
    Claim {
        id: "2.9-middle",
        statement: "For N = 2m > 2, S(m,0) = S(m−1,0) and W(m,0) = W(m−1,0)",
        check: |f, t| {
            let Some(m) = f.number.half() else { return };
            for table in [&f.s, &f.w] {
                t.equal(&[m, 0], &table[(m, 0)], &table[(m - 1, 0)]);
            }
        },
    },
];
