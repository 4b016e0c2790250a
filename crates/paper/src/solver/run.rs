//! The product of a run of consecutive integers, in time proportional to its length: vectorised
//! and threaded.
//!
//! (x+1)(x+2)⋯(x+D) is a polynomial of degree D, so a table of its differences steps it from one
//! group of D factors to the next by D additions. Vectors add 64-bit residues well, though they
//! cannot multiply them; one scalar multiplication is left for each group.

use std::array;
use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, u64x8};
use pascal_kernel::{Backend, Control, Montgomery, Stopped};
use pascal_scheduler::each;

use super::PrimePower;

/// D, the number of factors in a group. With fewer the multiplications dominate; with more the table
/// outgrows AVX-512's registers.
const DEGREE: usize = 16;
const LANES: usize = 8;
/// The factors that one step takes in, over all lanes.
const STEP: u64 = (DEGREE * LANES) as u64;
/// Setting up the table costs about 2200 multiplications, which a shorter run does not repay.
const SHORTEST_TABLED: u64 = 1 << 12;
/// Factors in one thread's turn: a few milliseconds, which is short enough for smooth progress and long
/// enough to repay the set-up.
const CHUNK: u128 = 1 << 24;

/// Consecutive integers with no multiple of p among them, and the power of their product.
#[derive(Clone)]
pub(super) struct Run {
    pub(super) factors: Range<u128>,
    pub(super) times: i32,
}

impl Run {
    pub(super) fn len(&self) -> u128 {
        self.factors.end - self.factors.start
    }
}

/// `unit` to the power `times`.
pub(super) fn raised(unit: u128, times: i32, power: &PrimePower) -> u128 {
    let size = power.ring.pow(unit, times.unsigned_abs().into());
    if times < 0 && size != 1 { power.ring.div(1, size) } else { size }
}

/// The product of `runs`, each to its power. No factor is above the modulus.
#[expect(clippy::cast_possible_truncation, reason = "the limit on factors fits a u64")]
pub(super) fn product(
    runs: &[Run],
    power: &PrimePower,
    backend: Backend,
    control: &Control,
) -> Result<u128, Stopped> {
    let mut product = 1;
    for run in runs {
        let part = |start: u128| {
            let length = CHUNK.min(run.factors.end - start);
            let product = chunk(start..start + length, power, backend);
            control.advance(length as u64).map(|()| product)
        };
        let parts = each(control, run.factors.clone().step_by(CHUNK as usize).collect(), part)?;
        let whole = parts.into_iter().fold(1, |whole, part| power.ring.mul(whole, part));
        product = power.ring.mul(product, raised(whole, run.times, power));
    }
    Ok(product)
}

#[expect(clippy::cast_possible_truncation, reason = "a chunk is short, and this modulus narrow")]
fn chunk(factors: Range<u128>, power: &PrimePower, backend: Backend) -> u128 {
    let length = (factors.end - factors.start) as u64;
    let narrow = u64::try_from(power.modulus).ok().filter(|_| length >= SHORTEST_TABLED);
    let (tabled, rest) = match narrow.and_then(Montgomery::new) {
        Some(ring) => (
            tabled_product(&ring, factors.start as u64, length / STEP, backend).into(),
            factors.end - u128::from(length % STEP)..factors.end,
        ),
        None => (1, factors),
    };
    rest.fold(tabled, |product, factor| power.ring.mul(product, factor))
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
        for m in [65_537, 4_294_967_291, (1 << 63) + 29, (1 << 64) - 59] {
            let power = PrimePower::new(m, 1);
            let edges = [0, 1, SHORTEST_TABLED - 1, SHORTEST_TABLED, SHORTEST_TABLED + STEP - 1];
            for length in edges.into_iter().chain([30_001]).map(u128::from) {
                for run in [1..1 + length, m / 2 - length..m / 2] {
                    let plain = run.clone().fold(1, |product, x| product * x % m);
                    for backend in Backend::available() {
                        assert_eq!(
                            chunk(run.clone(), &power, backend),
                            plain,
                            "{run:?} {backend:?}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn a_run_of_several_chunks_obeys_wilson_and_reports_its_end() {
        let prime = 2 * CHUNK + 35;
        let total = u64::try_from(prime - 1).unwrap();
        let reports = Mutex::new(Vec::new());
        let watch = |done, total| {
            reports.lock().unwrap().push((done, total));
            Ok(())
        };
        let control = Control::new(&watch).on_threads(2);
        control.plan(total);
        let (runs, power) = ([Run { factors: 1..prime, times: 1 }], PrimePower::new(prime, 1));
        assert_eq!(product(&runs, &power, Backend::detect(), &control), Ok(prime - 1));
        let reports = reports.into_inner().unwrap();
        assert_eq!(reports.len(), 3);
        assert_eq!(reports.iter().max(), Some(&(total, total)));
    }
}
