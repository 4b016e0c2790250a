//! Multiplies out a long run of consecutive integers, in a time of about the square root of its length.
//!
//! The run is cut into *strides* of equally many factors. One convolution gives the products of many
//! consecutive strides, which are called a *window*.
//!
//! The runs between two neighbouring multiples of p share one set of [`Samples`]. Longer strides
//! cost more to set up and need fewer windows, so the length is chosen by an estimate of both. The
//! longest has 2^20 factors, which bounds the memory: past 10^13 factors, time grows linearly again.

use std::iter::successors;
use std::ops::Range;
use std::sync::Mutex;

use pascal_kernel::{Backend, Control, Montgomery, Stopped};
use pascal_scheduler::{each, lock};

use super::PrimePower;
use super::run::{self, Run};
use super::samples::{LONGEST_STRIDE, Room, SHORTEST_STRIDE, Samples};
use crate::Error;

/// A window takes as long as multiplying in this many factors, for each factor of a stride.
const WINDOW_COST: u64 = 1000;
/// Setting up the samples takes as long as this many windows.
const SETUP_WINDOWS: u64 = 2;
/// Each thread needs up to 130 MiB for its windows, so no more than this many work on them.
const MAX_THREADS: usize = 8;
/// The most bytes that the samples and one thread take, for each factor of a stride.
const FIRST_THREAD_BYTES: u64 = 300;
/// The same for each further thread.
const FURTHER_THREAD_BYTES: u64 = 130;
/// The address space that glibc reserves when a thread first allocates, which `ulimit -v` counts.
const ARENA_BYTES: u64 = 128 << 20;

/// Runs between two neighbouring multiples of p, and the length of their strides.
pub(super) struct Strides<'a> {
    runs: &'a [Run],
    power: &'a PrimePower,
    ring: Montgomery,
    /// The multiple of p below the runs.
    origin: u64,
    stride: u64,
}

#[expect(clippy::cast_possible_truncation, reason = "no factor is above the narrow modulus")]
impl<'a> Strides<'a> {
    /// `None` unless strides are faster than taking the factors one by one.
    pub(super) fn cheapest(runs: &'a [Run], power: &'a PrimePower) -> Option<Self> {
        let factors = runs.iter().map(Run::len).sum::<u128>() as u64;
        let (ring, origin) = (
            Montgomery::new(power.modulus.try_into().ok()?)?,
            runs[0].factors.start / power.prime * power.prime,
        );
        let setup = |stride: u64| SETUP_WINDOWS * WINDOW_COST * stride;
        let lengths = successors(Some(SHORTEST_STRIDE), |stride| Some(2 * stride));
        // This also keeps every sample point below p, which is above the number of factors.
        let lengths = lengths.take_while(|&it| it <= LONGEST_STRIDE && setup(it) < factors);
        let options = lengths.map(|stride| {
            let strides = Self { runs, power, ring, origin: origin as u64, stride };
            let cost = runs.iter().map(|run| strides.cost(run).min(run.len() as u64));
            (setup(stride) + cost.sum::<u64>(), strides)
        });
        let (cost, best) = options.min_by_key(|&(cost, _)| cost)?;
        (cost < factors).then_some(best)
    }

    /// The most threads that are allowed, and whose memory is there.
    pub(super) fn threads(
        &self,
        control: &Control,
        has_memory: fn(u64) -> bool,
    ) -> Result<usize, Error> {
        let bytes = |threads: usize| {
            let further = FURTHER_THREAD_BYTES * self.stride + ARENA_BYTES;
            FIRST_THREAD_BYTES * self.stride + (threads as u64 - 1) * further
        };
        let mut most_first = (1..=control.threads().min(MAX_THREADS)).rev();
        most_first.find(|&threads| has_memory(bytes(threads))).ok_or(Error::OutOfMemory(bytes(1)))
    }

    /// The product of the runs, each to its power.
    pub(super) fn product(
        &self,
        threads: usize,
        backend: Backend,
        control: &Control,
    ) -> Result<u128, Stopped> {
        let (power, stride) = (self.power, self.stride);
        let mut room = Room::default();
        let samples = Samples::new(self.ring, self.origin, stride, backend, control, &mut room)?;
        let (mut ends, mut windows) = (Vec::new(), Vec::new());
        for run in self.runs {
            if self.cost(run) >= run.len() as u64 {
                ends.push(run.clone());
                continue;
            }
            let xs = self.whole_strides(run);
            let first_of = |x: u64| u128::from(self.origin + x * stride + 1);
            let parts = [run.factors.start..first_of(xs.start), first_of(xs.end)..run.factors.end];
            ends.extend(parts.map(|factors| Run { factors, times: run.times }));
            let known = xs.start..xs.end.min(stride);
            let starts = (xs.start.max(stride)..xs.end).step_by(3 * stride as usize);
            let unknown = starts.map(|start| start..xs.end.min(start + 3 * stride));
            let all = [known].into_iter().chain(unknown).filter(|xs| !xs.is_empty());
            windows.extend(all.map(|xs| (xs, run.times)));
        }

        let threads = threads.min(windows.len());
        let (windows, spare_room) = (Mutex::new(windows), Mutex::new(room));
        let next = || lock(&windows).pop();
        let work = |()| {
            let (mut room, mut product) = (std::mem::take(&mut *lock(&spare_room)), 1);
            while let Some((xs, times)) = next() {
                let window = self.ring.decode(samples.product(xs.clone(), &mut room));
                product = power.ring.mul(product, run::raised(window.into(), times, power));
                control.advance((xs.end - xs.start) * stride)?;
            }
            Ok(product)
        };
        let parts = each(control, vec![(); threads], work)?;
        let ends = run::product(&ends, power, backend, control)?;
        Ok(parts.into_iter().fold(ends, |product, part| power.ring.mul(product, part)))
    }

    /// The x whose strides lie within `run`.
    fn whole_strides(&self, run: &Run) -> Range<u64> {
        let [start, end] = [run.factors.start, run.factors.end].map(|x| x as u64 - self.origin - 1);
        start.div_ceil(self.stride)..end / self.stride
    }

    /// The time that `run` takes by strides, in factors. It is never less than two strides, so a
    /// run for which they pay holds a whole one.
    fn cost(&self, run: &Run) -> u64 {
        let xs = self.whole_strides(run);
        let windows = xs.end.saturating_sub(xs.start.max(self.stride)).div_ceil(3 * self.stride);
        (windows * WINDOW_COST + 2) * self.stride
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_memory_costs_threads_and_then_gives_an_error() {
        let power = PrimePower::new((1 << 64) - 59, 1);
        let runs = [Run { factors: 1..1 << 50, times: 1 }];
        let strides = Strides::cheapest(&runs, &power).unwrap();
        let control = Control::unwatched().on_threads(3);
        let threads = |has_memory: fn(u64) -> bool| strides.threads(&control, has_memory);
        assert_eq!(threads(|_| true), Ok(3));
        assert_eq!(threads(|bytes| bytes < 400 << 20), Ok(1));
        assert_eq!(threads(|bytes| bytes < 200 << 20), Err(Error::OutOfMemory(300 << 20)));
    }

    /// Runs that start and end on both sides of a stride, of the samples and of a window.
    #[test]
    fn every_stride_agrees_with_plain_products_on_every_back_end() {
        let control = Control::unwatched().on_threads(2);
        let moduli = [(40_000_003, 1, 0), (4_294_967_291, 2, 1 << 30), ((1 << 64) - 59, 1, 0)];
        for (prime, exponent, block) in moduli {
            let power = PrimePower::new(prime, exponent);
            let (origin, ring) = (block * prime, power.modulus.try_into().unwrap());
            for d in [8, 16, 512, 1024] {
                let edges = [1, 2, d, d + 1, d * d, d * d + 1, d * d + d + 1, prime - 7 * d * d];
                let lengths = [1, d, 3 * d, 3 * d * d, 3 * d * d + 1, 4 * d * d, 7 * d * d];
                let runs: Vec<Run> = (edges.into_iter().zip(lengths.into_iter().cycle().skip(6)))
                    .chain([(1, 4 * d * d), (d * d + 1, 3 * d * d), (5, 3 * d * d + 99)])
                    .zip([1, -1, 2, -3].into_iter().cycle())
                    .map(|((start, len), times)| Run {
                        factors: origin + start..origin + start + len,
                        times,
                    })
                    .collect();
                let plain = run::product(&runs, &power, Backend::detect(), &control);
                let strides = Strides {
                    runs: &runs,
                    power: &power,
                    ring: Montgomery::new(ring).unwrap(),
                    origin: origin.try_into().unwrap(),
                    stride: d.try_into().unwrap(),
                };
                for backend in Backend::available() {
                    assert_eq!(
                        strides.product(2, backend, &control),
                        plain,
                        "{prime} {d} {backend:?}"
                    );
                }
            }
        }
    }
}
