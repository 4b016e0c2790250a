//! The values of g(x) = (o+dx+1)(o+dx+2)⋯(o+dx+d) at many consecutive x, by Bostan, Gaudry and
//! Schost's shifting of sample points. Each value is a *stride* of d factors, from the origin o.
//!
//! The polynomial g is never written out. It is known by its leading coefficient d^d and its values
//! at 0 to d−1, and Lagrange's formula gives any other:
//!
//! ```text
//! g(x) = x(x−1)⋯(x−d+1) · (d^d + Σ wᵢ/(x−i)),   where wᵢ = g(i) · (−1)^(d−1−i) / (i! (d−1−i)!)
//! ```
//!
//! For consecutive x the sums are a convolution of the wᵢ with the reciprocals of consecutive
//! integers. One of length 4d gives a *window* of 3d values. And g(2x) · g(2x+1) is the polynomial
//! for strides twice as long, so the first window is all it takes to double d.

use std::ops::Range;

use pascal_kernel::convolution::{Convolver, Spectrum};
use pascal_kernel::{Backend, Control, Montgomery, Stopped};

/// The d that doubling starts from.
pub(super) const SHORTEST_STRIDE: u64 = Convolver::MIN_LEN as u64 / 4;
/// The d whose windows need the longest convolution.
pub(super) const LONGEST_STRIDE: u64 = Convolver::MAX_LEN as u64 / 4;
/// Running products are kept in this many chains, so that no multiplication waits for the last.
const CHAINS: usize = 4;

/// The polynomial g. Residues are in Montgomery form.
///
/// Every x that is asked for, and 2d, must be below the least prime of the modulus.
pub(super) struct Samples {
    ring: Montgomery,
    convolver: Convolver,
    /// g(0) to g(d−1).
    values: Vec<u64>,
    /// The transform of the wᵢ.
    weights: Spectrum,
}

/// The memory in which one thread works out its windows.
#[derive(Default)]
pub(super) struct Room {
    reciprocals: Vec<u64>,
    spectrum: Spectrum,
}

#[expect(clippy::cast_possible_truncation, reason = "no count passes the longest convolution")]
impl Samples {
    /// For strides of `stride` factors, a power of two.
    pub(super) fn new(
        ring: Montgomery,
        origin: u64,
        stride: u64,
        backend: Backend,
        control: &Control,
        room: &mut Room,
    ) -> Result<Self, Stopped> {
        let first = |x| origin + x * SHORTEST_STRIDE + 1;
        let mut samples = Self {
            ring,
            convolver: Convolver::new(ring, 4 * stride as usize, stride as usize, backend),
            values: (0..SHORTEST_STRIDE)
                .map(|x| rising(&ring, first(x), SHORTEST_STRIDE))
                .collect(),
            weights: Spectrum::default(),
        };
        loop {
            samples.weigh(room);
            let d = samples.stride();
            if d == stride {
                return Ok(samples);
            }
            control.poll()?;
            let mut values = Vec::with_capacity(4 * d as usize);
            values.extend(&samples.values);
            values.extend(samples.window(d..4 * d, room));
            samples.values = values.chunks_exact(2).map(|two| ring.mul(two[0], two[1])).collect();
        }
    }

    /// The product of g(x) over `xs`, which are all below d, or else within one window above.
    pub(super) fn product(&self, xs: Range<u64>, room: &mut Room) -> u64 {
        let times = |product, value| self.ring.mul(product, value);
        if xs.start < self.stride() {
            let known = &self.values[xs.start as usize..xs.end as usize];
            return known.iter().copied().fold(self.ring.one(), times);
        }
        self.window(xs, room).fold(self.ring.one(), times)
    }

    fn stride(&self) -> u64 {
        self.values.len() as u64
    }

    fn weigh(&mut self, room: &mut Room) {
        let (ring, d) = (&self.ring, self.values.len());
        // 1/i! for each i, from the top down. The weights then take their places, two at a time.
        let weights = &mut room.reciprocals;
        weights.resize(d, 0);
        let (mut inverse, mut i) = (invert(ring, rising(ring, 1, d as u64)), ring.encode(d as u64));
        for weight in weights.iter_mut().rev() {
            (inverse, i) = (ring.mul(inverse, i), ring.sub(i, ring.one()));
            *weight = inverse;
        }
        for (i, mirror) in (0..d / 2).zip((0..d).rev()) {
            let size = ring.mul(weights[i], weights[mirror]);
            let (even, odd) = if i % 2 == 0 { (i, mirror) } else { (mirror, i) };
            weights[even] = ring.sub(0, ring.mul(size, self.values[even]));
            weights[odd] = ring.mul(size, self.values[odd]);
        }
        self.convolver.spectrum(weights, 4 * d, &mut self.weights);
    }

    /// g(x) for each of `xs`: at most 3d of them, and none below d.
    fn window<'a>(&'a self, xs: Range<u64>, room: &'a mut Room) -> impl Iterator<Item = u64> {
        let (ring, d) = (self.ring, self.stride());
        let Room { reciprocals, spectrum } = room;
        fill_with_reciprocals(&ring, xs.start - d + 1..xs.end, reciprocals);
        let wanted = d as usize - 1..reciprocals.len();
        let sums = self.convolver.product(reciprocals, &self.weights, wanted, spectrum);
        let leading = ring.pow(ring.encode(d), d);
        let (mut falling, mut x) = (rising(&ring, xs.start - d + 1, d), ring.encode(xs.start));
        sums.zip(&*reciprocals).map(move |(sum, &reciprocal_of_least)| {
            let value = ring.mul(falling, ring.add(leading, sum));
            x = ring.add(x, ring.one());
            falling = ring.mul(falling, ring.mul(x, reciprocal_of_least));
            value
        })
    }
}

/// The product of the `count` integers from `first` on. `count` is a multiple of `CHAINS`.
fn rising(ring: &Montgomery, first: u64, count: u64) -> u64 {
    let (mut chains, mut factor) = ([ring.one(); CHAINS], ring.encode(first));
    for _ in 0..count / CHAINS as u64 {
        for chain in &mut chains {
            (*chain, factor) = (ring.mul(*chain, factor), ring.add(factor, ring.one()));
        }
    }
    chains.into_iter().fold(ring.one(), |product, chain| ring.mul(product, chain))
}

/// Inverts only the product of each chain, and takes it apart again: three multiplications each.
#[expect(clippy::cast_possible_truncation, reason = "no count passes the longest convolution")]
fn fill_with_reciprocals(ring: &Montgomery, integers: Range<u64>, out: &mut Vec<u64>) {
    out.resize((integers.end - integers.start) as usize, 0);
    let (groups, rest) = out.as_chunks_mut::<CHAINS>();
    let (mut chains, mut integer) = ([ring.one(); CHAINS], ring.encode(integers.start));
    for group in groups.iter_mut() {
        *group = chains;
        for chain in &mut chains {
            (*chain, integer) = (ring.mul(*chain, integer), ring.add(integer, ring.one()));
        }
    }
    for (reciprocal, integer) in rest.iter_mut().rev().zip(integers.rev()) {
        *reciprocal = invert(ring, ring.encode(integer));
    }
    let mut inverses = chains.map(|chain| invert(ring, chain));
    for group in groups.iter_mut().rev() {
        for (earlier, inverse) in group.iter_mut().zip(&mut inverses).rev() {
            integer = ring.sub(integer, ring.one());
            (*earlier, *inverse) = (ring.mul(*earlier, *inverse), ring.mul(*inverse, integer));
        }
    }
}

fn invert(ring: &Montgomery, unit: u64) -> u64 {
    ring.invert(unit).expect("every factor is below the least prime of the modulus")
}
