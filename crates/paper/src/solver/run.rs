//! The product of a long run of consecutive integers, vectorised and threaded.
//!
//! (x+1)(x+2)⋯(x+D) is a polynomial of degree D, so a table of its differences steps it from one
//! group of D factors to the next by D additions. Vectors add 64-bit residues well, though they
//! cannot multiply them; one scalar multiplication is left for each group.

use std::array;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u64x8};
use pascal_kernel::{Backend, Montgomery};
use rayon::prelude::*;

use super::Solver;
use crate::modulus::Modulus;

/// D. With fewer the multiplications dominate; with more the table outgrows AVX-512's registers.
const DEGREE: usize = 16;
const LANES: usize = 8;
/// The factors that one step takes in, over all lanes.
const STEP: u64 = (DEGREE * LANES) as u64;
/// Setting up the table costs about 2200 multiplications, which a shorter run does not repay.
const SHORTEST_TABLED: u64 = 1 << 12;
/// Factors in one thread's turn: a few milliseconds, so progress is smooth and set-up is lost in it.
const CHUNK: u64 = 1 << 24;

/// Multiplies out the runs of one product, and reports how far it is.
pub(super) struct Multiplier<'a> {
    modulus: Modulus,
    solver: Solver<'a>,
    done: AtomicU64,
    total: u64,
}

impl<'a> Multiplier<'a> {
    /// For runs of `total` factors in all.
    pub(super) fn new(modulus: Modulus, total: u64, solver: Solver<'a>) -> Self {
        Self { modulus, solver, done: AtomicU64::new(0), total }
    }

    /// The product of the integers in `run`, none of which is above the modulus.
    pub(super) fn product(&self, run: Range<u64>) -> u64 {
        let chunks = (run.end - run.start).div_ceil(CHUNK);
        if chunks <= 1 {
            return self.chunk(run);
        }
        let chunk = |index: u64| {
            let start = run.start + index * CHUNK;
            self.chunk(start..run.end.min(start + CHUNK))
        };
        let times = |a, b| self.modulus.mul(a, b);
        if self.solver.control.parallel {
            (0..chunks).into_par_iter().map(chunk).reduce(|| 1, times)
        } else {
            (0..chunks).map(chunk).fold(1, times)
        }
    }

    fn chunk(&self, run: Range<u64>) -> u64 {
        if (self.solver.control.is_stopped)() {
            return 1;
        }
        let length = run.end - run.start;
        let ring = (length >= SHORTEST_TABLED).then(|| Montgomery::new(self.modulus.0)).flatten();
        let (tabled, rest) = match ring {
            Some(ring) => (
                tabled_product(&ring, run.start, length / STEP, self.solver.backend),
                run.end - length % STEP..run.end,
            ),
            None => (1, run),
        };
        let product = rest.fold(tabled, |product, factor| self.modulus.mul(product, factor));
        if self.total > CHUNK && length > 0 {
            let done = self.done.fetch_add(length, Ordering::Relaxed) + length;
            (self.solver.control.progress)(done, self.total);
        }
        product
    }
}

/// The product of the `steps * STEP` integers from `first` on.
fn tabled_product(ring: &Montgomery, first: u64, steps: u64, backend: Backend) -> u64 {
    let group = |start: u64| {
        let factors = std::iter::successors(Some(ring.encode(start)), |&factor| {
            Some(ring.add(factor, ring.one()))
        });
        factors.take(DEGREE).fold(ring.one(), |product, factor| ring.mul(product, factor))
    };
    let mut table: [[u64; LANES]; DEGREE + 1] = array::from_fn(|step| {
        array::from_fn(|lane| group(first + step as u64 * STEP + (lane * DEGREE) as u64))
    });
    for order in 1..=DEGREE {
        for row in (order..=DEGREE).rev() {
            table[row] = array::from_fn(|lane| ring.sub(table[row][lane], table[row - 1][lane]));
        }
    }
    let products = dispatch!(backend.level(), simd => step_table(simd, ring, &table, steps));
    ring.decode(products.into_iter().fold(ring.one(), |product, lane| ring.mul(product, lane)))
}

/// Each lane's product of the polynomial's next `steps` values.
#[inline(always)]
fn step_table<S: Simd>(
    simd: S,
    ring: &Montgomery,
    table: &[[u64; LANES]; DEGREE + 1],
    steps: u64,
) -> [u64; LANES] {
    // With every other row negated each step is a subtraction, which cannot overflow 64 bits.
    let mut rows = [u64x8::splat(simd, 0); DEGREE + 1];
    for (order, (row, values)) in rows.iter_mut().zip(table).enumerate() {
        let values = if order % 2 == 1 { values.map(|value| ring.sub(0, value)) } else { *values };
        *row = u64x8::from_slice(simd, &values);
    }
    let modulus = u64x8::splat(simd, ring.modulus());
    let mut products = [ring.one(); LANES];
    for _ in 0..steps {
        for (product, &value) in products.iter_mut().zip(rows[0].as_slice()) {
            *product = ring.mul(*product, value);
        }
        for order in 0..DEGREE {
            let (a, b) = (rows[order], rows[order + 1]);
            rows[order] = a.simd_lt(b).select(a - b + modulus, a - b);
        }
    }
    products
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use super::*;

    #[test]
    fn every_back_end_agrees_with_plain_multiplication() {
        for m in [65_537, 4_294_967_291, (1 << 63) + 29, u64::MAX - 58] {
            let modulus = Modulus(m);
            let edges = [0, 1, SHORTEST_TABLED - 1, SHORTEST_TABLED, SHORTEST_TABLED + STEP - 1];
            for length in edges.into_iter().chain([30_001]) {
                for run in [1..1 + length, m / 2 - length..m / 2] {
                    let plain = run.clone().fold(1, |product, x| modulus.mul(product, x));
                    for backend in Backend::available() {
                        let multiplier = Multiplier::new(modulus, length, Solver::new(backend));
                        assert_eq!(multiplier.product(run.clone()), plain, "{run:?} {backend:?}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_run_of_several_chunks_obeys_wilson_and_reports_its_end() {
        let prime = 2 * CHUNK + 35;
        let reports = Mutex::new(Vec::new());
        let record = |done, total| reports.lock().unwrap().push((done, total));
        let solver = Solver::new(Backend::detect()).with_progress(&record);
        let multiplier = Multiplier::new(Modulus(prime), prime - 1, solver);
        assert_eq!(multiplier.product(1..prime), prime - 1);
        let reports = reports.into_inner().unwrap();
        assert_eq!(reports.len(), 3);
        assert_eq!(reports.iter().max(), Some(&(prime - 1, prime - 1)));
    }
}
