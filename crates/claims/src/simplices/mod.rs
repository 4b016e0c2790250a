//! The cells of one simplex, seen along each of its axes.

mod discussion;
mod multinomials;

use num_bigint::BigInt;
use pascal_paper::simplex::{self, Kind, map_f, total};

use crate::number::{Number, signed};
use crate::table::Table;
use crate::trial::{Claim, Facts, Trial};

/// Enough for M = N = 7, as one proposition is only about M = N.
const MAX_DIM: usize = 7;
/// In three dimensions this reaches N = 52, and so four powers of odd primes.
const MAX_CELLS: u64 = 25_000;

#[derive(Clone)]
pub(crate) struct Simplex {
    pub(crate) number: Number,
    /// Pascal's triangle down to row N − 1.
    binomials: Table,
    /// One for each r, with the same cells in the same order.
    pub(crate) axes: Vec<Axis>,
}

#[derive(Clone)]
pub(crate) struct Axis {
    r: usize,
    pub(crate) cells: Vec<Cell>,
}

#[derive(Clone)]
pub(crate) struct Cell {
    k: Vec<usize>,
    /// K and kᵣ.
    total: usize,
    k_r: usize,
    /// The multinomial coefficient, and T, X and Y.
    pub(crate) c: BigInt,
    pub(crate) t: BigInt,
    pub(crate) x: BigInt,
    pub(crate) y: BigInt,
}

fn shape(n: usize, dim: usize, r: usize) -> simplex::Simplex {
    simplex::Simplex::new(n as u64, dim as u64, r as u64).expect("the bound is within the limits")
}

/// The M for which the simplex of `n` is tried.
pub(crate) fn dimensions(n: usize) -> impl Iterator<Item = usize> {
    (2..=MAX_DIM).filter(move |&dim| {
        dim == 2 || shape(n, dim, 1).cell_count().is_ok_and(|count| count <= MAX_CELLS)
    })
}

/// How many cells the simplices of `n` have, counting each once for every axis.
pub(crate) fn cell_count(n: usize) -> u64 {
    dimensions(n).map(|dim| shape(n, dim, 1).cell_count().unwrap_or(0) * dim as u64).sum()
}

impl Simplex {
    /// `binomials` reaches row `n`.
    pub(crate) fn new(n: usize, dim: usize, binomials: &Table) -> Self {
        let axes = (1..=dim).map(|r| Axis::new(shape(n, dim, r)).expect("within the limits"));
        let binomials = Table(binomials.0[..n].to_vec());
        Self { number: Number::new(n), binomials, axes: axes.collect() }
    }

    fn dim(&self) -> usize {
        self.axes.len()
    }

    fn each_axis(&self, t: &mut Trial, check: impl Fn(&Axis, &mut Trial)) {
        for axis in &self.axes {
            t.setting = format!("M = {}, r = {}: ", self.dim(), axis.r);
            check(axis, t);
        }
    }

    /// Calls `check` on every cell along every axis, if `hypothesis` holds.
    fn each_cell_if(&self, hypothesis: bool, t: &mut Trial, check: impl Fn(&Cell, &mut Trial)) {
        if hypothesis {
            self.each_axis(t, |axis, t| axis.cells.iter().for_each(|cell| check(cell, t)));
        }
    }

    /// That along each axis, `condition` holds in every cell exactly when N is prime.
    fn characterises_primes(&self, t: &mut Trial, condition: impl Fn(&Cell) -> bool) {
        self.each_axis(t, |axis, t| t.characterises_primes(axis.cells.iter().map(&condition)));
    }

    fn just_one_is_zero(&self, (first, second): (&BigInt, &BigInt)) -> bool {
        self.number.divides(first) != self.number.divides(second)
    }

    /// A(i, j) and B(i, j) of the matrices.
    fn a_and_b(&self, i: usize, j: usize) -> (&BigInt, &BigInt) {
        let last = self.number.n - 1;
        (&self.binomials[(i, j)], &self.binomials[(last - j, last - i)])
    }
}

impl Axis {
    fn new(shape: simplex::Simplex) -> Result<Self, pascal_paper::Error> {
        let (coefficients, swapped) = (shape.exact(Kind::C, total)?, shape.exact(Kind::T, total)?);
        let cells = shape.cells()?.map(|k| {
            let (c, t) = (coefficients.at(&k)?, swapped.at(&k)?);
            let k: Vec<_> = k.into_iter().map(|part| part as usize).collect();
            let (total, k_r) = (k.iter().sum(), k[shape.axis() - 1]);
            let signed_t = signed(total + k_r, t.clone());
            Ok(Cell { k, total, k_r, x: &c - &signed_t, y: &c + &signed_t, c, t })
        });
        Ok(Self { r: shape.axis(), cells: cells.collect::<Result<_, _>>()? })
    }
}

impl Cell {
    /// U and V for this `z`.
    fn uv(&self, z: usize) -> (&BigInt, &BigInt) {
        map_f(i64::try_from(z).expect("z is small"), (&self.x, &self.y))
    }
}

impl Facts for Simplex {
    const CLAIMS: &[&[Claim<Self>]] = &[multinomials::CLAIMS, discussion::CLAIMS];

    fn number(&self) -> &Number {
        &self.number
    }
}
